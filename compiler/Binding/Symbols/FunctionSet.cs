namespace GLang.Compiler.Binding.Symbols;

/// <summary>
/// All that one name can call in one scope: its overloads, the class methods of that name, and behind both the prelude's.
/// </summary>
internal sealed class FunctionSet(string name, Component component, OverloadSet ordinary, Seq<Overload> classMethods = default)
    : Symbol(name)
{
    public OverloadSet Ordinary => ordinary;

    public OverloadSet ClassMethods { get; } = new(classMethods, ordinary.Types);

    public bool IsPrelude { get; init; }

    private FunctionSet? Fallback => IsPrelude ? null : component.Prelude.FindHere(Name) as FunctionSet;

    /// <summary>
    /// The sets in the order in which a call tries them. An argument whose type is a type parameter puts class methods first.
    /// </summary>
    public Seq<OverloadSet> Layers(CallSite call)
    {
        Seq<OverloadSet> all = Fallback is { } prelude
            ? [Ordinary, ClassMethods, prelude.Ordinary, prelude.ClassMethods]
            : [Ordinary, ClassMethods];
        var present = all.Where(set => !set.Overloads.IsEmpty).ToSeq();
        return present.Count > 1 && call.Arguments.Any(argument => !argument.IsComposite && argument.Natural.Value.Type is TypeVariable)
            ? present.OrderBy(set => set.Overloads[0] is not ClassMethodOverload).ToSeq()
            : present;
    }

    public override Bound Read(Context context, TextSpan span, GType? expected) => FunctionValues.Read(context, this, [], span, expected);

    public override Bound Call(Context context, CallSite call) =>
        (IsPrelude ? DotNet.ClrNullables.ToOption(context, this, call) : null) ?? CallResolver.Bind(context, Name, Layers(call), call);

    public override Symbol? Instantiate(Context context, BracketExpression brackets) =>
        new Instantiated(this, brackets.Types.Map(context.Resolve));

    /// <summary>A function has no members, so <c>Stack.empty</c> can mean the API even beside a constructor <c>Stack</c>.</summary>
    public override Symbol? Qualify(Context context, Identifier member) =>
        context.Component.Apis.Exists(Name) || context.Component.TypeScope.FindClr(Name).Count > 0
            ? new Qualifier(member with { Text = Name }).Qualify(context, member)
            : null;

    private sealed class Instantiated(FunctionSet set, Seq<GType> typeArguments) : Symbol(set.Name)
    {
        public override Bound Read(Context context, TextSpan span, GType? expected) =>
            FunctionValues.Read(context, set, typeArguments, span, expected);

        public override Bound Call(Context context, CallSite call) => set.Call(context, call with { TypeArguments = typeArguments });
    }
}
