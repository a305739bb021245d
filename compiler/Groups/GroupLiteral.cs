using GLang.Compiler.Mixins;

namespace GLang.Compiler.Groups;

/// <summary>
/// The members of <c>{ ... }</c>, each in scope in the whole group. Every member is a definition of its own, a global or a local, so a
/// path to one costs what a plain name does; the group as a value only gathers them.
/// </summary>
internal sealed class GroupLiteral : Scope, IStaticGroup
{
    private readonly Dictionary<string, (Symbol Symbol, Identifier Name)> members = [];
    private readonly UsedNames used = new();

    /// <summary>
    /// <paramref name="outer"/> runs no code if the group stands at the top level. <paramref name="expected"/> types the members that do
    /// not say.
    /// </summary>
    public GroupLiteral(Context outer, GroupExpression syntax, string path, GType? expected)
        : base(outer.Names)
    {
        var inside = outer with { Names = this };
        foreach (var item in syntax.Items)
        {
            if (item is DefinitionSyntax definition)
            {
                var (name, wanted) = (definition.Name, Hole.Whole((expected as GroupType)?.Find(definition.Name.Text)));
                var symbol = Definitions.Declare(
                    inside,
                    definition,
                    path.Length == 0 ? name.Text : $"{path}.{name.Text}",
                    wanted,
                    Contents
                );
                if (!members.TryAdd(name.Text, (symbol, name)))
                {
                    outer.Report.DefinedTwice(name, members[name.Text].Name.Span, "The members of a group cannot be overloaded.");
                }
            }
            else if (item is UseSyntax use)
            {
                Contents.Add(used.Declare(inside, use));
            }
        }

        used.CheckDistinct(outer.Report, name => members.TryGetValue(name, out var member) ? member.Name.Span : null);
    }

    /// <summary>The group's definitions in source order: its members, and the sources of its <c>use</c>s.</summary>
    public List<Member> Contents { get; } = [];

    public IEnumerable<string> MemberNames => members.Keys;

    protected override IEnumerable<string> OwnNames => members.Keys;

    public Symbol? FindMember(string name) => members.GetValueOrDefault(name).Symbol;

    public override Symbol? FindHere(string name) => FindMember(name) ?? used.Find(name);

    /// <summary>The members that a written type leaves visible.</summary>
    public IStaticGroup? SeenAs(GType? stated) =>
        stated switch
        {
            null => this,
            GroupType { Members.IsEmpty: false } type => new Restricted(this, type),
            _ => null,
        };

    /// <summary>The group as a value. A mixin is no value, and can be reached by path only.</summary>
    public Bound Gather(Context context)
    {
        var all = members
            .Where(entry => entry.Value.Symbol is not MixinSymbol)
            .OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => entry.Value)
            .ToSeq();
        var values = all.Map(each => (each.Name.Text, Value: each.Symbol.Read(context, each.Name.Span, BuiltIn.Any)));
        var details = all.Zip(values, (member, read) => member.Symbol
                is FunctionSet { Ordinary: { IsLocal: false, Overloads: [{ IsGeneric: true }] } }
                ? new KnownMember(read.Text, member.Symbol, null)
            : read.Value.Known is { } nested ? new KnownMember(read.Text, null, nested)
            : null);
        return Gather(context, values) with { Known = new KnownGroup(details.OfType<KnownMember>()) };
    }

    /// <summary>The group of these values, which are in ordinal order of name.</summary>
    public static Bound Gather(Context context, Seq<(string Name, Bound Value)> values)
    {
        var type = new GroupType(values.Map(member => new GroupMember(member.Name, member.Value.Type)));
        return Make.Operation(
            type,
            Op.NewGroup,
            new GroupShape(values.Map(member => member.Name)),
            Make.Array(context, BuiltIn.Any, values.Map(member => member.Value))
        );
    }

    private sealed class Restricted(GroupLiteral literal, GroupType type) : IStaticGroup
    {
        public IEnumerable<string> MemberNames => type.Members.Select(member => member.Name);

        /// <summary>One that the type promises and the literal lacks is an error of the definition, not of each path.</summary>
        public Symbol? FindMember(string name) => type.Find(name) is null ? null : literal.FindMember(name) ?? ValueSymbol.Error;
    }
}
