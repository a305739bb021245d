using GLang.Interfaces.Types;

namespace GLang.Interfaces.Apis;

public sealed record ImportedName(string Name, string Alias);

/// <summary>An API's own import. What it brings in can be asked of that API by name.</summary>
public sealed record ApiImport(string Api, Seq<ImportedName> Names, bool IsWildcard);

/// <summary>The content of a <c>.gli</c> file.</summary>
public sealed class ApiInterface(string name, Seq<ApiImport> imports, Seq<Declaration> declarations, string? documentation = null)
{
    public string Name => name;

    public Seq<ApiImport> Imports => imports;

    public Seq<Declaration> Declarations => declarations;

    public string? Documentation => documentation;

    /// <summary>Every name that <see cref="Find"/> answers.</summary>
    public IEnumerable<string> Names => Index.Keys;

    /// <summary>The classes of which it has instances.</summary>
    public IReadOnlyList<TypeName> InstanceClasses =>
        field ??= [.. declarations.OfType<InstanceDeclaration>().Select(instance => instance.Head.Name).Distinct()];

    private Dictionary<string, Seq<Declaration>> Index =>
        field ??= declarations
            .SelectMany(declaration =>
                NamesOf(declaration).Distinct().Select(provided => new KeyValuePair<string, Declaration>(provided, declaration))
            )
            .GroupBy(entry => entry.Key, entry => entry.Value)
            .ToDictionary(group => group.Key, group => group.ToSeq());

    /// <summary>
    /// The declarations that provide a name: its own, the types that have a functional method of it, the classes that have a method of it.
    /// </summary>
    public Seq<Declaration> Find(string wanted) => Index.GetValueOrDefault(wanted);

    private static IEnumerable<string> NamesOf(Declaration declaration) =>
        declaration switch
        {
            TypeDeclaration type => type
                .Methods.Where(method => method.Kind == MethodKind.Functional)
                .Select(method => method.Name)
                .Prepend(type.Name),
            ClassDeclaration typeClass => typeClass.Methods.Select(method => method.Name).Prepend(typeClass.Name),
            InstanceDeclaration instance => [instance.Name, InstanceDeclaration.NameFor(instance.Head.Name)],
            _ => [declaration.Name],
        };
}

/// <summary>The interfaces that a compilation can see. Implementations may read lazily, and are called from many threads.</summary>
public interface IInterfaceSource
{
    IEnumerable<string> ApiNames { get; }

    ApiInterface? Find(string api);
}
