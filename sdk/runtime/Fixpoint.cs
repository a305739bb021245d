using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>
/// One <c>close</c> of a mixin. Every definition gets a cell; the functions fill theirs first, and then the values, in order, each
/// after those that it needs. The compiler has shown that no value is on a cycle.
/// </summary>
[StackTraceHidden]
internal sealed class Fixpoint
{
    private readonly MixinDefinition[] definitions;
    private readonly int[][] uses;
    private readonly IStrongBox[] cells;

    /// <summary>Of a value, that it is computed; of a function, that all the values are that it reaches.</summary>
    private readonly bool[] isReady;

    private readonly int[] lastSeenBy;

    public Fixpoint(MixinDefinition[] definitions)
    {
        this.definitions = definitions;
        var places = new Dictionary<string, int>(definitions.Length);
        foreach (var definition in definitions)
        {
            places.Add(definition.Name, places.Count);
        }

        uses = Array.ConvertAll(definitions, definition => Array.ConvertAll(definition.Uses, name => places[name]));
        (cells, isReady, lastSeenBy) = (new IStrongBox[definitions.Length], new bool[definitions.Length], new int[definitions.Length]);
        Array.Fill(lastSeenBy, -1);
        for (var i = 0; i < cells.Length; i++)
        {
            // A frozen definition stands before its public name.
            cells[i] = definitions[i].Code?.NewCell() ?? cells[uses[i][0]];
        }
    }

    public Group Compute()
    {
        var work = new Stack<int>();
        for (var i = definitions.Length - 1; i >= 0; i--)
        {
            if (IsValue(i))
            {
                work.Push(i);
            }
            else
            {
                Fill(i);
            }
        }

        // The complement of a place stands for a definition whose needs are all met when it comes to the top.
        while (work.TryPop(out var next))
        {
            if (next >= 0 && !isReady[next])
            {
                Start(next, work);
            }
            else if (next < 0)
            {
                isReady[~next] = true;
                if (IsValue(~next))
                {
                    Fill(~next);
                }
            }
        }

        return Members();
    }

    private void Start(int value, Stack<int> work)
    {
        List<int> reached = [value];
        List<int> needed = [];
        for (var i = 0; i < reached.Count; i++)
        {
            work.Push(~reached[i]);
            foreach (var next in uses[reached[i]])
            {
                if (!isReady[next] && lastSeenBy[next] != value)
                {
                    lastSeenBy[next] = value;
                    (IsValue(next) ? needed : reached).Add(next);
                }
            }
        }

        needed.Sort();
        needed.Reverse();
        needed.ForEach(work.Push);
    }

    private Group Members()
    {
        var members = Enumerable
            .Range(0, definitions.Length)
            .Where(i => definitions[i] is { IsFrozen: false, Kind: not MixinDefinition.Role.Mixin })
            .ToArray();
        var (names, values) = (Array.ConvertAll(members, i => definitions[i].Name), Array.ConvertAll(members, i => cells[i].Value));
        Array.Sort(names, values, StringComparer.Ordinal);
        return new Group(Shape.Of(names), values);
    }

    private bool IsValue(int place) => definitions[place].Kind == MixinDefinition.Role.Value;

    private void Fill(int place) => definitions[place].Code?.Fill(cells[place], Array.ConvertAll(uses[place], used => (object)cells[used]));
}
