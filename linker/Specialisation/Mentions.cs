namespace GLang.Linker.Specialisation;

internal static class Mentions
{
    /// <summary>All that a function calls, dispatches to, or makes a closure of.</summary>
    public static IEnumerable<Callee> Callees(Function function) =>
        function.IsDispatcher ? function.Cases.Select(each => each.Target) : function.Code.Select(each => each.Operand).OfType<Callee>();

    /// <summary>What a function calls in tail position; null stands for a function value.</summary>
    public static IEnumerable<Callee?> TailCallees(Function function) =>
        function.IsDispatcher
            ? Callees(function)
            : function.Code.Where(each => each.Op is Op.TailCall or Op.TailInvoke).Select(each => each.Operand as Callee);
}
