using System.Numerics;

namespace GLang.Compiler.Binding.Expressions;

/// <summary>Literals, interpolated strings and tuples.</summary>
internal static class Literals
{
    private const int MostJoinedDirectly = 4;

    public static Bound Bind(Context context, LiteralExpression syntax) =>
        syntax.Value switch
        {
            BigInteger whole => Numbers.Whole(context, whole),
            double fraction => Numbers.Fraction(context, fraction),
            bool truth => truth ? Make.True : Make.False,
            char character => Make.Constant(BuiltIn.Char, character),
            var text => Make.Constant(BuiltIn.String, text),
        };

    public static Bound Interpolation(Context context, InterpolationExpression syntax)
    {
        var parts = syntax.Parts.Map(part => part is LiteralExpression { Value: string text } ? Make.Text(text) : Text(context, part));
        return parts.Count switch
        {
            0 => Make.Text(""),
            1 => parts[0],
            <= MostJoinedDirectly => Make.StaticCall(BuiltIn.String, "Concat", BuiltIn.String, parts),
            _ => Make.StaticCall(BuiltIn.String, "Concat", BuiltIn.String, Make.Array(context, BuiltIn.String, parts)),
        };
    }

    public static Bound Tuple(Context context, TupleExpression syntax, GType? expected)
    {
        var wanted = expected is TupleType tuple && tuple.Items.Count == syntax.Items.Count ? tuple.Items : default;
        var items = syntax.Items.Select(
            (item, i) =>
            {
                var hint = wanted.IsEmpty ? (expected is AnyType or DynamicType ? expected : null) : wanted[i];
                var value = context.Bind(item, hint);
                return !wanted.IsEmpty && Hole.Whole(hint) is { } type && !context.Types.IsSubtype(value.Type, type)
                    ? Conversions.Try(context, value, type) ?? value
                    : value;
            }
        );
        return Make.Tuple(items.ToSeq());
    }

    private static Bound Text(Context context, ExpressionSyntax syntax)
    {
        var value = context.Check(syntax, BuiltIn.Any);
        var unboxed =
            value is BoundConversion { Operand: { Type: NamedType type } operand }
            && type != BuiltIn.BigInt
            && BuiltIn.Primitives.Values.Contains(type)
                ? operand
                : value;
        return Make.RuntimeCall("Text", "Of", BuiltIn.String, unboxed) with { Span = syntax.Span };
    }
}
