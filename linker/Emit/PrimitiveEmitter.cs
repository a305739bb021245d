using System.Reflection.Metadata;
using GLang.Linker.Metadata;

namespace GLang.Linker.Emit;

/// <summary>Arithmetic, comparison and numeric conversion of the built-in types.</summary>
internal static class PrimitiveEmitter
{
    public static void Emit(IlBuilder il, PrimitiveOp op, GType type)
    {
        var code = type is NamedType { Name.IsClr: true } named ? ClrNames.Primitive(named.Name) : SignatureTypeCode.Invalid;
        if (code == SignatureTypeCode.String)
        {
            Text(il, op);
        }
        else if (code != SignatureTypeCode.Invalid)
        {
            Native(il, op, code);
        }
        else if (type == BuiltIn.BigInt || type is NamedType { Name.Name: "System.Decimal" })
        {
            Overloaded(il, op, (NamedType)type);
        }
        else if (op is PrimitiveOp.Equal or PrimitiveOp.NotEqual)
        {
            NegateIf(il.Call(Known.AreEqual(type)), op == PrimitiveOp.NotEqual);
        }
        else
        {
            // An enum is its underlying integer on the stack.
            Native(il, op, SignatureTypeCode.Int32);
        }
    }

    private static IlBuilder NegateIf(IlBuilder il, bool condition) => condition ? il.Int(0).Op(ILOpCode.Ceq) : il;

    private static void Native(IlBuilder il, PrimitiveOp op, SignatureTypeCode type)
    {
        var isReal = type is SignatureTypeCode.Double or SignatureTypeCode.Single;
        var isWide = type is SignatureTypeCode.Int64 or SignatureTypeCode.UInt64;
        var isUnsigned = type is SignatureTypeCode.UInt32 or SignatureTypeCode.UInt64 or SignatureTypeCode.UIntPtr;
        _ = op switch
        {
            PrimitiveOp.Add or PrimitiveOp.AddChecked => il.Op(op == PrimitiveOp.Add || isReal ? ILOpCode.Add : ILOpCode.Add_ovf),
            PrimitiveOp.Subtract or PrimitiveOp.SubtractChecked => il.Op(
                op == PrimitiveOp.Subtract || isReal ? ILOpCode.Sub : ILOpCode.Sub_ovf
            ),
            PrimitiveOp.Multiply or PrimitiveOp.MultiplyChecked => il.Op(
                op == PrimitiveOp.Multiply || isReal ? ILOpCode.Mul : ILOpCode.Mul_ovf
            ),
            PrimitiveOp.Divide => il.Op(ILOpCode.Div),
            PrimitiveOp.Remainder => il.Op(ILOpCode.Rem),
            PrimitiveOp.NegateChecked when !isReal => (isWide ? il.Int(-1).Op(ILOpCode.Conv_i8) : il.Int(-1)).Op(ILOpCode.Mul_ovf),
            PrimitiveOp.Negate or PrimitiveOp.NegateChecked => il.Op(ILOpCode.Neg),
            PrimitiveOp.And => il.Op(ILOpCode.And),
            PrimitiveOp.Or => il.Op(ILOpCode.Or),
            PrimitiveOp.Xor => il.Op(ILOpCode.Xor),

            // The CLR leaves a count past the width unspecified; C# masks it.
            PrimitiveOp.ShiftLeft or PrimitiveOp.ShiftRight => il.Int(isWide ? 63 : 31)
                .Op(ILOpCode.And)
                .Op(op == PrimitiveOp.ShiftLeft ? ILOpCode.Shl : ILOpCode.Shr),
            PrimitiveOp.Equal or PrimitiveOp.NotEqual => NegateIf(il.Op(ILOpCode.Ceq), op == PrimitiveOp.NotEqual),
            PrimitiveOp.Less => il.Op(isUnsigned ? ILOpCode.Clt_un : ILOpCode.Clt),
            PrimitiveOp.Greater => il.Op(isUnsigned ? ILOpCode.Cgt_un : ILOpCode.Cgt),

            // The unordered comparisons hold for NaN, so their negations do not.
            PrimitiveOp.LessOrEqual => NegateIf(il.Op(isReal || isUnsigned ? ILOpCode.Cgt_un : ILOpCode.Cgt), true),
            PrimitiveOp.GreaterOrEqual => NegateIf(il.Op(isReal || isUnsigned ? ILOpCode.Clt_un : ILOpCode.Clt), true),
            PrimitiveOp.Not => type == SignatureTypeCode.Boolean ? NegateIf(il, true) : il.Op(ILOpCode.Not),
            PrimitiveOp.ToInt => il.Op(ILOpCode.Conv_i4),
            PrimitiveOp.ToLong => il.Op(isUnsigned ? ILOpCode.Conv_u8 : ILOpCode.Conv_i8),
            _ => (isUnsigned ? il.Op(ILOpCode.Conv_r_un) : il).Op(ILOpCode.Conv_r8),
        };
    }

