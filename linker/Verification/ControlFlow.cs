using GLang.Linker.Specialisation;
using static GLang.Linker.Verification.FaultException;

namespace GLang.Linker.Verification;

/// <summary>Checks the labels, jumps and protected regions of one function after another, and knows what can be reached.</summary>
internal sealed class ControlFlow
{
    private readonly Stack<Region> regions = [];
    private LabelState[] labels = [];
    private bool[] startsLoop = [];
    private int part;
    private int parts;

    public bool IsReachable { get; private set; }

    public void Start(Seq<Instruction> code, TypedStack stack)
    {
        Require(
            code.All(static each => each.Op is < Op.Label or > Op.JumpUnless || each.Number is >= 0 and < 1 << 24),
            "a label's number is out of range"
        );
        startsLoop = Loops.Find(code.AsSpan());
        labels = startsLoop.Length == 0 ? [] : new LabelState[startsLoop.Length];
        (IsReachable, part, parts) = (true, 0, 0);
        regions.Clear();
        stack.Restore([]);
    }

    /// <summary>False for an instruction that has no bearing on the flow.</summary>
    public bool Step(Instruction instruction, TypedStack stack)
    {
        switch (instruction.Op)
        {
            case Op.Label:
                Place(instruction.Number, stack);
                return true;
            case >= Op.Jump and <= Op.JumpUnless when IsReachable:
                if (instruction.Op != Op.Jump)
                {
                    stack.Pop(BuiltIn.Bool);
                }

                Arrive(ref labels[instruction.Number], stack);
                IsReachable = instruction.Op != Op.Jump;
                return true;
            case Op.Throw when IsReachable:
                stack.Pop(BuiltIn.Exception);
                IsReachable = false;
                return true;
            case >= Op.Try and <= Op.EndTry:
                Protect(instruction, stack);
                return true;
            default:
                return false;
        }
    }

    /// <summary>A return or a tail call.</summary>
    public void Leave(TypedStack stack)
    {
        Require(stack.Height == 0, "values lie under a result");
        Require(regions.Count == 0, "a return leaves a protected region");
        IsReachable = false;
    }

    public void End()
    {
        Require(!IsReachable, "a path ends without a return");
        Require(regions.Count == 0, "a protected region is not closed");
        Require(Array.TrueForAll(labels, static label => label.IsPlaced || label.Stack is null), "a jump has no label");
    }

    private void Place(int number, TypedStack stack)
    {
        ref var label = ref labels[number];
        Require(!label.IsPlaced, "a label is placed twice");
        label.IsPlaced = true;
        if (!IsReachable && (label.Stack is not null || startsLoop[number]))
        {
            stack.Restore(label.Stack);
            IsReachable = true;
        }

        if (IsReachable)
        {
            Arrive(ref label, stack);
        }
    }

    private void Arrive(ref LabelState label, TypedStack stack)
    {
        if (label.Stack is null)
        {
            (label.Stack, label.Part) = (stack.Save(), part);
            return;
        }

        Require(label.Part == part, "a jump enters or leaves a protected region");
        stack.Merge(label.Stack);
    }

    private void Protect(Instruction instruction, TypedStack stack)
    {
        Require(!IsReachable || stack.Height == 0, "the stack is not empty at the edge of a protected region");
        if (instruction.Op == Op.Try)
        {
            regions.Push(new Region(part, IsReachable, Op.Try, Completes: false));
            part = ++parts;
            return;
        }

        Require(regions.TryPop(out var region), "a handler stands outside any protected region");
        Require(
            instruction.Op == Op.EndTry
                ? region.Last != Op.Try
                : region.Last == Op.Try || (region.Last == Op.Catch && instruction.Op == Op.Catch),
            "a protected region needs either handlers or a finaliser"
        );
        var completes = region.Completes || (IsReachable && region.Last != Op.Finally);
        stack.Restore([]);
        if (instruction.Op == Op.EndTry)
        {
            (IsReachable, part) = (completes, region.Outer);
            return;
        }

        regions.Push(region with { Last = instruction.Op, Completes = completes });
        (IsReachable, part) = (region.IsEntered, ++parts);
        if (instruction.Op == Op.Catch)
        {
            stack.Push(instruction.Operand as NamedType ?? throw new FaultException("a handler has no exception type"));
        }
    }

    /// <summary><paramref name="Part"/> numbers the part of a protected region that it lies in.</summary>
    private record struct LabelState(GType[]? Stack, int Part, bool IsPlaced);

    private readonly record struct Region(int Outer, bool IsEntered, Op Last, bool Completes);
}
