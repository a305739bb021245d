using System.Reflection.Metadata;
using System.Runtime.InteropServices;
using GLang.Linker.Metadata;
using GLang.Linker.Mixins;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>
/// Turns a function's object code into IL. Variables, control flow and calls are here, and the rest in <see cref="ValueEmitter"/>.
/// </summary>
internal sealed class FunctionEmitter
{
    private readonly Frame frame;
    private readonly IlBuilder il;
    private readonly Variant variant;
    private readonly Signature signature;
    private readonly List<Instruction> code;
    private readonly Seq<Place> places;
    private readonly int start;
    private readonly int firstLabel;
    private readonly bool[] startsLoop;
    private Stack<Region>? regions;
    private int next;

    private FunctionEmitter(Frame frame, Variant variant, Seq<Place> places)
    {
        this.places = places;
        (this.frame, il, this.variant, signature) = (frame, frame.Il, variant, variant.Signature);
        var function = variant.Function.Body;
        var body =
            frame.Linkage.Optimize && function.Code.Any(TermEvaluator.IsClose)
                ? frame.Linkage.Closes.Rewrite(variant.Function)
                : function.Code;
        code = Simplifier.Run(body, variant.Arguments, frame.Relations, frame.Types);
        foreach (var local in function.Locals)
        {
            il.Declare(variant.Arguments.IsEmpty ? local : local with { Type = local.Type.Substitute(variant.Arguments) });
        }

        start = il.NewLabel();
        firstLabel = start + 1;
        startsLoop = Loops.Find(CollectionsMarshal.AsSpan(code));
        for (var i = 0; i < startsLoop.Length; i++)
        {
            il.NewLabel();
        }
    }

    /// <param name="places">Where the parameters are, if they are not the method's arguments; the code then only loads them.</param>
    public static void Emit(Frame frame, Variant variant, Seq<Place> places = default) => new FunctionEmitter(frame, variant, places).Run();

    private void Run()
    {
        il.Label(start);
        if (frame.Source is not null)
        {
            il.Mark(Marks.At(frame.Location.Line, frame.Location.Column).Number);
        }

        while (next < code.Count)
        {
            var instruction = code[next++];
            if (il.IsReachable || instruction.Op is Op.Label or (>= Op.Catch and <= Op.EndTry))
            {
                Emit(instruction);
            }
            else if (instruction.Op == Op.Try)
            {
                SkipRegion();
            }
        }
    }

    private void SkipRegion()
    {
        for (var depth = 1; depth > 0; next++)
        {
            depth +=
                code[next].Op == Op.Try ? 1
                : code[next].Op == Op.EndTry ? -1
                : 0;
        }
    }

    private void Emit(Instruction instruction)
    {
        var (op, number, operand) = instruction;
        var local = number - signature.Parameters.Count;
        switch (op)
        {
            case Op.Mark:
                Mark(instruction);
                break;
            case Op.Load when local < 0 && !places.IsEmpty:
                places[number].Load(il);
                break;
            case Op.Load:
                _ = local < 0 ? il.Argument(number) : il.Load(local);
                break;
            case Op.Store:
                _ = local < 0 ? il.StoreArgument(number) : il.Store(local);
                break;
            case Op.Address:
                _ = local < 0 ? il.ArgumentAddress(number) : il.Address(local);
                break;
            case Op.Label:
                _ = startsLoop[number] ? il.Label(firstLabel + number, entered: 0) : il.Label(firstLabel + number);
                break;
            case Op.Jump or Op.JumpIf or Op.JumpUnless:
                il.Jump(
                    firstLabel + number,
                    op == Op.Jump ? ILOpCode.Br
                        : op == Op.JumpIf ? ILOpCode.Brtrue
                        : ILOpCode.Brfalse
                );
                break;
            case Op.Return:
                il.Return();
                break;
            case >= Op.Try and <= Op.EndTry:
                Protect(op, operand as GType);
                break;
            case Op.Int or Op.Constant when TryLiteral(instruction):
                break;
            case Op.Call or Op.TailCall:
                Call((Callee)operand!, op == Op.TailCall);
                break;
            case Op.Invoke or Op.TailInvoke:
                CallEmitter.Invoke(frame, (FunctionType)operand!, ExitOf(op == Op.TailInvoke, ((FunctionType)operand!).Result));
                break;
            case Op.Clr when TailPositions.GuardsTailCall(code, next):
                il.Call(Known.IsUntypedOrRelayed);
                break;
            case Op.Closure:
                frame.Linkage.Closures.Make(frame, (Callee)operand!, number);
                break;
            case Op.Test when next < code.Count && code[next].Op == Op.JumpUnless:
                TestEmitter.JumpUnless(frame, ((Conversion)operand!).From, ((Conversion)operand).To, firstLabel + code[next++].Number);
                break;
            default:
                ValueEmitter.Emit(frame, instruction, variant.Function, variant.Function);
                break;
        }
    }

