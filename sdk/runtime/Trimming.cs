namespace GLang.Runtime;

/// <summary>Why the library's reflection may stay in a trimmed or native program. Typed code does not reach it.</summary>
internal static class Trimming
{
    public const string Trim = "Trimming";
    public const string Aot = "AOT";

    public const string Members = "A member that is trimmed away is reported as missing, with its name and the position.";
    public const string Interfaces = "An interface that is trimmed away is one that no code can ask about.";
    public const string Instantiation =
        "Instantiations over reference types share code; any other that a native program lacks fails with the runtime's own message.";
}
