using System.Collections.Concurrent;

namespace GLang.Compiler.DotNet.Metadata;

/// <summary>
/// Finds types and extension methods by the names that programs write. A namespace's types are listed when it is first searched.
/// </summary>
internal sealed class NamespaceIndex
{
    private readonly Dictionary<string, List<ClrAssembly>> assemblies = [];
    private readonly ConcurrentDictionary<string, ILookup<string, ClrType>> types = new(1, 16);
    private readonly ConcurrentDictionary<string, ClrType[]> extenders = new(1, 16);

    /// <summary>A GLang library is left out: it is reached through its APIs.</summary>
    public NamespaceIndex(IEnumerable<ClrAssembly> references)
    {
        foreach (var assembly in references.Where(assembly => !assembly.IsGLangLibrary))
        {
            foreach (var space in assembly.Namespaces.Keys)
            {
                for (var dot = space.LastIndexOf('.'); dot > 0; dot = space.LastIndexOf('.', dot - 1))
                {
                    assemblies.TryAdd(space[..dot], []);
                }

                assemblies.TryAdd(space, []);
                assemblies[space].Add(assembly);
            }
        }
    }

    public IEnumerable<string> Names => assemblies.Keys;

    public bool Has(string space) => assemblies.ContainsKey(space);

    public Seq<ClrType> Find(string fullName)
    {
        var dot = fullName.LastIndexOf('.');
        var (outer, name) = (dot < 0 ? "" : fullName[..dot], fullName[(dot + 1)..]);
        return Has(outer) || dot < 0
            ? TypesIn(outer)[name].ToSeq()
            : Find(outer).SelectMany(type => type.NestedTypes).Where(nested => nested.SimpleName == name).ToSeq();
    }

    public Seq<ClrMemberInfo> Extensions(string space, string name) =>
        extenders
            .GetOrAdd(space, _ => [.. TypesIn(space).SelectMany(named => named).Where(type => type.HasExtensions)])
            .SelectMany(type => type.Extensions(name))
            .ToSeq();

    public Seq<string> Holding(string name, bool extension) =>
        assemblies
            .Keys.Where(space => space.Length > 0 && (extension ? !Extensions(space, name).IsEmpty : TypesIn(space).Contains(name)))
            .Order(StringComparer.Ordinal)
            .ToSeq();

    private ILookup<string, ClrType> TypesIn(string space) =>
        types.GetOrAdd(space, _ =>
            (assemblies.GetValueOrDefault(space) ?? [])
                .SelectMany(assembly => assembly.Namespaces[space].Select(assembly.Type))
                .ToLookup(type => type.SimpleName)
        );
}
