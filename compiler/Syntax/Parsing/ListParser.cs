using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>Lists in brackets. Each may be empty, and may end in a comma.</summary>
internal static class ListParser
{
    public static Seq<T> InParentheses<T>(this Cursor cursor, Func<Cursor, T> item) =>
        Parse(cursor, TokenKind.OpenParen, TokenKind.CloseParen, "'('", "',' or ')'", item);

    public static Seq<T> InBrackets<T>(this Cursor cursor, Func<Cursor, T> item) =>
        Parse(cursor, TokenKind.OpenBracket, TokenKind.CloseBracket, "'['", "',' or ']'", item);

    /// <summary>Here a line end or a semicolon separates as a comma does.</summary>
    public static Seq<T> InBraces<T>(this Cursor cursor, Func<Cursor, T> item) =>
        Parse(cursor, TokenKind.OpenBrace, TokenKind.CloseBrace, "'{'", "',' or '}'", item);

    /// <summary>One item or more, with commas and no brackets.</summary>
    public static Seq<T> Separated<T>(this Cursor cursor, Func<Cursor, T> item)
    {
        List<T> items = [];
        do
        {
            items.Add(item(cursor));
        } while (cursor.Take(TokenKind.Comma));

        return new Seq<T>([.. items]);
    }

    private static Seq<T> Parse<T>(
        Cursor cursor,
        TokenKind open,
        TokenKind close,
        string expectedFirst,
        string expectedNext,
        Func<Cursor, T> item
    )
    {
        var joined = cursor.JoinsLines;
        var inBraces = open == TokenKind.OpenBrace;
        cursor.Enter();
        cursor.Expect(open, expectedFirst);
        cursor.JoinsLines = !inBraces;
        List<T>? items = null;
        while (cursor.Kind != close && cursor.Kind != TokenKind.EndOfFile)
        {
            (items ??= []).Add(item(cursor));
            if (!cursor.Take(TokenKind.Comma) && !(inBraces && (cursor.Take(TokenKind.Semicolon) || cursor.AtLineBreak)))
            {
                break;
            }
        }

        cursor.Expect(close, expectedNext);
        cursor.JoinsLines = joined;
        cursor.Leave();
        return items is null ? [] : new Seq<T>([.. items]);
    }
}
