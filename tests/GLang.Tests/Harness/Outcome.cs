using GLang.Interfaces;
using GLang.Interfaces.Diagnostics;

namespace GLang.Tests.Harness;

/// <summary>What the <c>glang</c> command would have shown.</summary>
/// <param name="Messages">The diagnostics, rendered.</param>
internal sealed record Outcome(Seq<Diagnostic> Diagnostics, string Messages)
{
    public string Output { get; init; } = "";

    /// <summary>What the program wrote to standard error.</summary>
    public string Error { get; init; } = "";

    public int ExitCode { get; init; }

    public Seq<Diagnostic> Errors => Diagnostics.Where(diagnostic => diagnostic.IsError).ToSeq();

    /// <summary>The lines of standard output.</summary>
    public string[] Lines => Output.Length == 0 ? [] : Output.ReplaceLineEndings("\n")[..(Output.EndsWith('\n') ? ^1 : ^0)].Split('\n');
}
