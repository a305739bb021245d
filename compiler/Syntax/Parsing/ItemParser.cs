using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>One item: a statement, a directive, or a definition with its attributes and modifiers.</summary>
internal static class ItemParser
{
    public static ItemSyntax Parse(Cursor cursor, Place place)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue((cursor, place), static state => Parse(state.cursor, state.place));
        }

        var start = cursor.Position;
        if (place == Place.Block && ItemShapes.IsPatternDefinition(cursor))
        {
            var pattern = PatternParser.Binding(cursor);
            cursor.Expect(TokenKind.Equal, "'='");
            var value = ExpressionParser.Parse(cursor);
            return new PatternDefinition(cursor.From(start), pattern, value);
        }

        if (ItemShapes.IsReservedName(cursor))
        {
            cursor.FailAsReserved();
        }

        return Directive(cursor, place) ?? (ItemShapes.IsStatement(cursor, place) ? Statement(cursor, place) : Definition(cursor, place));
    }

    /// <summary>Fails at the current token unless the place allows such an item.</summary>
    public static void Require(Cursor cursor, Place place, ItemKinds kind, string? what = null)
    {
        if (!place.Allows(kind) && !cursor.HasFailed)
        {
            var hint = kind switch
            {
                ItemKinds.Use when place == Place.Api => "write 'import'",
                ItemKinds.Use => "'use' belongs in a component or a group; here, name each member: 'x = g.x'",
                ItemKinds.Accessor => "getters and setters belong to traits and objects",
                ItemKinds.Value => "make it a function without parameters: 'name(): T'",
                ItemKinds.Attribute => "attributes stand before top-level definitions and the members of types",
                _ => "move it to the top level of a component",
            };
            cursor.Fail(cursor.Current.Span, $"{what ?? $"'{cursor.Tokens.Text(cursor.Position)}'"} cannot stand in {place.Name}", hint);
        }
    }

    private static ExpressionStatement Statement(Cursor cursor, Place place)
    {
        var start = cursor.Position;
        if (place != Place.Block && (cursor.Current.EndsArm || cursor.Current.IsClosingBracket || cursor.Current.IsOperator))
        {
            cursor.Unexpected("a definition");
        }
        else if (place != Place.Block && ItemShapes.IsPatternDefinition(cursor))
        {
            cursor.Fail(cursor.Current.Span, "a tuple can be taken apart only in a block", "define each name by itself");
        }

        var expression = ExpressionParser.Parse(cursor);
        if (place != Place.Block && (cursor.AtLineBreak || cursor.Kind is TokenKind.Semicolon or TokenKind.End or TokenKind.EndOfFile))
        {
            var hint = "a body of several statements is written '= do ... end', and a program starts in 'run(): () = do ... end'";
            cursor.Fail(cursor.Tokens[start].Span, $"{place.Name} holds definitions, and this is a statement", hint);
        }
        else if (place != Place.Block)
        {
            cursor.Unexpected("a definition");
        }

        return new ExpressionStatement(cursor.From(start), expression);
    }

    private static ItemSyntax? Directive(Cursor cursor, Place place)
    {
        var start = cursor.Position;
        switch (cursor.Kind)
        {
            case TokenKind.Import:
                TakeKeyword(cursor, place, ItemKinds.Directive);
                var api = cursor.DottedName("an API's name");
                var imported = cursor.Selection("import");
                return new ImportSyntax(cursor.From(start), api, imported);
            case TokenKind.Use:
                TakeKeyword(cursor, place, ItemKinds.Use);
                var source = ExpressionParser.Parse(cursor);
                var used = cursor.Selection("use");
                return new UseSyntax(cursor.From(start), source, used);
            case TokenKind.Export:
                TakeKeyword(cursor, place, ItemKinds.Export);
                var apis = cursor.Kind == TokenKind.OpenBrace ? cursor.InBraces(ApiName) : cursor.Separated(ApiName);
                return new ExportSyntax(cursor.From(start), apis);
            case TokenKind.Using:
                TakeKeyword(cursor, place, ItemKinds.Directive);
                var space = cursor.DottedName("a .NET namespace");
                return new UsingSyntax(cursor.From(start), space);
            case TokenKind.Name when cursor.Word == "specialize" && cursor.Tokens.Follows(start + 1, TokenKind.Name):
                TakeKeyword(cursor, place, ItemKinds.Directive);
                var target = TypeParser.Named(cursor);
                if (target.Arguments.IsEmpty)
                {
                    cursor.Unexpected("'['", "name the types to specialize for: 'specialize total[Int]'");
                }

                return new SpecializeSyntax(cursor.From(start), target);
            default:
                return null;
        }
    }

    private static Identifier ApiName(Cursor cursor) => cursor.DottedName("an API's name");

    private static void TakeKeyword(Cursor cursor, Place place, ItemKinds kind)
    {
        Require(cursor, place, kind);
        cursor.Advance();
    }

    public static Seq<AttributeSyntax> Attributes(Cursor cursor, Place place)
    {
        Seq<AttributeSyntax> attributes = [];
        while (cursor.Kind == TokenKind.At)
        {
            Require(cursor, place, ItemKinds.Attribute, "an attribute");
            attributes = [.. attributes, Attribute(cursor)];
        }

        return attributes;
    }

    public static void RefuseUnless(Cursor cursor, Seq<AttributeSyntax> attributes, bool isAllowed)
    {
        if (!attributes.IsEmpty && !isAllowed)
        {
            cursor.Report(
                attributes[0].Span,
                "only the definition of a function, a value, a method, a field, a trait or an object takes an attribute",
                "move it to one of those, in the component",
                Code.UnsupportedDotNet
            );
        }
    }

    private static DefinitionSyntax Definition(Cursor cursor, Place place)
    {
        var start = cursor.Position;
        var attributes = Attributes(cursor, place);
        var documentation = cursor.Tokens.Documentation(start) ?? cursor.Tokens.Documentation(cursor.Position);
        var first = cursor.Position;
        var modifiers = ModifierParser.Parse(cursor, place);
        var definition = DefinitionParser.Parse(cursor, place, modifiers);
        ModifierParser.Check(cursor, first, modifiers, definition);
        RefuseUnless(
            cursor,
            attributes,
            definition is FunctionSyntax or TypeDefinitionSyntax or ValueSyntax { Value: not null } && place.Functions != Body.Forbidden
        );
        return modifiers == Modifiers.None && documentation is null && attributes.IsEmpty
            ? definition
            : definition with
            {
                Span = cursor.From(start),
                Modifiers = modifiers,
                Documentation = documentation,
                Attributes = attributes,
            };
    }

    private static AttributeSyntax Attribute(Cursor cursor)
    {
        var start = cursor.Position;
        cursor.Advance();
        var name = cursor.DottedName("an attribute's name");
        var arguments = cursor.Continues(TokenKind.OpenParen) ? cursor.InParentheses(AttributeArgument) : [];
        return new AttributeSyntax(cursor.From(start), name, arguments);
    }

    private static AttributeArgumentSyntax AttributeArgument(Cursor cursor)
    {
        var start = cursor.Position;
        var name = cursor.Peek() == TokenKind.Equal ? cursor.Name() : null;
        cursor.Take(TokenKind.Equal);
        var value = ExpressionParser.Parse(cursor);
        return new AttributeArgumentSyntax(cursor.From(start), name, value);
    }
}
