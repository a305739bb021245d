namespace GLang.Compiler.Syntax;

/// <summary>
/// What a unit, type, group, mixin or block holds. The parser admits only the kinds of item and the modifiers that
/// the place allows, and requires or forbids a body as the place does.
/// </summary>
public abstract record ItemSyntax(TextSpan Span) : SyntaxNode(Span);

public sealed record SelectedName(TextSpan Span, Identifier Name, Identifier Alias) : SyntaxNode(Span);

/// <summary><c>{ x, y as z }</c> or <c>{ ... }</c>. An operator is selected as <c>operator +</c>, and named by its symbol.</summary>
public sealed record SelectionSyntax(TextSpan Span, Seq<SelectedName> Names, bool IsWildcard) : SyntaxNode(Span);

public sealed record ImportSyntax(TextSpan Span, Identifier Api, SelectionSyntax Selection) : ItemSyntax(Span);

/// <summary><c>use e.{ .. }</c>, where the source is an API's name or any expression.</summary>
public sealed record UseSyntax(TextSpan Span, ExpressionSyntax Source, SelectionSyntax Selection) : ItemSyntax(Span);

public sealed record ExportSyntax(TextSpan Span, Seq<Identifier> Apis) : ItemSyntax(Span);

public sealed record UsingSyntax(TextSpan Span, Identifier Namespace) : ItemSyntax(Span);

/// <summary><c>specialize f[Int]</c> or <c>specialize Class[Type]</c>.</summary>
public sealed record SpecializeSyntax(TextSpan Span, NamedTypeSyntax Target) : ItemSyntax(Span);

public sealed record ExpressionStatement(TextSpan Span, ExpressionSyntax Expression) : ItemSyntax(Span);

/// <summary><c>(q, r) = e</c>, in a block.</summary>
public sealed record PatternDefinition(TextSpan Span, PatternSyntax Pattern, ExpressionSyntax Value) : ItemSyntax(Span);

[Flags]
public enum Modifiers
{
    None = 0,
    Public = 1,
    Private = 2,
    Open = 4,
    Sealed = 8,
    Default = 16,
    Need = 32,
    Var = 64,
}

/// <summary><c>@Name(args)</c>; an argument may be named, as in <c>Skip = "why"</c>.</summary>
public sealed record AttributeSyntax(TextSpan Span, Identifier Name, Seq<AttributeArgumentSyntax> Arguments) : SyntaxNode(Span);

public sealed record AttributeArgumentSyntax(TextSpan Span, Identifier? Name, ExpressionSyntax Value) : SyntaxNode(Span);

public abstract record DefinitionSyntax(TextSpan Span, Identifier Name) : ItemSyntax(Span)
{
    public Modifiers Modifiers { get; init; }

    public string? Documentation { get; init; }

    public Seq<AttributeSyntax> Attributes { get; init; }

    /// <summary><c>uses { a, b }</c>, in a written mixin signature.</summary>
    public Seq<Identifier> Uses { get; init; }

    public bool Has(Modifiers modifier) => (Modifiers & modifier) != 0;
}

/// <summary>A value, a <c>var</c> or a field. A declaration has no value.</summary>
public sealed record ValueSyntax(TextSpan Span, Identifier Name, TypeSyntax? Type, ExpressionSyntax? Value) : DefinitionSyntax(Span, Name);

public sealed record TypeParameterSyntax(TextSpan Span, Identifier Name, TypeSyntax? Bound) : SyntaxNode(Span);

/// <summary>A functional method's receiver is the parameter named <c>self</c>. Only an object's parameters have modifiers.</summary>
public sealed record ParameterSyntax(TextSpan Span, Identifier Name, TypeSyntax? Type, Modifiers Modifiers = Modifiers.None)
    : SyntaxNode(Span)
{
    /// <summary>Only an object's parameter, which is a field, has any.</summary>
    public Seq<AttributeSyntax> Attributes { get; init; }
}

public enum Accessor
{
    None,
    Getter,
    Setter,
}

/// <summary>A function, operator (named by its symbol), method, getter or setter. A declaration has no body.</summary>
public sealed record FunctionSyntax(
    TextSpan Span,
    Identifier Name,
    Accessor Accessor,
    Seq<TypeParameterSyntax> TypeParameters,
    Seq<ParameterSyntax> Parameters,
    TypeSyntax? Result,
    Seq<NamedTypeSyntax> Where,
    ExpressionSyntax? Body
) : DefinitionSyntax(Span, Name);

/// <summary>A trait, object, singleton (no parameter list) or value object. Its members are values and functions.</summary>
public sealed record TypeDefinitionSyntax(
    TextSpan Span,
    Identifier Name,
    TypeKind Kind,
    Seq<TypeParameterSyntax> TypeParameters,
    Seq<ParameterSyntax> Parameters,
    Seq<NamedTypeSyntax> Extends,
    Seq<NamedTypeSyntax> Comprises,
    Seq<NamedTypeSyntax> Excludes,
    Seq<DefinitionSyntax> Members
) : DefinitionSyntax(Span, Name);

public sealed record ClassSyntax(
    TextSpan Span,
    Identifier Name,
    Seq<TypeParameterSyntax> TypeParameters,
    Seq<NamedTypeSyntax> Extends,
    Seq<FunctionSyntax> Methods
) : DefinitionSyntax(Span, Name);

/// <summary>Its name is that of its class. In an API it has no methods.</summary>
public sealed record InstanceSyntax(
    TextSpan Span,
    Seq<TypeParameterSyntax> TypeParameters,
    NamedTypeSyntax Head,
    Seq<NamedTypeSyntax> Where,
    Seq<FunctionSyntax> Methods
) : DefinitionSyntax(Span, Head.Name);

/// <summary><c>mixin M = e</c>, or with a signature alone <c>mixin M: mix ... end</c>, whose members have no bodies.</summary>
public sealed record MixinSyntax(TextSpan Span, Identifier Name, MixExpression? Signature, ExpressionSyntax? Value)
    : DefinitionSyntax(Span, Name);
