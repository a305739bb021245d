namespace GLang.Benchmarks;

/// <summary>What the command line asks for. No table named means every table, and no row every row.</summary>
internal sealed record Options(string[] Tables, string[] Rows, int Rounds, int Components)
{
    public const string Usage = """
        usage: dotnet run -c Release --project tests/benchmarks [-- [TABLE]... [OPTION]...]

        tables:  build, fsharp, scale, script, run, dispatch, classes
        options: --row NAME        only this program of 'run' or 'classes'; may be repeated
                 --rounds N        how many runs each median is taken from (5)
                 --components N    the size of the program that is built (1000)
        """;

    private static readonly string[] AllTables = ["build", "fsharp", "scale", "script", "run", "dispatch", "classes"];

    /// <summary>Null if the arguments are not as <see cref="Usage"/> says.</summary>
    public static Options? Parse(string[] arguments) =>
        arguments switch
        {
            [] => new Options([], [], Rounds: 5, Components: 1000),
            ["--row", var row, .. var rest] when Parse(rest) is { } others => others with { Rows = [row, .. others.Rows] },
            ["--rounds", var text, .. var rest] when Positive(text) is { } rounds && Parse(rest) is { } others => others with
            {
                Rounds = rounds,
            },
            ["--components", var text, .. var rest] when Positive(text) is { } size && Parse(rest) is { } others => others with
            {
                Components = size,
            },
            [var table, .. var rest] when AllTables.Contains(table) && Parse(rest) is { } others => others with
            {
                Tables = [table, .. others.Tables],
            },
            _ => null,
        };

    public bool Shows(string table) => Tables.Length == 0 || Tables.Contains(table);

    public bool Wants(string row) => Rows.Length == 0 || Rows.Contains(row);

    private static int? Positive(string text) => int.TryParse(text, out var number) && number > 0 ? number : null;
}
