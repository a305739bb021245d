using System.CommandLine;

namespace GLang.Cli;

/// <summary>The arguments and options that several commands take.</summary>
internal static class Parameters
{
    public static Argument<string[]> Paths(string description)
    {
        var paths = new Argument<string[]>("PATH") { Description = description, Arity = ArgumentArity.OneOrMore };
        paths.Validators.Add(result =>
        {
            // The parser hands any option that it does not know to the argument.
            foreach (var path in result.Tokens.Select(token => token.Value).Where(path => path is "" or ['-', ..]))
            {
                result.AddError(path == "" ? "A path cannot be empty." : $"Unrecognized option '{path}'.");
            }
        });
        return paths;
    }

    public static Argument<string[]> Sources() => Paths("Source files, or folders to search for .gl files.");

    public static Option<bool> Optimize() => Flag("Link as in Release: copy code for each view and instantiation.", "-O", "--optimize");

    public static Option<bool> Strict() => Flag("Refuse a Dynamic that is not written.", "--strict");

    public static Option<string> Output(string name, string description) =>
        new("-o", "--output")
        {
            Description = description,
            HelpName = name,
            Required = true,
        };

    public static Option<bool> Flag(string description, string name, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    public static Command Doing(this Command command, Func<ParseResult, int> action)
    {
        command.SetAction(parsed => Guarded(command.Name, () => action(parsed)));
        return command;
    }

    /// <summary>Runs a command's action, so that whatever it throws becomes a coded error.</summary>
    public static int Guarded(string command, Func<int> action)
    {
        try
        {
            return action();
        }
        catch (Exception exception)
        {
            var fault = Faults.Describe(exception, $"running 'glang {command}'", Location.None);
            return new Reporter(Environment.CurrentDirectory).Report([fault]);
        }
    }
}
