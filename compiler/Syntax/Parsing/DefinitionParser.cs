using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>A definition or a declaration, after its modifiers.</summary>
internal static class DefinitionParser
{
    public static DefinitionSyntax Parse(Cursor cursor, Place place, Modifiers modifiers)
    {
        var start = cursor.Position;
        var isNeed = (modifiers & Modifiers.Need) != 0;
        var prefix = ItemShapes.IsPrefix(cursor) ? cursor.Word : null;
        if (ItemShapes.IsReservedName(cursor))
        {
            cursor.FailAsReserved();
        }

        switch (cursor.Kind)
        {
            case TokenKind.Trait or TokenKind.Object or TokenKind.TypeClass or TokenKind.Instance:
            case TokenKind.Name when prefix == "value" && cursor.Peek() == TokenKind.Object:
                ItemParser.Require(cursor, place, ItemKinds.Type);
                return TypeDefinitionParser.Parse(cursor, isDeclaration: place == Place.Api);
            case TokenKind.Mixin:
                return Mixin(cursor, place, isNeed);
            case TokenKind.Name when prefix is "getter" or "setter":
                ItemParser.Require(cursor, place, ItemKinds.Accessor);
                cursor.Advance();
                return Function(cursor, start, place, isNeed, prefix == "getter" ? Accessor.Getter : Accessor.Setter);
            case TokenKind.Operator:
            case TokenKind.Name when cursor.Peek() is TokenKind.OpenParen or TokenKind.OpenBracket:
                return Function(cursor, start, place, isNeed, Accessor.None);
            default:
                return Value(cursor, place, isNeed);
        }
    }

    private static ValueSyntax Value(Cursor cursor, Place place, bool isNeed)
    {
        var start = cursor.Position;
        var name = cursor.Name("a definition");
        if (cursor.Kind is not (TokenKind.Colon or TokenKind.Equal))
        {
            cursor.Unexpected(
                isNeed || place.Values == Body.Forbidden ? "':' and a type" : "'=' and a value",
                cursor.Kind == TokenKind.Assign ? "a definition takes '='; ':=' is for later assignments" : null
            );
        }
        else if (!place.Allows(ItemKinds.Value))
        {
            cursor.MoveTo(start);
            ItemParser.Require(cursor, place, ItemKinds.Value, "a value");
        }

        var type = TypeParser.Annotation(cursor);
        var uses = Uses(cursor, place, isNeed);
        var value = BodyOf(cursor, name, place, place.Values, isNeed);
        return new ValueSyntax(cursor.From(start), name, type, value) { Uses = uses };
    }

    private static FunctionSyntax Function(Cursor cursor, int start, Place place, bool isNeed, Accessor accessor)
    {
        var isOperator = cursor.Kind == TokenKind.Operator;
        var name = cursor.MemberName();
        var typeParameters = SignatureParser.TypeParameters(cursor);
        var parameters = cursor.InParentheses<ParameterSyntax>(
            place.IsType && accessor == Accessor.None ? SignatureParser.MethodParameter : SignatureParser.Parameter
        );
        SignatureParser.CheckParameters(cursor, name, parameters, accessor, isOperator, place);
        var result = TypeParser.Annotation(cursor);
        var constraints = SignatureParser.Where(cursor);
        var uses = Uses(cursor, place, isNeed);
        if (result is null && cursor.Kind == TokenKind.Arrow)
        {
            cursor.Fail(cursor.Current.Span, "a function's result type follows a colon", $"write '{name.Text}(...): Result = ...'");
        }

        var body = BodyOf(cursor, name, place, place.Functions, isNeed);
        if (body is null && result is null)
        {
            cursor.Unexpected(
                "':' and a result type",
                "a function without a body must state its result type, which is '()' if it gives nothing"
            );
        }

        return new FunctionSyntax(cursor.From(start), name, accessor, typeParameters, parameters, result, constraints, body)
        {
            Uses = uses,
        };
    }

    private static MixinSyntax Mixin(Cursor cursor, Place place, bool isNeed)
    {
        var start = cursor.Position;
        ItemParser.Require(cursor, place, ItemKinds.Mixin);
        cursor.Advance();
        var name = cursor.Name();
        MixExpression? signature = null;
        if (cursor.Take(TokenKind.Colon))
        {
            if (cursor.Kind != TokenKind.Mix)
            {
                cursor.Unexpected("'mix'", "a mixin's signature is written 'mix ... end'");
            }

            signature = OperandParser.Mix(cursor, Place.MixinSignature);
        }
        else if (cursor.Kind != TokenKind.Equal)
        {
            cursor.Unexpected("'=' or ':'", "write 'mixin M = mix ... end', or 'mixin M: mix ... end' for a signature alone");
        }

        var uses = Uses(cursor, place, isNeed);
        var value = BodyOf(cursor, name, place, place.Values, isNeed);
        return new MixinSyntax(cursor.From(start), name, signature, value) { Uses = uses };
    }

    private static Seq<Identifier> Uses(Cursor cursor, Place place, bool isNeed)
    {
        if (cursor.Word != "uses" || cursor.Peek() != TokenKind.OpenBrace)
        {
            return [];
        }

        if (place != Place.MixinSignature || isNeed)
        {
            cursor.Report(
                cursor.Current.Span,
                "'uses' belongs to the definitions in a mixin's signature",
                "leave it out; what a body uses is found from its text"
            );
        }

        cursor.Advance();
        return cursor.InBraces(NameParser.MemberName);
    }

    /// <summary><c>= e</c>, where the place requires or allows it.</summary>
    private static ExpressionSyntax? BodyOf(Cursor cursor, Identifier name, Place place, Body rule, bool isNeed)
    {
        var sign = cursor.Current.Span;
        if (
            cursor.Kind is TokenKind.OpenBrace or TokenKind.FatArrow or TokenKind.Assign or TokenKind.Do
            && (cursor.Kind == TokenKind.OpenBrace || !cursor.AtLineBreak)
        )
        {
            cursor.Fail(
                sign,
                $"the body of '{name.Text}' must follow '='",
                "write '= expression', or '= do ... end' for several statements"
            );
        }

        if (!cursor.Take(TokenKind.Equal))
        {
            if (rule == Body.Required && !isNeed)
            {
                cursor.Unexpected(
                    $"'=' and the body of '{name.Text}'",
                    place == Place.Mixin
                        ? "write 'need' before what the mixin leaves open"
                        : $"in {place.Name}, this takes its value where it is defined"
                );
            }

            return null;
        }

        if (isNeed)
        {
            cursor.Fail(sign, $"'{name.Text}' is a need, and cannot have a body", "leave out either 'need' or the body");
        }
        else if (rule == Body.Forbidden)
        {
            var hint =
                place == Place.Trait
                    ? $"a trait stores nothing; write 'getter {name.Text}(): T = ...'"
                    : "declare it with its type alone, and define it in the component";
            cursor.Fail(sign, $"'{name.Text}' cannot have a body in {place.Name}", hint);
        }

        return ExpressionParser.Parse(cursor);
    }
}
