using GLang.Compiler.DotNet;

namespace GLang.Compiler.Apis;

/// <summary>All that resolving a type's name needs to know of the type or class.</summary>
internal sealed record TypeHead(TypeName Name, int Arity, bool IsClass)
{
    public static TypeHead? Of(Declaration declaration) =>
        declaration switch
        {
            TypeDeclaration type => new(type.Identity, type.TypeParameters.Count, IsClass: false),
            ClassDeclaration typeClass => new(typeClass.Identity, typeClass.TypeParameters.Count, IsClass: true),
            _ => null,
        };

    public static TypeHead? Of(ItemSyntax item, TypeOrigin origin, string owner) =>
        item switch
        {
            TypeDefinitionSyntax type => new(new TypeName(origin, owner, type.Name.Text), type.TypeParameters.Count, IsClass: false),
            ClassSyntax typeClass => new(new TypeName(origin, owner, typeClass.Name.Text), typeClass.TypeParameters.Count, IsClass: true),
            _ => null,
        };

    public static TypeHead? Among(Seq<Declaration> declarations, string name) =>
        declarations.Where(declaration => declaration.Name == name).Select(Of).FirstOrDefault(head => head is not null);
}

/// <summary>Which API has which name: answered from syntax while interfaces are being built, and from interfaces afterwards.</summary>
internal abstract class ApiCatalog(ClrCatalog clr)
{
    public virtual ClrCatalog Clr => clr;

    public abstract IEnumerable<string> ApiNames { get; }

    public abstract bool Exists(string api);

    public abstract TypeHead? DeclaredType(string api, string name);

    public abstract bool Declares(string api, string name);

    /// <summary>For suggestions only: nothing compiled may depend on it.</summary>
    public abstract IEnumerable<string> NamesIn(string api);

    /// <summary>The API itself and, through its imports, every other that may declare what it offers as <paramref name="name"/>.</summary>
    public List<(string Api, string Name)> Origins(string api, string name)
    {
        List<(string Api, string Name)> origins = [(api, name)];
        HashSet<(string, string)>? asked = null;
        Follow(api, name);
        return origins;

        void Follow(string from, string alias)
        {
            foreach (var import in ImportsFor(from, alias))
            {
                var origin = (import.Api, Name: import.Names.FirstOrDefault(each => each.Alias == alias)?.Name ?? alias);
                if (!origins.Contains(origin))
                {
                    origins.Add(origin);
                }

                if (!import.IsWildcard && (asked ??= []).Add(origin))
                {
                    Follow(origin.Api, origin.Name);
                }
            }
        }
    }

    public TypeHead? FindType(string api, string name) =>
        DeclaredType(api, name)
        ?? Origins(api, name).Select(origin => DeclaredType(origin.Api, origin.Name)).FirstOrDefault(head => head is not null);

    public virtual Seq<TypeName> FindClrTypes(string fullName) => Clr.FindTypes(fullName);

    /// <summary>A hint that names an API that has <paramref name="name"/>, if one does.</summary>
    public string? SuggestImport(string name) =>
        ApiNames.Order(StringComparer.Ordinal).FirstOrDefault(api => api != BuiltIn.PreludeApi && NamesIn(api).Contains(name)) is { } found
            ? $"The API {found} has it: add 'import {found}.{{ {name} }}'."
            : null;

    public static Seq<ApiImport> Supplying(Seq<ApiImport> imports, string name) =>
        imports.IsEmpty ? default : imports.Where(import => import.IsWildcard || import.Names.Any(each => each.Alias == name)).ToSeq();

    protected abstract Seq<ApiImport> ImportsFor(string api, string name);
}
