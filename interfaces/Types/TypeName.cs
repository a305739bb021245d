namespace GLang.Interfaces.Types;

public enum TypeOrigin
{
    /// <summary>Declared in the API that is its owner; the exporter's definition has this name too.</summary>
    Api,

    /// <summary>Private to the component that is its owner.</summary>
    Component,

    /// <summary>A .NET class, interface or delegate.</summary>
    ClrReference,

    /// <summary>A .NET struct or enum.</summary>
    ClrValue,
}

/// <summary>
/// The program-wide identity of a trait, object, type class or .NET type. For a .NET type the owner is the simple name
/// of its reference assembly, and the name is as in metadata: <c>System.Collections.Generic.List`1+Enumerator</c>.
/// </summary>
public sealed record TypeName(TypeOrigin Origin, string Owner, string Name)
{
    private readonly int hash = HashCode.Combine(Owner, Name);

    /// <summary>
    /// For a private type of a library's component, that library: two may have components of one name. No file records it.
    /// </summary>
    public string Scope { get; init; } = "";

    public bool IsClr => Origin >= TypeOrigin.ClrReference;

    public bool Equals(TypeName? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && hash == other.hash
            && Origin == other.Origin
            && Name == other.Name
            && Owner == other.Owner
            && Scope == other.Scope
        );

    public override int GetHashCode() => hash;

    public override string ToString() => TypeText.Of(this);
}
