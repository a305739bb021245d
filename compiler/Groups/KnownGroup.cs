namespace GLang.Compiler.Groups;

/// <summary>
/// Marks a group whose members are known. A group's value and type hold a generic function at Dynamic only, so the top-level ones among
/// its members are kept here, and stay generic however the group is reshaped.
/// </summary>
internal sealed record KnownGroup(Seq<(string Name, Symbol Function)> Generic)
{
    public static KnownGroup Plain { get; } = new([]);

    public static KnownGroup? Of(IStaticGroup? members) => members is null ? null : Plain;

    /// <summary>The member of <paramref name="group"/>, which this describes, if it is generic.</summary>
    public Symbol? Select(Bound group, string name) =>
        Generic.FirstOrDefault(each => each.Name == name).Function is { } function ? new ThroughGroup(name, group, function) : null;
}

/// <summary>A member that needs no selection, but that is mentioned through its group, which is thus computed first.</summary>
internal sealed class ThroughGroup(string name, Bound group, Symbol member) : Symbol(name)
{
    public override Bound Read(Context context, TextSpan span, GType? expected) =>
        Make.Block([group], member.Read(context, span, expected));

    public override Bound Call(Context context, CallSite call) => Make.Block([group], member.Call(context, call));

    public override Symbol? Instantiate(Context context, BracketExpression brackets) =>
        member.Instantiate(context, brackets) is { } instantiated ? new ThroughGroup(Name, group, instantiated) : null;
}
