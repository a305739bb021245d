namespace GLang.Interfaces.Dependencies;

public readonly record struct Edge(int From, int To);

/// <summary>An immutable directed graph over the numbers below <see cref="Count"/>. Successors keep the order of their edges.</summary>
public sealed class Digraph
{
    private readonly int[] starts;
    private readonly int[] targets;

    public Digraph(int count, List<Edge> edges)
    {
        starts = new int[count + 1];
        targets = new int[edges.Count];
        foreach (var edge in edges)
        {
            starts[edge.From]++;
        }

        for (var node = 1; node <= count; node++)
        {
            starts[node] += starts[node - 1];
        }

        for (var i = edges.Count - 1; i >= 0; i--)
        {
            targets[--starts[edges[i].From]] = edges[i].To;
        }
    }

    public int Count => starts.Length - 1;

    public ReadOnlySpan<int> Successors(int node) => targets.AsSpan(starts[node], starts[node + 1] - starts[node]);

    /// <summary>The roots and all that they lead to, going on only from the nodes that pass <paramref name="follows"/>.</summary>
    public HashSet<int> Reach(ReadOnlySpan<int> roots, Predicate<int> follows)
    {
        HashSet<int> reached = [.. roots];
        var pending = new Stack<int>(reached);
        while (pending.TryPop(out var node))
        {
            foreach (var next in follows(node) ? Successors(node) : [])
            {
                if (reached.Add(next))
                {
                    pending.Push(next);
                }
            }
        }

        return reached;
    }
}
