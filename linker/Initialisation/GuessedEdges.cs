using GLang.Interfaces.Dependencies;

namespace GLang.Linker.Initialisation;

/// <summary>
/// Dependencies on the methods that a call may run although its receiver is most likely none of the program's objects. A guess orders
/// values but refuses no program: one that would close a cycle is left to the check at run time.
/// </summary>
internal static class GuessedEdges
{
    /// <summary>A call of a .NET interface's member, as in every <c>for</c>, may run any object's implementation of it.</summary>
    public static void AddForInterfaces(CodeGraph graph, LinkedCode linked, Seq<int> components)
    {
        var members = components
            .SelectMany(
                number => linked.Module(number).Types.SelectMany(type => type.Overrides),
                (number, each) => (Module: number, Override: each)
            )
            .ToLookup(each => Key(each.Override.Member), each => graph.Include(each.Module, [each.Override.Function])[0]);
        if (members.Count == 0)
        {
            return;
        }

        var callers = Enumerable
            .Range(0, graph.Graph.Nodes.Count)
            .SelectMany(
                node => linked.OwnCode(graph.OriginOf(node)).Select(each => each.Operand).OfType<ClrMember>(),
                (node, member) => (Node: node, Member: member)
            )
            .ToLookup(call => Key(call.Member), call => call.Node);
        foreach (var bodies in members.Where(bodies => callers.Contains(bodies.Key)))
        {
            Add(graph, [.. callers[bodies.Key]], [.. bodies]);
        }

        static (TypeName, string, int) Key(ClrMember member) => (member.Owner.Name, member.Name, member.Parameters.Count);
    }

    /// <summary>Only a guess that an initialiser can make, at a method that reads a value, moves anything.</summary>
    public static void Add(CodeGraph graph, HashSet<int> callers, List<int> methods)
    {
        var nodes = graph.Graph.Nodes;
        var values = Enumerable.Range(0, nodes.Count).Where(IsValue).ToArray();
        List<Edge> edges =
        [
            .. graph.Graph.Edges,
            .. nodes.Select((node, i) => new Edge(node.Group, i)).Where(edge => edge.From >= 0 && IsValue(edge.From)),
        ];
        var backward = new Digraph(nodes.Count, edges.ConvertAll(edge => new Edge(edge.To, edge.From)));
        var guessing = backward.Reach([.. callers], _ => true).Where(IsValue).ToArray();
        var wanted = backward.Reach(values, _ => true);
        wanted.IntersectWith(methods);
        wanted.ExceptWith(backward.Reach(guessing, _ => true));
        if (guessing.Length == 0 || wanted.Count == 0)
        {
            return;
        }

        var running = new Digraph(nodes.Count, edges).Reach(guessing, _ => true);
        var any = graph.AddJunction();
        methods.FindAll(wanted.Contains).ForEach(method => graph.Graph.AddEdge(any, method));
        foreach (var caller in callers.Where(running.Contains).Order())
        {
            graph.Graph.AddEdge(caller, any);
        }

        bool IsValue(int node) => graph.OriginOf(node).Global >= 0;
    }
}
