using GLang.Compiler.DotNet.Overloads;

namespace GLang.Compiler.DotNet;

/// <summary>
/// Operators on enums and foreign numbers, and those that a .NET type declares. GLang's own types never get one from here.
/// </summary>
internal static class ClrOperators
{
    /// <summary>Null if none applies.</summary>
    public static Bound? Bind(Context context, string symbol, Seq<Bound> operands, TextSpan span)
    {
        if (!operands.Any(operand => IsForeign(operand.Type)))
        {
            return null;
        }

        if ((OnEnums(context, symbol, operands) ?? OnNumbers(context, symbol, operands, span)) is { } primitive)
        {
            return primitive;
        }

        var (name, call) = (Runtime.OperatorNames.Of(symbol, operands.Count) ?? symbol, CallSite.Of(span, operands));
        var owners = operands
            .Where(operand => IsForeign(operand.Type))
            .SelectMany(operand => ClrTypes.Owners(context, operand.Type))
            .Distinct();
        var candidates = owners.SelectMany(owner => ClrTypes.Declared(context, owner, name)).ToSeq();
        return ClrCalls.Resolve(context, candidates, call, []).Count == 0 ? null : ClrCalls.Bind(context, symbol, null, candidates, call);
    }

    private static bool IsForeign(GType type) => type is NamedType { Name.IsClr: true } && !BuiltIn.Primitives.Values.Contains(type);

    private static Bound? OnEnums(Context context, string symbol, Seq<Bound> operands)
    {
        if (operands is not [var left, var right] || left.Type != right.Type || !ClrTypes.IsEnum(context, left.Type))
        {
            return null;
        }

        PrimitiveOp? bitwise = symbol switch
        {
            "&" => PrimitiveOp.And,
            "|" => PrimitiveOp.Or,
            "^" => PrimitiveOp.Xor,
            _ => null,
        };
        return bitwise is { } op ? Make.Primitive(left.Type, op, operands)
            : Primitives.IsComparison(symbol) ? Primitives.Apply(context, symbol, operands.Map(Ordinal), default)
            : null;

        // Turning over the top bit puts unsigned numbers in signed order.
        Bound Ordinal(Bound member) =>
            ClrNumbers.Code(ClrTypes.Info(context, member.Type)!.Underlying!) == TypeCode.UInt64
                ? Make.Primitive(
                    BuiltIn.Long,
                    PrimitiveOp.Xor,
                    ClrNumbers.Convert(member, BuiltIn.Long),
                    Make.Constant(BuiltIn.Long, long.MinValue)
                )
                : ClrNumbers.Convert(member, BuiltIn.Long);
    }

    /// <summary>
    /// As in C#, small whole numbers are computed with as Int. A Single goes through Double, which rounds back to the same result.
    /// </summary>
    private static Bound? OnNumbers(Context context, string symbol, Seq<Bound> operands, TextSpan span)
    {
        var hasSingle = operands.Any(operand => operand.Type == ClrNumbers.Single);
        var narrowed = operands.Map(operand => (hasSingle ? ClrNumbers.Literal(operand, ClrNumbers.Single) : null) ?? operand);
        var types = narrowed.Map(operand => ClrNumbers.Promoted(operand.Type) ?? operand.Type);
        if (!types.All(Numbers.IsBuiltIn))
        {
            return null;
        }

        var widest = symbol is "<<" or ">>" ? null : types.MaxBy(Numbers.Width);
        var promoted = narrowed
            .Select((operand, i) => ClrNumbers.IsForeign(operand.Type) ? ClrNumbers.Convert(operand, widest ?? types[i]) : operand)
            .ToSeq();
        var result = Primitives.Apply(context, symbol, promoted, span);
        return result?.Type == BuiltIn.Double && narrowed.All(operand => operand.Type == ClrNumbers.Single)
            ? ClrNumbers.Convert(result, ClrNumbers.Single)
            : result;
    }
}