    private Exit? ExitOf(bool isTail, GType result) =>
        isTail ? new Exit(signature.Result)
        : result is DynamicType or AnyType && TailPositions.DropsAndReturns(code, next) ? new Exit(signature.Result, Drops: true)
        : null;

    private void Mark(Instruction mark)
    {
        frame.Mark = mark;
        if (frame.Source is null || (next < code.Count && code[next].Op == Op.Mark))
        {
            return;
        }

        // Unoptimised code keeps a position only where the stack is empty, or after a nop.
        if (il.Height > 0 && !frame.Linkage.Optimize)
        {
            il.Op(ILOpCode.Nop);
        }

        il.Mark(mark.Number);
    }

    /// <summary>A literal that a dictionary must convert is converted once, and not each time the code runs.</summary>
    private bool TryLiteral(Instruction literal)
    {
        var at = next < code.Count && code[next].Op == Op.Mark ? next + 1 : next;
        if (
            frame.Scope.Constraints.IsEmpty
            || at >= code.Count
            || code[at] is not { Op: Op.Call or Op.TailCall, Operand: ClassCallee callee }
            || !DictionaryCatalog.ConvertsLiterals(callee)
            || frame.Bind(callee) is not DictionaryTarget target
        )
        {
            return false;
        }

        frame.Linkage.Dictionaries.LoadLiteral(frame, target, literal);
        if (code[at].Op == Op.TailCall)
        {
            CallEmitter.Return(frame, target.Signature.Result, signature.Result);
        }

        next = at + 1;
        return true;
    }

    private void Call(Callee callee, bool isTail)
    {
        var target = frame.Bind(callee);
        if (callee is MethodCallee { Exact: true } method)
        {
            CallEmitter.ConvertReceiver(frame, method.Receiver, target.Signature.ParameterTypes);
        }

        CallEmitter.Call(frame, target, ExitOf(isTail, target.Signature.Result), variant.Function, start);
    }

    private void Protect(Op op, GType? caught)
    {
        regions ??= [];
        if (op == Op.Try)
        {
            regions.Push(new Region(Here(), il.NewLabel()));
            return;
        }

        var region = regions.Pop();
        _ = region is { Handler: >= 0, Caught: null } ? il.Op(ILOpCode.Endfinally) : il.Jump(region.Exit, ILOpCode.Leave);
        var boundary = Here();
        if (region.Handler >= 0)
        {
            il.Protect(new ProtectedRegion(region.Start, region.End, region.Handler, boundary, region.Caught));
        }

        if (op == Op.EndTry)
        {
            il.Label(region.Exit);
            return;
        }

        regions.Push(region with { End = region.Handler < 0 ? boundary : region.End, Handler = boundary, Caught = caught });
        il.Label(il.NewLabel(), entered: op == Op.Catch ? 1 : 0);
    }

    private int Here()
    {
        var label = il.NewLabel();
        il.Label(label);
        return label;
    }

    /// <summary>The labels of an open region; <paramref name="Handler"/> is -1 while its first part lasts.</summary>
    private sealed record Region(int Start, int Exit, int End = -1, int Handler = -1, GType? Caught = null);
}
