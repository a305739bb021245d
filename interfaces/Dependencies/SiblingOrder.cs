namespace GLang.Interfaces.Dependencies;

/// <summary>
/// Orders an acyclic graph of siblings: those that compute something in source order, each preceded by those that it needs, again in
/// source order. A function computes nothing, so its place in the source counts for nothing: what it needs, its user needs.
/// </summary>
internal sealed class SiblingOrder
{
    public const int NothingComputed = int.MaxValue;

    /// <summary>
    /// How many values that wait for one another may each look through the same function. For any more, the function's needs come
    /// after their others, which keeps the time linear.
    /// </summary>
    private const int MaxLooks = 16;

    private readonly Digraph needs;
    private readonly int[] place;
    private readonly bool[] isDone;
    private readonly int[] looks;
    private readonly int[] lastSeenBy;
    private readonly List<int> order = [];
    private readonly Comparison<int> latestFirst;

    /// <summary>A node to start, or the complement of one whose needs are all met when it comes to the top.</summary>
    private readonly Stack<int> work = new();

    private readonly List<int> needed = [];
    private readonly List<int> functions = [];

    private SiblingOrder(Digraph needs, int[] place)
    {
        (this.needs, this.place) = (needs, place);
        (isDone, looks, lastSeenBy) = (new bool[needs.Count], new int[needs.Count], new int[needs.Count]);
        Array.Fill(lastSeenBy, -1);
        latestFirst = (a, b) => place[a] != place[b] ? place[b].CompareTo(place[a]) : b.CompareTo(a);
    }

    /// <summary>
    /// Every edge of <paramref name="needs"/> leads to a lower number. <paramref name="place"/> is each node's place in the source.
    /// </summary>
    public static List<int> Of(Digraph needs, int[] place) => new SiblingOrder(needs, place).Run();

    private List<int> Run()
    {
        needed.AddRange(Enumerable.Range(0, needs.Count));
        PushNeeded();
        while (work.TryPop(out var next))
        {
            if (next >= 0 && !isDone[next])
            {
                Start(next);
            }
            else if (next < 0 && !isDone[~next])
            {
                isDone[~next] = true;
                order.Add(~next);
            }
        }

        return order;
    }

    private void Start(int node)
    {
        functions.Clear();
        functions.Add(node);
        for (var i = 0; i < functions.Count; i++)
        {
            foreach (var next in needs.Successors(functions[i]))
            {
                if (!isDone[next] && lastSeenBy[next] != node)
                {
                    lastSeenBy[next] = node;
                    (place[next] == NothingComputed && looks[next]++ < MaxLooks ? functions : needed).Add(next);
                }
            }
        }

        functions.Sort();
        for (var i = functions.Count - 1; i >= 0; i--)
        {
            work.Push(~functions[i]);
        }

        PushNeeded();
    }

    private void PushNeeded()
    {
        needed.Sort(latestFirst);
        foreach (var node in needed)
        {
            work.Push(node);
        }

        needed.Clear();
    }
}
