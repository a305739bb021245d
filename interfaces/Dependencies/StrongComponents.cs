namespace GLang.Interfaces.Dependencies;

/// <summary>
/// The strongly connected components of a graph, by Tarjan's algorithm with an explicit stack. They are numbered so that
/// no edge leads to a higher number.
/// </summary>
public sealed class StrongComponents
{
    private const int Unassigned = -1;

    private readonly Digraph graph;
    private readonly int[] componentOf;

    public StrongComponents(Digraph graph)
    {
        this.graph = graph;
        componentOf = new int[graph.Count];
        Array.Fill(componentOf, Unassigned);

        var (entered, lowest, nextEdge) = (new int[graph.Count], new int[graph.Count], new int[graph.Count]);
        var (path, open) = (new Stack<int>(), new Stack<int>());
        var clock = 0;
        for (var root = 0; root < graph.Count; root++)
        {
            if (entered[root] == 0)
            {
                Enter(root);
            }

            while (path.TryPeek(out var node))
            {
                var successors = graph.Successors(node);
                if (nextEdge[node] == successors.Length)
                {
                    Leave(path.Pop());
                }
                else if (successors[nextEdge[node]] is var next && entered[next] == 0)
                {
                    // The edge is looked at again when the walk returns.
                    Enter(next);
                }
                else
                {
                    lowest[node] = componentOf[next] == Unassigned ? Math.Min(lowest[node], lowest[next]) : lowest[node];
                    nextEdge[node]++;
                }
            }
        }

        void Enter(int node)
        {
            entered[node] = lowest[node] = ++clock;
            path.Push(node);
            open.Push(node);
        }

        void Leave(int node)
        {
            if (lowest[node] == entered[node])
            {
                while (componentOf[node] == Unassigned)
                {
                    componentOf[open.Pop()] = Count;
                }

                Count++;
            }
        }
    }

    public int Count { get; private set; }

    public int Of(int node) => componentOf[node];

    public bool IsOnCycle(int node)
    {
        foreach (var next in graph.Successors(node))
        {
            if (componentOf[next] == componentOf[node])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A shortest cycle through a node that <see cref="IsOnCycle"/>, starting with it.</summary>
    public Seq<int> ShortestCycle(int start)
    {
        var previous = new Dictionary<int, int>();
        var pending = new Queue<int>([start]);
        while (!previous.ContainsKey(start))
        {
            var node = pending.Dequeue();
            foreach (var next in graph.Successors(node))
            {
                if (componentOf[next] == componentOf[start] && previous.TryAdd(next, node))
                {
                    pending.Enqueue(next);
                }
            }
        }

        var cycle = new Stack<int>();
        do
        {
            cycle.Push(previous[cycle.Count == 0 ? start : cycle.Peek()]);
        } while (cycle.Peek() != start);
        return cycle.ToSeq();
    }
}
