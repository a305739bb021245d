namespace GLang.Linker.Emit;

/// <summary>Finds the calls of Dynamic code that are in tail position though their instruction does not say so.</summary>
internal static class TailPositions
{
    /// <summary>Whether all that happens from <paramref name="next"/> on is that a value is dropped and <c>()</c> returned.</summary>
    public static bool DropsAndReturns(List<Instruction> code, int next)
    {
        var pop = Skip(code, next);
        if (At(code, pop)?.Op != Op.Pop)
        {
            return false;
        }

        var unit = Skip(code, pop + 1);
        if (At(code, unit) is not { Op: Op.Default, Operand: TupleType { Items.IsEmpty: true } })
        {
            return false;
        }

        var last = Skip(code, unit + 1);
        return At(code, At(code, last) is { Op: Op.Convert, Number: 0 } ? Skip(code, last + 1) : last)?.Op == Op.Return;
    }

    /// <summary>Whether the instruction before <paramref name="next"/> asks how to make a tail call of a Dynamic value.</summary>
    public static bool GuardsTailCall(List<Instruction> code, int next) =>
        code[next - 1].Operand is ClrMember { Name: "IsUntyped" } member
        && member.Owner == Known.Dynamics
        && code.FindIndex(next, static each => each.Op is Op.Invoke or Op.TailInvoke) is >= 0 and var call
        && (code[call].Op == Op.TailInvoke || DropsAndReturns(code, call + 1));

    private static Instruction? At(List<Instruction> code, int index) => index < code.Count ? code[index] : null;

    /// <summary>The first instruction that does something. A jump backwards leads to none.</summary>
    private static int Skip(List<Instruction> code, int index)
    {
        while (At(code, index) is { Op: Op.Mark or Op.Label or Op.Jump } step)
        {
            var target = step.Op == Op.Jump ? code.IndexOf(new Instruction(Op.Label, step.Number), index) : index + 1;
            index = target < 0 ? code.Count : target;
        }

        return index;
    }
}
