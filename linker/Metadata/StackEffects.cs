using System.Reflection.Metadata;
using static System.Reflection.Metadata.ILOpCode;

namespace GLang.Linker.Metadata;

/// <summary>What each instruction that the linker emits takes from the stack and leaves on it, where no operand decides that.</summary>
internal static class StackEffects
{
    public static (int Pops, int Pushes) Of(ILOpCode op) =>
        op switch
        {
            Nop or Tail or Readonly or Constrained or Br or Leave or Endfinally => (0, 0),
            Ldnull or Ldc_i8 or Ldc_r8 or Ldsfld or Ldsflda or Ldftn or Ldtoken => (0, 1),
            Pop or Throw or Stsfld or Initobj or Brtrue or Brfalse => (1, 0),
            Neg
            or Not
            or Conv_i4
            or Conv_i8
            or Conv_u8
            or Conv_r8
            or Conv_r_un
            or Ldfld
            or Ldflda
            or Ldlen
            or Newarr
            or Ldobj
            or Ldvirtftn => (1, 1),
            Box or Unbox_any or Castclass or Isinst => (1, 1),
            Dup => (1, 2),
            Stfld or Stobj or Beq or Bne_un or Bgt => (2, 0),
            Add or Sub or Mul or Div or Rem or Add_ovf or Sub_ovf or Mul_ovf or And or Or or Xor or Shl or Shr => (2, 1),
            Ceq or Clt or Cgt or Clt_un or Cgt_un or Ldelem => (2, 1),
            Stelem => (3, 0),
            _ => throw new ArgumentOutOfRangeException(nameof(op), op, null),
        };
}
