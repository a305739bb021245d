namespace GLang.Compiler.Syntax;

public abstract record ExpressionSyntax(TextSpan Span) : SyntaxNode(Span);

/// <summary>Where the parser found no expression, and said so.</summary>
public sealed record MissingExpression(TextSpan Span) : ExpressionSyntax(Span);

/// <summary>
/// A BigInteger for every whole number, or a double, bool, char or string. A minus sign directly before a number is part of it.
/// </summary>
public sealed record LiteralExpression(TextSpan Span, object Value) : ExpressionSyntax(Span);

/// <summary>The text between the holes appears as string literals.</summary>
public sealed record InterpolationExpression(TextSpan Span, Seq<ExpressionSyntax> Parts) : ExpressionSyntax(Span);

/// <summary>A name, or <c>self</c>.</summary>
public sealed record NameExpression(TextSpan Span, string Name) : ExpressionSyntax(Span);

/// <summary><c>()</c> or <c>(a, b)</c>; parentheses around one expression leave no node.</summary>
public sealed record TupleExpression(TextSpan Span, Seq<ExpressionSyntax> Items) : ExpressionSyntax(Span);

public sealed record ListExpression(TextSpan Span, Seq<ExpressionSyntax> Items) : ExpressionSyntax(Span);

public sealed record MemberExpression(TextSpan Span, ExpressionSyntax Target, Identifier Name) : ExpressionSyntax(Span);

public sealed record CallExpression(TextSpan Span, ExpressionSyntax Target, Seq<ExpressionSyntax> Arguments) : ExpressionSyntax(Span);

/// <summary>
/// <c>a[..]</c>. Only the binder knows whether the target is generic, so both readings are kept; one that does not parse is empty.
/// </summary>
public sealed record BracketExpression(TextSpan Span, ExpressionSyntax Target, Seq<ExpressionSyntax> Indices, Seq<TypeSyntax> Types)
    : ExpressionSyntax(Span);

/// <summary><c>-a</c> or <c>not a</c>.</summary>
public sealed record UnaryExpression(TextSpan Span, Identifier Operator, ExpressionSyntax Operand) : ExpressionSyntax(Span);

/// <summary>Any infix operator between two expressions, <c>and</c>, <c>or</c> and the ranges included.</summary>
public sealed record BinaryExpression(TextSpan Span, ExpressionSyntax Left, Identifier Operator, ExpressionSyntax Right)
    : ExpressionSyntax(Span);

public enum TypeOperator
{
    As,
    AsIf,
    Is,
}

public sealed record TypeOperatorExpression(TextSpan Span, ExpressionSyntax Operand, TypeOperator Operator, TypeSyntax Type)
    : ExpressionSyntax(Span);

public sealed record AssignExpression(TextSpan Span, ExpressionSyntax Target, ExpressionSyntax Value) : ExpressionSyntax(Span);

public sealed record LambdaExpression(TextSpan Span, Seq<ParameterSyntax> Parameters, ExpressionSyntax Body) : ExpressionSyntax(Span);

public sealed record ThrowExpression(TextSpan Span, ExpressionSyntax Exception) : ExpressionSyntax(Span);

/// <summary><c>do ... end</c>, or the statements of an arm or loop.</summary>
public sealed record BlockExpression(TextSpan Span, Seq<ItemSyntax> Statements) : ExpressionSyntax(Span);

public sealed record IfArm(TextSpan Span, ExpressionSyntax Condition, BlockExpression Body) : SyntaxNode(Span);

public sealed record IfExpression(TextSpan Span, Seq<IfArm> Arms, BlockExpression? Else) : ExpressionSyntax(Span);

public sealed record WhileExpression(TextSpan Span, ExpressionSyntax Condition, BlockExpression Body) : ExpressionSyntax(Span);

/// <summary>The variable is a name, <c>_</c> or a tuple of such.</summary>
public sealed record ForExpression(TextSpan Span, PatternSyntax Variable, ExpressionSyntax Source, BlockExpression Body)
    : ExpressionSyntax(Span);

public sealed record CatchClause(TextSpan Span, Identifier Name, TypeSyntax? Type, BlockExpression Body) : SyntaxNode(Span);

public sealed record TryExpression(TextSpan Span, BlockExpression Body, Seq<CatchClause> Catches, BlockExpression? Finally)
    : ExpressionSyntax(Span);

public sealed record CaseClause(TextSpan Span, PatternSyntax Pattern, BlockExpression Body) : SyntaxNode(Span);

public sealed record MatchExpression(TextSpan Span, ExpressionSyntax Subject, Seq<CaseClause> Cases) : ExpressionSyntax(Span);

/// <summary>Its items are values, functions and <c>use</c>s.</summary>
public sealed record GroupExpression(TextSpan Span, Seq<ItemSyntax> Items) : ExpressionSyntax(Span);

public sealed record ExtendExpression(TextSpan Span, ExpressionSyntax Base, GroupExpression Extension) : ExpressionSyntax(Span);

public enum Reshaping
{
    Only,
    Without,
    Rename,
    Freeze,
}

/// <summary>On a group or a mixin. Except in a renaming, each alias is the name itself.</summary>
public sealed record ReshapeExpression(TextSpan Span, ExpressionSyntax Target, Reshaping Reshaping, Seq<SelectedName> Names)
    : ExpressionSyntax(Span);

/// <summary><c>g defines { a, b }</c> if exact, otherwise <c>g contains a</c>.</summary>
public sealed record HasMembersExpression(TextSpan Span, ExpressionSyntax Target, Seq<Identifier> Names, bool IsExact)
    : ExpressionSyntax(Span);

/// <summary><c>mix ... end</c>. Its members are values, functions and mixins, each perhaps a need.</summary>
public sealed record MixExpression(TextSpan Span, Seq<DefinitionSyntax> Members) : ExpressionSyntax(Span);
