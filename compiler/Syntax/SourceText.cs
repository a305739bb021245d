namespace GLang.Compiler.Syntax;

/// <summary>A decoded source file, which turns spans into lines and columns.</summary>
public sealed class SourceText(string path, string text, Seq<byte> checksum = default)
{
    /// <summary>As <see cref="Location.File"/> has it.</summary>
    public string Path => path;

    public string Text => text;

    /// <summary>SHA-256 of the file's bytes.</summary>
    public Seq<byte> Checksum => checksum;

    private int[] LineStarts => field ??= FindLineStarts();

    public Location Locate(TextSpan span)
    {
        var (line, column) = Position(span.Start);
        return new Location(path, line, column, span.Length);
    }

    public (int Line, int Column) Position(int offset)
    {
        var found = Array.BinarySearch(LineStarts, offset);
        var line = found >= 0 ? found : ~found - 1;
        return (line + 1, offset - LineStarts[line] + 1);
    }

    private int[] FindLineStarts()
    {
        List<int> starts = [0];
        for (var at = 0; text.AsSpan(at).IndexOfAny('\r', '\n') is >= 0 and var distance;)
        {
            at += distance + (text.AsSpan(at + distance).StartsWith("\r\n") ? 2 : 1);
            starts.Add(at);
        }

        return [.. starts];
    }
}
