using System.CommandLine;
using System.Text;
using GLang.Cli.Graphs;

namespace GLang.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        if (arguments is ["run", ..])
        {
            Rehearsal.Start();
        }

        // Where the locale names no encoding, .NET would print '?' for every accent.
        if (!OperatingSystem.IsWindows() && Console.OutputEncoding.CodePage != Encoding.UTF8.CodePage)
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        // All that follows `--` is the program's, whatever it looks like.
        var split = arguments is ["run", ..] && Array.IndexOf(arguments, "--") is >= 0 and var dashes ? dashes : arguments.Length;
        var root = new RootCommand("Compiles, links and runs GLang programs.")
        {
            RunCommand.Create(programArguments: arguments[Math.Min(split + 1, arguments.Length)..]),
            CompileCommand.Create(),
            LinkCommand.Create(),
            DumpCommand.Create(),
            ExplainCommand.Create(),
            GraphCommand.Create(),
        };

        var parsed = root.Parse(arguments[..split], new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            Console.Error.WriteLine($"glang: {parsed.Errors[0].Message}{Environment.NewLine}Try 'glang {command}--help'.");
            return ExitCode.Usage;
        }

        return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }
}