    private static void Text(IlBuilder il, PrimitiveOp op)
    {
        var text = BuiltIn.String;
        switch (op)
        {
            case PrimitiveOp.Add or PrimitiveOp.AddChecked:
                il.Call(Known.Static(text, "Concat", text, text, text));
                break;
            case PrimitiveOp.Equal or PrimitiveOp.NotEqual:
                Overloaded(il, op, text);
                break;
            default:
                Native(il.Call(Known.Static(text, "CompareOrdinal", BuiltIn.Int, text, text)).Int(0), op, SignatureTypeCode.Int32);
                break;
        }
    }

    private static void Overloaded(IlBuilder il, PrimitiveOp op, NamedType type)
    {
        il.Call(
            op switch
            {
                PrimitiveOp.Add or PrimitiveOp.AddChecked => Binary("Addition", type),
                PrimitiveOp.Subtract or PrimitiveOp.SubtractChecked => Binary("Subtraction", type),
                PrimitiveOp.Multiply or PrimitiveOp.MultiplyChecked => Binary("Multiply", type),
                PrimitiveOp.Divide => Binary("Division", type),
                PrimitiveOp.Remainder => Binary("Modulus", type),
                PrimitiveOp.Negate or PrimitiveOp.NegateChecked => Unary("UnaryNegation", type),
                PrimitiveOp.And => Binary("BitwiseAnd", type),
                PrimitiveOp.Or => Binary("BitwiseOr", type),
                PrimitiveOp.Xor => Binary("ExclusiveOr", type),
                PrimitiveOp.ShiftLeft => Known.Static(type, "op_LeftShift", type, type, BuiltIn.Int),
                PrimitiveOp.ShiftRight => Known.Static(type, "op_RightShift", type, type, BuiltIn.Int),
                PrimitiveOp.Equal => Binary("Equality", BuiltIn.Bool),
                PrimitiveOp.NotEqual => Binary("Inequality", BuiltIn.Bool),
                PrimitiveOp.Less => Binary("LessThan", BuiltIn.Bool),
                PrimitiveOp.LessOrEqual => Binary("LessThanOrEqual", BuiltIn.Bool),
                PrimitiveOp.Greater => Binary("GreaterThan", BuiltIn.Bool),
                PrimitiveOp.GreaterOrEqual => Binary("GreaterThanOrEqual", BuiltIn.Bool),
                PrimitiveOp.Not => Unary("OnesComplement", type),
                PrimitiveOp.ToInt => Unary("Explicit", BuiltIn.Int),
                PrimitiveOp.ToLong => Unary("Explicit", BuiltIn.Long),
                _ => Unary("Explicit", BuiltIn.Double),
            }
        );

        ClrMember Unary(string name, GType result) => Known.Static(type, "op_" + name, result, type);

        ClrMember Binary(string name, GType result) => Known.Static(type, "op_" + name, result, type, type);
    }
}
