namespace GLang.Compiler.Binding;

/// <summary>Turns of phrase that messages share.</summary>
internal static class Phrases
{
    public static string Count(int count, string noun) =>
        count switch
        {
            0 => $"no {noun}s",
            1 => $"1 {noun}",
            _ => $"{count} {noun}s",
        };

    public static bool IsOperator(string name) =>
        name.Length > 0 && name[0] < 128 && !char.IsLetter(name[0]) && name[0] is not ('_' or '$');
}
