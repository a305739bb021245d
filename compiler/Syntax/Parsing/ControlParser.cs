using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>The expressions that hold statements and close with <c>end</c>.</summary>
internal static class ControlParser
{
    public static ExpressionSyntax Parse(Cursor cursor) =>
        cursor.Kind switch
        {
            TokenKind.Do => Do(cursor),
            TokenKind.If => If(cursor),
            TokenKind.While => While(cursor),
            TokenKind.For => For(cursor),
            TokenKind.Try => Try(cursor),
            TokenKind.Match => Match(cursor),
            _ => Missing(cursor),
        };

    private static MissingExpression Missing(Cursor cursor)
    {
        cursor.Unexpected("an expression");
        return new MissingExpression(cursor.From(cursor.Position));
    }

    private static BlockExpression Statements(Cursor cursor)
    {
        var start = cursor.Position;
        var statements = ItemListParser.Parse<ItemSyntax>(cursor, Place.Block);
        return new BlockExpression(cursor.From(start), statements);
    }

    private static BlockExpression Do(Cursor cursor)
    {
        var block = new Block(cursor);
        var statements = ItemListParser.Parse<ItemSyntax>(cursor, Place.Block);
        block.Close();
        return new BlockExpression(cursor.From(block.Start), statements);
    }

    private static ExpressionSyntax Condition(Cursor cursor)
    {
        var condition = ExpressionParser.Parse(cursor);
        if (cursor.Kind == TokenKind.Equal)
        {
            cursor.Fail(cursor.Current.Span, "'=' defines a name, and does not compare", "write '=='");
        }

        return condition;
    }

    private static IfExpression If(Cursor cursor)
    {
        var block = new Block(cursor);
        List<IfArm> arms = [];
        do
        {
            var start = cursor.Position - 1;
            var condition = Condition(cursor);
            cursor.Expect(TokenKind.Then, "'then'", "write 'if condition then ... else ... end'");
            var body = Statements(cursor);
            arms.Add(new IfArm(cursor.From(start), condition, body));
        } while (block.TakeArm(TokenKind.Elif));

        var word = cursor.Current.Span;
        var hasElse = block.TakeArm(TokenKind.Else);
        TextSpan? elseIf = hasElse && cursor.Tokens.Follows(cursor.Position, TokenKind.If) ? word.To(cursor.Current.Span) : null;
        var otherwise = hasElse ? Statements(cursor) : null;
        block.Close(elseIf);
        return new IfExpression(cursor.From(block.Start), [.. arms], otherwise);
    }

    private static WhileExpression While(Cursor cursor)
    {
        var block = new Block(cursor);
        var condition = Condition(cursor);
        cursor.Expect(TokenKind.Do, "'do'", "write 'while condition do ... end'");
        var body = Statements(cursor);
        block.Close();
        return new WhileExpression(cursor.From(block.Start), condition, body);
    }

    private static ForExpression For(Cursor cursor)
    {
        const string Form = "write 'for x in xs do ... end', or 'for i in 0..<n do ... end' to count";
        var block = new Block(cursor);
        if (cursor.Kind == TokenKind.OpenParen && cursor.Tokens[cursor.Tokens.After(cursor.Position)].Kind is not TokenKind.In)
        {
            cursor.Fail(cursor.Current.Span, "the header of a 'for' takes no parentheses", Form);
        }

        var variable = PatternParser.Binding(cursor);
        cursor.Expect(TokenKind.In, "'in'", Form);
        var source = ExpressionParser.Parse(cursor);
        cursor.Expect(TokenKind.Do, "'do'", Form);
        var body = Statements(cursor);
        block.Close();
        return new ForExpression(cursor.From(block.Start), variable, source, body);
    }

    private static TryExpression Try(Cursor cursor)
    {
        const string Form = "write 'try ... catch e: Exception => ... finally ... end'";
        var block = new Block(cursor);
        if (cursor.Kind == TokenKind.OpenBrace && IsBracedCatch(cursor.Tokens, cursor.Tokens.After(cursor.Position)))
        {
            cursor.Fail(cursor.Current.Span, "braces do not enclose the body of a 'try'", Form);
        }

        var body = Statements(cursor);
        List<CatchClause> catches = [];
        while (block.TakeArm(TokenKind.Catch))
        {
            var start = cursor.Position - 1;
            if (cursor.Kind != TokenKind.Name)
            {
                cursor.Unexpected("a name for the exception", Form);
            }

            var name = cursor.TakeIdentifier();
            var type = TypeParser.Annotation(cursor);
            cursor.Expect(TokenKind.FatArrow, "'=>'", Form);
            var handler = Statements(cursor);
            catches.Add(new CatchClause(cursor.From(start), name, type, handler));
        }

        var cleanup = block.TakeArm(TokenKind.Finally) ? Statements(cursor) : null;
        if (catches.Count == 0 && cleanup is null && cursor.Kind == TokenKind.End && !block.HasRecovered)
        {
            cursor.Report(cursor.Tokens[block.Start].Span, "this 'try' has neither 'catch' nor 'finally'", Form);
        }

        block.Close();
        return new TryExpression(cursor.From(block.Start), body, [.. catches], cleanup);
    }

    private static bool IsBracedCatch(TokenList tokens, int at) =>
        tokens[at].Kind is TokenKind.Catch or TokenKind.Finally && tokens[at + 1].Kind is TokenKind.OpenParen or TokenKind.OpenBrace;

    private static MatchExpression Match(Cursor cursor)
    {
        const string Form = "write 'match x', then 'case pattern => result' for each case, then 'end'";
        var block = new Block(cursor);
        var subject = ExpressionParser.Parse(cursor);
        cursor.Take(TokenKind.Semicolon);
        if (cursor.Kind != TokenKind.Case)
        {
            cursor.Unexpected("'case'", Form);
        }

        List<CaseClause> cases = [];
        while (block.TakeArm(TokenKind.Case))
        {
            var start = cursor.Position - 1;
            var pattern = PatternParser.Parse(cursor);
            if (cursor.Kind == TokenKind.If || cursor.Word == "when")
            {
                cursor.Fail(
                    cursor.Current.Span,
                    "a 'case' takes no guard",
                    "test the condition in the case's body: 'case x => if ... then ... else ... end'"
                );
            }

            cursor.Expect(TokenKind.FatArrow, "'=>'", "write 'case pattern => result', with one pattern in each case");
            var body = Statements(cursor);
            cases.Add(new CaseClause(cursor.From(start), pattern, body));
        }

        block.Close();
        return new MatchExpression(cursor.From(block.Start), subject, [.. cases]);
    }
}
