namespace GLang.Interfaces.Dependencies;

/// <summary>
/// Orders a hierarchy of groups by hierarchical strongly connected components (Rohloff, chapter 4). Among siblings, a group stands for all
/// that is inside it, which has the effect of the thesis's additional edges. Each component of siblings is then finished in
/// turn by opening its groups and ordering their members together. An edge is looked at once for each level of nesting.
/// </summary>
internal sealed class GroupOrder
{
    private readonly List<DependencyNode> nodes;

    /// <summary>From each group to its members, and from one extra node to the outermost definitions.</summary>
    private readonly Digraph members;

    /// <summary>Source order with each group after its members, so that what is inside a group has the ranks just below its own.</summary>
    private readonly int[] rank;

    private readonly bool[] isClosed;
    private readonly Stack<Piece> pending = new();

    private GroupOrder(List<DependencyNode> nodes)
    {
        this.nodes = nodes;
        var membership = new List<Edge>(nodes.Count);
        isClosed = new bool[nodes.Count];
        for (var node = 0; node < nodes.Count; node++)
        {
            membership.Add(new Edge(nodes[node].Group < 0 ? nodes.Count : nodes[node].Group, node));
            isClosed[node] = nodes[node].Kind == NodeKind.Group;
        }

        members = new Digraph(nodes.Count + 1, membership);
        rank = Rank(members);
    }

    public static Seq<int> Of(List<DependencyNode> nodes, List<Edge> edges) => new GroupOrder(nodes).Run(edges);

    private static int[] Rank(Digraph tree)
    {
        var rank = new int[tree.Count];
        var next = tree.Count;
        var pending = new Stack<int>([tree.Count - 1]);
        while (pending.TryPop(out var node))
        {
            rank[node] = --next;
            foreach (var member in tree.Successors(node))
            {
                pending.Push(member);
            }
        }

        return rank;
    }

    private Seq<int> Run(List<Edge> edges)
    {
        var order = new List<int>(nodes.Count);
        Split([.. members.Successors(nodes.Count)], edges);
        while (pending.TryPop(out var piece))
        {
            if (piece.Siblings.Exists(node => isClosed[node]))
            {
                Open(piece);
            }
            else
            {
                order.AddRange(piece.Siblings);
            }
        }

        return order.ToSeq();
    }

    private void Open(Piece piece)
    {
        var siblings = new List<int>();
        var edges = piece.Edges ?? [];
        foreach (var node in piece.Siblings)
        {
            if (isClosed[node])
            {
                isClosed[node] = false;
                foreach (var member in members.Successors(node))
                {
                    siblings.Add(member);
                    edges.Add(new Edge(node, member));
                }
            }

            siblings.Add(node);
        }

        Split(siblings, edges);
    }

    /// <summary>
    /// Schedules the components of <paramref name="siblings"/>, which are in order of rank and hold both ends of every edge.
    /// </summary>
    private void Split(List<int> siblings, List<Edge> edges)
    {
        var ranks = siblings.ConvertAll(node => rank[node]).ToArray();
        var lifted = edges.ConvertAll(edge => new Edge(Holder(edge.From), Holder(edge.To)));
        var components = new StrongComponents(new Digraph(siblings.Count, lifted));

        var pieces = new Piece[components.Count];
        var firstComputed = new int[components.Count];
        Array.Fill(firstComputed, SiblingOrder.NothingComputed);
        for (var i = 0; i < siblings.Count; i++)
        {
            var component = components.Of(i);
            (pieces[component] ??= new Piece()).Siblings.Add(siblings[i]);
            if (nodes[siblings[i]].IsComputed)
            {
                firstComputed[component] = Math.Min(firstComputed[component], i);
            }
        }

        var needs = new List<Edge>();
        for (var i = 0; i < edges.Count; i++)
        {
            var (from, to) = (components.Of(lifted[i].From), components.Of(lifted[i].To));
            if (from == to)
            {
                (pieces[from].Edges ??= []).Add(edges[i]);
            }
            else
            {
                needs.Add(new Edge(from, to));
            }
        }

        var order = SiblingOrder.Of(new Digraph(components.Count, needs), firstComputed);
        for (var i = order.Count - 1; i >= 0; i--)
        {
            pending.Push(pieces[order[i]]);
        }

        int Holder(int node) => Array.BinarySearch(ranks, rank[node]) is var found && found >= 0 ? found : ~found;
    }

    /// <summary>Siblings that lie on a cycle, or one that does not, with the edges among all that is inside them.</summary>
    private sealed class Piece
    {
        public List<int> Siblings { get; } = new(1);

        public List<Edge>? Edges { get; set; }
    }
}
