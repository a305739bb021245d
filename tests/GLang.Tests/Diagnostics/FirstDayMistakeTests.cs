using GLang.Tests.Harness;

namespace GLang.Tests.Diagnostics;

/// <summary>
/// What a C# or F# programmer writes on the first day. Each entry of the snapshot is a title, a program, and the one error that it
/// gives, as rendered. After a change of wording, run with <c>GLANG_UPDATE_SNAPSHOTS=1</c> and read the difference.
/// </summary>
public sealed class FirstDayMistakeTests
{
    private static readonly string Snapshot = Repository.PathOf("tests/GLang.Tests/Diagnostics/FirstDayMistakes.snapshot");
    private static readonly Entry[] Entries = Read();

    public static TheoryData<string> Titles => [.. Entries.Select(entry => entry.Title)];

    [Theory]
    [MemberData(nameof(Titles))]
    public void A_mistake_gives_one_error_that_says_how_to_fix_it(string title)
    {
        var entry = Entries.Single(each => each.Title == title);

        var outcome = Glang.Build([entry.Program]).Outcome;

        Assert.Equal(entry.Messages, outcome.Messages.ReplaceLineEndings("\n"));
        Assert.NotNull(Assert.Single(outcome.Diagnostics).Hint);
    }

    private static Entry[] Read()
    {
        var entries = ("\n" + File.ReadAllText(Snapshot)).Split("\n=== ")[1..].Select(Entry.Parse).ToArray();
        if (Environment.GetEnvironmentVariable("GLANG_UPDATE_SNAPSHOTS") is not null)
        {
            entries =
            [
                .. entries.Select(entry =>
                    entry with
                    {
                        Messages = Glang.Build([entry.Program]).Outcome.Messages.ReplaceLineEndings("\n"),
                    }
                ),
            ];
            File.WriteAllText(
                Snapshot,
                string.Join('\n', entries.Select(entry => $"=== {entry.Title}\n{entry.Program}---\n{entry.Messages}"))
            );
        }

        return entries;
    }

    private sealed record Entry(string Title, string Program, string Messages)
    {
        public static Entry Parse(string text)
        {
            var (title, rule) = (text.IndexOf('\n'), text.IndexOf("\n---\n", StringComparison.Ordinal));
            return new Entry(text[..title], text[(title + 1)..(rule + 1)], text[(rule + "\n---\n".Length)..]);
        }
    }
}
