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
        var withValues = program.Own.Count(module => !module.Object.Globals.IsEmpty);
        if (withValues == 0)
        {
            return new InitialisationPlan(default, []);
        }

        var code = new LinkedCode(program, tables);
        var components = program.Own.Map(code.Number);
        var derived = new CodeGraph(code, components);
        if (withValues > 1)
        {
            // A component needs whatever any of its definitions mentions, which matters only when there are two to put in order.
            foreach (var component in components)
            {
                derived.Include(component, CodeGraph.Definitions(code.Module(component), static _ => true));
            }
        }

        var (order, cycles) = derived.Graph.Order();
        foreach (var cycle in cycles)
        {
            var owners = cycle.Select(node => derived.OriginOf(node).Module).Where(module => module >= 0).Distinct().Count();
            diagnostics.Add(owners == 1 ? derived.Graph.Describe(cycle, Code.UnsafeCycle) : AcrossComponents(cycle, derived, code));
        }

        var values = order.Select(derived.OriginOf).Where(origin => origin.Global >= 0).Select(origin => (code.Symbol(origin.Module), origin.Global));
        return new InitialisationPlan(values.ToSeq(), CallBacks.Reach(derived, code, components, kind));
    }

    private static Diagnostic AcrossComponents(Seq<int> cycle, CodeGraph derived, LinkedCode code) => CycleReport.Of(
        cycle.Map(node => derived.Graph.Nodes[node] is { Kind: not NodeKind.Transparent } step
            ? step with { Name = $"{code.Symbol(derived.OriginOf(node).Module).Name}.{step.Name}" }
            : derived.Graph.Nodes[node]),
        Code.UnsafeCycleAcrossComponents);
}
