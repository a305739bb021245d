using GLang.Interfaces.Diagnostics;

namespace GLang.Interfaces.Dependencies;

public enum NodeKind
{
    /// <summary>Computed when its turn comes: its edges are immediate.</summary>
    Value,

    /// <summary>Computes nothing until it is called: its edges are delayed.</summary>
    Function,

    /// <summary>A value that depends on its members, and is computed in one piece with them if it can be.</summary>
    Group,

    /// <summary>Like a function, but no definition of the program's, so that messages leave it out.</summary>
    Transparent,

    /// <summary>Like a function: it computes nothing until it is closed.</summary>
    Mixin,
}

/// <summary><paramref name="Group"/> is the node of the group that it is a member of, or -1.</summary>
public sealed record DependencyNode(string Name, NodeKind Kind, Location Location, int Group = -1)
{
    public bool IsComputed => Kind is NodeKind.Value or NodeKind.Group;
}

/// <summary>
/// <paramref name="Order"/> has every node, even if there are <paramref name="UnsafeCycles"/>; of those there is a
/// shortest one for each strongly connected component that holds a value, starting at that value.
/// </summary>
public sealed record OrderResult(Seq<int> Order, Seq<Seq<int>> UnsafeCycles);

/// <summary>
/// The one rule of initialisation, for groups, mixins, components and programs: a definition depends on what it
/// mentions and a group on its members, and a cycle is allowed only if every definition on it is a function.
/// </summary>
public sealed class DependencyGraph
{
    private readonly List<DependencyNode> nodes = [];
    private readonly List<Edge> edges = [];

    public IReadOnlyList<DependencyNode> Nodes => nodes;

    /// <summary>The mentions. A group's edges to its members are implied.</summary>
    public IReadOnlyList<Edge> Edges => edges;

    /// <summary>Siblings are added in source order. A group may be added after its members.</summary>
    public int Add(DependencyNode node)
    {
        nodes.Add(node);
        return nodes.Count - 1;
    }

    public void AddEdge(int from, int to) => edges.Add(new Edge(from, to));

    public OrderResult Order() => new(GroupOrder.Of(nodes, edges), UnsafeCycles());

    public Seq<Seq<int>> UnsafeCycles()
    {
        List<Edge> all = [.. edges];
        for (var node = 0; node < nodes.Count; node++)
        {
            if (nodes[node].Group >= 0)
            {
                all.Add(new Edge(nodes[node].Group, node));
            }
        }

        var components = new StrongComponents(new Digraph(nodes.Count, all));
        var reported = new bool[components.Count];
        var cycles = new List<Seq<int>>();
        foreach (var kind in (ReadOnlySpan<NodeKind>)[NodeKind.Value, NodeKind.Group])
        {
            for (var node = 0; node < nodes.Count; node++)
            {
                if (nodes[node].Kind == kind && !reported[components.Of(node)] && components.IsOnCycle(node))
                {
                    reported[components.Of(node)] = true;
                    cycles.Add(components.ShortestCycle(node));
                }
            }
        }

        return cycles.ToSeq();
    }

    public Diagnostic Describe(Seq<int> cycle, Code code) => CycleReport.Of(cycle.Map(node => nodes[node]), code);
}
