namespace GLang.Compiler.Mixins;

/// <summary><c>mix ... end</c> in a component. The types that its members do not write are inferred, as a group's are.</summary>
internal sealed class MixLiteral : MixinSymbol
{
    private readonly Context context;
    private readonly MixExpression syntax;
    private readonly OrderedDictionary<string, MixMember> members = [];

    public MixLiteral(Context context, MixExpression syntax)
        : base("mix")
    {
        (this.context, this.syntax) = (context, syntax);
        foreach (var member in syntax.Members)
        {
            members.TryAdd(member.Name.Text, new MixMember(context, member, members));
        }
    }

    public static MixHeaders Headers(Context context) => new(context.Component.TypeScope, context.Routine.TypeParameters, context.Report);

    public override MixinSignature? SignatureAt(Location mention) =>
        Headers(context).Read(syntax, member => members[member.Name.Text].Type) is { } signature
            ? new MixinSignature(
                signature.Members.Map(member => member with { Source = new MemberSource(members[member.Name], member.Uses) })
            )
            : null;

    public override Bound Load(Context user, TextSpan span) =>
        SignatureAt(Location.None) is { } signature
            ? MixinCode.Literal(user, signature.NamedDefinitions.Select(member => members[member.Name].Define(user, member)).ToSeq())
            : Make.Error;
}
