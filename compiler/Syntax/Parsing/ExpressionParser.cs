using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>Prefix and infix operators, by precedence climbing. A chain of one level is a loop, so its length costs no stack.</summary>
internal static class ExpressionParser
{
    private enum Level
    {
        None,
        Or,
        And,
        Not,
        Comparison,
        Range,
        Sum,
        Product,
        Cast,
        Negation,
    }

    public static ExpressionSyntax Parse(Cursor cursor)
    {
        var start = cursor.Position;
        var target = Parse(cursor, Level.Or);
        if (cursor.Kind != TokenKind.Assign)
        {
            return target;
        }

        if (target is not (NameExpression or MemberExpression or BracketExpression))
        {
            cursor.Report(
                target.Span,
                "this cannot be assigned to",
                "the left of ':=' is a 'var', a member 'a.x' or an element 'a[i]'",
                Code.Immutable
            );
        }

        cursor.Advance();
        var value = DeepRecursion.StackIsLow ? DeepRecursion.Continue(cursor, Parse) : Parse(cursor);
        return new AssignExpression(cursor.From(start), target, value);
    }

    private static ExpressionSyntax Parse(Cursor cursor, Level loosest)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue((cursor, loosest), static state => Parse(state.cursor, state.loosest));
        }

        var start = cursor.Position;
        var left = Prefix(cursor);
        var previous = Level.Negation;
        for (var level = InfixLevel(cursor); level >= loosest; level = InfixLevel(cursor))
        {
            if (level > previous)
            {
                // Only `is`, `defines` and `contains` leave a tighter operator behind them.
                cursor.Unexpected("the end of the test", "add parentheses; after 'is', a type with '&' needs them: 'x is (A & B)'");
            }
            else if (level == previous && level is Level.Comparison or Level.Range)
            {
                FailChain(cursor, start, level);
            }

            left = Infix(cursor, start, left, level);
            previous = level;
        }

        return left;
    }

    private static void FailChain(Cursor cursor, int start, Level level)
    {
        if (Mistakes.AngleBrackets(cursor.Tokens, start, cursor.Position) is { } mistake)
        {
            cursor.Fail(mistake.Span, mistake.Message, mistake.Hint);
        }
        else if (level == Level.Range)
        {
            cursor.Fail(cursor.Current.Span, "ranges do not chain", "a range has two ends and no step");
        }
        else
        {
            cursor.Fail(cursor.Current.Span, "comparisons do not chain", "join them with 'and': 'a < b and b < c'");
        }
    }

    private static ExpressionSyntax Prefix(Cursor cursor)
    {
        var isNegation = cursor.Kind == TokenKind.Minus && !IsSignOfNumber(cursor);
        if (!isNegation && cursor.Kind != TokenKind.Not)
        {
            return PostfixParser.Parse(cursor);
        }

        var start = cursor.Position;
        var symbol = cursor.TakeIdentifier();
        var operand = Parse(cursor, isNegation ? Level.Negation : Level.Not);
        return new UnaryExpression(cursor.From(start), symbol, operand);
    }

    /// <summary>In <c>-1.f()</c> the call binds tighter, as it does in <c>-x.f()</c>.</summary>
    private static bool IsSignOfNumber(Cursor cursor) => cursor.Peek() == TokenKind.Number && cursor.Peek(2) != TokenKind.Dot;

    private static Level InfixLevel(Cursor cursor) =>
        cursor.Kind switch
        {
            TokenKind.Or => Level.Or,
            TokenKind.And => Level.And,
            (>= TokenKind.EqualEqual and <= TokenKind.GreaterEqual) or TokenKind.Is => Level.Comparison,
            TokenKind.Range or TokenKind.RangeBelow => Level.Range,
            TokenKind.Plus or TokenKind.Bar or TokenKind.Caret => Level.Sum,
            TokenKind.Minus when !cursor.AtLineBreak => Level.Sum,
            >= TokenKind.Star and <= TokenKind.Ampersand => Level.Product,
            TokenKind.As or TokenKind.AsIf => Level.Cast,
            TokenKind.Name when IsMemberTest(cursor) => Level.Comparison,
            _ => Level.None,
        };

    /// <summary>At the start of a line these words may also be names, and then no operand follows them.</summary>
    private static bool IsMemberTest(Cursor cursor) =>
        cursor.Word switch
        {
            "defines" => !cursor.AtLineBreak || cursor.Tokens.Follows(cursor.Position + 1, TokenKind.OpenBrace),
            "contains" => !cursor.AtLineBreak || cursor.Tokens.Follows(cursor.Position + 1, TokenKind.Name),
            _ => false,
        };

    private static ExpressionSyntax Infix(Cursor cursor, int start, ExpressionSyntax left, Level level)
    {
        var kind = cursor.Kind;
        var symbol = cursor.TakeIdentifier();
        switch (kind)
        {
            case TokenKind.As or TokenKind.AsIf or TokenKind.Is:
                var type = TypeParser.Operand(cursor);
                var operation = kind switch
                {
                    TokenKind.As => TypeOperator.As,
                    TokenKind.AsIf => TypeOperator.AsIf,
                    _ => TypeOperator.Is,
                };
                return new TypeOperatorExpression(cursor.From(start), left, operation, type);
            case TokenKind.Name:
                var isExact = symbol.Text == "defines";
                var names = isExact ? cursor.InBraces(NameParser.MemberName) : [cursor.Name("a member's name")];
                return new HasMembersExpression(cursor.From(start), left, names, isExact);
            default:
                var right = Parse(cursor, level + 1);
                return new BinaryExpression(cursor.From(start), left, symbol, right);
        }
    }
}
