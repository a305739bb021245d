namespace GLang.Benchmarks.Peers;

/// <summary>The peer of <c>groups.gl</c>.</summary>
internal static class StaticCalls
{
    private const int Value = 3;

    public static int Even(int n) => n < 2 ? Value : Odd(n - 1) + Odd(n - 2);

    private static int Odd(int n) => n < 2 ? n : Even(n - 1) + Twice(Even(n - 2));

    private static int Twice(int n) => 2 * n;
}
