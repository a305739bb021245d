using System.Reflection;
using System.Runtime.Loader;
using GLang.Cli;
using GLang.Linker;

namespace GLang.Tests.Harness;

/// <summary>
/// Linked assemblies in a load context of their own, with every method already compiled by the JIT. The last is the program.
/// </summary>
internal sealed class LoadedProgram : AssemblyLoadContext
{
    // What the main thread of a process has on Linux and macOS.
    private const int StackBytes = 8 << 20;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public LoadedProgram(IEnumerable<LinkResult> assemblies)
    {
        var loaded = assemblies
            .Select(each => LoadFromStream(new MemoryStream(each.Assembly!), each.Symbols is null ? null : new MemoryStream(each.Symbols)))
            .ToList();
        loaded.ForEach(Jit.CompileAll);
        Main = loaded[^1];
    }

    public Assembly Main { get; }

    /// <summary>Adds what the program prints, and its exit code, to the outcome of its build.</summary>
    public Outcome Run(Outcome built, string input = "", params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        var exitCode = 0;
        var thread = new Thread(
            () =>
            {
                CapturedConsole.Redirect(new StringReader(input), output, error);
                try
                {
                    exitCode = RunCommand.Invoke(Main, arguments);
                }
                catch (Exception exception)
                {
                    error.WriteLine($"The entry point let an exception escape: {exception}");
                    exitCode = int.MinValue;
                }
            },
            StackBytes
        )
        {
            IsBackground = true,
        };
        thread.Start();
        Assert.True(thread.Join(Patience), "The program does not end.");
        return built with { Output = output.ToString(), Error = error.ToString(), ExitCode = exitCode };
    }
}
