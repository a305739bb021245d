using System.Text;
using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>Names, dotted names, and the selections of <c>import</c> and <c>use</c>.</summary>
internal static class NameParser
{
    public static Identifier Name(this Cursor cursor, string expected = "a name")
    {
        if (
            cursor.Current.IsReserved
            && !cursor.Current.StartsLine
            && cursor.Peek()
                is TokenKind.Colon
                    or TokenKind.Equal
                    or TokenKind.Comma
                    or TokenKind.CloseParen
                    or TokenKind.FatArrow
                    or TokenKind.In
        )
        {
            cursor.FailAsReserved();
        }
        else if (cursor.Kind != TokenKind.Name)
        {
            cursor.Unexpected(expected);
        }

        return cursor.TakeIdentifier();
    }

    public static void FailAsReserved(this Cursor cursor) =>
        cursor.Fail(
            cursor.Current.Span,
            $"'{cursor.Tokens.Text(cursor.Position)}' is a reserved word, and cannot be a name",
            "choose another name"
        );

    public static Identifier DottedName(this Cursor cursor, string expected)
    {
        var start = cursor.Position;
        var first = cursor.Name(expected);
        StringBuilder? text = null;
        while (cursor.Kind == TokenKind.Dot && cursor.Tokens[cursor.Position + 1].IsWord)
        {
            cursor.Advance();
            (text ??= new StringBuilder(first.Text)).Append('.').Append(cursor.TakeIdentifier().Text);
        }

        return text is null ? first : new Identifier(cursor.From(start), text.ToString());
    }

    /// <summary>A name, or <c>operator</c> and a symbol.</summary>
    public static Identifier MemberName(this Cursor cursor)
    {
        if (!cursor.Take(TokenKind.Operator))
        {
            return cursor.Name();
        }

        if (!cursor.Current.IsOperator)
        {
            cursor.Unexpected("an operator", "those that can be defined are '+ - * / % << >> & | ^ == != < <= > >= .. ..<'");
        }

        return cursor.TakeIdentifier();
    }

    /// <summary><c>x</c> or <c>x as y</c>.</summary>
    public static SelectedName SelectedName(Cursor cursor)
    {
        var start = cursor.Position;
        var name = cursor.MemberName();
        var alias = cursor.Take(TokenKind.As) ? cursor.MemberName() : name;
        return new SelectedName(cursor.From(start), name, alias);
    }

    /// <summary><c>.{ x, y as z }</c> or <c>.{ ... }</c>, after the <paramref name="keyword"/> and its source.</summary>
    public static SelectionSyntax Selection(this Cursor cursor, string keyword)
    {
        if (cursor.Kind != TokenKind.Dot || cursor.Peek() != TokenKind.OpenBrace)
        {
            var hint = $"write '{keyword} A.{{ x, y }}' for some names, or '{keyword} A.{{ ... }}' for all; a .NET namespace takes 'using'";
            cursor.Fail(cursor.From(cursor.ItemStart), $"'{keyword}' must say which names it brings in", hint);
        }

        cursor.Advance();
        var start = cursor.Position;
        if (cursor.Peek() != TokenKind.Ellipsis)
        {
            var names = cursor.InBraces(SelectedName);
            return new SelectionSyntax(cursor.From(start), names, IsWildcard: false);
        }

        cursor.Advance();
        cursor.Advance();
        cursor.Expect(TokenKind.CloseBrace, "'}'", "'...' stands alone, for all the names");
        return new SelectionSyntax(cursor.From(start), [], IsWildcard: true);
    }
}
