using GLang.Interfaces.Files;

namespace GLang.Compiler.Incremental;

/// <summary>The compilation of a whole project. The order of <paramref name="Sources"/> does not matter.</summary>
/// <param name="Root">The folder that the sources, and so all locations, are relative to.</param>
public sealed record CompileRequest(string Root, Seq<string> Sources, ReferenceSet References)
{
    public CompilerOptions Options { get; init; } = new();

    /// <summary>Folders of <c>.gli</c> files, for APIs that are not in the sources. An earlier folder wins.</summary>
    public Seq<string> InterfaceFolders { get; init; }

    /// <summary>Where the <c>.gli</c> and <c>.glo</c> files go. Without one, nothing is written.</summary>
    public string? OutputFolder { get; init; }

    /// <summary>
    /// Where the build remembers what it did, so that the next one can do less. With one, the output folder belongs to
    /// this project, and whatever else is found there is removed.
    /// </summary>
    public string? StatePath { get; init; }
}

/// <summary><paramref name="Artifacts"/> are complete only if it <see cref="Succeeded"/>.</summary>
public sealed record CompileResult(Seq<Diagnostic> Diagnostics, Artifacts Artifacts)
{
    /// <summary>What it left in the state file. While that holds these bytes, no later compilation has given other artifacts.</summary>
    public byte[] State { get; init; } = [];

    public int ComponentCount { get; init; }

    public Seq<CompileReason> Compiled { get; init; }

    /// <summary>The source files that had to be parsed.</summary>
    public Seq<string> Parsed { get; init; }

    public bool Succeeded => !Diagnostics.Any(diagnostic => diagnostic.IsError);
}

/// <summary><paramref name="Reason"/> completes "it was compiled because".</summary>
public sealed record CompileReason(string Component, string Reason);
