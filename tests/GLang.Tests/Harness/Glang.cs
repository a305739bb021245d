using GLang.Cli;
using GLang.Compiler;
using GLang.Compiler.Incremental;
using GLang.Interfaces;
using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Files;
using GLang.Linker;
using GLang.Linker.Incremental;

namespace GLang.Tests.Harness;

/// <summary>Turns a few lines of source into diagnostics or output, in memory and from any thread.</summary>
internal static class Glang
{
    private static readonly Lazy<ReferenceSet> Standard = new(Installation.References);

    public static Seq<string> Framework { get; } = Installation.FrameworkReferences();

    /// <summary>The framework, the run-time library and the prelude.</summary>
    public static ReferenceSet References => Standard.Value;

    /// <summary>The lines that a program prints. It must build, and end with exit code 0, and Debug and Release must agree.</summary>
    public static string[] Prints(string source)
    {
        var (outcome, compiled, linked) = Build([source]);
        Assert.True(outcome.Errors.IsEmpty, outcome.Messages);
        var optimised = Link(compiled.Artifacts, optimize: true);
        Assert.True(optimised.Succeeded, Describe(optimised.Diagnostics, new MemoryFileSystem()).Messages);
        Outcome[] runs = [new LoadedProgram([linked!]).Run(outcome), new LoadedProgram([optimised]).Run(outcome)];
        Array.ForEach(runs, run => Assert.True(run.ExitCode == 0, run.Messages + run.Error));
        Assert.Equal(runs[0].Lines, runs[1].Lines);
        return runs[0].Lines;
    }

    /// <summary>The one error of a program that must not build.</summary>
    public static Diagnostic Error(string source, CompilerOptions? options = null)
    {
        var outcome = Build([source], options: options).Outcome;
        Assert.True(outcome.Errors.Count == 1, $"Wanted one error, and got {outcome.Errors.Count}:\n{outcome.Messages}");
        return outcome.Errors[0];
    }

    public static Outcome Run(string source, bool optimize = false, CompilerOptions? options = null) => Run([source], optimize, options);

    /// <summary>Builds a program of several files, has the JIT compile all of it, and runs it.</summary>
    public static Outcome Run(
        Seq<string> sources,
        bool optimize = false,
        CompilerOptions? options = null,
        string input = "",
        params string[] arguments
    )
    {
        var (outcome, _, linked) = Build(sources, optimize, options);
        return linked is { Succeeded: true } ? new LoadedProgram([linked]).Run(outcome, input, arguments) : outcome;
    }

    /// <summary>Compiles, and links if that succeeds. A single file is <c>Main.gl</c>; several are <c>unit0.gl</c> and so on.</summary>
    public static (Outcome Outcome, CompileResult Compiled, LinkResult? Linked) Build(
        Seq<string> sources,
        bool optimize = false,
        CompilerOptions? options = null,
        ReferenceSet? references = null
    )
    {
        var files = new MemoryFileSystem();
        var names = sources.Select((_, i) => sources.Count == 1 ? "Main.gl" : $"unit{i}.gl").ToSeq();
        foreach (var (name, source) in names.Zip(sources))
        {
            files.WriteText(name, source);
        }

        var compiled = ProjectCompiler.Compile(
            new CompileRequest("", names, references ?? References) { Options = options ?? new() },
            files
        );
        var linked = compiled.Succeeded ? Link(compiled.Artifacts, optimize, references: references) : null;
        return (Describe([.. compiled.Diagnostics, .. linked?.Diagnostics ?? []], files), compiled, linked);
    }

    public static LinkResult Link(
        Artifacts artifacts,
        bool optimize,
        OutputKind kind = OutputKind.Program,
        ReferenceSet? references = null
    ) =>
        ProjectLinker
            .Link(
                new LinkJob(new LinkRequest("Program", kind, []) { Optimize = optimize }, artifacts, references ?? References),
                new MemoryFileSystem()
            )
            .Result;

    public static Outcome Describe(Seq<Diagnostic> diagnostics, IFileSystem files, string root = "")
    {
        var reporter = new Reporter(root, files);
        return new Outcome(diagnostics, string.Concat(diagnostics.Map(diagnostic => DiagnosticText.Render(diagnostic, reporter))))
        {
            ExitCode = diagnostics.Any(diagnostic => diagnostic.IsError) ? ExitCode.Errors : ExitCode.Success,
        };
    }
}
