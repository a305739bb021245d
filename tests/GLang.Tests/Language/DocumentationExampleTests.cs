using System.Text.RegularExpressions;
using GLang.Tests.Harness;

namespace GLang.Tests.Language;

/// <summary>Each <c>glang</c> block of the README and the manual is a whole program, marked as a <see cref="LanguageCase"/> is.</summary>
public sealed partial class DocumentationExampleTests
{
    public static TheoryData<string, int> Examples
    {
        get
        {
            TheoryData<string, int> examples = [];
            foreach (
                var page in Repository
                    .Files("docs", "*.md")
                    .Select(page => "docs/" + page)
                    .Append("README.md")
                    .Where(page => File.Exists(Repository.PathOf(page)))
            )
            {
                foreach (var (line, _) in Blocks(page))
                {
                    examples.Add(page, line);
                }
            }

            return examples;
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_does_what_it_says(string page, int line)
    {
        var example = new LanguageCase(Blocks(page).Single(block => block.Line == line).Text);

        example.CheckAsWritten();
        example.CheckSplitAndOptimised();
    }

    private static IEnumerable<(int Line, string Text)> Blocks(string page)
    {
        var text = File.ReadAllText(Repository.PathOf(page));
        return Block().Matches(text).Select(match => (text.AsSpan(0, match.Index).Count('\n') + 1, match.Groups[1].Value));
    }

    [GeneratedRegex("^```glang\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
