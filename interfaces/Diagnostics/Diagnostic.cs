namespace GLang.Interfaces.Diagnostics;

/// <summary>
/// A place in a source file; lines and columns count from 1. <paramref name="File"/> is relative to the project,
/// with forward slashes, so that outputs do not depend on the folder.
/// </summary>
public sealed record Location(string File, int Line, int Column, int Length = 0)
{
    public static Location None { get; } = new("", 0, 0);

    public override string ToString() => Line == 0 ? File : $"{File}({Line},{Column})";
}

/// <summary>A further place, or a further line of explanation when the location is <see cref="Location.None"/>.</summary>
public sealed record Note(Location Location, string Message)
{
    /// <summary>The definition that it is about, where it is a step of a cycle.</summary>
    public string? Step { get; init; }
}

public enum Severity
{
    Error,
    Warning,
}

public sealed record Diagnostic(Code Code, Location Location, string Message)
{
    public Severity Severity { get; init; }

    public Seq<Note> Notes { get; init; }

    /// <summary>How to put it right.</summary>
    public string? Hint { get; init; }

    public string Id => $"GL{(int)Code}";

    public bool IsError => Severity == Severity.Error;
}
