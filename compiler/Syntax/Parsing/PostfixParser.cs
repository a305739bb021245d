using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>An operand with the calls, selections, brackets and reshapings that follow it.</summary>
internal static class PostfixParser
{
    public static ExpressionSyntax Parse(Cursor cursor)
    {
        var start = cursor.Position;
        var target = OperandParser.Parse(cursor);
        while (Suffix(cursor, start, target) is { } longer)
        {
            target = longer;
        }

        return target;
    }

    private static ExpressionSyntax? Suffix(Cursor cursor, int start, ExpressionSyntax target)
    {
        switch (cursor.Kind)
        {
            // `.{` is the selection of a `use`.
            case TokenKind.Dot when cursor.Peek() != TokenKind.OpenBrace:
                cursor.Advance();
                if (!cursor.Current.IsWord)
                {
                    cursor.Unexpected(
                        "a member's name",
                        cursor.Kind == TokenKind.Number ? "take a tuple apart with '(a, b) = pair'" : null
                    );
                }

                var name = cursor.TakeIdentifier();
                return new MemberExpression(cursor.From(start), target, name);
            case TokenKind.OpenParen when !cursor.AtLineBreak:
                var arguments = cursor.InParentheses(ExpressionParser.Parse);
                return new CallExpression(cursor.From(start), target, arguments);
            case TokenKind.OpenBracket when !cursor.AtLineBreak:
                return Brackets(cursor, start, target);
            case TokenKind.Name when !cursor.AtLineBreak && ReshapingOf(cursor.Word) is { } reshaping:
                cursor.Advance();
                var names = cursor.InParentheses<SelectedName>(reshaping == Reshaping.Rename ? Renaming : Unrenamed);
                return new ReshapeExpression(cursor.From(start), target, reshaping, names);
            default:
                return null;
        }
    }

    public static Reshaping? ReshapingOf(string? word) =>
        word switch
        {
            "only" => Reshaping.Only,
            "without" => Reshaping.Without,
            "rename" => Reshaping.Rename,
            "freeze" => Reshaping.Freeze,
            _ => null,
        };

    /// <summary>A type holds no expression, so reading twice does not compound with depth.</summary>
    private static BracketExpression Brackets(Cursor cursor, int start, ExpressionSyntax target)
    {
        var open = cursor.Position;
        if (cursor.Peek() == TokenKind.CloseBracket)
        {
            cursor.Fail(
                cursor.Current.Span,
                "these brackets need an index or a type",
                "an array is made with 'Array[Int](length, fn i => 0)', and a list with '[1, 2]'"
            );
        }

        var types = target is NameExpression or MemberExpression ? cursor.Try(static cursor => cursor.InBrackets(TypeParser.Parse)) : [];
        var end = cursor.Position;
        cursor.MoveTo(open);
        var indices = types.IsEmpty ? Indices(cursor) : cursor.Try(Indices);
        cursor.MoveTo(Math.Max(end, cursor.Position));
        return new BracketExpression(cursor.From(start), target, indices, types);
    }

    private static Seq<ExpressionSyntax> Indices(Cursor cursor) => cursor.InBrackets(ExpressionParser.Parse);

    private static SelectedName Unrenamed(Cursor cursor)
    {
        var name = cursor.MemberName();
        return new SelectedName(name.Span, name, name);
    }

    private static SelectedName Renaming(Cursor cursor)
    {
        var selected = NameParser.SelectedName(cursor);
        if (ReferenceEquals(selected.Name, selected.Alias))
        {
            cursor.Unexpected("'as'", "write 'rename (old as new)'");
        }

        return selected;
    }
}
