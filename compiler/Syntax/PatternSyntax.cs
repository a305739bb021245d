namespace GLang.Compiler.Syntax;

public abstract record PatternSyntax(TextSpan Span) : SyntaxNode(Span);

/// <summary><c>x</c>, <c>_</c>, <c>x: T</c> or <c>_: T</c>. Without a type the name may be a singleton's, and then may be dotted.</summary>
public sealed record NamePattern(TextSpan Span, Identifier Name, TypeSyntax? Type) : PatternSyntax(Span);

public sealed record LiteralPattern(TextSpan Span, LiteralExpression Literal) : PatternSyntax(Span);

public sealed record TuplePattern(TextSpan Span, Seq<PatternSyntax> Items) : PatternSyntax(Span);

/// <summary><c>[a, b]</c> or <c>[a, ...rest]</c>; a bare <c>...</c> has the rest <c>_</c>.</summary>
public sealed record ListPattern(TextSpan Span, Seq<PatternSyntax> Items, NamePattern? Rest) : PatternSyntax(Span);

/// <summary><c>Circle(r)</c>.</summary>
public sealed record ObjectPattern(TextSpan Span, NamedTypeSyntax Type, Seq<PatternSyntax> Arguments) : PatternSyntax(Span);
