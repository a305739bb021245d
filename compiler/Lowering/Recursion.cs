using GLang.Interfaces.Dependencies;

namespace GLang.Compiler.Lowering;

/// <summary>
/// Finds the recursive functions that inference never came back to, because another function on the cycle writes its result.
/// A cycle runs among siblings, so a local helper does not become recursive by calling the function around it.
/// </summary>
internal static class Recursion
{
    /// <summary><paramref name="routines"/> are those that <paramref name="functions"/> were lowered from.</summary>
    public static IEnumerable<Routine> WithoutResult(Seq<Routine> routines, Seq<Function> functions)
    {
        if (!routines.Any(routine => routine.NeedsResultIfRecursive))
        {
            return [];
        }

        var indices = routines.Index().ToDictionary(each => each.Item, each => each.Index);
        List<Edge> edges = [];
        foreach (var (from, function) in functions.Index())
        {
            // A dispatcher's last case is the overload that the static types chose.
            var callees = function.Cases is [.., var chosen] ? [chosen.Target] : function.Code.Select(instruction => instruction.Operand);
            foreach (var callee in callees.OfType<LocalCallee>())
            {
                var sibling = routines[from];
                while (sibling is not null && sibling.Outer != routines[callee.Function].Outer)
                {
                    sibling = sibling.Outer;
                }

                if (sibling is not null && indices.TryGetValue(sibling, out var caller))
                {
                    edges.Add(new Edge(caller, callee.Function));
                }
            }
        }

        var components = new StrongComponents(new Digraph(routines.Count, edges));
        return routines.Where((routine, i) => routine.NeedsResultIfRecursive && components.IsOnCycle(i));
    }
}
