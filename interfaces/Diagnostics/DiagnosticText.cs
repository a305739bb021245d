using System.Globalization;
using System.Text;

namespace GLang.Interfaces.Diagnostics;

/// <summary>Where a diagnostic's reader will find the files that it names.</summary>
public interface ISourceLookup
{
    /// <summary>The path to print for a <see cref="Location.File"/>.</summary>
    string PathOf(string file);

    /// <summary>The text of a line, if it can be had.</summary>
    string? LineAt(Location location);
}

/// <summary>Renders diagnostics in the format that MSBuild and editors recognise.</summary>
public static class DiagnosticText
{
    private const int ExcerptWidth = 120;

    /// <summary>The heading, then the source line with a caret under it, each note likewise, and the hint.</summary>
    public static string Render(Diagnostic diagnostic, ISourceLookup sources)
    {
        var text = new StringBuilder();
        text.Append(Prefix(diagnostic.Location, sources.PathOf) is { Length: > 0 } place ? place : "glang: ");
        text.Append(diagnostic.IsError ? "error " : "warning ").Append(diagnostic.Id).Append(": ").AppendLine(diagnostic.Message);
        AppendExcerpt(text, diagnostic.Location, sources);
        foreach (var note in diagnostic.Notes)
        {
            text.Append("  ").Append(Prefix(note.Location, sources.PathOf)).AppendLine(note.Message);
            if (note.Location != diagnostic.Location)
            {
                AppendExcerpt(text, note.Location, sources);
            }
        }

        return (diagnostic.Hint is null ? text : text.Append("  hint: ").AppendLine(diagnostic.Hint)).ToString();
    }

    /// <summary>The message with its notes and hint, on one line, since MSBuild would show each further line as another error.</summary>
    public static string Flatten(Diagnostic diagnostic, Func<string, string> pathOf)
    {
        string[] hint = diagnostic.Hint is null ? [] : ["hint: " + diagnostic.Hint];
        string[] parts = [diagnostic.Message, .. diagnostic.Notes.Map(note => Prefix(note.Location, pathOf) + note.Message), .. hint];
        return string.Join(" | ", parts).ReplaceLineEndings("; ");
    }

    private static string Prefix(Location location, Func<string, string> pathOf) =>
        location.File.Length == 0 ? "" : $"{location with { File = pathOf(location.File) }}: ";

    private static void AppendExcerpt(StringBuilder text, Location location, ISourceLookup sources)
    {
        if (location.Line == 0 || sources.LineAt(location) is not { } line)
        {
            return;
        }

        var caret = Math.Clamp(location.Column - 1, 0, line.Length);
        var start = line.Length <= ExcerptWidth ? 0 : Math.Max(0, caret - (ExcerptWidth / 2));
        var end = Math.Min(line.Length, start + ExcerptWidth);
        var (lead, trail) = (start > 0 ? "..." : "", end < line.Length ? "..." : "");
        var number = location.Line.ToString(CultureInfo.InvariantCulture).PadLeft(5);
        var marked = line[caret..Math.Min(end, caret + Math.Max(0, location.Length))];

        text.Append(number).Append(" | ").AppendLine((lead + Printable(line[start..end]) + trail).TrimEnd());
        text.Append(' ', number.Length)
            .Append(" | ")
            .Append(Blank(lead + line[start..caret]))
            .Append('^', Math.Max(1, Blank(marked).Length))
            .AppendLine();
    }

    // A control character in the source could rewrite the reader's terminal.
    private static string Printable(string text) =>
        string.Concat(text.Select(each => char.IsControl(each) && each != '\t' ? '\uFFFD' : each));

    /// <summary>White space as wide as the text: a tab for a tab, and nothing for a combining mark.</summary>
    private static string Blank(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    rune.Value switch
                    {
                        '\t' => "\t",
                        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => "",
                        (>= 0x2E80 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) or (>= 0x1F300 and <= 0x1FAFF) => "  ",
                        _ => " ",
                    }
                )
        );
}
