namespace GLang.Compiler.Groups;

/// <summary>
/// A group or function that is defined as only a path, with a type, as a public one must be. It is the path's target seen at that type.
/// A target that does not fit is an error of the definition, not of each mention.
/// </summary>
internal sealed class TypedAlias(string name, Symbol target, GType type) : Symbol(name), IStaticGroup
{
    public override IStaticGroup? AsGroup => type is GroupType { Members.IsEmpty: false } && target.AsGroup is not null ? this : null;

    public IEnumerable<string> MemberNames => ((GroupType)type).Members.Select(member => member.Name);

    public Symbol? FindMember(string member) =>
        ((GroupType)type).Find(member) is not { } promised ? null
        : target.AsGroup!.FindMember(member) is { } found ? new TypedAlias(member, found.Original, promised)
        : ValueSymbol.Error;

    public override Bound Read(Context context, TextSpan span, GType? expected) =>
        Converted(context, type, quiet => target.Read(quiet, span, type)) with
        {
            Known = KnownGroup.Of(AsGroup),
        };

    public override Bound Call(Context context, CallSite call)
    {
        if (type is not FunctionType function || function.Parameters.Count != call.Arguments.Count)
        {
            return base.Call(context, call);
        }

        var typed = CallSite.Of(call.NameSpan, Calls.Arguments(context, call, function.Parameters)) with { Expected = function.Result };
        return Converted(context, function.Result, quiet => target.Call(quiet, typed));
    }

    private static Bound Converted(Context context, GType wanted, Func<Context, Bound> bind) =>
        Conversions.Try(context, bind(context with { Report = new Reporter(context.Report.Source) }), wanted) ?? Make.Error;
}
