namespace GLang.Benchmarks.Peers;

/// <summary>The peer of <c>flat.gl</c>.</summary>
internal static class FlatDispatch
{
    public static int Run(int calls)
    {
        Func<int, Piece>[] kinds =
        [
            i => new Pawn(i),
            i => new Knight(i),
            i => new Bishop(i),
            i => new Rook(i),
            i => new Queen(i),
            i => new King(i),
            i => new Wall(i),
            i => new Hole(i),
        ];
        var pieces = Enumerable.Range(0, 1024).Select(i => kinds[i % 8](i)).ToArray();
        var (random, total) = (1, 0);
        for (var i = 0; i < calls; i++)
        {
            random = (random * 1664525) + 1013904223;
            total += Take(pieces[(random >> 22) & 1023], pieces[(random >> 12) & 1023]);
        }

        return total;
    }

    private static int Take(Piece x, Piece y) =>
        (x, y) switch
        {
            (Pawn a, Pawn b) => (a.Worth * 2) + b.Worth,
            (Pawn a, Knight) => a.Worth + 2,
            (Pawn a, Bishop b) => (a.Worth * 4) + b.Worth,
            (Knight a, Pawn) => a.Worth + 4,
            (Knight a, Rook b) => (a.Worth * 6) + b.Worth,
            (Bishop a, Queen) => a.Worth + 6,
            (Bishop a, King b) => (a.Worth * 8) + b.Worth,
            (Rook a, Wall) => a.Worth + 8,
            (Rook a, Hole b) => (a.Worth * 10) + b.Worth,
            (Queen a, Pawn) => a.Worth + 10,
            (Queen a, Queen b) => (a.Worth * 12) + b.Worth,
            (King a, Knight) => a.Worth + 12,
            (King a, Bishop b) => (a.Worth * 14) + b.Worth,
            (Wall a, Wall) => a.Worth + 14,
            (Hole a, Pawn b) => (a.Worth * 16) + b.Worth,
            (Pawn a, _) => a.Worth + 16,
            (Bishop a, _) => a.Worth + 17,
            (Wall a, _) => a.Worth + 18,
            (Hole a, _) => a.Worth + 19,
            _ => 0,
        };

    private abstract record Piece;

    private sealed record Pawn(int Worth) : Piece;

    private sealed record Knight(int Worth) : Piece;

    private sealed record Bishop(int Worth) : Piece;

    private sealed record Rook(int Worth) : Piece;

    private sealed record Queen(int Worth) : Piece;

    private sealed record King(int Worth) : Piece;

    private sealed record Wall(int Worth) : Piece;

    private sealed record Hole(int Worth) : Piece;
}
