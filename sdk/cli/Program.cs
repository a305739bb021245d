using System.CommandLine;
using System.Text;
using GLang.Cli.Graphs;

namespace GLang.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        var runs = arguments is ["run", ..];
        if (runs)
        {
            Rehearsal.Start();
        }

        // Where the locale names no encoding, .NET would print '?' for every accent.
        if (!OperatingSystem.IsWindows() && Console.OutputEncoding.CodePage != Encoding.UTF8.CodePage)
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        // All that follows `--` is the program's, whatever it looks like.
        var split = runs && Array.IndexOf(arguments, "--") is >= 0 and var dashes ? dashes : arguments.Length;
        var (own, passed) = (arguments[..split], arguments[Math.Min(split + 1, arguments.Length)..]);

        // Starting the parser is a tenth of the time that a short program takes, and one path needs none.
        return own is ["run", [not '-', ..] path] && Path.Exists(path)
            ? Parameters.Guarded("run", () => RunCommand.Run([path], optimize: false, strict: false, passed))
            : Parse(own, passed);
    }

    private static int Parse(string[] arguments, string[] programArguments)
    {
        var root = new RootCommand("Compiles, links and runs GLang programs.")
        {
            RunCommand.Create(programArguments),
            CompileCommand.Create(),
            LinkCommand.Create(),
            DumpCommand.Create(),
            ExplainCommand.Create(),
            GraphCommand.Create(),
        };

        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            Console.Error.WriteLine($"glang: {parsed.Errors[0].Message}{Environment.NewLine}Try 'glang {command}--help'.");
            return ExitCode.Usage;
        }

        return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }
}
