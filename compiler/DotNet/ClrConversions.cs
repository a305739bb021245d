namespace GLang.Compiler.DotNet;

/// <summary>The conversions that .NET adds to the language's own.</summary>
internal static class ClrConversions
{
    private static readonly NamedType AnyDelegate = BuiltIn.CoreReference("System.Delegate");

    /// <summary>
    /// Those that hold wherever a value meets a type: a function to a delegate and back, a literal to a foreign number type, a foreign number
    /// to a wider one, and a value to its <c>Nullable</c>. None is between two of GLang's own types.
    /// </summary>
    public static Bound? Everywhere(Context context, Bound value, GType type) =>
        type is FunctionType function ? FromDelegate(context, value, function)
        : type is not NamedType { Name.IsClr: true } named ? null
        : value.Type is FunctionType ? ToDelegate(context, value, named)
        : ClrTypes.InsideNullable(named) is { } inside
            ? (Conversions.Try(context, value, inside) is { } present ? ClrTypes.WrapInNullable(present, named) : null)
        : ClrNumbers.Literal(value, type)
            ?? (ClrNumbers.IsForeign(value.Type) && ClrNumbers.Widens(value.Type, type) ? ClrNumbers.Convert(value, type) : null);

    /// <summary>The implicit conversions of C#, which hold for the arguments of a .NET member.</summary>
    public static Bound? ToParameter(Context context, Bound value, GType type) =>
        Standard(context, value, type) ?? UserDefined(context, value, type, "op_Implicit");

    /// <summary>
    /// <c>T(x)</c> where C# would write <c>(T)x</c>: among numbers and enums, or by a conversion operator. Null if there is none.
    /// </summary>
    public static Bound? Explicit(Context context, Bound value, NamedType type)
    {
        var isNumber = ClrNumbers.Code(value.Type) != TypeCode.Empty || ClrTypes.IsEnum(context, value.Type);
        if (isNumber && ClrTypes.Info(context, type)?.Underlying is { } underlying)
        {
            // An enum is its underlying number on the stack, and a conversion that changes nothing gives it the enum's type.
            var isWide = ClrNumbers.Code(underlying) >= TypeCode.Int64;
            return Make.Primitive(type, isWide ? PrimitiveOp.ToLong : PrimitiveOp.ToInt, ClrNumbers.Convert(value, underlying));
        }

        return isNumber && ClrNumbers.Code(type) != TypeCode.Empty
            ? ClrNumbers.Convert(value, type)
            : UserDefined(context, value, type, "op_Explicit") ?? UserDefined(context, value, type, "op_Implicit");
    }

    /// <summary>Whether every value of one type converts to the other, which makes the first the better target.</summary>
    public static bool Exists(Context context, GType from, GType to) => ToParameter(context, Make.Default(from), to) is not null;

    /// <summary>A function that calls another and converts its result.</summary>
    public static Bound MapResult(Context context, Bound function, Func<Context, Bound, Bound> convert)
    {
        var type = (FunctionType)function.Type;
        return context.Share(function, shared =>
            Lambdas.Synthesise(context, "fn", type.Parameters, default, (inner, arguments) =>
                convert(inner, new BoundInvoke(type.Result, shared, arguments))
            )
        );
    }

    private static Bound? Standard(Context context, Bound value, GType type) =>
        context.Types.IsSubtype(value.Type, type) ? Make.Widen(value, type)
        : ClrTypes.InsideNullable(type) is { } inside
            ? (Standard(context, value, inside) is { } present ? ClrTypes.WrapInNullable(present, (NamedType)type) : null)
        : (value is BoundNumber number && Numbers.IsBuiltIn(type) ? number.At(type) : null)
            ?? Everywhere(context, value, type)
            ?? (ClrNumbers.Widens(value.Type, type) ? ClrNumbers.Convert(value, type) : null);

    private static Bound? ToDelegate(Context context, Bound function, NamedType type)
    {
        if (type == AnyDelegate)
        {
            return Make.Narrow(Make.AsAny(function), type);
        }

        if (ClrTypes.DelegateShape(context, type) is not { } shape)
        {
            return null;
        }

        var exact = Conversions.Try(context, function, shape)
            ?? (shape.Result == BuiltIn.Unit ? DroppingResult(context, function, shape) : null);
        return exact is null ? null : Make.Operation(type, Op.Delegate, ClrTypes.Invoke(context, type)!.Member(), exact);
    }

    private static Bound? FromDelegate(Context context, Bound value, FunctionType type) =>
        ClrTypes.DelegateShape(context, value.Type) is { } shape && context.Types.IsSubtype(shape, type)
            ? Make.Widen(
                context.Share(value, shared =>
                    Lambdas.Synthesise(context, "fn", shape.Parameters, default, (inner, arguments) =>
                        Calls.Invoke(inner, shared, CallSite.Of(default, arguments))
                    )
                ),
                type
            )
            : null;

    private static Bound? DroppingResult(Context context, Bound function, FunctionType shape) =>
        Conversions.Try(context, function, shape with { Result = ((FunctionType)function.Type).Result }) is { } converted
            ? MapResult(context, converted, (_, result) => Control.Drop(result))
            : null;

    /// <summary>
    /// By an operator of either type. One that takes the value as it is comes first; otherwise the one that widens it least.
    /// </summary>
    private static Bound? UserDefined(Context context, Bound value, GType type, string name)
    {
        if (value.Type is not NamedType || type is not NamedType { Name.IsClr: true })
        {
            return null;
        }

        (ClrCandidate Operator, Bound Operand)? best = null;
        foreach (var candidate in Operators(value.Type).Concat(Operators(type)))
        {
            var isUsable = candidate.Info.Unsupported is null && context.Types.IsSubtype(candidate.At(candidate.Info.Result), type);
            if (
                isUsable
                && Standard(context, value, candidate.At(candidate.Info.Parameters[0].Type)) is { } operand
                && (best is not { } held || IsNearer(operand.Type, held.Operand.Type))
            )
            {
                best = (candidate, operand);
            }
        }

        return best is var (chosen, converted)
            ? Make.Widen(Make.Clr(chosen.Member(), chosen.At(chosen.Info.Result), converted), type)
            : null;

        IEnumerable<ClrCandidate> Operators(GType owner) =>
            owner is NamedType { Name.IsClr: true } && (owner == BuiltIn.BigInt || !BuiltIn.Primitives.Values.Contains(owner))
                ? ClrTypes.Owners(context, owner).SelectMany(above => ClrTypes.Declared(context, above, name))
                : [];

        bool IsNearer(GType one, GType other) =>
            other != value.Type && (one == value.Type || Standard(context, Make.Default(one), other) is not null);
    }
}
