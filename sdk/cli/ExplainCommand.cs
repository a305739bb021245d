using System.CommandLine;
using System.Text;

namespace GLang.Cli;

/// <summary>Prints a section of <c>docs/diagnostics.md</c>, which is embedded so that the command and the manual cannot differ.</summary>
internal static class ExplainCommand
{
    private const string Heading = "\n## ";

    public static Command Create()
    {
        var code = new Argument<string>("CODE")
        {
            Description = "A code such as GL3001. Without one, all are listed.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        code.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && Section(token.Value) is null)
            {
                result.AddError($"There is no code '{token.Value}'; 'glang explain' lists them.");
            }
        });
        return new Command("explain", "Print the cause of a diagnostic, an example and its fix.") { code }.Doing(parsed =>
        {
            Console.Out.Write(parsed.GetValue(code) is { } wanted ? Render(Section(wanted)!) : Titles());
            return ExitCode.Success;
        });
    }

    /// <summary>The Markdown on a code, which may be given in any case and without its letters.</summary>
    public static string? Section(string code)
    {
        var title = code.StartsWith("GL", StringComparison.OrdinalIgnoreCase) ? $"{code}:" : $"GL{code}:";
        return Array.Find(Sections(), section => section.StartsWith(title, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Indents the examples in place of their fences, and words the marks in them.</summary>
    public static string Render(string section)
    {
        var text = new StringBuilder();
        var inExample = false;
        foreach (var line in section.TrimEnd().Split('\n'))
        {
            if (line is ['`', '`', '`', ..])
            {
                inExample = !inExample;
            }
            else
            {
                text.AppendLine(
                    inExample
                        ? "    "
                            + line.Replace("//! ", "// gives ", StringComparison.Ordinal)
                                .Replace("//> ", "// prints: ", StringComparison.Ordinal)
                        : line
                );
            }
        }

        return text.ToString();
    }

    private static string Titles() => string.Concat(Sections().Select(section => section.Split('\n')[0] + Environment.NewLine));

    private static string[] Sections()
    {
        using var page = new StreamReader(typeof(ExplainCommand).Assembly.GetManifestResourceStream("diagnostics.md")!);
        return page.ReadToEnd().ReplaceLineEndings("\n").Split(Heading)[1..];
    }
}
