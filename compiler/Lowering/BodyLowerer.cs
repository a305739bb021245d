namespace GLang.Compiler.Lowering;

/// <summary>Flattens one routine's bound tree into stack code.</summary>
internal sealed class BodyLowerer(CodeWriter writer, FunctionTable functions, Routine routine)
{
    /// <summary>The types of the operands that wait on the stack for the expression being lowered.</summary>
    private List<GType> waiting = [];

    private enum Use
    {
        Value,
        Effect,

        /// <summary>The function's result: the code returns it, or tail-calls for it.</summary>
        Result,
    }

    public void Lower()
    {
        writer.Mark(routine.Kind == FunctionKind.Helper ? default : routine.Span);
        Lower(routine.Body!, Use.Result);
    }

    private static bool? Truth(Bound bound) =>
        bound is BoundOperation { Instruction: { Op: Op.Constant, Operand: bool value } } ? value : null;

    /// <summary>
    /// An untyped recursive function returns Dynamic even if its body is <c>()</c>. Dropping that result changes nothing,
    /// so the call can stay in tail position.
    /// </summary>
    private static bool IsAlwaysUnit(Bound bound) =>
        bound switch
        {
            BoundBlock block => IsAlwaysUnit(block.Result),
            BoundIf conditional => IsAlwaysUnit(conditional.Else) && conditional.Arms.All(arm => IsAlwaysUnit(arm.Value)),
            BoundConversion conversion => IsAlwaysUnit(conversion.Operand),
            BoundCall { Callee: SymbolCallee { Routine.Body: BoundConversion body } } => body.Operand.Type == BuiltIn.Unit,
            _ => bound.Type == BuiltIn.Unit,
        };

    private void Lower(Bound bound, Use use)
    {
        if (DeepRecursion.StackIsLow)
        {
            DeepRecursion.Continue((lowerer: this, bound, use), static job => job.lowerer.Lower(job.bound, job.use));
            return;
        }

        switch (bound)
        {
            case BoundNumber number:
                Lower(number.Natural, use);
                return;
            case BoundBlock { Statements: [{ Type: DynamicType } dropped] } block
                when use == Use.Result
                    && ReferenceEquals(block.Result, Make.Unit)
                    && routine.Result is DynamicType
                    && IsAlwaysUnit(dropped):
                Lower(dropped, use);
                return;
            case BoundBlock block:
                Statements(block);
                Lower(block.Result, use);
                return;
            case BoundIf conditional:
                If(conditional, use);
                return;
            case BoundConversion conversion:
                Convert(conversion, use);
                return;
            case BoundCall or BoundInvoke:
                // A call that never returns keeps its caller's frame, for the stack trace.
                var isTail = use == Use.Result && bound.Type is not NeverType;
                Call(bound, isTail);
                if (!isTail)
                {
                    Finish(bound.Type, use, hasValue: true);
                }

                return;
            case BoundLocal
            or BoundClosure
            or BoundOperation { Instruction.Op: Op.Default or Op.Constant or Op.Int } when use == Use.Effect:
                return;
            default:
                Finish(bound.Type, use, Simple(bound));
                return;
        }
    }

    /// <summary>Lowers a node that has no tail position inside it; false if it leaves nothing on the stack.</summary>
    private bool Simple(Bound bound)
    {
        switch (bound)
        {
            case BoundLocal read:
                writer.Load(read.Local);
                return true;
            case BoundOperation operation:
                Operands(operation.Operands);
                writer.Mark(operation.Span, exact: operation.Instruction.Op == Op.Select);
                writer.Emit(operation.Instruction);
                return !operation.IsVoid;
            case BoundStore store:
                writer.Mark(store.Span);
                Lower(store.Value, Use.Value);
                writer.Store(store.Local, store.Declares);
                return false;
            case BoundAddress address:
                writer.Address(address.Local);
                return true;
            case BoundClosure closure:
                writer.Emit(Op.Closure, PushCaptures(closure.Callee).Count, functions.Resolve(closure.Callee));
                return true;
            case BoundLoop loop:
                WithEmptyStack(() => Loop(loop));
                return false;
            default:
                var result = writer.NewTemporary(bound.Type);
                WithEmptyStack(() => Try((BoundTry)bound, result));
                writer.Emit(Op.Load, result);
                return true;
        }
    }

