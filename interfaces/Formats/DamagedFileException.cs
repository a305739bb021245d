using GLang.Interfaces.Diagnostics;

namespace GLang.Interfaces.Formats;

/// <summary>A file that cannot be decoded. The message completes a sentence that begins with the file's name.</summary>
public sealed class DamagedFileException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The file, if the thrower knew it; a library does, as it decodes long after it was opened.</summary>
    public string? File { get; init; }

    public Diagnostic ToDiagnostic(string file = "") =>
        new(Code.DamagedFile, new Location(File ?? file, 0, 0), $"'{Path.GetFileName(File ?? file)}' {Message}")
        {
            Hint = "build it again with this version of GLang",
        };

    internal static DamagedFileException Because(string reason, Exception? cause = null) => new("is damaged: " + reason, cause);
}
