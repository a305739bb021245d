namespace GLang.Compiler.Binding.Expressions;

/// <summary>The operators of the built-in types, which are single instructions.</summary>
internal static class Primitives
{
    public static bool IsComparison(string symbol) => symbol is "==" or "!=" or "<" or "<=" or ">" or ">=";

    /// <summary>Null if the operands' types have no such operator.</summary>
    public static Bound? Apply(Context context, string symbol, Seq<Bound> operands, TextSpan span)
    {
        var isShift = symbol is "<<" or ">>";
        if (Build(context, symbol, isShift ? operands : Agree(operands), span) is not { } result)
        {
            return null;
        }

        // Arithmetic on literals alone is as adaptable as a literal: `1 / 3 * x` works at the type of x.
        return IsComparison(symbol) || !operands[..(isShift ? 1 : operands.Count)].All(operand => operand is BoundNumber)
            ? result
            : new BoundNumber(result, At);

        Bound? At(GType type)
        {
            if (DeepRecursion.StackIsLow)
            {
                return DeepRecursion.Continue(type, At);
            }

            var adapted = operands
                .Select((operand, i) => isShift && i == 1 ? operand : ((BoundNumber)operand).At(type))
                .OfType<Bound>()
                .ToSeq();
            if (adapted.Count < operands.Count)
            {
                return null;
            }

            var trial = context with { Report = new Reporter(context.Report.Source) };
            return Build(context, symbol, adapted, span)
                ?? (Operators.Apply(trial, symbol, CallSite.Of(span, adapted)) is var applied && applied.Type == type ? applied : null);
        }
    }

    /// <summary>Gives a literal the other operand's type; of two literals, the narrower gives way.</summary>
    private static Seq<Bound> Agree(Seq<Bound> operands)
    {
        if (operands is not [var left, var right] || left.Type == right.Type)
        {
            return operands;
        }

        var leftYields = left is BoundNumber && (right is not BoundNumber || Numbers.Width(left.Type) < Numbers.Width(right.Type));
        return leftYields ? [Adapt(left, right.Type), right] : [left, Adapt(right, left.Type)];

        static Bound Adapt(Bound operand, GType type) =>
            operand.Type is NeverType ? Make.Widen(operand, type)
            : Numbers.IsBuiltIn(type) ? (operand as BoundNumber)?.At(type) ?? operand
            : operand;
    }

    private static Bound? Build(Context context, string symbol, Seq<Bound> operands, TextSpan span)
    {
        var type = operands[0].Type;
        if (operands.Count == 2 && operands[1].Type != (symbol is "<<" or ">>" ? BuiltIn.Int : type))
        {
            return null;
        }

        var isNumber = Numbers.IsBuiltIn(type);
        var isWhole = isNumber && type != BuiltIn.Double;
        var isOrdered = isNumber || type == BuiltIn.Char || type == BuiltIn.String;
        var checks = context.Component.Options.CheckOverflow && (type == BuiltIn.Int || type == BuiltIn.Long);
        PrimitiveOp? op = symbol switch
        {
            "-" when isNumber && operands.Count == 1 => checks ? PrimitiveOp.NegateChecked : PrimitiveOp.Negate,
            "+" when isNumber || type == BuiltIn.String => checks ? PrimitiveOp.AddChecked : PrimitiveOp.Add,
            "-" when isNumber => checks ? PrimitiveOp.SubtractChecked : PrimitiveOp.Subtract,
            "*" when isNumber => checks ? PrimitiveOp.MultiplyChecked : PrimitiveOp.Multiply,
            "/" when isNumber => PrimitiveOp.Divide,
            "%" when isNumber => PrimitiveOp.Remainder,
            "&" when isWhole || type == BuiltIn.Bool => PrimitiveOp.And,
            "|" when isWhole || type == BuiltIn.Bool => PrimitiveOp.Or,
            "^" when isWhole || type == BuiltIn.Bool => PrimitiveOp.Xor,
            "<<" when isWhole => PrimitiveOp.ShiftLeft,
            ">>" when isWhole => PrimitiveOp.ShiftRight,
            "==" when isOrdered || type == BuiltIn.Bool => PrimitiveOp.Equal,
            "!=" when isOrdered || type == BuiltIn.Bool => PrimitiveOp.NotEqual,
            "<" when isOrdered => PrimitiveOp.Less,
            "<=" when isOrdered => PrimitiveOp.LessOrEqual,
            ">" when isOrdered => PrimitiveOp.Greater,
            ">=" when isOrdered => PrimitiveOp.GreaterOrEqual,
            _ => null,
        };
        return op is null ? null : Make.Primitive(IsComparison(symbol) ? BuiltIn.Bool : type, op.Value, operands) with { Span = span };
    }
}