    private void Finish(GType type, Use use, bool hasValue)
    {
        if (use == Use.Effect)
        {
            if (hasValue)
            {
                writer.Emit(Op.Pop);
            }

            return;
        }

        if (!hasValue)
        {
            writer.Emit(Op.Default, 0, BuiltIn.Unit);
        }

        if (use == Use.Result)
        {
            Convert(type, routine.Result, isChecked: false);
            writer.Emit(Op.Return);
        }
    }

    private void Statements(BoundBlock block)
    {
        writer.Mark(block.Span);
        foreach (var statement in block.Statements)
        {
            Lower(statement, Use.Effect);
        }
    }

    private void Operands(Seq<Bound> operands, Seq<Local> captured = default)
    {
        var depth = waiting.Count;
        foreach (var local in captured)
        {
            waiting.Add(writer.StorageType(local));
        }

        foreach (var operand in operands)
        {
            Lower(operand, Use.Value);
            waiting.Add(operand.Type);
        }

        waiting.RemoveRange(depth, waiting.Count - depth);
    }

    private Seq<Local> PushCaptures(Callee callee)
    {
        var captured = callee is SymbolCallee symbol ? functions.Captures.Of(symbol.Routine) : default;
        foreach (var local in captured)
        {
            writer.LoadStorage(local);
        }

        return captured;
    }

    /// <summary>No overload in the prelude can mention a program's values, so its callers need say nothing.</summary>
    private static Callee WithArgumentTypes(BoundCall call)
    {
        return
            call.Callee is ApiCallee { Exact: false, Api: not BuiltIn.PreludeApi } or MethodCallee { Exact: false }
            && call.Arguments.Any(argument => Before(argument) is not AnyType)
            ? call.Callee with
            {
                ArgumentTypes = call.Arguments.Map(Before),
            }
            : call.Callee;

        static GType Before(Bound argument) =>
            argument is BoundConversion { Kind: ConversionKind.Widening, Operand.Type: NamedType { HasVariables: false } type }
                ? type
                : BuiltIn.Any;
    }

    private void Call(Bound bound, bool isTail)
    {
        var checksResult = isTail && bound.Type != routine.Result && bound.Type.IsGradual;
        if (bound is BoundCall call)
        {
            Operands(call.Arguments, PushCaptures(call.Callee));
            writer.Mark(call.Span, exact: checksResult);
            writer.Emit(isTail ? Op.TailCall : Op.Call, 0, functions.Resolve(WithArgumentTypes(call)));
        }
        else
        {
            Operands(bound.Children);
            writer.Mark(bound.Span, exact: checksResult);
            writer.Emit(isTail ? Op.TailInvoke : Op.Invoke, 0, ((BoundInvoke)bound).Function.Type);
        }
    }

    private void Convert(BoundConversion conversion, Use use)
    {
        var (type, operand, kind) = conversion;

        // A return widens, and a tail call checks a Dynamic result, so neither conversion needs to end the tail position.
        var checksResult = use == Use.Result && type == routine.Result && operand.Type.IsGradual;
        if ((use != Use.Value && kind == ConversionKind.Widening) || (checksResult && operand is BoundCall or BoundInvoke))
        {
            Lower(operand, use);
            return;
        }

        if (checksResult && Inwards(conversion) is { } moved)
        {
            Lower(moved, use);
            return;
        }

        Lower(operand, Use.Value);
        writer.Mark(conversion.Span, exact: kind == ConversionKind.Checked);
        Convert(operand.Type, type, kind == ConversionKind.Checked);
        Finish(type, use, hasValue: true);
    }

    /// <summary>The operand with the conversion moved to its own tail positions; null if it has none.</summary>
    private static Bound? Inwards(BoundConversion conversion)
    {
        return conversion.Operand switch
        {
            BoundBlock block => block with { Type = conversion.Type, Result = Around(block.Result) },
            BoundIf choice => choice with
            {
                Type = conversion.Type,
                Arms = choice.Arms.Map(arm => arm with { Value = Around(arm.Value) }),
                Else = Around(choice.Else),
            },
            _ => null,
        };

        Bound Around(Bound value) => value.Type is NeverType ? value : conversion with { Operand = value };
    }

