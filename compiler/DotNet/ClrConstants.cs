using System.Globalization;

namespace GLang.Compiler.DotNet;

/// <summary>Between the constants of metadata and bound expressions.</summary>
internal static class ClrConstants
{
    /// <summary>A constant or a default argument. An enum's is given as its underlying number, and null is the type's zero.</summary>
    public static Bound Of(object? value, GType type) =>
        value switch
        {
            null => Make.Default(type),
            _ when ClrTypes.InsideNullable(type) is { } inside => ClrTypes.WrapInNullable(Of(value, inside), (NamedType)type),
            string text => Make.Widen(Make.Text(text), type),
            _ when !ClrTypes.IsClrValue(type) => Make.Widen(Of(value, BuiltIn.CoreValue(value.GetType().FullName!)), type),
            _ when type is NamedType { Name.Name: "System.IntPtr" or "System.UIntPtr" } native => Make.StaticCall(
                native,
                "op_Explicit",
                native,
                Of(value, BuiltIn.CoreValue(value.GetType().FullName!))
            ),
            bool or char or long or double => Make.Constant(type, value),
            ulong whole => Make.Constant(type, unchecked((long)whole)),
            float real => ClrNumbers.Convert(Make.Constant(BuiltIn.Double, (double)real), type),
            decimal exact => Decimal(exact),
            _ => Make.Int(unchecked((int)Convert.ToInt64(value, CultureInfo.InvariantCulture))) with { Type = type },
        };

    /// <summary>The value of a literal or a .NET constant, as object code holds it; null for any other expression.</summary>
    public static object? ValueOf(Bound bound) =>
        (bound is BoundNumber number ? number.Natural : bound) switch
        {
            BoundOperation { Instruction: { Op: Op.Int } whole } => whole.Number,
            BoundOperation { Instruction: { Op: Op.Constant } constant } => constant.Operand,
            BoundOperation { Instruction: { Op: Op.Primitive, Number: (int)PrimitiveOp.Or }, Operands: [var left, var right] } => (
                ValueOf(left),
                ValueOf(right)
            ) switch
            {
                (int one, int other) => one | other,
                (long one, long other) => (object)(one | other),
                _ => null,
            },
            _ => null,
        };

    private static Bound Decimal(decimal value)
    {
        var bits = decimal.GetBits(value);
        Seq<Bound> parts =
        [
            Make.Int(bits[0]),
            Make.Int(bits[1]),
            Make.Int(bits[2]),
            bits[3] < 0 ? Make.True : Make.False,
            Of(value.Scale, BuiltIn.CoreValue("System.Byte")),
        ];
        var constructor = new ClrMember(
            ClrMemberKind.Constructor,
            ClrNumbers.Decimal,
            ClrCatalog.ConstructorName,
            IsStatic: false,
            parts.Map(part => part.Type),
            null
        );
        return Make.Clr(constructor, ClrNumbers.Decimal, parts);
    }
}
