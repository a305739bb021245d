using GLang.Interfaces.Dependencies;
using GLang.Linker.Inheritance;
using GLang.Linker.Resolution;

namespace GLang.Linker.Initialisation;

/// <summary>The merged dependency graph of the modules that one link emits, in order.</summary>
internal sealed class ValueGraph
{
    public ValueGraph(LinkedProgram program, MethodTables tables)
    {
        Linked = new LinkedCode(program, tables);
        Components = program.Own.Map(Linked.Number);
        Derived = new CodeGraph(Linked, Components);

        // A component needs whatever any of its definitions mentions, which matters only when there are two to put in order.
        if (program.Own.Count(module => !module.Object.Globals.IsEmpty) > 1)
        {
            foreach (var component in Components)
            {
                Derived.Include(component, CodeGraph.Definitions(Linked.Module(component), static _ => true));
            }
        }

        TextEdges.Add(Derived, Linked, program, tables);
        GuessedEdges.AddForInterfaces(Derived, Linked, Components);
        (var order, UnsafeCycles) = Derived.Graph.Order();
        Values = order.Where(node => Derived.OriginOf(node).Global >= 0).ToSeq();
    }

    public LinkedCode Linked { get; }

    public Seq<int> Components { get; }

    public CodeGraph Derived { get; }

    /// <summary>The nodes of the globals, in the order in which they are computed.</summary>
    public Seq<int> Values { get; }

    public Seq<Seq<int>> UnsafeCycles { get; }

    public ModuleSymbol ModuleOf(int node) => Linked.Symbol(Derived.OriginOf(node).Module);

    /// <summary>The nodes of a cycle that stand for the program's own definitions.</summary>
    public Seq<int> Steps(Seq<int> cycle) => cycle.Where(node => Derived.Graph.Nodes[node].Kind != NodeKind.Transparent).ToSeq();

    public Diagnostic Describe(Seq<int> cycle) =>
        cycle.All(node => Derived.OriginOf(node).Module < 0 || ModuleOf(node) == ModuleOf(cycle[0]))
            ? CycleReport.Of(cycle.Map(Placed), Code.UnsafeCycle)
            : CycleReport.Of(
                Steps(cycle).Map(node => Placed(node) with { Name = $"{ModuleOf(node).Name}.{Derived.Graph.Nodes[node].Name}" }),
                Code.UnsafeCycleAcrossComponents
            );

    private DependencyNode Placed(int node) =>
        Derived.Graph.Nodes[node] is var step && Derived.OriginOf(node).Module < 0
            ? step
            : step with
            {
                Location = ModuleOf(node).Place(step.Location),
            };
}
