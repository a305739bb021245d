namespace GLang.Compiler.Syntax;

/// <summary>A range of UTF-16 code units in a source text.</summary>
public readonly record struct TextSpan(int Start, int Length)
{
    public int End => Start + Length;

    public TextSpan To(TextSpan last) => new(Start, last.End - Start);
}

public abstract record SyntaxNode(TextSpan Span);

/// <summary>A name in NFC; an API's, a type's or a namespace's may be dotted. It is empty where the parser found none.</summary>
public sealed record Identifier(TextSpan Span, string Text) : SyntaxNode(Span);

public enum UnitKind
{
    Api,
    Component,
}

/// <summary>An API or a component. An implicit one is a whole file, and is named after it.</summary>
public sealed record UnitSyntax(
    TextSpan Span,
    UnitKind Kind,
    Identifier Name,
    bool IsImplicit,
    Seq<ItemSyntax> Items,
    string? Documentation
) : SyntaxNode(Span);

/// <summary>A parsed file. The parser always gives one; <paramref name="Diagnostics"/> say whether it can be trusted.</summary>
public sealed record SyntaxTree(SourceText Source, Seq<UnitSyntax> Units, Seq<TextSpan> Comments, Seq<Diagnostic> Diagnostics);
