using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

internal static class TypeParser
{
    public static TypeSyntax Parse(Cursor cursor)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue(cursor, Parse);
        }

        var start = cursor.Position;
        TypeSyntax type;
        if (cursor.Kind == TokenKind.OpenParen)
        {
            var items = cursor.InParentheses(Parse);
            if (cursor.Kind == TokenKind.Arrow)
            {
                return Function(cursor, start, items);
            }

            type = Tuple(cursor.From(start), items);
        }
        else
        {
            type = Operand(cursor);
        }

        if (cursor.Kind == TokenKind.Ampersand)
        {
            List<TypeSyntax> members = [type];
            while (cursor.Take(TokenKind.Ampersand))
            {
                members.Add(Operand(cursor));
            }

            type = new IntersectionTypeSyntax(cursor.From(start), [.. members]);
        }

        return cursor.Kind == TokenKind.Arrow ? Function(cursor, start, [type]) : type;
    }

    /// <summary><c>: T</c>, if it is there.</summary>
    public static TypeSyntax? Annotation(Cursor cursor) => cursor.Take(TokenKind.Colon) ? Parse(cursor) : null;

    /// <summary>A type with no <c>&amp;</c> or <c>-&gt;</c> outside brackets.</summary>
    public static TypeSyntax Operand(Cursor cursor)
    {
        var start = cursor.Position;
        switch (cursor.Kind)
        {
            case TokenKind.Name:
                return Named(cursor);
            case TokenKind.OpenParen:
                var items = cursor.InParentheses(Parse);
                return Tuple(cursor.From(start), items);
            case TokenKind.OpenBrace:
                var members = cursor.InBraces(GroupMember);
                return new GroupTypeSyntax(cursor.From(start), members);
            default:
                cursor.Unexpected("a type", cursor.Kind == TokenKind.Object ? "the type above all others is 'Any'" : null);
                return new MissingTypeSyntax(cursor.From(start));
        }
    }

    public static NamedTypeSyntax Named(Cursor cursor)
    {
        var start = cursor.Position;
        var name = cursor.DottedName("a type");
        var hasArguments = cursor.Continues(TokenKind.OpenBracket);
        if (hasArguments && cursor.Peek() == TokenKind.CloseBracket)
        {
            cursor.Fail(
                name.Span.To(cursor.Tokens[cursor.Position + 1].Span),
                $"'{name.Text}[]' is not a type",
                $"an array's type is 'Array[{name.Text}]'"
            );
        }

        var arguments = hasArguments ? cursor.InBrackets(Parse) : [];
        return new NamedTypeSyntax(cursor.From(start), name, arguments);
    }

    /// <summary>Refuses a function value, or its type, that no .NET delegate could stand for.</summary>
    public static void CheckParameterCount(Cursor cursor, TextSpan span, int count)
    {
        if (count > Limits.FunctionValueParameters)
        {
            cursor.Report(
                span,
                $"a function value has {count} parameters, and the limit is {Limits.FunctionValueParameters}",
                "pass some of them together, in a tuple or an object",
                Code.Limit
            );
        }
    }

    private static TypeSyntax Tuple(TextSpan span, Seq<TypeSyntax> items) => items.Count == 1 ? items[0] : new TupleTypeSyntax(span, items);

    private static FunctionTypeSyntax Function(Cursor cursor, int start, Seq<TypeSyntax> parameters)
    {
        CheckParameterCount(cursor, cursor.From(start), parameters.Count);
        cursor.EnterArrow();
        cursor.Advance();
        var result = Parse(cursor);
        cursor.LeaveArrow();
        return new FunctionTypeSyntax(cursor.From(start), parameters, result);
    }

    private static GroupMemberSyntax GroupMember(Cursor cursor)
    {
        var start = cursor.Position;
        var name = cursor.Name("a member's name");
        cursor.Expect(TokenKind.Colon, "':'", "a group's type lists its members as values: '{ x: Int, f: Int -> Int }'");
        var type = Parse(cursor);
        return new GroupMemberSyntax(cursor.From(start), name, type);
    }
}
