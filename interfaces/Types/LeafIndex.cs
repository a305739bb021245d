namespace GLang.Interfaces.Types;

/// <summary>
/// Files things by the object types among their parameters. Two different objects exclude each other, so a set of thousands of
/// overloads is checked and searched without comparing every pair.
/// </summary>
public sealed class LeafIndex<T>(Seq<T> items, Func<T, Seq<GType>> parameters, TypeRelations types)
{
    // Fewer are quicker to try than to file.
    private const int Few = 12;

    private Dictionary<(int Position, TypeName? Leaf), List<int>>? shelves;

    /// <summary>In their order, at least all the items whose parameters may overlap <paramref name="wanted"/>.</summary>
    public Seq<T> Near(Seq<GType> wanted)
    {
        if (items.Count <= Few)
        {
            return items;
        }

        shelves ??= File();
        (List<int> Same, List<int> Open)? best = null;
        for (var position = 0; position < wanted.Count; position++)
        {
            if (Leaf(wanted[position]) is { } leaf)
            {
                var (same, open) = (shelves.GetValueOrDefault((position, leaf)) ?? [], shelves.GetValueOrDefault((position, null)) ?? []);
                best =
                    best is var (otherSame, otherOpen) && otherSame.Count + otherOpen.Count <= same.Count + open.Count
                        ? best
                        : (same, open);
            }
        }

        return best is var (first, second) ? first.Concat(second).Order().Select(index => items[index]).ToSeq() : items;
    }

    private TypeName? Leaf(GType type) => type is NamedType named && types.IsLeaf(named) ? named.Name : null;

    private Dictionary<(int, TypeName?), List<int>> File()
    {
        Dictionary<(int, TypeName?), List<int>> filed = [];
        for (var index = 0; index < items.Count; index++)
        {
            foreach (var (position, type) in parameters(items[index]).Index())
            {
                var key = (position, Leaf(type));
                filed.TryAdd(key, []);
                filed[key].Add(index);
            }
        }

        return filed;
    }
}
