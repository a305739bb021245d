using GLang.Interfaces.Apis;
using GLang.Interfaces.Diagnostics;

namespace GLang.Interfaces.Objects;

/// <summary>A trait or object with all of its members. <paramref name="Methods"/> runs parallel to the declaration's.</summary>
public sealed record TypeDefinition(TypeDeclaration Declaration, Seq<MethodDefinition> Methods, Location Location)
{
    /// <summary>
    /// The function that takes the constructor's parameters, computes the further fields and makes the object; -1 in a trait.
    /// </summary>
    public int Constructor { get; init; } = -1;

    /// <summary>What an object supplies for the .NET interfaces above it, and for <c>Equals</c> and <c>GetHashCode</c>.</summary>
    public Seq<ClrOverride> Overrides { get; init; }

    public Seq<AttributeUse> Attributes { get; init; }
}

/// <summary>
/// <paramref name="Function"/> is the body, or -1. It is generic over the type's parameters and then the method's, and
/// takes <c>self</c> first whatever the kind of method. A method that is not public is hidden: only types of the same
/// component can override it.
/// </summary>
public sealed record MethodDefinition(int Function, bool IsPublic, Location Location);

/// <summary><paramref name="Function"/> takes <c>self</c> and the member's parameters; it returns <c>()</c> for <c>void</c>.</summary>
public sealed record ClrOverride(ClrMember Member, int Function);

/// <summary>Each default is generic over the class's parameters and then the method's; its first constraint is the class itself.</summary>
public sealed record ClassDefinition(ClassDeclaration Declaration, Seq<KeyedFunction> Defaults, Location Location);

/// <summary>
/// Each method is generic over the instance's parameters and then the method's own; its constraints are the instance's
/// context and then the method's own. A method that is absent takes the class's default.
/// </summary>
public sealed record InstanceDefinition(InstanceDeclaration Declaration, Seq<KeyedFunction> Methods, Location Location);

/// <summary>A .NET attribute, with its arguments already encoded as ECMA-335 II.23.3 lays down.</summary>
public sealed record AttributeUse(ClrMember Constructor, Seq<byte> Blob)
{
    /// <summary>Among a type's attributes, the field that bears it; empty for the type itself.</summary>
    public string Field { get; init; } = "";
}
