namespace GLang.Compiler.Binding;

/// <summary>What one node of a bound tree names, for the walks that find captures and dependencies.</summary>
internal static class Mentions
{
    public static Local? LocalOf(Bound bound) =>
        bound switch
        {
            BoundLocal read => read.Local,
            BoundAddress address => address.Local,
            BoundStore store => store.Local,
            _ => null,
        };

    public static Routine? RoutineOf(Bound bound) =>
        bound switch
        {
            BoundCall { Callee: SymbolCallee callee } => callee.Routine,
            BoundClosure closure => closure.Callee.Routine,
            _ => null,
        };

    /// <summary>The routines that a dispatcher chooses among.</summary>
    public static IEnumerable<Routine> TargetsOf(Routine routine) =>
        routine.Cases.Select(each => each.Target).OfType<SymbolCallee>().Select(callee => callee.Routine);
}
