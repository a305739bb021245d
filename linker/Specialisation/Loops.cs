namespace GLang.Linker.Specialisation;

internal static class Loops
{
    /// <summary>For each label, whether a later instruction jumps to it. Such a label counts as reached, with an empty stack.</summary>
    public static bool[] Find(ReadOnlySpan<Instruction> code)
    {
        var count = 0;
        foreach (var instruction in code)
        {
            count = instruction.Op is >= Op.Label and <= Op.JumpUnless ? Math.Max(count, instruction.Number + 1) : count;
        }

        var (isPlaced, startsLoop) = count == 0 ? ([], []) : (new bool[count], new bool[count]);
        foreach (var (op, label, _) in code)
        {
            if (op is >= Op.Label and <= Op.JumpUnless)
            {
                startsLoop[label] |= isPlaced[label];
                isPlaced[label] |= op == Op.Label;
            }
        }

        return startsLoop;
    }
}
