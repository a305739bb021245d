using GLang.Linker.Resolution;

namespace GLang.Linker.Inheritance;

/// <summary>The Meet Rule for inherited methods that an object's component could not see, and so could not check.</summary>
internal static class HiddenConflicts
{
    public static void Check(LinkedProgram program, MethodTables tables, List<Diagnostic> diagnostics)
    {
        foreach (
            var type in program
                .Own.SelectMany(module => module.Types)
                .Where(type => type.Declaration is { IsLeaf: true, Extends.IsEmpty: false })
        )
        {
            var table = tables.Of(type);
            if (table.Slots.All(table.IsVisible))
            {
                continue;
            }

            HashSet<MethodShape> reported = [];
            foreach (var slot in table.Slots)
            {
                if (FindConflict(table, slot) is var (first, second, meet) && (reported.Add(first) | reported.Add(second)))
                {
                    diagnostics.Add(Report(type, first, second, meet));
                }
            }
        }
    }

    private static (MethodShape, MethodShape, Seq<GType>)? FindConflict(MethodTable table, MethodShape slot)
    {
        var within = table.Within(slot);
        var bodies = table.Candidates(slot.Method);
        for (var i = 0; i < bodies.Count; i++)
        {
            for (var j = i + 1; j < bodies.Count; j++)
            {
                var (a, b) = (bodies[i], bodies[j]);
                if (table.IsAtOrBelow(a, b) || table.IsAtOrBelow(b, a) || (table.IsVisible(a) && table.IsVisible(b)))
                {
                    continue;
                }

                var (left, right) = (table.ParametersIn(a, slot), table.ParametersIn(b, slot));
                var meet = left.Zip(right, within.Meet).ToSeq();
                var settlers = bodies
                    .Where(body => table.IsAtOrBelow(body, a) && table.IsAtOrBelow(body, b))
                    .Select(body => table.ParametersIn(body, slot))
                    .ToSeq();
                if (left.Pairwise(right, (x, y) => !within.Excludes(x, y)) && !IsCovered(meet, settlers, within))
                {
                    return (a, b, meet);
                }
            }
        }

        return null;
    }

    /// <summary>Whether some body applies to all of <paramref name="region"/>, or one to each case of a closed trait in it.</summary>
    private static bool IsCovered(Seq<GType> region, Seq<Seq<GType>> bodies, TypeRelations relations)
    {
        if (bodies.Any(body => region.Pairwise(body, relations.IsSubtype)))
        {
            return true;
        }

        for (var i = 0; i < region.Count && !bodies.IsEmpty; i++)
        {
            var members = region[i] is IntersectionType both ? both.Members : [region[i]];
            if (members.FirstOrDefault(member => !relations.Cases(member).IsEmpty) is { } closed)
            {
                var (position, rest) = (i, IntersectionType.Of(members.Where(member => member != closed)));
                return relations
                    .Cases(closed)
                    .All(part =>
                        relations.Excludes(part, rest)
                        || IsCovered(
                            region.Select((type, k) => k == position ? relations.Meet(part, rest) : type).ToSeq(),
                            bodies,
                            relations
                        )
                    );
            }
        }

        return false;
    }

    private static Diagnostic Report(TypeSymbol type, MethodShape first, MethodShape second, Seq<GType> meet)
    {
        var missing = first.Signature with
        {
            Parameters = first.Signature.Parameters.Zip(meet, (parameter, each) => parameter with { Type = each }).ToSeq(),
        };
        return new Diagnostic(
            Code.MeetRule,
            type.Module.Place(type.Definition.Location),
            $"'{type.Name}' inherits {first.Method} and {second.Method}, and neither is more specific; an API hides at least one of them"
        )
        {
            Notes = [Origin(first.Method), Origin(second.Method)],
            Hint = $"define {missing.Describe(first.Method.Declaration.Name)} in '{type.Name}'",
        };
    }

    private static Note Origin(MethodSymbol method) =>
        new(method.Owner.Module.Place(method.Definition.Location), $"{method} is defined in {method.Owner.Module.Description}");
}
