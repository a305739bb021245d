using GLang.Interfaces.Types;

namespace GLang.Interfaces.Objects;

public enum ClrMemberKind
{
    Method,
    Constructor,
    FieldRead,
    FieldWrite,

    /// <summary>Gives the field's address, so that a captured <c>var</c> can be a <c>ref</c> argument.</summary>
    FieldAddress,
}

/// <summary>
/// A use of a .NET member. <paramref name="Parameters"/> and <paramref name="Result"/> are as metadata states them: variables
/// below the owner's arity are the type's, the rest the method's. A null result is <c>void</c>, and a field's type is the result.
/// <c>System.Object</c> is <c>Any</c>, except as the owner; <c>Func</c> is a function type, <c>ValueTuple</c> a tuple, and
/// <c>GLang.Runtime.Group</c> a group, as the linker represents them so.
/// </summary>
public sealed record ClrMember(ClrMemberKind Kind, NamedType Owner, string Name, bool IsStatic, Seq<GType> Parameters, GType? Result)
{
    public Seq<GType> TypeArguments { get; init; }

    public ClrMember Substitute(Seq<GType> arguments) =>
        this with
        {
            Owner = Owner.Substitute(arguments),
            TypeArguments = TypeArguments.Map(type => type.Substitute(arguments)),
        };
}
