namespace GLang.Compiler.Binding;

/// <summary>Finds the name that a misspelt one was probably meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    public static string? Suggest(string wrong, IEnumerable<string> names)
    {
        var allowed =
            wrong.Length < 3 ? 0
            : wrong.Length < 6 ? 1
            : 2;
        var nearest =
            wrong.Length > LongestCompared
                ? null
                : names
                    .Where(name => name != wrong && !name.StartsWith('$') && Math.Abs(name.Length - wrong.Length) <= allowed)
                    .Select(name => (Name: name, Distance: Distance(wrong.ToUpperInvariant(), name.ToUpperInvariant())))
                    .Where(each => each.Distance <= allowed)
                    .OrderBy(each => each.Distance)
                    .ThenBy(each => each.Name, StringComparer.Ordinal)
                    .Select(each => each.Name)
                    .FirstOrDefault();
        return nearest is null ? null : $"Did you mean '{nearest}'?";
    }

    /// <summary>Edits between two words, where swapping two neighbours is one edit.</summary>
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
