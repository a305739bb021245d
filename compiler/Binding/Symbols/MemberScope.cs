namespace GLang.Compiler.Binding.Symbols;

/// <summary>Inside a type, its fields and dotted methods, inherited ones too, which need no <c>self.</c> before them.</summary>
internal sealed class MemberScope(Context outer, TypeSymbol type) : Scope(outer.Names)
{
    protected override IEnumerable<string> OwnNames => Names;

    private HashSet<string> Names =>
        field ??= [
            .. type.Fields.Select(each => each.Header.Name),
            .. outer
                .Types.AllSupertypes(type.Header.Self)
                .SelectMany(above => outer.Component.FindType(above.Name)?.Methods ?? [])
                .Where(method => method.Header.Kind != MethodKind.Functional)
                .Select(method => method.Header.Name),
        ];

    public override Symbol? FindHere(string name) => Names.Contains(name) ? new SelfMember(name, type, this) : null;
}

/// <summary>A member of <c>self</c>, named alone.</summary>
internal sealed class SelfMember(string name, TypeSymbol type, Scope scope) : Symbol(name)
{
    public override bool IsMutable => type.FindField(Name)?.Header.IsMutable ?? false;

    public override Bound Read(Context context, TextSpan span, GType? expected) => On(context, span).Read(context, span, expected);

    public override Bound Write(Context context, TextSpan span, ExpressionSyntax value) => On(context, span).Write(context, span, value);

    public override Symbol? Instantiate(Context context, BracketExpression brackets) =>
        Members.Methods(context, type.Header.Self, Name, MethodKind.Dotted).IsEmpty
            ? null
            : On(context, brackets.Target.Span).Instantiate(context, brackets);

    /// <summary>
    /// A method <c>toString()</c> or a field <c>max</c> does not hide the function <c>toString(x)</c> or <c>max(a, b)</c>.
    /// </summary>
    public override Bound Call(Context context, CallSite call)
    {
        var isCallable =
            Members.Methods(context, type.Header.Self, Name, MethodKind.Dotted).Any(method => method.Arity == call.Arguments.Count + 1)
            || (
                type.FindField(Name)?.Type
                ?? (Members.Methods(context, type.Header.Self, Name, MethodKind.Getter) is [var getter, ..] ? getter.ResultAt([]) : null)
            )
                is FunctionType
                    or DynamicType;
        return (!isCallable && scope.Parent!.Find(Name) is FunctionSet outer ? outer : On(context, call.NameSpan)).Call(context, call);
    }

    private Symbol On(Context context, TextSpan span) =>
        Members.On(context.Names.Find(HeaderResolver.Self)!.Read(context, span, null), new Identifier(span, Name));
}
