namespace GLang.Compiler.Lowering;

/// <summary>
/// Finds the locals that each nested routine needs from those around it, itself or through the routines that it names. They become its
/// leading parameters, so a call of a local function allocates nothing. A captured <c>var</c> is shared through a cell.
/// </summary>
internal sealed class Captures
{
    private readonly Dictionary<Routine, Usage> usages = [];
    private readonly Dictionary<Local, int> order = [];
    private readonly HashSet<Local> cells = [];

    public bool IsCell(Local local) => local.IsMutable && cells.Contains(local);

    public Seq<Local> Of(Routine routine) => routine.Outer is null ? default : usages[routine].Sorted;

    /// <summary>Analyses a top-level routine and all that is nested in it.</summary>
    public void Analyse(Routine root)
    {
        List<Usage> all = [new Usage(root)];
        for (var i = 0; i < all.Count; i++)
        {
            Scan(all[i], all);
        }

        if (all.Exists(usage => usage.Needs.Count > 0))
        {
            Propagate(all);
        }
    }

    /// <summary>A routine needs all that those it names need, but for its own locals.</summary>
    private void Propagate(List<Usage> all)
    {
        Stack<(Usage Usage, Local Local)> pending = new(all.SelectMany(usage => usage.Needs.Select(local => (usage, local))));
        while (pending.TryPop(out var next))
        {
            cells.Add(next.Local);
            foreach (var user in next.Usage.Users.Where(user => user.Routine != next.Local.Owner && user.Needs.Add(next.Local)))
            {
                pending.Push((user, next.Local));
            }
        }

        all.ForEach(usage => usage.Sorted = usage.Needs.OrderBy(local => order[local]).ToSeq());
    }

    private void Scan(Usage usage, List<Usage> all)
    {
        var routine = usage.Routine;
        foreach (var target in Mentions.TargetsOf(routine).Append(routine.NextOverload))
        {
            Link(target);
        }

        Stack<Bound> pending = new([routine.Body ?? Make.Unit]);
        while (pending.TryPop(out var bound))
        {
            if (Mentions.LocalOf(bound) is { } named && named.Owner != routine)
            {
                var local = named.Shelf?.Array ?? named;
                order.TryAdd(local, order.Count);
                usage.Needs.Add(local);
            }

            Link(Mentions.RoutineOf(bound));
            foreach (var child in bound.Children)
            {
                pending.Push(child);
            }
        }

        void Link(Routine? target)
        {
            if (target?.Outer is null)
            {
                return;
            }

            if (!usages.TryGetValue(target, out var used))
            {
                usages[target] = used = new Usage(target);
                all.Add(used);
            }

            used.Users.Add(usage);
        }
    }

    private sealed class Usage(Routine routine)
    {
        public Routine Routine => routine;

        public HashSet<Local> Needs { get; } = [];

        public HashSet<Usage> Users { get; } = [];

        public Seq<Local> Sorted { get; set; }
    }
}
