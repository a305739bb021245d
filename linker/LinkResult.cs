namespace GLang.Linker;

/// <summary>What a link gives. After an error there are diagnostics and nothing else.</summary>
public sealed record LinkResult(Seq<Diagnostic> Diagnostics)
{
    public byte[]? Assembly { get; init; }

    /// <summary>For <see cref="DebugType.Portable"/>. The assembly expects it beside itself, as its own name with <c>.pdb</c>.</summary>
    public byte[]? Symbols { get; init; }

    /// <summary>Absent for an <see cref="OutputKind.Program"/>, as is <see cref="Documentation"/>.</summary>
    public byte[]? ReferenceAssembly { get; init; }

    /// <summary>The XML documentation file.</summary>
    public byte[]? Documentation { get; init; }

    /// <summary>What the link read of its libraries: see <see cref="ProgramLinker.IsCurrent"/>.</summary>
    public Seq<LibraryRead> Reads { get; init; }

    public bool Succeeded => Assembly is not null;
}

/// <summary>A named part of a library, with the fingerprint that it had.</summary>
public sealed record LibraryRead(string Library, string Part, ulong Fingerprint);
