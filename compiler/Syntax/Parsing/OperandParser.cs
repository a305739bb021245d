using System.Numerics;
using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>The expressions that their first token announces.</summary>
internal static class OperandParser
{
    public static ExpressionSyntax Parse(Cursor cursor)
    {
        var start = cursor.Position;
        switch (cursor.Kind)
        {
            case TokenKind.Name or TokenKind.Self:
                var name = new NameExpression(cursor.Current.Span, cursor.Tokens.Text(start));
                cursor.Advance();
                return name;
            case TokenKind.Number or TokenKind.Text or TokenKind.True or TokenKind.False or TokenKind.Minus:
                return Literal(cursor);
            case TokenKind.InterpolationStart:
                return Interpolation(cursor);
            case TokenKind.OpenParen:
                var items = cursor.InParentheses(ExpressionParser.Parse);
                return items.Count == 1 ? items[0] : new TupleExpression(cursor.From(start), items);
            case TokenKind.OpenBracket:
                var elements = cursor.InBrackets(ExpressionParser.Parse);
                return new ListExpression(cursor.From(start), elements);
            case TokenKind.OpenBrace:
                return Group(cursor);
            case TokenKind.Extend:
                return Extend(cursor);
            case TokenKind.Mix:
                return Mix(cursor, Place.Mixin);
            case TokenKind.Fn:
                return Lambda(cursor);
            case TokenKind.Throw:
                cursor.Advance();
                var exception = ExpressionParser.Parse(cursor);
                return new ThrowExpression(cursor.From(start), exception);
            default:
                return ControlParser.Parse(cursor);
        }
    }

    /// <summary>A literal, or a minus sign and a number.</summary>
    public static LiteralExpression Literal(Cursor cursor)
    {
        var start = cursor.Position;
        var isNegative = cursor.Take(TokenKind.Minus);
        var value = cursor.Kind switch
        {
            TokenKind.True => true,
            TokenKind.False => false,
            _ => cursor.Tokens.Value(cursor.Position),
        };
        cursor.Advance();
        return new LiteralExpression(
            cursor.From(start),
            !isNegative ? value
                : value is double real ? -real
                : (object)-(BigInteger)value
        );
    }

    public static MixExpression Mix(Cursor cursor, Place place)
    {
        var block = new Block(cursor);
        var members = ItemListParser.Parse<DefinitionSyntax>(cursor, place);
        block.Close();
        return new MixExpression(cursor.From(block.Start), members);
    }

    private static InterpolationExpression Interpolation(Cursor cursor)
    {
        var (start, joined) = (cursor.Position, cursor.JoinsLines);
        List<ExpressionSyntax> parts = [];
        cursor.Enter();
        cursor.Advance();
        cursor.JoinsLines = true;
        while (cursor.Kind is TokenKind.Text or TokenKind.HoleStart)
        {
            parts.Add(cursor.Take(TokenKind.HoleStart) ? Hole(cursor) : Literal(cursor));
        }

        cursor.Expect(TokenKind.InterpolationEnd, "'\"'");
        cursor.JoinsLines = joined;
        cursor.Leave();
        return new InterpolationExpression(cursor.From(start), [.. parts]);
    }

    private static ExpressionSyntax Hole(Cursor cursor)
    {
        var value = ExpressionParser.Parse(cursor);
        if (cursor.Kind is TokenKind.Colon or TokenKind.Comma)
        {
            cursor.Fail(cursor.Current.Span, "a hole takes no format or alignment", "format the value itself: '{x.ToString(\"F2\")}'");
        }

        cursor.Expect(TokenKind.HoleEnd, "'}'");
        return value;
    }

    private static GroupExpression Group(Cursor cursor)
    {
        var start = cursor.Position;
        cursor.Enter();
        cursor.Expect(TokenKind.OpenBrace, "'{'");
        var items = ItemListParser.Parse<ItemSyntax>(cursor, Place.Group);
        if (!cursor.Take(TokenKind.CloseBrace))
        {
            cursor.Fail(cursor.Tokens[start].Span, "this '{' has no '}'", "close the group with '}'");
        }

        cursor.Leave();
        return new GroupExpression(cursor.From(start), items);
    }

    private static ExtendExpression Extend(Cursor cursor)
    {
        var start = cursor.Position;
        cursor.Enter();
        cursor.Advance();
        var extended = ExpressionParser.Parse(cursor);
        cursor.Leave();
        if (!cursor.Take("by"))
        {
            cursor.Unexpected("'by'", "write 'extend g by { x = 1 }'");
        }

        var extension = Group(cursor);
        return new ExtendExpression(cursor.From(start), extended, extension);
    }

    private static LambdaExpression Lambda(Cursor cursor)
    {
        var start = cursor.Position;
        cursor.EnterArrow();
        cursor.Advance();
        var parameters =
            cursor.Kind == TokenKind.OpenParen ? cursor.InParentheses(SignatureParser.Parameter) : [Untyped(cursor.Name("a parameter"))];
        TypeParser.CheckParameterCount(cursor, cursor.From(start), parameters.Count);
        cursor.Expect(TokenKind.FatArrow, "'=>'", "a lambda is written 'fn x => ...' or 'fn (x: Int, y: Int) => ...'");
        var body = ExpressionParser.Parse(cursor);
        cursor.LeaveArrow();
        return new LambdaExpression(cursor.From(start), parameters, body);
    }

    private static ParameterSyntax Untyped(Identifier name) => new(name.Span, name, null);
}
