namespace GLang.Compiler.Syntax;

public abstract record TypeSyntax(TextSpan Span) : SyntaxNode(Span);

/// <summary><c>Name</c>, <c>Api.Name</c> or <c>Name[A, B]</c>.</summary>
public sealed record NamedTypeSyntax(TextSpan Span, Identifier Name, Seq<TypeSyntax> Arguments) : TypeSyntax(Span);

/// <summary><c>()</c> or <c>(A, B)</c>; parentheses around one type leave no node.</summary>
public sealed record TupleTypeSyntax(TextSpan Span, Seq<TypeSyntax> Items) : TypeSyntax(Span);

public sealed record FunctionTypeSyntax(TextSpan Span, Seq<TypeSyntax> Parameters, TypeSyntax Result) : TypeSyntax(Span);

public sealed record IntersectionTypeSyntax(TextSpan Span, Seq<TypeSyntax> Members) : TypeSyntax(Span);

public sealed record GroupMemberSyntax(TextSpan Span, Identifier Name, TypeSyntax Type) : SyntaxNode(Span);

public sealed record GroupTypeSyntax(TextSpan Span, Seq<GroupMemberSyntax> Members) : TypeSyntax(Span);

public sealed record MissingTypeSyntax(TextSpan Span) : TypeSyntax(Span);
