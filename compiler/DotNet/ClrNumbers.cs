using System.Globalization;
using System.Numerics;

namespace GLang.Compiler.DotNet;

/// <summary>The number types of .NET, most of which GLang has no literals or operators for, and the conversions among them.</summary>
internal static class ClrNumbers
{
    private static readonly NamedType Converter = BuiltIn.CoreReference("System.Convert");

    public static NamedType Single { get; } = BuiltIn.CoreValue("System.Single");

    public static NamedType Decimal { get; } = BuiltIn.CoreValue("System.Decimal");

    /// <summary><see cref="TypeCode.Empty"/> unless it is a number type or Char.</summary>
    public static TypeCode Code(GType type) =>
        type is not NamedType { Name: { Origin: TypeOrigin.ClrValue, Name: var name } }
            ? TypeCode.Empty
            : name switch
            {
                "System.Char" => TypeCode.Char,
                "System.SByte" => TypeCode.SByte,
                "System.Byte" => TypeCode.Byte,
                "System.Int16" => TypeCode.Int16,
                "System.UInt16" => TypeCode.UInt16,
                "System.Int32" => TypeCode.Int32,
                "System.UInt32" => TypeCode.UInt32,
                "System.Int64" => TypeCode.Int64,
                "System.UInt64" => TypeCode.UInt64,
                "System.Single" => TypeCode.Single,
                "System.Double" => TypeCode.Double,
                "System.Decimal" => TypeCode.Decimal,
                _ => TypeCode.Empty,
            };

    /// <summary>Whether it is a number type that GLang does not name itself.</summary>
    public static bool IsForeign(GType type) =>
        Code(type) is not (TypeCode.Empty or TypeCode.Char or TypeCode.Int32 or TypeCode.Int64 or TypeCode.Double);

    public static bool IsUnsigned(GType type) =>
        Code(type) is TypeCode.Char or TypeCode.Byte or TypeCode.UInt16 or TypeCode.UInt32 or TypeCode.UInt64;

    /// <summary>Whether C# converts from one to the other implicitly. The type codes are in order of size.</summary>
    public static bool Widens(GType from, GType to) =>
        (Code(from), Code(to)) switch
        {
            (TypeCode.Empty, _) or (_, TypeCode.Empty or TypeCode.Char) => false,
            (TypeCode.Char, var wide) => wide >= TypeCode.UInt16,
            ( >= TypeCode.Single and var narrow, var wide) => narrow == TypeCode.Single && wide == TypeCode.Double,
            var (narrow, wide) => wide > narrow && (IsUnsigned(from) || !IsUnsigned(to)),
        };

    /// <summary>The narrowest of GLang's own number types that holds every value of a foreign one; null for Decimal.</summary>
    public static GType? Promoted(GType type) =>
        Code(type) switch
        {
            >= TypeCode.SByte and <= TypeCode.UInt16 => BuiltIn.Int,
            TypeCode.UInt32 => BuiltIn.Long,
            TypeCode.UInt64 => BuiltIn.BigInt,
            TypeCode.Single => BuiltIn.Double,
            _ => null,
        };

    /// <summary>Converts a number, a Char or an enum's value. A foreign type that cannot hold the value throws.</summary>
    public static Bound Convert(Bound value, GType type)
    {
        var (from, to) = (Code(value.Type), Code(type));
        return value.Type == type ? value
            : type == BuiltIn.BigInt ? Make.StaticCall(BuiltIn.BigInt, "op_Implicit", type, value)
            : from == TypeCode.Decimal ? Make.StaticCall(Decimal, "op_Explicit", type, value)
            : to is TypeCode.Int32 or TypeCode.Int64 or TypeCode.Double
                ? Make.Primitive(
                    type,
                    to switch
                    {
                        TypeCode.Int32 => PrimitiveOp.ToInt,
                        TypeCode.Int64 => PrimitiveOp.ToLong,
                        _ => PrimitiveOp.ToDouble,
                    },
                    value
                )
            : from is TypeCode.Empty or TypeCode.Char || (from >= TypeCode.Single && to < TypeCode.Single)
                ? Convert(Convert(value, BuiltIn.Long), type)
            : Make.StaticCall(Converter, $"To{to}", type, value);
    }

    /// <summary>A number literal at a foreign number type, or null if it is no literal or does not fit.</summary>
    public static Bound? Literal(Bound value, GType type)
    {
        if (value is not BoundNumber || !IsForeign(type))
        {
            return null;
        }

        var literal = ClrConstants.ValueOf(value);
        var text = literal is double real
            ? real.ToString("R", CultureInfo.InvariantCulture)
            : System.Convert.ToString(literal, CultureInfo.InvariantCulture);
        object? converted = Code(type) switch
        {
            _ when literal is null => null,
            TypeCode.Single => float.Parse(text!, CultureInfo.InvariantCulture),
            TypeCode.Decimal => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact) ? exact : null,
            var code when literal is not double && Holds(code, BigInteger.Parse(text!, CultureInfo.InvariantCulture)) =>
                System.Convert.ChangeType(text, code, CultureInfo.InvariantCulture),
            _ => null,
        };
        return converted is null ? null : ClrConstants.Of(converted, type);
    }

    private static bool Holds(TypeCode code, BigInteger value) =>
        code switch
        {
            TypeCode.SByte => value >= sbyte.MinValue && value <= sbyte.MaxValue,
            TypeCode.Int16 => value >= short.MinValue && value <= short.MaxValue,
            _ => value >= 0
                && value
                    <= code switch
                    {
                        TypeCode.Byte => byte.MaxValue,
                        TypeCode.UInt16 => ushort.MaxValue,
                        TypeCode.UInt32 => uint.MaxValue,
                        _ => ulong.MaxValue,
                    },
        };
}
