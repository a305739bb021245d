using System.Text.RegularExpressions;
using GLang.Interfaces;

namespace GLang.Tests.Harness;

/// <summary>
/// A program that states what it does in comments at the start of a line:
/// <c>//&gt; text</c> is a line of its output, and together they are all of it;
/// <c>//! GL3001 a b</c> says that the build fails with this code and no other, in a message with these words;
/// <c>//!! text</c> says that it fails when run, with this on standard error; <c>//exit 3</c> gives its exit code.
/// </summary>
internal sealed partial class LanguageCase(string text)
{
    private const string Folder = "tests/cases";

    public static IEnumerable<string> Names => Repository.Files(Folder, "*.gl");

    /// <summary>The text without its marks, so that a message cannot pass by quoting one.</summary>
    public string Program => MarkLine().Replace(text, "");

    /// <summary>The program cut into one file for each API and component.</summary>
    public Seq<string> Units => UnitStart().Split(Program) is [_, _, ..] units ? units[1..].ToSeq() : [Program];

    public bool IsRefused => Marks("!").Length > 0;

    public static LanguageCase Named(string name) => new(File.ReadAllText(Repository.PathOf(Folder, name)));

    public void CheckAsWritten() => Judge(Glang.Run(Program));

    public void CheckSplitAndOptimised() => Judge(Glang.Run(Units, optimize: true));

    public void Judge(Outcome outcome)
    {
        var shown = $"\n{outcome.Messages}{outcome.Error}";
        var codes = outcome.Errors.Select(error => error.Id).Distinct().ToArray();
        if (Marks("!") is [var refusal, ..] && refusal.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var code, .. var words])
        {
            Assert.True(codes.SequenceEqual([code]), $"Wanted {code}, and got [{string.Join(", ", codes)}].{shown}");
            var message = FileName().Replace(outcome.Messages, "");
            Assert.All(words, word => Assert.True(message.Contains(word, StringComparison.Ordinal), $"The message lacks '{word}'.{shown}"));
            return;
        }

        Assert.True(codes.Length == 0, shown);
        Assert.True(
            outcome.Lines.SequenceEqual(Marks(">")),
            $"Wanted:\n{string.Join('\n', Marks(">"))}\nPrinted:\n{outcome.Output}{shown}"
        );
        if (Marks("!!") is [var failure, ..])
        {
            Assert.True(
                outcome.ExitCode != 0 && outcome.Error.Contains(failure, StringComparison.Ordinal),
                $"Wanted a failure that names '{failure}'.{shown}"
            );
            return;
        }

        var exit = Marks("exit").FirstOrDefault("0");
        Assert.True($"{outcome.ExitCode}" == exit, $"Wanted exit code {exit}, and got {outcome.ExitCode}.{shown}");
    }

    [GeneratedRegex("^//(>|!|exit).*$", RegexOptions.Multiline)]
    private static partial Regex MarkLine();

    [GeneratedRegex("^(?=(?:api|component) )", RegexOptions.Multiline)]
    private static partial Regex UnitStart();

    [GeneratedRegex(@"\S*\.gl\b")]
    private static partial Regex FileName();

    private string[] Marks(string mark) =>
        [.. Regex.Matches(text, $"^//{mark}(?: |$)(.*)$", RegexOptions.Multiline).Select(match => match.Groups[1].Value)];
}
