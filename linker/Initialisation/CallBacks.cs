using GLang.Interfaces.Dependencies;
using GLang.Linker.Resolution;

namespace GLang.Linker.Initialisation;

/// <summary>
/// The functions that .NET code can run while values are still being computed: through an object's methods, which interfaces,
/// <c>ToString</c> and reflection reach, and through a library's face for C#. A closure that .NET holds is not among them,
/// since whatever made it depends on all that it mentions.
/// </summary>
internal static class CallBacks
{
    public static HashSet<FunctionSymbol> Reach(CodeGraph derived, LinkedCode code, Seq<int> components, OutputKind kind)
    {
        var pending = new Stack<int>(components.SelectMany(component => derived.Include(component, Entries(code.Module(component), kind))));
        var edges = new Digraph(derived.Graph.Nodes.Count, [.. derived.Graph.Edges]);
        var seen = new bool[edges.Count];
        var reached = new HashSet<FunctionSymbol>();
        while (pending.TryPop(out var node))
        {
            if (seen[node] || derived.Graph.Nodes[node].IsComputed)
            {
                continue;
            }

            seen[node] = true;
            if (derived.OriginOf(node) is { Function: >= 0 } origin)
            {
                reached.Add(code.Symbol(origin.Module).Function(origin.Function));
            }

            foreach (var next in edges.Successors(node))
            {
                pending.Push(next);
            }
        }

        return reached;
    }

    private static IEnumerable<int> Entries(ObjectModule module, OutputKind kind) => module.Types
        .SelectMany(type => type.Methods.Select(method => method.Function).Concat(type.Overrides.Select(each => each.Function)))
        .Concat(kind == OutputKind.Program ? [] : module.Exports.Select(export => export.Entry))
        .Where(function => function >= 0);
}
