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
    public static HashSet<FunctionSymbol> Reach(ValueGraph graph, OutputKind kind)
    {
        var derived = graph.Derived;
        var entries = graph
            .Components.SelectMany(component => derived.Include(component, Entries(graph.Linked.Module(component), kind)))
            .ToArray();
        return
        [
            .. new Digraph(derived.Graph.Nodes.Count, [.. derived.Graph.Edges])
                .Reach(entries, node => !derived.Graph.Nodes[node].IsComputed)
                .Where(node => derived.OriginOf(node).Function >= 0)
                .Select(node => graph.ModuleOf(node).Function(derived.OriginOf(node).Function)),
        ];
    }

    private static IEnumerable<int> Entries(ObjectModule module, OutputKind kind) =>
        module
            .Types.SelectMany(type => type.Methods.Select(method => method.Function).Concat(type.Overrides.Select(each => each.Function)))
            .Concat(kind == OutputKind.Program ? [] : module.Exports.Select(export => export.Entry))
            .Where(function => function >= 0);
}
