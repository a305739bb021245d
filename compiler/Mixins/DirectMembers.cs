namespace GLang.Compiler.Mixins;

/// <summary>The members of a <c>close</c>'s group that have a place of their own, and so need no selection.</summary>
internal sealed class DirectMembers(IReadOnlyDictionary<string, Symbol> symbols)
{
    /// <summary>Bounds the code that each <c>close</c> adds.</summary>
    private const int MaxFetched = 32;

    /// <summary>
    /// A close that is left to the linker or the run-time library. Its functions are selected once, into globals if the close is the whole
    /// right side of <paramref name="owner"/>, a global, and otherwise into locals.
    /// </summary>
    public static Bound Fetch(Context site, Func<Context, Bound> close, GroupType type, ValueDefinition? owner, TextSpan span)
    {
        var functions = type.Members.Where(member => member.Type is FunctionType).ToSeq();
        if (functions.IsEmpty || functions.Count > MaxFetched)
        {
            return close(site);
        }

        Dictionary<string, Symbol> symbols = [];
        List<Bound> steps = [];
        var group = Keep(owner?.Name ?? "", owner?.Path ?? "", type, close);
        foreach (var (name, member) in functions)
        {
            symbols[name] = Keep(name, $"{owner?.Path}.{name}", member, inner =>
                Members.Select(group.Read(inner, span, null), new Identifier(span, name), member)
            );
        }

        return new BoundBlock(steps.ToSeq(), group.Read(site, span, null)) { Direct = new DirectMembers(symbols) };

        Symbol Keep(string name, string path, GType kept, Func<Context, Bound> compute)
        {
            if (owner is null)
            {
                var local = site.Temporary(kept);
                steps.Add(Make.Let(local, compute(site)));
                return new LocalSymbol(local);
            }

            var global = new ValueDefinition(owner.Surroundings, new Identifier(owner.Span, name), path, kept)
            {
                Compute = compute,
            }.Allocate();
            global.Complete();
            steps.Add(global.Read(site, span, null));
            return global;
        }
    }

    /// <summary>The member of <paramref name="group"/>, which is the value of this close; null if it must be selected.</summary>
    public Symbol? Select(Bound group, string name) => symbols.TryGetValue(name, out var member) ? new ThroughGroup(group, member) : null;

    private sealed class ThroughGroup(Bound group, Symbol member) : Symbol(member.Name)
    {
        public override Bound Read(Context context, TextSpan span, GType? expected) =>
            Make.Block([group], member.Read(context, span, expected));

        public override Bound Call(Context context, CallSite call) => Make.Block([group], member.Call(context, call));
    }
}
