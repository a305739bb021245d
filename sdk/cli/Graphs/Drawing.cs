namespace GLang.Cli.Graphs;

/// <summary>Boxes and arrows, in no particular language. A box is named by a key of the caller's, and written with a number.</summary>
internal sealed class Drawing
{
    private readonly OrderedDictionary<object, Box> boxes = [];
    private readonly OrderedDictionary<(Box From, Box To), Arrow> arrows = [];

    public IEnumerable<Box> Boxes => boxes.Values;

    public IEnumerable<Arrow> Arrows => arrows.Values;

    /// <summary>The box of that key; the other arguments count only if it is new.</summary>
    public Box Add(object key, string label, string frame = "", bool isRound = false) =>
        boxes.TryGetValue(key, out var box) ? box : boxes[key] = new Box($"n{boxes.Count}", label, frame, isRound);

    public Arrow Connect(Box from, Box to) =>
        arrows.TryGetValue((from, to), out var arrow) ? arrow : arrows[(from, to)] = new Arrow(from, to);

    public void MarkUnsafe(Seq<Box> cycle)
    {
        for (var i = 0; i < cycle.Count; i++)
        {
            var next = cycle[(i + 1) % cycle.Count];
            cycle[i].IsUnsafe = true;
            if (next != cycle[i] || cycle.All(box => box == next))
            {
                Connect(cycle[i], next).IsUnsafe = true;
            }
        }
    }
}

/// <summary>Boxes with the same <paramref name="frame"/> are drawn together under that title, unless it is empty.</summary>
internal sealed class Box(string id, string label, string frame, bool isRound)
{
    public string Id => id;

    public string Label => label;

    public string Frame => frame;

    public bool IsRound => isRound;

    public bool IsUnsafe { get; set; }
}

internal sealed class Arrow(Box from, Box to)
{
    public Box From => from;

    public Box To => to;

    public List<string> Labels { get; } = [];

    public bool IsUnsafe { get; set; }
}
