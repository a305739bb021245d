using GLang.Compiler.Binding.Patterns;
using GLang.Compiler.DotNet;

namespace GLang.Compiler.Binding.Expressions;

/// <summary><c>while</c> and <c>for</c>. Ranges, arrays and lists are walked without an enumerator.</summary>
internal static class Loops
{
    public static Bound While(Context context, WhileExpression syntax) =>
        Make.While(Control.Condition(context, syntax.Condition), Control.Dropped(context, syntax.Body));

    public static Bound For(Context context, ForExpression syntax)
    {
        if (syntax.Source is BinaryExpression { Operator.Text: ".." or "..<" } range && context.Names.Find(range.Operator.Text) is null)
        {
            return Count(
                context,
                context.Check(range.Left, BuiltIn.Int),
                context.Check(range.Right, BuiltIn.Int),
                range.Operator.Text == "..",
                Turn
            );
        }

        var source = context.Bind(syntax.Source);
        if (source.Type is ArrayType { Element: var element })
        {
            return context.Share(source, array =>
                Count(context, Make.Int(0), Make.Operation(BuiltIn.Int, Op.Length, null, array), isInclusive: false, index =>
                    Turn(Make.Operation(element, Op.LoadElement, element, array, index))
                )
            );
        }

        if (source.Type == Operators.Range)
        {
            return context.Share(source, numbers =>
                Count(context, Make.Field(numbers, "first", BuiltIn.Int), Make.Field(numbers, "last", BuiltIn.Int), isInclusive: true, Turn)
            );
        }

        if (Lists.Element(context.Types, source.Type) is { } item)
        {
            return Walk(context, source, item, Turn);
        }

        if (source.Type is DynamicType)
        {
            var items = BuiltIn.CoreReference("System.Collections.Generic.IEnumerable`1", BuiltIn.Any);
            var all = Make.RuntimeCall("Dynamics", "Enumerate", items, Make.AsAny(source), context.Position(syntax.Source.Span));
            return ClrLoops.Enumerate(context, all, syntax.Source.Span, value => Turn(Make.AsDynamic(value)))!;
        }

        if (!source.IsError && ClrLoops.Enumerate(context, source, syntax.Source.Span, Turn) is { } loop)
        {
            return loop;
        }

        Turn(
            source.IsError
                ? source
                : context.Fail(
                    Code.TypeMismatch,
                    syntax.Source.Span,
                    $"'for' walks a range, a list, an array or an IEnumerable, and this is {source.Type}"
                )
        );
        return Make.Unit;

        Bound Turn(Bound value)
        {
            var names = new BlockScope(context.Names);
            var inner = context with { Names = names };
            return Make.Block(
                [PatternBinder.Define(inner, names, syntax.Variable, value) with { Span = syntax.Variable.Span }],
                Control.Dropped(inner, syntax.Body)
            );
        }
    }

    /// <summary>An inclusive range stops on its last number, since going past it could overflow.</summary>
    private static Bound Count(Context context, Bound first, Bound limit, bool isInclusive, Func<Bound, Bound> turn)
    {
        var (index, last) = (context.Temporary(BuiltIn.Int, isMutable: true), context.Temporary(BuiltIn.Int));
        var isConstant = limit is BoundNumber { Natural: BoundOperation { Instruction: { Op: Op.Int, Number: < int.MaxValue } } };
        var end = isConstant ? limit : last.Read();
        var loop = new BoundLoop(
            Make.Primitive(BuiltIn.Bool, isInclusive ? PrimitiveOp.LessOrEqual : PrimitiveOp.Less, index.Read(), end),
            turn(index.Read()),
            isInclusive && !isConstant ? Make.Primitive(BuiltIn.Bool, PrimitiveOp.NotEqual, index.Read(), end) : Make.True,
            Make.Assign(index, Make.Primitive(BuiltIn.Int, PrimitiveOp.Add, index.Read(), Make.Int(1)))
        );
        return Make.Block(isConstant ? [Make.Let(index, first)] : [Make.Let(index, first), Make.Let(last, limit)], loop);
    }

    private static Bound Walk(Context context, Bound source, GType element, Func<Bound, Bound> turn)
    {
        var (rest, cell) = (context.Temporary(Lists.Of(element), isMutable: true), context.Temporary(Lists.Cell(element)));
        var body = Make.Block(
            [Make.Let(cell, Make.Narrow(rest.Read(), cell.Type)), Make.Assign(rest, Make.Field(cell.Read(), Lists.Tail, rest.Type))],
            turn(Make.Field(cell.Read(), Lists.Head, element))
        );
        return Make.Block([Make.Let(rest, Make.Widen(source, rest.Type))], Make.While(Make.Test(rest.Read(), cell.Type), body));
    }
}