    private void Convert(GType from, GType to, bool isChecked)
    {
        if (from is NeverType && to is not NeverType)
        {
            writer.Emit(Op.Pop);
            writer.Emit(Op.Default, 0, to);
        }
        else if (from != to)
        {
            writer.Emit(Op.Convert, isChecked ? 1 : 0, new Conversion(from, to));
        }
    }

    private void If(BoundIf conditional, Use use)
    {
        var end = use == Use.Result ? -1 : writer.NewLabel();
        foreach (var (condition, value) in conditional.Arms)
        {
            var next = writer.NewLabel();
            Branch(condition, when: false, next);
            Lower(value, use);
            if (end >= 0)
            {
                writer.Emit(Op.Jump, end);
            }

            writer.Place(next);
        }

        Lower(conditional.Else, use);
        if (end >= 0)
        {
            writer.Place(end);
        }
    }

    /// <summary>
    /// Jumps if the condition is <paramref name="when"/>, without making a Bool for <c>and</c>, <c>or</c> and <c>not</c>.
    /// </summary>
    private void Branch(Bound condition, bool when, int target)
    {
        if (DeepRecursion.StackIsLow)
        {
            DeepRecursion.Continue((lowerer: this, condition, when, target), static job =>
                job.lowerer.Branch(job.condition, job.when, job.target)
            );
            return;
        }

        switch (condition)
        {
            case BoundBlock block:
                Statements(block);
                Branch(block.Result, when, target);
                break;
            case BoundOperation { Instruction: { Op: Op.Primitive, Number: (int)PrimitiveOp.Not }, Operands: [var operand] }:
                Branch(operand, !when, target);
                break;
            case BoundIf { Arms: [var (left, right)], Else: var otherwise } when Truth(otherwise) == false:
                Both(left, right, decides: false);
                break;
            case BoundIf { Arms: [var (left, then)], Else: var right } when Truth(then) == true:
                Both(left, right, decides: true);
                break;
            case var _ when Truth(condition) is { } truth:
                if (truth == when)
                {
                    writer.Emit(Op.Jump, target);
                }

                break;
            default:
                Lower(condition, Use.Value);
                writer.Emit(when ? Op.JumpIf : Op.JumpUnless, target);
                break;
        }

        // If the left operand is `decides`, so is the whole.
        void Both(Bound left, Bound right, bool decides)
        {
            var past = decides == when ? target : writer.NewLabel();
            Branch(left, decides, past);
            Branch(right, when, target);
            if (past != target)
            {
                writer.Place(past);
            }
        }
    }

    private void Loop(BoundLoop loop)
    {
        var (top, end) = (writer.NewLabel(), writer.NewLabel());
        writer.Place(top);
        Branch(loop.Condition, when: false, end);
        Lower(loop.Body, Use.Effect);
        Branch(loop.Again, when: false, end);
        Lower(loop.Step, Use.Effect);
        writer.Emit(Op.Jump, top);
        writer.Place(end);
    }

    private void Try(BoundTry guarded, int result)
    {
        writer.Emit(Op.Try);
        Lower(guarded.Body, Use.Value);
        writer.Emit(Op.Store, result);
        foreach (var (exception, value) in guarded.Catches)
        {
            writer.Emit(Op.Catch, 0, exception.Type);
            writer.Store(exception, declares: true);
            Lower(value, Use.Value);
            writer.Emit(Op.Store, result);
        }

        if (guarded.Finally is { } finaliser)
        {
            writer.Emit(Op.Finally);
            Lower(finaliser, Use.Effect);
        }

        writer.Emit(Op.EndTry);
    }

    /// <summary>Loops and protected regions are expressions here, but .NET wants the stack empty around them.</summary>
    private void WithEmptyStack(Action lower)
    {
        var (outer, saved) = (waiting, waiting.ConvertAll(writer.NewTemporary));
        for (var i = saved.Count - 1; i >= 0; i--)
        {
            writer.Emit(Op.Store, saved[i]);
        }

        waiting = [];
        lower();
        waiting = outer;
        saved.ForEach(slot => writer.Emit(Op.Load, slot));
    }
}
