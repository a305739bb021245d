namespace GLang.Linker.Verification;

/// <summary>For each instruction of a function, how many values it leaves untouched on the stack.</summary>
internal sealed class StackTrail(Seq<Instruction> code, List<int> floors)
{
    /// <summary>The instruction that calls the function value which <paramref name="source"/> gives, and calls no other; or null.</summary>
    public int? Invocation(int source)
    {
        var user = floors.FindIndex(source + 1, floor => floor <= floors[source]);
        if (user < 0 || code[user].Op is not (Op.Invoke or Op.TailInvoke) || floors[user] != floors[source])
        {
            return null;
        }

        var inside = Enumerable.Range(source, user - source).Where(i => code[i].Op == Op.Label).Select(i => code[i].Number).ToHashSet();
        var isEntered =
            inside.Count > 0
            && Enumerable.Range(0, code.Count).Any(i => IsJump(i) && (i < source || i > user) && inside.Contains(code[i].Number));
        var isLeft = Enumerable.Range(source, user - source).Any(i => IsJump(i) && !inside.Contains(code[i].Number));
        return isEntered || isLeft ? null : user;
    }

    private bool IsJump(int index) => code[index].Op is Op.Jump or Op.JumpIf or Op.JumpUnless;
}
