namespace GLang.Benchmarks.Peers;

/// <summary>The peer of <c>nfib.gl</c> and <c>nfibI.gl</c>.</summary>
internal static class Fibonacci
{
    public static int Run(int n) => n < 2 ? 1 : 1 + Run(n - 1) + Run(n - 2);
}
