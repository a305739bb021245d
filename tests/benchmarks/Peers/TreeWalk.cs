namespace GLang.Benchmarks.Peers;

/// <summary>The peer of <c>view.gl</c>: one closed switch.</summary>
internal static class TreeWalk
{
    public static int Run(int walks)
    {
        var (tree, total) = (Grow(16, 1), 0);
        for (var i = 0; i < walks; i++)
        {
            total = (total * 31) + Evaluate(tree);
        }

        return total;
    }

    private static int Evaluate(Expr expr) =>
        expr switch
        {
            Number e => e.Value,
            Add e => Evaluate(e.Left) + Evaluate(e.Right),
            Multiply e => Evaluate(e.Left) * Evaluate(e.Right),
            Negate e => -Evaluate(e.Operand),
            Subtract e => Evaluate(e.Left) - Evaluate(e.Right),
            _ => throw new ArgumentException("an unknown expression", nameof(expr)),
        };

    private static Expr Grow(int depth, int seed)
    {
        var next = (seed * 1664525) + 1013904223;
        return (depth == 0 ? -1 : (next >> 16) & 7) switch
        {
            -1 => new Number((next >> 16) & 15),
            0 => new Negate(Grow(depth - 1, next)),
            1 => new Multiply(Grow(depth - 1, next), Grow(depth - 1, next + 1)),
            2 => new Subtract(Grow(depth - 1, next), Grow(depth - 1, next + 1)),
            _ => new Add(Grow(depth - 1, next), Grow(depth - 1, next + 1)),
        };
    }

    private abstract record Expr;

    private sealed record Number(int Value) : Expr;

    private sealed record Add(Expr Left, Expr Right) : Expr;

    private sealed record Multiply(Expr Left, Expr Right) : Expr;

    private sealed record Negate(Expr Operand) : Expr;

    private sealed record Subtract(Expr Left, Expr Right) : Expr;
}
