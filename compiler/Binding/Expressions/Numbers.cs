using System.Numerics;

namespace GLang.Compiler.Binding.Expressions;

/// <summary>Number literals, which take whichever number type their context asks for.</summary>
internal static class Numbers
{
    private static readonly Seq<GType> ByWidth = [BuiltIn.Int, BuiltIn.Long, BuiltIn.BigInt, BuiltIn.Double];

    public static bool IsBuiltIn(GType type) => Width(type) >= 0;

    /// <summary>The order in which literals of different kinds give way to each other; -1 for a type that is no built-in number.</summary>
    public static int Width(GType type) => type is NamedType { Name.Origin: TypeOrigin.ClrValue } ? ByWidth.AsSpan().IndexOf(type) : -1;

    public static Bound Whole(Context context, BigInteger value) =>
        new BoundNumber(Whole(value, BuiltIn.Int) ?? Whole(value, BuiltIn.Long) ?? Whole(value, BuiltIn.BigInt)!, type =>
            Whole(value, type) ?? FromInt(context, value, type)
        );

    public static Bound Fraction(Context context, double value)
    {
        var natural = Make.Constant(BuiltIn.Double, value);
        return new BoundNumber(natural, type => type == BuiltIn.Double ? natural
            : ThroughClass(context, "Fractional", "fromDouble", Make.Constant(BuiltIn.Double, Math.Abs(value)), type) is var size
            && double.IsNegative(value)
                ? Negated(context, size)
            : size);
    }

    /// <summary>The instance for want of which a literal cannot have a type parameter as its type, if that is so.</summary>
    public static NamedType? ClassFor(Context context, Bound value, GType type) =>
        value is BoundNumber && type is TypeVariable
            ? context.Component.Instances.Missing(
                context.Routine,
                BuiltIn.Prelude(value.Type == BuiltIn.Double ? "Fractional" : "Num", type)
            )
            : null;

    private static Bound? Whole(BigInteger value, GType type) =>
        type == BuiltIn.Int ? (value >= int.MinValue && value <= int.MaxValue ? Make.Int((int)value) : null)
        : type == BuiltIn.Long ? (value >= long.MinValue && value <= long.MaxValue ? Make.Constant(type, (long)value) : null)
        : type == BuiltIn.Double ? Make.Constant(type, (double)value)
        : type == BuiltIn.BigInt ? Make.Constant(type, value)
        : null;

    /// <summary><c>fromInt</c> takes an Int, so a larger literal is built from its digits in a large base.</summary>
    private static Bound? FromInt(Context context, BigInteger value, GType type)
    {
        const int Base = 1 << 30;
        if (value.Sign < 0)
        {
            return Negated(context, FromInt(context, -value, type));
        }

        var (high, low) = value <= int.MaxValue ? (BigInteger.Zero, value) : BigInteger.DivRem(value, Base);
        if (ThroughClass(context, "Num", "fromInt", Make.Int((int)low), type) is not { } digit)
        {
            return null;
        }

        return high.IsZero ? digit : Combine("+", Combine("*", FromInt(context, high, type)!, FromInt(context, Base, type)!), digit);

        Bound Combine(string symbol, Bound left, Bound right) =>
            context.Component.Prelude.FindHere(symbol)!.Call(context, CallSite.Of(default, left, right));
    }

    /// <summary>The parser makes one literal of <c>-1</c>, but to an instance it is the negation of <c>fromInt(1)</c>.</summary>
    private static Bound? Negated(Context context, Bound? operand) =>
        operand is null ? null : context.Component.Prelude.FindHere("-")!.Call(context, CallSite.Of(default, operand));

    private static BoundCall? ThroughClass(Context context, string className, string method, Bound literal, GType type)
    {
        var constraint = BuiltIn.Prelude(className, type);
        return
            type is TypeVariable or NamedType
            && !IsBuiltIn(type)
            && context.Component.Instances.Missing(context.Routine, constraint) is null
            ? new BoundCall(
                type,
                new ClassCallee(
                    constraint,
                    context.Component.FindClass(constraint.Name)!.Methods.First(each => each.Name == method).Key,
                    []
                ),
                [literal]
            )
            : null;
    }
}
