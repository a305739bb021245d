namespace GLang.Compiler.Syntax.Lexing;

/// <summary>Operators and punctuation. Those of other languages are read whole, so that the error can name them.</summary>
internal static class Symbols
{
    public static (TokenKind Kind, int Length) Read(ReadOnlySpan<char> text) =>
        text switch
        {
            ['=' or '!', '=', '=', ..] => (TokenKind.Foreign, 3),
            ['&', '&', ..]
            or ['|', '|' or '>', ..]
            or ['+', '+', ..]
            or ['*', '*', ..]
            or ['?', '?' or '.', ..]
            or [':', ':', ..]
            or ['<', '>', ..] => (TokenKind.Foreign, 2),
            ['+' or '-' or '*' or '/' or '%' or '&' or '|' or '^', '=', ..] => (TokenKind.Foreign, 2),

            // `a--b` and `a<-1` are GLang; `a--` and `a <- 1` are meant as something else.
            ['-', '-'] or ['-', '-', '\r' or '\n' or ';' or ')', ..] or ['<', '-', ' ', ..] => (TokenKind.Foreign, 2),
            ['.', '.', '.', ..] => (TokenKind.Ellipsis, 3),
            ['.', '.', '<', ..] => (TokenKind.RangeBelow, 3),
            ['.', '.', ..] => (TokenKind.Range, 2),
            [':', '=', ..] => (TokenKind.Assign, 2),
            ['-', '>', ..] => (TokenKind.Arrow, 2),
            ['=', '>', ..] => (TokenKind.FatArrow, 2),
            ['=', '=', ..] => (TokenKind.EqualEqual, 2),
            ['!', '=', ..] => (TokenKind.NotEqual, 2),
            ['<', '=', ..] => (TokenKind.LessEqual, 2),
            ['>', '=', ..] => (TokenKind.GreaterEqual, 2),
            ['<', '<', ..] => (TokenKind.ShiftLeft, 2),
            ['>', '>', ..] => (TokenKind.ShiftRight, 2),
            _ => (Single(text[0]), 1),
        };

    private static TokenKind Single(char symbol) =>
        symbol switch
        {
            ',' => TokenKind.Comma,
            ';' => TokenKind.Semicolon,
            ':' => TokenKind.Colon,
            '.' => TokenKind.Dot,
            '@' => TokenKind.At,
            '=' => TokenKind.Equal,
            '*' => TokenKind.Star,
            '/' => TokenKind.Slash,
            '%' => TokenKind.Percent,
            '&' => TokenKind.Ampersand,
            '+' => TokenKind.Plus,
            '-' => TokenKind.Minus,
            '|' => TokenKind.Bar,
            '^' => TokenKind.Caret,
            '<' => TokenKind.Less,
            '>' => TokenKind.Greater,
            _ => TokenKind.Foreign,
        };
}
