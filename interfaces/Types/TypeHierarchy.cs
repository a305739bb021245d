using System.Collections.Concurrent;
using GLang.Interfaces.Apis;

namespace GLang.Interfaces.Types;

/// <summary>The declarations of named types, and what lies above each. Safe for many threads if <paramref name="find"/> is.</summary>
public sealed class TypeHierarchy(Func<TypeName, TypeDeclaration?> find)
{
    private const int MaxInstantiations = 64;

    private readonly ConcurrentDictionary<TypeName, Dictionary<TypeName, Seq<NamedType>>> ancestors = new(1, 16);

    public TypeDeclaration? Find(TypeName name) => find(name);

    /// <summary>
    /// The types strictly above <paramref name="name"/>, nearest first, in terms of its own parameters. It ends even on a cycle
    /// of <c>extends</c>, where a type is among its own ancestors.
    /// </summary>
    public IReadOnlyDictionary<TypeName, Seq<NamedType>> Ancestors(TypeName name)
    {
        if (ancestors.TryGetValue(name, out var known))
        {
            return known;
        }

        var found = new Dictionary<TypeName, Seq<NamedType>>();
        var pending = new Queue<NamedType>(find(name)?.Extends ?? []);
        while (pending.TryDequeue(out var next))
        {
            var earlier = found.GetValueOrDefault(next.Name);
            if (earlier.Contains(next) || earlier.Count >= (next.Name.IsClr ? MaxInstantiations : 2))
            {
                continue;
            }

            found[next.Name] = [.. earlier, next];
            foreach (var above in find(next.Name)?.Extends ?? [])
            {
                pending.Enqueue(above.Substitute(next.Arguments));
            }
        }

        return ancestors[name] = found;
    }
}
