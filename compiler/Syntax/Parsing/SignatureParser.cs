using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>Type parameters, parameters and <c>where</c> clauses.</summary>
internal static class SignatureParser
{
    public static Seq<TypeParameterSyntax> TypeParameters(Cursor cursor) =>
        cursor.Continues(TokenKind.OpenBracket) ? cursor.InBrackets(TypeParameter) : [];

    public static Seq<NamedTypeSyntax> Where(Cursor cursor) =>
        ItemShapes.IsWhere(cursor.Tokens, cursor.Position) && cursor.Take("where") ? cursor.Separated(Constraint) : [];

    public static ParameterSyntax Parameter(Cursor cursor)
    {
        var start = cursor.Position;
        if (cursor.Kind == TokenKind.Self)
        {
            cursor.Fail(
                cursor.Current.Span,
                "only a method of a trait or an object has the parameter 'self'",
                "give the parameter a name and a type"
            );
        }

        var name = cursor.Name("a parameter");
        if (cursor.Tokens.Follows(cursor.Position, TokenKind.Name) && cursor.Peek() != TokenKind.Colon)
        {
            var meant = cursor.Tokens.Text(cursor.Position);
            cursor.Fail(
                name.Span.To(cursor.Current.Span),
                "a parameter's type comes after its name",
                $"write '{meant}: {ForeignWords.TypeFor(name.Text)}'"
            );
        }

        var type = TypeParser.Annotation(cursor);
        if (cursor.Kind == TokenKind.Equal && cursor.Tokens[start - 1] is { Kind: TokenKind.Comma } or { Data: >= 0 })
        {
            cursor.Fail(cursor.Current.Span, "a parameter cannot have a default value", "add an overload without the parameter");
        }

        return new ParameterSyntax(cursor.From(start), name, type);
    }

    public static ParameterSyntax MethodParameter(Cursor cursor)
    {
        if (cursor.Kind != TokenKind.Self)
        {
            return Parameter(cursor);
        }

        var self = cursor.TakeIdentifier();
        if (cursor.Kind == TokenKind.Colon)
        {
            cursor.Fail(cursor.Current.Span, "'self' takes no type", "it has the type that declares the method");
        }

        return new ParameterSyntax(self.Span, self, null);
    }

    /// <summary>A parameter of an object, which is also a field.</summary>
    public static ParameterSyntax Field(Cursor cursor, Place place)
    {
        var start = cursor.Position;
        var attributes = ItemParser.Attributes(cursor, place);
        ItemParser.RefuseUnless(cursor, attributes, isAllowed: place.Functions != Body.Forbidden);
        var modifiers = ModifierParser.Parse(cursor, place);
        return Parameter(cursor) with { Span = cursor.From(start), Modifiers = modifiers, Attributes = attributes };
    }

    public static void CheckParameters(
        Cursor cursor,
        Identifier name,
        Seq<ParameterSyntax> parameters,
        Accessor accessor,
        bool isOperator,
        Place place
    )
    {
        var selves = 0;
        foreach (var parameter in parameters)
        {
            selves += parameter.Name.Text == "self" ? 1 : 0;
        }

        if (selves > 1)
        {
            cursor.Report(name.Span, $"'{name.Text}' has more than one 'self'", "give the others a name and a type");
        }
        else if (isOperator && place.IsType && selves == 0)
        {
            cursor.Report(
                name.Span,
                $"an operator in {place.Name} has 'self' as one of its operands",
                $"write 'operator {name.Text}(self, other: T)', or move it to the top level"
            );
        }
        else if (isOperator && parameters.Count != 2 && (parameters.Count, name.Text) is not (1, "-"))
        {
            cursor.Report(name.Span, $"'operator {name.Text}' takes two parameters", "only '-' may take one, which defines negation");
        }
        else if (accessor != Accessor.None && parameters.Count != (accessor == Accessor.Getter ? 0 : 1))
        {
            cursor.Report(
                name.Span,
                "a getter takes no parameter, and a setter takes one",
                $"write 'getter {name.Text}(): T' or 'setter {name.Text}(value: T): ()'"
            );
        }
    }

    private static TypeParameterSyntax TypeParameter(Cursor cursor)
    {
        var start = cursor.Position;
        var name = cursor.Name("a type parameter");
        if (cursor.Kind == TokenKind.Colon)
        {
            cursor.Fail(
                cursor.Current.Span,
                "a type parameter's bound follows 'extends'",
                $"write '[{name.Text} extends Trait]', or 'where Class[{name.Text}]' after the result type"
            );
        }

        var bound =
            !cursor.Take("extends") ? null
            : IsTraitList(cursor) ? Bounds(cursor)
            : TypeParser.Parse(cursor);
        return new TypeParameterSyntax(cursor.From(start), name, bound);
    }

    /// <summary>A bound may be listed in braces as a type's supertraits are; a group type has a colon there.</summary>
    private static bool IsTraitList(Cursor cursor) =>
        cursor.Kind == TokenKind.OpenBrace && cursor.Peek() == TokenKind.Name && cursor.Peek(2) != TokenKind.Colon;

    private static TypeSyntax Bounds(Cursor cursor)
    {
        var start = cursor.Position;
        var bounds = cursor.InBraces(TypeParser.Parse);
        return bounds.Count == 1 ? bounds[0] : new IntersectionTypeSyntax(cursor.From(start), bounds);
    }

    private static NamedTypeSyntax Constraint(Cursor cursor)
    {
        var constraint = TypeParser.Named(cursor);
        if (cursor.Kind == TokenKind.Colon)
        {
            var variable = constraint.Name.Text;
            cursor.Fail(
                cursor.Current.Span,
                "'where' lists type classes",
                $"write 'where Ord[{variable}]' for a class, or '[{variable} extends Trait]' for a bound"
            );
        }

        return constraint;
    }
}
