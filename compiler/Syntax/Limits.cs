namespace GLang.Compiler.Syntax;

/// <summary>The stated limits on input. Past any of them comes GL1003.</summary>
public static class Limits
{
    public const int FileBytes = 64 << 20;

    public const int Nesting = 1000;

    /// <summary>The named types, tuples, functions and groups in one inferred type, written out.</summary>
    public const int TypeParts = 250_000;

    /// <summary>The most that a .NET <c>Func</c> takes.</summary>
    public const int FunctionValueParameters = 16;

    /// <summary>Reading a number takes more than linear time.</summary>
    public const int NumberLength = 100_000;
}
