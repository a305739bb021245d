using System.Reflection.Metadata;

namespace GLang.Linker.Metadata;

/// <summary>
/// An instruction in its long form, or one of the <see cref="Pseudo"/> codes. <paramref name="Number"/> is a constant, a
/// variable or a label.
/// </summary>
internal readonly record struct IlInstruction(ILOpCode Code, int Number, object? Operand);

/// <summary>Codes that are no instruction of the CLR's.</summary>
internal static class Pseudo
{
    public const ILOpCode Label = (ILOpCode)0xFF00;

    /// <summary>A sequence point; the number is packed as in <see cref="Marks"/>.</summary>
    public const ILOpCode Mark = (ILOpCode)0xFF01;
}

/// <summary>The operand of a <c>tail.</c> prefix. Whether the prefix is needed is known only when all code has been generated.</summary>
internal sealed class TailPrefix
{
    public static TailPrefix Needed => new() { IsNeeded = true };

    public bool IsNeeded { get; set; }
}

/// <summary>Four labels, and the type that is caught; none for a finaliser.</summary>
internal sealed record ProtectedRegion(int TryStart, int TryEnd, int HandlerStart, int HandlerEnd, GType? Caught);

internal sealed record SourceFile(string Path, Seq<byte> Checksum);

/// <summary>Inner regions come before those that hold them.</summary>
internal sealed record MethodBody(
    IlInstruction[] Code,
    int Labels,
    int MaxStack,
    Seq<Parameter> Locals,
    Seq<ProtectedRegion> Regions,
    SourceFile? Source
);
