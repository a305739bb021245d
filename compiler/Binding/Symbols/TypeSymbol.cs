namespace GLang.Compiler.Binding.Symbols;

/// <summary>
/// A trait or object with the members that this component can see: all of its own types', and what the API shows of others'.
/// </summary>
internal sealed class TypeSymbol(TypeDeclaration header, TypeDefinitionSyntax? syntax)
{
    /// <summary>For a type of this component it lacks the members, whose types may still be unknown.</summary>
    public TypeDeclaration Header { get; set; } = header;

    /// <summary>Null if another component defines it.</summary>
    public TypeDefinitionSyntax? Syntax => syntax;

    public List<FieldSymbol> Fields { get; } = [];

    public List<MethodSymbol> Methods { get; } = [];

    public Routine? Constructor { get; set; }

    public List<(ClrMember Member, Routine Routine)> ClrOverrides { get; } = [];

    public Seq<AttributeUse> Attributes { get; set; }

    public static TypeSymbol Imported(TypeDeclaration declaration)
    {
        var type = new TypeSymbol(declaration, null);
        type.Fields.AddRange(declaration.Fields.Select(each => new FieldSymbol(each, null)));
        type.Methods.AddRange(declaration.Methods.Select(method => new MethodSymbol(type, method, isPublic: true)));
        return type;
    }

    public FieldSymbol? FindField(string name) =>
        Fields.Find(each => each.Header.Name == name && (syntax is not null || each.Header.IsPublic));
}

/// <summary><paramref name="Initialiser"/> is null for a parameter of the constructor.</summary>
internal sealed record FieldSymbol(FieldDeclaration Header, ValueDefinition? Initialiser)
{
    public GType Type => Initialiser?.Type ?? Header.Type;
}

internal sealed class MethodSymbol(TypeSymbol owner, MethodDeclaration header, bool isPublic)
{
    public TypeSymbol Owner => owner;

    /// <summary>Its result type may be unwritten: see <see cref="Result"/>.</summary>
    public MethodDeclaration Header => header;

    public bool IsPublic => isPublic;

    /// <summary>Null if another component defines it, or if it is a field's accessor.</summary>
    public FunctionDefinition? Definition { get; init; }

    /// <summary>The body, if this component has one.</summary>
    public Routine? Routine { get; init; }

    /// <summary>Empty if another component defines it.</summary>
    public TextSpan Span { get; init; }

    public GType Result => Definition?.Result ?? header.Signature.Result;
}
