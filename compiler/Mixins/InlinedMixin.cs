using GLang.Compiler.Groups;

namespace GLang.Compiler.Mixins;

/// <summary>
/// A <c>close</c> whose definitions are all written in this component. Their final bindings are known, so they are compiled again as a
/// group's would be, and calls to and between them are direct. Nothing else may differ: the close still depends on all that its term
/// mentions, and a member is still reached through the whole.
/// </summary>
internal sealed class InlinedMixin
{
    /// <summary>Bounds the code that each <c>close</c> adds.</summary>
    private const int MaxDefinitions = 256;

    private readonly Dictionary<string, Symbol> symbols = [];
    private readonly List<Member> members = [];

    private InlinedMixin(Context site, MixinSignature signature, ValueDefinition? owner, ValueDefinition? anchor)
    {
        foreach (var member in signature.Members.Where(member => !member.IsNeed))
        {
            if (member.Source is not { } source)
            {
                symbols[member.Name] = symbols[member.Uses[0]];
                continue;
            }

            var context = site with
            {
                Names = new Renaming(source.Member.Surroundings.Names, source.Uses.Zip(member.Uses).ToDictionary(), symbols),
            };
            var (syntax, type) = (source.Member.Syntax, source.Member.Type);
            var path = owner is null ? syntax.Name.Text : $"{owner.Path}.{member.DisplayName}";
            if (FunctionDefinition.From(context, syntax, path, type) is { } function)
            {
                members.Add(new Member(null, function));
                symbols[member.Name] = new DirectFunction(function.Routine, (FunctionType)type);
                continue;
            }

            // A global's place in the order is its owner's, and the anchor puts it after all that the owner needs.
            var value = new ValueDefinition(context, syntax.Name with { Span = owner?.Span ?? syntax.Name.Span }, path, type)
            {
                Compute = inner =>
                    Make.Block(anchor is null ? [] : [anchor.Read(inner, default, null)], inner.Check(((ValueSyntax)syntax).Value!, type)),
            };
            members.Add(new Member(value.Allocate(), null));
            symbols[member.Name] = value;
        }
    }

    /// <summary>Inside a function nothing may be waiting for a type, since a member's body could need that type.</summary>
    public static bool IsPossible(Context site, MixinSignature signature, bool isGlobal) =>
        (isGlobal || (site.Component.Inferring.IsIdle && !site.Component.Mixins.IsInlining))
        && signature.Members.Count <= MaxDefinitions
        && signature.Members.All(member =>
            member.IsNeed
            || (
                member.Source is { } source
                    ? source.Member.IsPlain
                        && !source.Uses.Any(used => site.Component.Prelude.FindHere(used) is FunctionSet)
                        && source.Member.Surroundings.Routine.TypeParameters.Count == site.Routine.TypeParameters.Count
                    : member.IsAlias
            )
        );

    /// <summary>
    /// The values are globals if the close is the whole right side of <paramref name="owner"/>, a global, and otherwise locals.
    /// </summary>
    public static Bound Close(Context site, ExpressionSyntax term, MixinSignature signature, GroupType type, ValueDefinition? owner)
    {
        var mixins = site.Component.Mixins;
        (var wasInlining, mixins.IsInlining) = (mixins.IsInlining, true);
        var home = owner?.Surroundings ?? site;
        var anchor = owner is null
            ? null
            : new ValueDefinition(home, new Identifier(owner.Span, owner.Name), owner.Path, BuiltIn.Unit) { Compute = Mention }.Allocate();
        anchor?.Complete();
        var mention = anchor?.Read(site, default, null) ?? Mention(site);
        var inlined = new InlinedMixin(home, signature, owner, anchor);
        inlined.members.ForEach(member => member.Complete());
        mixins.IsInlining = wasInlining;

        var group = GroupLiteral.Gather(
            site,
            type.Members.Map(member => (member.Name, inlined.symbols[member.Name].Read(site, default, null)))
        );
        var values = owner is null
            ? LocalGroups.Compute(site, inlined.members)
            : inlined.members.Select(member => member.Value?.Read(site, default, null)).OfType<Bound>().ToSeq();
        return new BoundBlock([mention, .. values], Make.Narrow(group, type)) { Direct = new DirectMembers(inlined.symbols) };

        // The term as a function that is never called: this checks it, and keeps its mentions.
        Bound Mention(Context context)
        {
            var unused = Lambdas.Synthesise(context, "close", [], term.Span, (inner, _) => new MixinTerm(inner, term).Load());
            return Make.Let(context.Temporary(unused.Type), unused);
        }
    }

    /// <summary>What the names that a definition was written with stand for, after all renaming and freezing.</summary>
    private sealed class Renaming(Scope outer, Dictionary<string, string> names, Dictionary<string, Symbol> symbols) : Scope(outer)
    {
        protected override IEnumerable<string> OwnNames => names.Keys;

        public override Symbol? FindHere(string name) => names.TryGetValue(name, out var final) ? symbols[final] : null;
    }

    /// <summary>Is checked as a value of function type is, and called without one.</summary>
    private sealed class DirectFunction(Routine routine, FunctionType type) : Symbol(routine.DisplayName)
    {
        private SymbolCallee Callee => routine.Callee with { OwnView = routine.Outer is null };

        public override Bound Read(Context context, TextSpan span, GType? expected) => new BoundClosure(type, Callee);

        public override Bound Call(Context context, CallSite call) =>
            type.Parameters.Count == call.Arguments.Count
                ? new BoundCall(type.Result, Callee, Calls.Arguments(context, call, type.Parameters)) { Span = call.NameSpan }
                : base.Call(context, call);
    }
}
