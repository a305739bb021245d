using GLang.Interfaces.Dependencies;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Initialisation;

/// <summary>
/// Refuses exports that only name each other, and mixins of several components that are made of each other. Paths, re-exports and mixin
/// terms are functions in object code, so such a cycle holds no value for the <see cref="ValueGraph"/> to find.
/// </summary>
internal sealed class ForwardingCycles(LinkedProgram program)
{
    private readonly DependencyGraph graph = new();
    private readonly Dictionary<FunctionSymbol, int> nodes = [];
    private readonly List<FunctionSymbol> functions = [];

    public static void Check(LinkedProgram program, List<Diagnostic> diagnostics) =>
        diagnostics.AddRange(new ForwardingCycles(program).Find());

    private static bool IsMixin(Function function) =>
        function.Signature.Parameters.IsEmpty && function.Signature.Result == Representation.Mixin;

    /// <summary>What the function cannot return without.</summary>
    private static IEnumerable<Callee> Sources(Function function) =>
        IsMixin(function) ? function.Code.Where(each => each.Op is Op.Call or Op.TailCall).Select(each => (Callee)each.Operand!)
        : function.Kind != FunctionKind.Helper ? []
        : function.IsDispatcher
            ? function.Cases is [{ Target: { } only }] ? [only]
                : []
        : function.Code.FirstOrDefault(each => each.Op is Op.Call or Op.TailCall or Op.Closure).Operand is Callee first ? [first]
        : [];

    private IEnumerable<Diagnostic> Find()
    {
        foreach (var module in program.Own)
        {
            foreach (var export in module.Object.Exports.Where(export => Sources(module.Function(export.Entry).Body).Any()))
            {
                Node(module.Function(export.Entry));
            }
        }

        for (var node = 0; node < functions.Count; node++)
        {
            var function = functions[node];
            foreach (var callee in Sources(function.Function))
            {
                if (Resolve(function.Module, callee) is { } next && Sources(next.Function).Any())
                {
                    graph.AddEdge(node, Node(next));
                }
            }
        }

        // A function value has two exports and a group many, which are one mistake.
        return graph.UnsafeCycles().Select(Describe).DistinctBy(diagnostic => diagnostic.Location);
    }

    private FunctionSymbol? Resolve(ModuleSymbol module, Callee callee) =>
        callee switch
        {
            ApiCallee api when program.FindExporter(api.Api) is { IsOwn: true } => program.Export(api.Api, api.Key),
            LocalCallee local => module.Function(local.Function),
            _ => null,
        };

    private int Node(FunctionSymbol symbol) => nodes.Memoise(symbol, _ =>
        {
            functions.Add(symbol);
            var (module, function) = (symbol.Module, symbol.Function);
            return graph.Add(new DependencyNode($"{module.Name}.{function.DisplayName}", NodeKind.Value, module.Place(function.Location)));
        });

    private Diagnostic Describe(Seq<int> cycle) =>
        IsMixin(functions[cycle[0]].Function)
            ? CycleReport.Of(cycle.Map(node => graph.Nodes[node] with { Kind = NodeKind.Mixin }), Code.UnsafeCycleAcrossComponents)
            : graph.Describe(cycle, Code.UnsafeCycleAcrossComponents) with
            {
                Hint = "Each of these only names the next: give one of them a definition of its own.",
            };
}
