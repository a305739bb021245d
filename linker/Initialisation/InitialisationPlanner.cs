using GLang.Interfaces.Dependencies;
using GLang.Linker.Inheritance;
using GLang.Linker.Resolution;

namespace GLang.Linker.Initialisation;

/// <summary>
/// Decides the order in which a program's values are computed, and refuses a program in which one could need itself. The compiler's
/// <see cref="ModuleCycles"/> has applied the same rule to each component; only here are exports, overrides, instances and views known.
/// </summary>
internal static class InitialisationPlanner
{
    public static InitialisationPlan Plan(LinkedProgram program, MethodTables tables, OutputKind kind, List<Diagnostic> diagnostics)
    {
        if (program.Own.All(module => module.Object.Globals.IsEmpty))
        {
            return new InitialisationPlan(default, []);
        }

        var graph = new ValueGraph(program, tables);
        diagnostics.AddRange(graph.UnsafeCycles.Map(graph.Describe));
        return new InitialisationPlan(
            graph.Values.Map(node => (graph.ModuleOf(node), graph.Derived.OriginOf(node).Global)),
            CallBacks.Reach(graph, kind)
        );
    }
}
