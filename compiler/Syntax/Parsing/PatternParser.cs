using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

internal static class PatternParser
{
    public static PatternSyntax Parse(Cursor cursor)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue(cursor, Parse);
        }

        switch (cursor.Kind)
        {
            case TokenKind.Name:
                return Named(cursor);
            case TokenKind.OpenParen:
                return Tuple(cursor, Parse);
            case TokenKind.OpenBracket:
                return List(cursor);
            case TokenKind.Number or TokenKind.Text or TokenKind.True or TokenKind.False:
            case TokenKind.Minus when cursor.Peek() == TokenKind.Number:
                var literal = OperandParser.Literal(cursor);
                return new LiteralPattern(literal.Span, literal);
            default:
                var missing = cursor.Name("a pattern");
                return new NamePattern(missing.Span, missing, null);
        }
    }

    /// <summary>A pattern that every value of its type fits: a name, or a tuple of such patterns.</summary>
    public static PatternSyntax Binding(Cursor cursor)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue(cursor, Binding);
        }

        if (cursor.Kind == TokenKind.OpenParen)
        {
            return Tuple(cursor, Binding);
        }

        var start = cursor.Position;
        var name = cursor.Name();
        var type = TypeParser.Annotation(cursor);
        return new NamePattern(cursor.From(start), name, type);
    }

    private static PatternSyntax Tuple(Cursor cursor, Func<Cursor, PatternSyntax> item)
    {
        var start = cursor.Position;
        var items = cursor.InParentheses(item);
        return items.Count == 1 ? items[0] : new TuplePattern(cursor.From(start), items);
    }

    private static PatternSyntax Named(Cursor cursor)
    {
        var start = cursor.Position;
        if (cursor.Peek() == TokenKind.Colon)
        {
            return Binding(cursor);
        }

        var type = TypeParser.Named(cursor);
        if (type.Arguments.IsEmpty && cursor.Kind != TokenKind.OpenParen)
        {
            return new NamePattern(type.Span, type.Name, null);
        }

        var arguments = cursor.InParentheses(Parse);
        return new ObjectPattern(cursor.From(start), type, arguments);
    }

    private static ListPattern List(Cursor cursor)
    {
        var start = cursor.Position;
        NamePattern? rest = null;
        var items = cursor.InBrackets(_ =>
        {
            if (cursor.Kind != TokenKind.Ellipsis)
            {
                return Parse(cursor);
            }

            var dots = cursor.TakeIdentifier();
            var name = cursor.Kind == TokenKind.Name ? cursor.Name() : dots with { Text = "_" };
            if (cursor.Kind != TokenKind.CloseBracket)
            {
                cursor.Unexpected("']'", "the rest of a list comes last: '[first, ...rest]'");
            }

            return rest = new NamePattern(name.Span, name, null);
        });
        return new ListPattern(cursor.From(start), rest is null ? items : items[..^1], rest);
    }
}
