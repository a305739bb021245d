using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>Tells a definition from a statement by looking ahead, since both may start with a name and brackets.</summary>
internal static class ItemShapes
{
    public static bool IsStatement(Cursor cursor, Place place) =>
        cursor.Kind switch
        {
            TokenKind.Name => !IsDefinition(cursor, place),
            TokenKind.Var or TokenKind.Operator or TokenKind.Mixin or TokenKind.At => false,
            TokenKind.Trait or TokenKind.Object or TokenKind.TypeClass or TokenKind.Instance => false,
            TokenKind.Import or TokenKind.Export or TokenKind.Use or TokenKind.Using => false,
            TokenKind.Bad or TokenKind.Foreign => place == Place.Block,
            _ => !IsReservedName(cursor),
        };

    /// <summary><c>(a, b) = e</c> or <c>_ = e</c>.</summary>
    public static bool IsPatternDefinition(Cursor cursor) =>
        cursor.Kind == TokenKind.OpenParen
            ? cursor.Tokens[cursor.Tokens.After(cursor.Position)].Kind == TokenKind.Equal
            : cursor.Peek() == TokenKind.Equal && cursor.Word == "_";

    /// <summary>Whether a reserved word stands where a value's name would.</summary>
    public static bool IsReservedName(Cursor cursor) => cursor.Current.IsReserved && cursor.Peek() is TokenKind.Equal or TokenKind.Colon;

    /// <summary>
    /// Whether the current name qualifies a definition after it, as <c>public</c> and <c>getter</c> do, and is not itself defined.
    /// </summary>
    public static bool IsPrefix(Cursor cursor)
    {
        var next = cursor.Tokens[cursor.Position + 1];
        return next.Kind
            is TokenKind.Name
                or TokenKind.Var
                or TokenKind.Operator
                or TokenKind.Mixin
                or TokenKind.Trait
                or TokenKind.Object
                or TokenKind.TypeClass
                or TokenKind.Instance;
    }

    /// <summary>Whether the token at <paramref name="at"/> starts a <c>where</c> clause, and is not a definition of that name.</summary>
    public static bool IsWhere(TokenList tokens, int at) =>
        tokens.IsName(at, "where") && (!tokens[at].StartsLine || tokens.Follows(at + 1, TokenKind.Name));

    private static bool IsDefinition(Cursor cursor, Place place)
    {
        var tokens = cursor.Tokens;
        var at = cursor.Position + 1;
        if (tokens[at].Kind is TokenKind.Equal or TokenKind.Colon)
        {
            return true;
        }

        if (IsPrefix(cursor))
        {
            return place != Place.Block || (!tokens[at].StartsLine && !IsInfixWord(tokens.Text(at)));
        }

        at = tokens.Follows(at, TokenKind.OpenBracket) ? tokens.After(at) : at;
        if (!tokens.Follows(at, TokenKind.OpenParen))
        {
            // Where no statement can stand, `f<T>(x: T)` and a bare `x` are definitions gone wrong.
            return place != Place.Block
                && place != Place.Group
                && (
                    tokens[at].StartsLine
                    || tokens[at].Kind is TokenKind.Less or TokenKind.EndOfFile or TokenKind.End or TokenKind.Semicolon
                );
        }

        var after = tokens.After(at);
        var hasTypedParameter = tokens[at + 1].Kind == TokenKind.Name && tokens[at + 2].Kind == TokenKind.Colon;
        return tokens[after].Kind is TokenKind.Equal or TokenKind.Colon or TokenKind.Arrow or TokenKind.FatArrow
            || IsWhere(tokens, after)
            || (
                place != Place.Block
                && (hasTypedParameter || tokens[after].Kind == TokenKind.OpenBrace || (place != Place.Component && place != Place.Group))
            );
    }

    private static bool IsInfixWord(string word) => word is "defines" or "contains" || PostfixParser.ReshapingOf(word) is not null;
}
