namespace GLang.Interfaces.Types;

/// <summary>A GLang type, as interfaces, the checker and object code all state it. Types are equal by structure.</summary>
public abstract record GType
{
    /// <summary>The types that this one is built from.</summary>
    public virtual Seq<GType> Parts => default;

    /// <summary>This type with each of its <see cref="Parts"/> replaced.</summary>
    public virtual GType MapParts(Func<GType, GType> map) => this;

    public bool Mentions(Predicate<GType> test)
    {
        if (test(this))
        {
            return true;
        }

        foreach (var part in Parts)
        {
            if (part.Mentions(test))
            {
                return true;
            }
        }

        return false;
    }

    public bool HasVariables => Mentions(static type => type is TypeVariable);

    /// <summary>Whether it is Dynamic or has a Dynamic part.</summary>
    public bool IsGradual => Mentions(static type => type is DynamicType);

    /// <summary>Replaces variable <c>i</c> by <c>arguments[i]</c>; variables past the end stay.</summary>
    public GType Substitute(Seq<GType> arguments) => arguments.IsEmpty || !HasVariables ? this : Replace(arguments);

    public sealed override string ToString() => TypeText.Of(this);

    private GType Replace(Seq<GType> arguments) =>
        this is TypeVariable variable && variable.Index < arguments.Count
            ? arguments[variable.Index]
            : MapParts(part => part.Replace(arguments));
}

/// <summary>A trait, an object, a built-in or .NET type; also a type class applied to types, as in a constraint.</summary>
public sealed record NamedType(TypeName Name, Seq<GType> Arguments = default) : GType
{
    public override Seq<GType> Parts => Arguments;

    /// <summary>The commonest comparison in the toolchain, so it skips the generated one's comparers.</summary>
    public bool Equals(NamedType? other) =>
        ReferenceEquals(this, other) || (other is not null && Name.Equals(other.Name) && Arguments == other.Arguments);

    public override int GetHashCode() => Arguments.IsEmpty ? Name.GetHashCode() : Name.GetHashCode() + Arguments.GetHashCode();

    public override GType MapParts(Func<GType, GType> map) => Arguments.IsEmpty ? this : new NamedType(Name, Arguments.Map(map));

    public new NamedType Substitute(Seq<GType> arguments) => (NamedType)base.Substitute(arguments);
}

/// <summary>No items is the unit type; there is no tuple of one.</summary>
public sealed record TupleType(Seq<GType> Items) : GType
{
    public override Seq<GType> Parts => Items;

    public override GType MapParts(Func<GType, GType> map) => new TupleType(Items.Map(map));
}

public sealed record FunctionType(Seq<GType> Parameters, GType Result) : GType
{
    public override Seq<GType> Parts => [.. Parameters, Result];

    public override GType MapParts(Func<GType, GType> map) => new FunctionType(Parameters.Map(map), map(Result));
}

public sealed record ArrayType(GType Element) : GType
{
    public override Seq<GType> Parts => [Element];

    public override GType MapParts(Func<GType, GType> map) => new ArrayType(map(Element));
}

/// <summary>Built by <see cref="Of"/>, which keeps the members flat, distinct and sorted.</summary>
public sealed record IntersectionType(Seq<GType> Members) : GType
{
    public override Seq<GType> Parts => Members;

    public static GType Of(IEnumerable<GType> types)
    {
        var members = types
            .SelectMany(type => type is IntersectionType nested ? nested.Members : [type])
            .Where(type => type is not AnyType)
            .Distinct()
            .OrderBy(TypeText.Canonical, StringComparer.Ordinal)
            .ToSeq();
        return members.Count switch
        {
            0 => BuiltIn.Any,
            1 => members[0],
            _ => new IntersectionType(members),
        };
    }

    public override GType MapParts(Func<GType, GType> map) => Of(Members.Map(map));
}

public sealed record GroupMember(string Name, GType Type);

/// <summary>A group with at least these members, which are in ordinal order of name. <c>Group</c> has none.</summary>
public sealed record GroupType(Seq<GroupMember> Members) : GType
{
    public override Seq<GType> Parts => Members.Map(member => member.Type);

    public static GroupType Of(IEnumerable<GroupMember> members) =>
        new(members.OrderBy(member => member.Name, StringComparer.Ordinal).ToSeq());

    public GType? Find(string name)
    {
        var (low, high) = (0, Members.Count - 1);
        while (low <= high)
        {
            var middle = (low + high) / 2;
            var order = string.CompareOrdinal(Members[middle].Name, name);
            if (order == 0)
            {
                return Members[middle].Type;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return null;
    }

    public override GType MapParts(Func<GType, GType> map) => new GroupType(Members.Map(member => member with { Type = map(member.Type) }));
}

/// <summary>
/// A type parameter, by its place among all that are in scope: those of the enclosing type, class, instance or
/// function come first. The name is for messages only.
/// </summary>
public sealed record TypeVariable(int Index, string Name) : GType
{
    public bool Equals(TypeVariable? other) => other?.Index == Index;

    public override int GetHashCode() => Index;
}

public sealed record AnyType : GType;

public sealed record DynamicType : GType;

/// <summary>The type of what never gives a value, such as <c>throw</c>. It is below every type.</summary>
public sealed record NeverType : GType;

/// <summary>A <c>ref</c> or <c>out</c> parameter. It occurs only in the signature of a .NET member.</summary>
public sealed record ByRefType(GType Element) : GType
{
    public override Seq<GType> Parts => [Element];

    public override GType MapParts(Func<GType, GType> map) => new ByRefType(map(Element));
}

/// <summary>Stands where an error has been reported, and fits everywhere so that no second one follows. Never linked.</summary>
public sealed record ErrorType : GType;
