using System.Reflection.Metadata;

namespace GLang.Linker.Emit;

/// <summary>How a tail call's result leaves its caller: as a <paramref name="Type"/>. If it is dropped, <c>()</c> replaces it.</summary>
internal readonly record struct Exit(GType Type, bool Drops = false)
{
    public static implicit operator Exit?(GType? type) => type is null ? null : new Exit(type);

    public void Convert(Frame frame, GType result)
    {
        if (Drops)
        {
            frame.Il.Op(ILOpCode.Pop);
            frame.LoadZero(result = BuiltIn.Unit);
        }

        ConversionEmitter.Convert(frame, result, Type, result.IsGradual);
    }
}
