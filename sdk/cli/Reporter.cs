using GLang.Compiler.Syntax;

namespace GLang.Cli;

/// <summary>Prints diagnostics to standard error, with the lines of the sources under <paramref name="root"/>.</summary>
internal sealed class Reporter(string root, IFileSystem files) : ISourceLookup
{
    private readonly Dictionary<string, string[]> linesByFile = [];

    public Reporter(string root)
        : this(root, Disk.Instance) { }

    /// <summary>Gives the exit code that the diagnostics call for.</summary>
    public int Report(Seq<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            Console.Error.Write(DiagnosticText.Render(diagnostic, this));
        }

        return diagnostics.Any(diagnostic => diagnostic.IsError) ? ExitCode.Errors : ExitCode.Success;
    }

    public string PathOf(string file)
    {
        var full = Path.Combine(root, file);
        var relative = Path.GetRelativePath(Environment.CurrentDirectory, full);
        return relative.StartsWith("..", StringComparison.Ordinal) ? full : relative;
    }

    public string? LineAt(Location location)
    {
        if (!linesByFile.TryGetValue(location.File, out var lines))
        {
            linesByFile.Add(location.File, lines = ReadLines(location.File));
        }

        return lines.ElementAtOrDefault(location.Line - 1);
    }

    private string[] ReadLines(string file)
    {
        try
        {
            // An object file from a stranger can name any file as its source.
            return
                file.EndsWith(InputFiles.SourceExtension, StringComparison.Ordinal)
                && files.Read(Path.Combine(root, file), Limits.FileBytes + 1) is { } bytes
                ? SourceDecoder.Decode(file, bytes).Source.Text.Split(["\r\n", "\r", "\n"], StringSplitOptions.None)
                : [];
        }
        catch (FileAccessException)
        {
            return [];
        }
    }
}
