using System.CommandLine;
using System.Reflection;
using System.Runtime.Loader;
using GLang.Compiler;
using GLang.Compiler.Incremental;
using GLang.Linker;
using GLang.Linker.Incremental;

namespace GLang.Cli;

/// <summary>Builds in memory and runs in this process, which saves starting a second runtime and leaves no file behind.</summary>
internal static class RunCommand
{
    private const string ProgramName = "GLang.Program";

    public static Command Create(string[] programArguments)
    {
        var (paths, optimize, strict) = (Parameters.Sources(), Parameters.Optimize(), Parameters.Strict());
        return new Command("run", "Compile, link and run a program. What follows '--' goes to the program.")
        {
            paths,
            optimize,
            strict,
        }.Doing(parsed => Run(parsed.GetRequiredValue(paths), parsed.GetValue(optimize), parsed.GetValue(strict), programArguments));
    }

    public static int Run(string[] paths, bool optimize, bool strict, string[] programArguments) =>
        Build(InputFiles.Find(paths, InputFiles.SourceExtension), optimize, strict) is { } program
            ? Start(program, programArguments)
            : ExitCode.Errors;

    /// <summary>Calls a program's entry point, and gives its exit code.</summary>
    public static int Invoke(Assembly program, string[] arguments)
    {
        var entry = program.EntryPoint!;
        return entry.Invoke(null, BindingFlags.DoNotWrapExceptions, null, entry.GetParameters().Length == 0 ? [] : [arguments], null)
                as int?
            ?? Environment.ExitCode;
    }

    private static LinkResult? Build(InputFiles sources, bool optimize, bool strict)
    {
        var reporter = new Reporter(sources.Root);
        var request = new CompileRequest(sources.Root, sources.Names, Installation.References())
        {
            Options = new CompilerOptions { Strict = strict },
        };
        var compiled = ProjectCompiler.Compile(request, Disk.Instance);
        if (reporter.Report(compiled.Diagnostics) != ExitCode.Success)
        {
            return null;
        }

        var settings = new LinkRequest(ProgramName, OutputKind.Program, []) { Optimize = optimize, SourceRoot = sources.Root };
        var linked = ProjectLinker.Link(new LinkJob(settings, compiled.Artifacts, request.References), Disk.Instance).Result;
        return reporter.Report(linked.Diagnostics) == ExitCode.Success ? linked : null;
    }

    private static int Start(LinkResult linked, string[] arguments)
    {
        var program = AssemblyLoadContext.Default.LoadFromStream(new MemoryStream(linked.Assembly!), new MemoryStream(linked.Symbols!));
        Assembly.SetEntryAssembly(program);
        return Invoke(program, arguments);
    }
}
