namespace GLang.Compiler.Groups;

/// <summary>
/// Marks a group whose members are known, and keeps what its type does not say of them however it is reshaped: which are known groups in
/// turn, and which are top-level generic functions, since the group's value holds those erased.
/// </summary>
internal sealed class KnownGroup(IEnumerable<KnownMember> details)
{
    private readonly Dictionary<string, KnownMember> byName = details.DistinctBy(each => each.Name).ToDictionary(each => each.Name);

    public static KnownGroup Plain { get; } = new([]);

    public IEnumerable<KnownMember> Details => byName.Values;

    public static KnownGroup? Of(IStaticGroup? members) => members is null ? null : Plain;

    /// <summary>The member of <paramref name="group"/>, which this describes, if it is generic.</summary>
    public Symbol? Generic(Bound group, string name) =>
        byName.GetValueOrDefault(name)?.Generic is { } function ? new ThroughGroup(name, group, function) : null;

    public KnownGroup? Nested(string name) => byName.GetValueOrDefault(name)?.Nested;
}

internal sealed record KnownMember(string Name, Symbol? Generic, KnownGroup? Nested);

/// <summary>A member that needs no selection, but that is mentioned through its group, which is thus computed first.</summary>
internal sealed class ThroughGroup(string name, Bound group, Symbol member) : Symbol(name)
{
    public override Bound Read(Context context, TextSpan span, GType? expected) =>
        Make.Block([group], member.Read(context, span, expected));

    public override Bound Call(Context context, CallSite call) => Make.Block([group], member.Call(context, call));

    public override Symbol? Instantiate(Context context, BracketExpression brackets) =>
        member.Instantiate(context, brackets) is { } instantiated ? new ThroughGroup(Name, group, instantiated) : null;
}
