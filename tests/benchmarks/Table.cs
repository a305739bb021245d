namespace GLang.Benchmarks;

/// <summary>Prints a Markdown table as it is measured.</summary>
internal static class Table
{
    public static void Start(params string[] headings)
    {
        Console.WriteLine();
        Row(headings);
        Console.WriteLine(string.Concat(headings.Select(_ => "|---")) + "|");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double seconds) => $"{seconds:0.00} s";

    public static string Ratio(double value, double unit) => $"{value / unit:0.00}";

    /// <summary>
    /// The median seconds of each contender, which is given the number of the round. They take turns, so that a busy
    /// moment on the machine falls on all.
    /// </summary>
    public static double[] Race(int rounds, params Func<int, Finished>[] contenders)
    {
        var runs = Enumerable
            .Range(0, rounds)
            .Select(round => Array.ConvertAll(contenders, run => run(round).Elapsed.TotalSeconds))
            .ToList();
        return [.. contenders.Select((_, i) => runs.Select(round => round[i]).Order().ElementAt(rounds / 2))];
    }
}
