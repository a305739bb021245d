using System.Buffers;
using System.Reflection.Metadata;

namespace GLang.Linker.Metadata;

/// <summary>
/// Collects the instructions of one method. It follows the height of the stack, which gives the maximum and exposes
/// unbalanced object code, and it drops whatever is emitted where nothing can reach.
/// </summary>
internal sealed class IlBuilder(Location location)
{
    private const int Unreached = -1;
    private const int MaxVariables = ushort.MaxValue - 1;

    private readonly List<int> heights = [];
    private readonly List<Parameter> locals = [];
    private IlInstruction[] code = ArrayPool<IlInstruction>.Shared.Rent(64);
    private List<int>? freeTemporaries;
    private List<ProtectedRegion>? regions;
    private int count;
    private int maxHeight;

    /// <summary>The index that the next instruction will have.</summary>
    public int Count => count;

    public int Height { get; private set; }

    public bool IsReachable { get; private set; } = true;

    public MethodBody Finish(SourceFile? source = null)
    {
        Require(!IsReachable, "a path ends without a return");
        var body = new MethodBody(
            code[..count],
            heights.Count,
            maxHeight,
            new([.. locals]),
            regions is null ? default : new([.. regions]),
            source
        );
        ArrayPool<IlInstruction>.Shared.Return(code);
        code = [];
        return body;
    }

    /// <summary>An instruction with no operand, or whose operand is a type, a field or a constant.</summary>
    public IlBuilder Op(ILOpCode op, object? operand = null)
    {
        var (pops, pushes) = StackEffects.Of(op);
        Add(op, 0, operand, pops, pushes);
        IsReachable &= op is not (ILOpCode.Throw or ILOpCode.Endfinally);
        return this;
    }

    public IlBuilder Int(int value) => Add(ILOpCode.Ldc_i4, value, null, 0, 1);

    public IlBuilder Text(string value) => Add(ILOpCode.Ldstr, 0, value, 0, 1);

    public IlBuilder Argument(int index) => Add(ILOpCode.Ldarg, index, null, 0, 1);

    /// <summary>Loads <paramref name="number"/> arguments, from <paramref name="first"/> on.</summary>
    public IlBuilder Arguments(int first, int number)
    {
        for (var i = 0; i < number; i++)
        {
            Argument(first + i);
        }

        return this;
    }

    public IlBuilder ArgumentAddress(int index) => Add(ILOpCode.Ldarga, index, null, 0, 1);

    public IlBuilder StoreArgument(int index) => Add(ILOpCode.Starg, index, null, 1, 0);

    public IlBuilder Load(int local) => Add(ILOpCode.Ldloc, local, null, 0, 1);

    public IlBuilder Address(int local) => Add(ILOpCode.Ldloca, local, null, 0, 1);

    public IlBuilder Store(int local) => Add(ILOpCode.Stloc, local, null, 1, 0);

    public IlBuilder Field(ClrMember field) => Op(field.IsStatic ? ILOpCode.Ldsfld : ILOpCode.Ldfld, field);

    public IlBuilder StoreField(ClrMember field) => Op(field.IsStatic ? ILOpCode.Stsfld : ILOpCode.Stfld, field);

    public IlBuilder Call(MethodRef method, bool isVirtual = false) =>
        Add(isVirtual ? ILOpCode.Callvirt : ILOpCode.Call, 0, method, method.Inputs, method.HasResult ? 1 : 0);

    public IlBuilder CallVirtual(MethodRef method) => Call(method, isVirtual: true);

    public IlBuilder New(MethodRef constructor) => Add(ILOpCode.Newobj, 0, constructor, constructor.Inputs - 1, 1);

    public IlBuilder Return(bool hasValue = true)
    {
        Add(ILOpCode.Ret, 0, null, hasValue ? 1 : 0, 0);
        Require(!IsReachable || Height == 0, "values lie under a result");
        IsReachable = false;
        return this;
    }

    /// <summary>Of several marks in a row, the last counts.</summary>
    public IlBuilder Mark(int position)
    {
        count -= IsReachable && count > 0 && code[count - 1].Code == Pseudo.Mark ? 1 : 0;
        return Add(Pseudo.Mark, position, null, 0, 0);
    }

    public int NewLabel()
    {
        heights.Add(Unreached);
        return heights.Count - 1;
    }

    /// <summary>
    /// Code goes on after a label if it was reachable before, if a jump has come here, or if <paramref name="entered"/> gives a height.
    /// </summary>
    public IlBuilder Label(int label, int entered = Unreached)
    {
        if (IsReachable)
        {
            Reach(label);
        }
        else if ((heights[label] == Unreached ? heights[label] = entered : heights[label]) != Unreached)
        {
            (IsReachable, Height) = (true, heights[label]);
            maxHeight = Math.Max(maxHeight, Height);
        }

        Append(new IlInstruction(Pseudo.Label, label, null));
        return this;
    }

    public IlBuilder Jump(int label, ILOpCode op = ILOpCode.Br)
    {
        if (IsReachable)
        {
            Add(op, label, null, StackEffects.Of(op).Pops, 0);
            Reach(label);
            IsReachable = op is not (ILOpCode.Br or ILOpCode.Leave);
        }

        return this;
    }

    public IlBuilder JumpIf(int label) => Jump(label, ILOpCode.Brtrue);

    public IlBuilder JumpUnless(int label) => Jump(label, ILOpCode.Brfalse);

    public IlBuilder Switch(int[] labels)
    {
        Add(ILOpCode.Switch, 0, labels, 1, 0);
        Array.ForEach(labels, Reach);
        return this;
    }

    public void Protect(ProtectedRegion region) => (regions ??= []).Add(region);

    public int Declare(Parameter local)
    {
        locals.Add(local);
        return locals.Count <= MaxVariables
            ? locals.Count - 1
            : throw new LinkException(
                new Diagnostic(Code.Limit, location, $"a function has more than {MaxVariables} variables") { Hint = "split it" }
            );
    }

    /// <summary>A local that is the caller's until it gives it to <see cref="Release"/>.</summary>
    public int Temporary(GType type)
    {
        for (var i = 0; i < freeTemporaries?.Count; i++)
        {
            if (freeTemporaries[i] is var local && locals[local].Type == type)
            {
                freeTemporaries.RemoveAt(i);
                return local;
            }
        }

        return Declare(new Parameter("", type));
    }

    /// <summary>Moves the top of the stack into a temporary.</summary>
    public int Spill(GType type)
    {
        var local = Temporary(type);
        Store(local);
        return local;
    }

    public IlBuilder Release(int temporary)
    {
        (freeTemporaries ??= []).Add(temporary);
        return this;
    }

    private void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw LinkException.Invalid(location, fault);
        }
    }

    private void Reach(int label)
    {
        Require(heights[label] == Unreached || heights[label] == Height, "two paths meet with stacks of different heights");
        heights[label] = Height;
    }

    private IlBuilder Add(ILOpCode op, int number, object? operand, int pops, int pushes)
    {
        if (IsReachable)
        {
            Require(Height >= pops, "an instruction lacks an operand");
            Height += pushes - pops;
            maxHeight = Math.Max(maxHeight, Height);
            Append(new IlInstruction(op, number, operand));
        }

        return this;
    }

    private void Append(IlInstruction instruction)
    {
        if (count == code.Length)
        {
            var larger = ArrayPool<IlInstruction>.Shared.Rent(count * 2);
            code.CopyTo(larger, 0);
            ArrayPool<IlInstruction>.Shared.Return(code);
            code = larger;
        }

        code[count++] = instruction;
    }
}
