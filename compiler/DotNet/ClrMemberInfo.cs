using System.Reflection;

namespace GLang.Compiler.DotNet;

public enum ClrMemberRole
{
    Method,
    Constructor,

    /// <summary>Reads a field, a property or an indexer.</summary>
    Getter,
    Setter,
    Constant,
}

public enum RefKind
{
    None,
    Ref,
    Out,

    /// <summary>By reference, but only read, so that any value will do.</summary>
    In,
}

/// <summary>
/// A <c>ref</c> or <c>out</c> parameter has a <see cref="ByRefType"/>. A null <paramref name="Default"/> is the type's zero value.
/// </summary>
public sealed record ClrParameter(string Name, GType Type, bool IsParams, bool IsOptional, object? Default)
{
    public RefKind RefKind { get; init; }
}

/// <summary>What a .NET type parameter asks of its argument. The types may mention any variable in scope, its own included.</summary>
public sealed record ClrConstraint(GenericParameterAttributes Flags, Seq<GType> Types);

/// <summary>
/// A public member of a .NET type, in terms of its owner's variables and then its own. <paramref name="Result"/> is unit for
/// <c>void</c> and the owner for a constructor. A setter's last parameter is the value.
/// </summary>
public sealed record ClrMemberInfo(
    ClrMemberRole Role,
    ClrMember Member,
    Seq<TypeParameter> TypeParameters,
    Seq<ClrParameter> Parameters,
    GType Result
)
{
    /// <summary>As a program writes it: for an accessor, the property's name.</summary>
    public string Name { get; init; } = Member.Name;

    /// <summary>The value of a <see cref="ClrMemberRole.Constant"/>; an enum's is of its underlying type.</summary>
    public object? Constant { get; init; }

    /// <summary>Why it cannot be used, as a clause that follows "because"; null if it can.</summary>
    public string? Unsupported { get; init; }

    /// <summary>Whether all that is <see cref="Unsupported"/> about it is that some of its parameters are spans.</summary>
    public bool TakesSpans { get; init; }

    /// <summary>One for each of <see cref="TypeParameters"/>.</summary>
    public Seq<ClrConstraint> Constraints { get; init; }

    public bool IsAbstract { get; init; }

    public bool IsOverride { get; init; }

    public bool IsExtension { get; init; }
}

public sealed record ClrTypeInfo(bool IsEnum, bool IsDelegate, bool IsInterface, bool IsAbstract, bool IsByRefLike, string? IndexerName)
{
    /// <summary>An enum's underlying type.</summary>
    public NamedType? Underlying { get; init; }

    /// <summary>One for each type parameter.</summary>
    public Seq<ClrConstraint> Constraints { get; init; }
}
