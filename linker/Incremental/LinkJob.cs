using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;

namespace GLang.Linker.Incremental;

/// <summary>A link from files to files.</summary>
/// <param name="Settings">The request, without the modules, interfaces, references and libraries, which the job supplies.</param>
/// <param name="References">As the compiler saw them: reference assemblies, where there are such.</param>
public sealed record LinkJob(LinkRequest Settings, Artifacts Artifacts, ReferenceSet References)
{
    /// <summary>The GLang libraries among the references, opened from their implementation assemblies.</summary>
    public Seq<LibraryFile> Libraries { get; init; } = References.Libraries;

    public LinkOutputs Outputs { get; init; } = new();

    /// <summary>Where the link remembers what it read and wrote, so that it need not run again.</summary>
    public string? StatePath { get; init; }
}

/// <summary>The paths to write; an output without one is dropped.</summary>
public sealed record LinkOutputs(
    string? Assembly = null,
    string? Symbols = null,
    string? ReferenceAssembly = null,
    string? Documentation = null
);

/// <summary>
/// <paramref name="Reason"/> completes "it was linked because". Without one the outputs were current, and the result has only warnings.
/// </summary>
public sealed record LinkOutcome(LinkResult Result, string? Reason)
{
    public bool Succeeded => Reason is null || Result.Succeeded;
}
