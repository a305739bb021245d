namespace GLang.Interfaces.Types;

public enum MixinRole
{
    Need,
    Value,
    Function,

    /// <summary>A nested mixin; like a function, it computes nothing until it is used.</summary>
    Mixin,
}

/// <summary>
/// A node of a mixin's dependency graph. A value's edges are immediate and all others delayed. A frozen definition
/// is nameless to programs: its name starts with <c>$</c>.
/// </summary>
public sealed record MixinMember(string Name, MixinRole Role, GType Type, Seq<string> Uses);

/// <summary>A mixin's signature. It is the type of no value, but object code passes mixins as <c>GLang.Runtime.Mixin</c>.</summary>
public sealed record MixinType(Seq<MixinMember> Members) : GType
{
    public override Seq<GType> Parts => Members.Map(member => member.Type);

    public override GType MapParts(Func<GType, GType> map) => new MixinType(Members.Map(member => member with { Type = map(member.Type) }));
}
