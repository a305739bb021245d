using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>Traits, objects, type classes and instances.</summary>
internal static class TypeDefinitionParser
{
    public static DefinitionSyntax Parse(Cursor cursor, bool isDeclaration) =>
        cursor.Kind switch
        {
            TokenKind.TypeClass => Class(cursor, isDeclaration),
            TokenKind.Instance => Instance(cursor, isDeclaration),
            _ => Type(cursor, isDeclaration),
        };

    private static TypeDefinitionSyntax Type(Cursor cursor, bool isDeclaration)
    {
        var start = cursor.Position;
        var kind =
            cursor.Take("value") ? TypeKind.ValueObject
            : cursor.Kind == TokenKind.Trait ? TypeKind.Trait
            : TypeKind.Object;
        var place = isDeclaration
            ? Place.DeclaredType
            : kind switch
            {
                TypeKind.Trait => Place.Trait,
                TypeKind.Object => Place.Object,
                _ => Place.ValueObject,
            };
        var block = new Block(cursor);
        var name = cursor.Name();
        var typeParameters = SignatureParser.TypeParameters(cursor);
        var hasParameters = cursor.Continues(TokenKind.OpenParen);
        if (hasParameters && kind == TypeKind.Trait)
        {
            cursor.Fail(
                cursor.Current.Span,
                "a trait has no constructor, and so no parameters",
                "declare its fields as members: 'name: String'"
            );
        }
        else if (!hasParameters && kind == TypeKind.ValueObject)
        {
            cursor.Unexpected("'('", "a value object lists its fields: 'value object Point(x: Int, y: Int) end'");
        }

        var parameters = hasParameters
            ? cursor.InParentheses(_ => SignatureParser.Field(cursor, kind == TypeKind.ValueObject ? Place.ValueObject : place))
            : [];
        var (extends, comprises, excludes) = Clauses(cursor, allowsComprises: kind == TypeKind.Trait, allowsExcludes: true);
        var members = Members<DefinitionSyntax>(cursor, block, place);
        kind = kind == TypeKind.Object && !hasParameters ? TypeKind.Singleton : kind;
        return new TypeDefinitionSyntax(cursor.From(start), name, kind, typeParameters, parameters, extends, comprises, excludes, members);
    }

    private static ClassSyntax Class(Cursor cursor, bool isDeclaration)
    {
        var block = new Block(cursor);
        var name = cursor.Name();
        var typeParameters = SignatureParser.TypeParameters(cursor);
        if (typeParameters.IsEmpty)
        {
            cursor.Unexpected("a type parameter", $"write 'typeclass {name.Text}[T]'");
        }

        var (extends, _, _) = Clauses(cursor, allowsComprises: false, allowsExcludes: false);
        var methods = Members<FunctionSyntax>(cursor, block, isDeclaration ? Place.DeclaredClass : Place.Class);
        return new ClassSyntax(cursor.From(block.Start), name, typeParameters, extends, methods);
    }

    private static InstanceSyntax Instance(Cursor cursor, bool isDeclaration)
    {
        var start = cursor.Position;
        var block = isDeclaration ? null : new Block(cursor);
        if (block is null)
        {
            cursor.Advance();
        }

        var typeParameters = SignatureParser.TypeParameters(cursor);
        var head = TypeParser.Named(cursor);
        if (head.Arguments.IsEmpty)
        {
            cursor.Unexpected("'['", $"an instance names a class and a type: 'instance {head.Name.Text}[Int]'");
        }

        var context = SignatureParser.Where(cursor);
        if (block is null && cursor.Continues(TokenKind.End) && cursor.Peek() == TokenKind.End)
        {
            cursor.Report(cursor.TakeIdentifier().Span, "an API declares an instance by its header alone", "leave out this 'end'");
        }

        var methods = block is null ? [] : Members<FunctionSyntax>(cursor, block, Place.Instance);
        return new InstanceSyntax(cursor.From(start), typeParameters, head, context, methods);
    }

    private static Seq<T> Members<T>(Cursor cursor, Block block, Place place)
        where T : DefinitionSyntax
    {
        ItemListParser.RefuseBrace(cursor);
        if (cursor.Kind is TokenKind.Colon or TokenKind.Less or TokenKind.Equal or TokenKind.Extend)
        {
            cursor.Unexpected("a member or 'end'", "supertraits are listed as 'extends { A, B }', and the members follow, up to 'end'");
        }

        var members = ItemListParser.Parse<T>(cursor, place);
        block.Close();
        return members;
    }

    private static (Seq<NamedTypeSyntax> Extends, Seq<NamedTypeSyntax> Comprises, Seq<NamedTypeSyntax> Excludes) Clauses(
        Cursor cursor,
        bool allowsComprises,
        bool allowsExcludes
    )
    {
        Seq<NamedTypeSyntax> extends = [],
            comprises = [],
            excludes = [];
        while (cursor.Word is "extends" or "comprises" or "excludes" && cursor.Peek() is TokenKind.OpenBrace or TokenKind.Name)
        {
            var word = cursor.TakeIdentifier();
            if (cursor.Kind == TokenKind.Name)
            {
                cursor.Fail(
                    cursor.Current.Span,
                    $"the types after '{word.Text}' stand in braces",
                    $"write '{word.Text} {{ {cursor.Word} }}'"
                );
            }
            else if (word.Text == "comprises" ? !allowsComprises : word.Text == "excludes" && !allowsExcludes)
            {
                cursor.Report(word.Span, $"'{word.Text}' belongs to a trait", "leave the clause out, or make this a 'trait'");
            }

            ref var clause = ref word.Text == "extends" ? ref extends : ref word.Text == "comprises" ? ref comprises : ref excludes;
            clause = [.. clause, .. cursor.InBraces(TypeParser.Named)];
        }

        return (extends, comprises, excludes);
    }
}
