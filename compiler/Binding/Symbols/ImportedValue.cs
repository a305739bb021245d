using GLang.Compiler.Groups;

namespace GLang.Compiler.Binding.Symbols;

/// <summary>
/// A value of an API, or a member at some depth of a group that an API declares. Each such path has its own entry in the
/// exporter, so a mention depends on that member alone, and groups can be recursive across components.
/// </summary>
internal sealed class ImportedValue(string name, string api, string path, GType type, bool isMutable) : Symbol(name), IStaticGroup
{
    public string Api => api;

    public string Path => path;

    public GType Type => type;

    public override bool IsMutable => isMutable;

    public override IStaticGroup? AsGroup => type is GroupType { Members.IsEmpty: false } && !isMutable ? this : null;

    public IEnumerable<string> MemberNames => ((GroupType)type).Members.Select(member => member.Name);

    public Symbol? FindMember(string member) =>
        ((GroupType)type).Find(member) is { } found ? new ImportedValue(member, api, $"{path}.{member}", found, isMutable: false) : null;

    public override Bound Read(Context context, TextSpan span, GType? expected) =>
        new BoundCall(type, new ApiCallee(api, Mangling.Getter(path), []), []) { Span = span, Known = KnownGroup.Of(AsGroup) };

    public override Bound Call(Context context, CallSite call) =>
        !isMutable && type is FunctionType function && function.Parameters.Count == call.Arguments.Count
            ? new BoundCall(
                function.Result,
                new ApiCallee(api, Mangling.Caller(path), []),
                Calls.Arguments(context, call, function.Parameters)
            )
            {
                Span = call.NameSpan,
            }
            : base.Call(context, call);

    public override Bound Write(Context context, TextSpan span, ExpressionSyntax value) =>
        isMutable ? Store(context.Check(value, type)) : base.Write(context, span, value);

    public Bound Store(Bound value) => new BoundCall(BuiltIn.Unit, new ApiCallee(api, Mangling.Setter(path), []), [value]);
}
