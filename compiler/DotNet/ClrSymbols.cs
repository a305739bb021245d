namespace GLang.Compiler.DotNet;

/// <summary>A .NET member as an overload. The receiver is not among its parameters.</summary>
internal sealed class ClrOverload(NamedType owner, ClrMemberInfo info)
    : Overload(info.Name, new Signature(info.TypeParameters, info.Parameters.Map(parameter => new Parameter(parameter.Name, parameter.Type)), info.Result), owner.Arguments)
{
    public NamedType Owner => owner;

    public ClrMemberInfo Info => info;

    public override Callee Target(Seq<GType> own, bool exact) => throw new InvalidOperationException("A .NET member takes no part in dispatch.");

    public Bound Apply(Context context, Bound? receiver, Seq<GType> own, Seq<Bound> arguments)
    {
        var member = info.Member with { Owner = owner, TypeArguments = own };
        if (receiver is null)
        {
            return Make.Clr(member, ResultAt(own), arguments);
        }

        var copy = context.Temporary(owner);
        var self = owner.Name.Origin == TypeOrigin.ClrValue
            ? Make.Block([Make.Let(copy, Make.Widen(receiver, owner))], new BoundAddress(copy))
            : Make.Widen(receiver, context.Component.Apis.Clr.Normalise(owner));
        return Make.Clr(member, ResultAt(own), [self, .. arguments]);
    }
}

/// <summary>The members of one name, of a .NET type or value.</summary>
internal sealed class ClrMemberSymbol(Identifier name, Bound? receiver, Seq<ClrOverload> members, Seq<GType> typeArguments) : Symbol(name.Text)
{
    public bool IsGeneric => members.Any(member => member.IsGeneric);

    public override Bound Read(Context context, TextSpan span, GType? expected) =>
        members.FirstOrDefault(member => member.Info.Role == ClrMemberRole.Getter)?.Apply(context, receiver, [], []) ?? context.Fail(Code.UnsupportedDotNet, span, $"'{Name}' cannot be read");

    public override Bound Call(Context context, CallSite call)
    {
        call = call with { TypeArguments = typeArguments };
        Seq<OverloadSet> sets = [new OverloadSet(members.Map(member => (Overload)member), context.Types)];
        List<Mismatch> mismatches = [];
        return CallResolver.Resolve(context, sets, call, mismatches) is { Match: var (overload, own, arguments) }
            ? ((ClrOverload)overload).Apply(context, receiver, own, arguments.Map(argument => argument.Accept(context))) with { Span = call.NameSpan }
            : CallErrors.NoneApplies(context, Name, sets, call, mismatches);
    }

    public override Symbol? Instantiate(Context context, BracketExpression brackets) => IsGeneric ? new ClrMemberSymbol(name, receiver, members, brackets.Types.Map(context.Resolve)) : null;
}

/// <summary>A .NET type in an expression: its constructors and static members.</summary>
internal sealed class ClrTypeSymbol(Identifier name, Seq<TypeSyntax> arguments) : Symbol(name.Text)
{
    public static ClrTypeSymbol? Find(Context context, Identifier name) =>
        BuiltIn.Primitives.ContainsKey(name.Text) || !context.Component.TypeScope.FindClr(name.Text).IsEmpty ? new ClrTypeSymbol(name, []) : null;

    public override Bound Read(Context context, TextSpan span, GType? expected) => context.Fail(Code.UnknownName, name.Span, $"{Name} is a type, not a value");

    public override Bound Call(Context context, CallSite call) => Static(context, name with { Text = ClrCatalog.ConstructorName }).Call(context, call);

    public override Symbol? Qualify(Context context, Identifier member) => Static(context, member);

    public override Symbol? Instantiate(Context context, BracketExpression brackets) => new ClrTypeSymbol(name, brackets.Types);

    private Symbol Static(Context context, Identifier member)
    {
        var type = context.Resolve(new NamedTypeSyntax(name.Span, name, arguments));
        return ClrBinder.Find(context, type, member.Text, isStatic: true) is { IsEmpty: false } found
            ? new ClrMemberSymbol(member, null, found, [])
            : new ValueSymbol(Members.NoSuchMember(context, Name, member, ClrBinder.MemberNames(context, type)));
    }
}
