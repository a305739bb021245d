using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>The items of a unit, type, group, mixin or block. This is where the parser recovers from an error.</summary>
internal static class ItemListParser
{
    /// <summary><typeparamref name="T"/> covers every kind of item that the place allows.</summary>
    public static Seq<T> Parse<T>(Cursor cursor, Place place)
        where T : ItemSyntax
    {
        var (outerItem, joined, first) = (cursor.ItemStart, cursor.JoinsLines, cursor.Position);
        var inBraces = place == Place.Group;
        cursor.JoinsLines = false;
        List<T> items = [];
        while (!IsAtEnd(cursor, inBraces, first))
        {
            if (IsAtSeparator(cursor, inBraces) || IsLeftOver(cursor))
            {
                cursor.Advance();
                continue;
            }

            cursor.ItemStart = cursor.Position;
            if (inBraces && ItemShapes.IsStatement(cursor, place))
            {
                // The braces are the mistake, so the item around them is given up.
                cursor.Fail(
                    cursor.Tokens[first - 1].Span,
                    "braces make a group, which holds only definitions",
                    "a block of statements is written 'do ... end', and a list '[1, 2]'"
                );
                break;
            }

            var item = ItemParser.Parse(cursor, place);
            if (!cursor.AtLineBreak && !IsAtSeparator(cursor, inBraces) && !IsAtEnd(cursor, inBraces, first))
            {
                cursor.Unexpected(
                    "the end of the line",
                    cursor.Kind == TokenKind.Comma ? "separate statements with ';' or a line end" : null
                );
            }

            if (!cursor.HasFailed)
            {
                items.Add((T)item);
            }
            else if (!cursor.Recover(first, inBraces))
            {
                break;
            }
        }

        (cursor.ItemStart, cursor.JoinsLines) = (outerItem, joined);
        return new Seq<T>([.. items]);
    }

    /// <summary>Fails if a header is followed by a brace, as it would be in C#.</summary>
    public static void RefuseBrace(Cursor cursor)
    {
        if (cursor.Kind == TokenKind.OpenBrace)
        {
            cursor.Fail(cursor.Current.Span, "braces do not enclose a body", "leave out the '{', and write 'end' in place of the '}'");
        }
    }

    private static bool IsAtSeparator(Cursor cursor, bool inBraces) =>
        cursor.Kind == TokenKind.Semicolon || (inBraces && cursor.Kind == TokenKind.Comma);

    /// <summary>An <c>end</c> whose opener may have been skipped with a faulty item is not a second mistake.</summary>
    private static bool IsLeftOver(Cursor cursor) =>
        cursor.Kind == TokenKind.End && cursor.Block is null && cursor.Recoveries > 0 && !ItemShapes.IsReservedName(cursor);

    private static bool IsAtEnd(Cursor cursor, bool inBraces, int first)
    {
        if (cursor.Kind == TokenKind.EndOfFile || UnitParser.IsAtUnit(cursor))
        {
            return true;
        }

        if (!inBraces)
        {
            return cursor.Block?.IsAtEnd ?? false;
        }

        var isUnclosed = cursor.Tokens[first - 1].Data < 0;
        return cursor.Kind == TokenKind.CloseBrace
            || (isUnclosed && (cursor.Current.EndsArm || cursor.Current.IsClosingBracket))
            || (
                isUnclosed
                && cursor.Current.StartsLine
                && cursor.Tokens.Indentation(cursor.Position) <= cursor.Tokens.Indentation(first - 1)
            );
    }
}
