using GLang.Interfaces.Dependencies;

namespace GLang.Compiler.Groups;

internal sealed record LocalGroup(Bound Value, GroupLiteral Members);

/// <summary>
/// A group inside an expression, which is checked and ordered by itself. Its values become locals, computed in dependency order; a
/// function may capture them by value, since whatever calls it is ordered after all that it mentions.
/// </summary>
internal sealed class LocalGroups
{
    /// <summary>
    /// A group with more values keeps them in one array. A function captures all that it can reach, which in a
    /// long chain would otherwise take time and parameters in proportion to the square of its length.
    /// </summary>
    private const int MaxVariables = 64;

    private readonly DependencyGraph graph = new();
    private readonly List<Member> members = [];
    private readonly Dictionary<object, int> nodes = [];
    private readonly Routine host;

    private LocalGroups(Routine host) => this.host = host;

    public static LocalGroup Bind(Context context, GroupExpression syntax, GType? expected, string name = "")
    {
        var literal = new GroupLiteral(context, syntax, name, expected);
        literal.Contents.ForEach(member => member.Complete());
        var value = literal.Gather(context);
        var isSpoiled = context.Report.HasErrors && value.Type.Mentions(static part => part is ErrorType);
        return new LocalGroup(isSpoiled ? value : Make.Block(Compute(context, literal.Contents), value), literal);
    }

    /// <summary>The statements that compute the values among <paramref name="definitions"/>, which have been checked.</summary>
    public static Seq<Bound> Compute(Context context, List<Member> definitions)
    {
        var group = new LocalGroups(context.Routine);
        group.AddNodes(definitions, -1);
        group.AddEdges();
        var (order, cycles) = group.graph.Order();
        foreach (var cycle in cycles)
        {
            context.Report.Add(group.graph.Describe(cycle, Code.UnsafeCycle));
        }

        var values = order.Select(node => group.members[node].Value).OfType<ValueDefinition>().ToSeq();
        return values.Count <= MaxVariables
            ? values.Map<Bound>(value => Step(value, Make.Let(value.Local, value.Value)))
            : Shelve(context, values);
    }

    private static Seq<Bound> Shelve(Context context, Seq<ValueDefinition> values)
    {
        var array = context.Temporary(new ArrayType(BuiltIn.Any));
        List<Bound> steps = [Make.Let(array, Make.Operation(array.Type, Op.NewArray, BuiltIn.Any, Make.Int(values.Count)))];
        foreach (var (index, value) in values.Index())
        {
            value.Local.Shelf = (array, index);
            steps.Add(Step(value, Make.Effect(Op.StoreElement, BuiltIn.Any, array.Read(), Make.Int(index), Make.AsAny(value.Value))));
        }

        return [.. steps];
    }

    private static BoundBlock Step(ValueDefinition value, Bound store) => new([], store) { Span = value.Span };

    private void AddNodes(List<Member> definitions, int parent)
    {
        foreach (var member in definitions.Where(each => each.Value is not null || each.Function is not null))
        {
            var node = graph.Add((member.Value?.Node ?? member.Function!.Node) with { Group = parent });
            members.Add(member);
            nodes[(object?)member.Value?.Local ?? member.Function!.Routine] = node;
            if (member.Value?.Literal is { } nested)
            {
                AddNodes(nested.Contents, node);
            }
        }
    }

    private void AddEdges()
    {
        for (var from = 0; from < members.Count; from++)
        {
            HashSet<Routine> entered = [];
            Stack<Bound> pending = new([members[from].Value?.Value ?? members[from].Function!.Routine.Body ?? Make.Unit]);
            while (pending.TryPop(out var bound))
            {
                foreach (var child in bound.Children.Reverse())
                {
                    pending.Push(child);
                }

                if (Mentions.LocalOf(bound) is { } local && nodes.TryGetValue(local, out var value))
                {
                    graph.AddEdge(from, value);
                }

                Follow(from, Mentions.RoutineOf(bound), entered, pending);
            }
        }
    }

    /// <summary>
    /// A mention of a sibling is an edge; a lambda or dispatcher belongs to the definition that holds it. A function around the group, or
    /// beside one that is, makes a new group if it leads here again, so what it mentions is not this group's.
    /// </summary>
    private void Follow(int from, Routine? routine, HashSet<Routine> entered, Stack<Bound> pending)
    {
        if (routine?.Outer is null || !routine.Outer.Enclosing().Contains(host) || !entered.Add(routine))
        {
            return;
        }

        if (nodes.TryGetValue(routine, out var function))
        {
            graph.AddEdge(from, function);
            return;
        }

        pending.Push(routine.Body ?? Make.Unit);
        foreach (var target in Mentions.TargetsOf(routine))
        {
            Follow(from, target, entered, pending);
        }
    }
}
