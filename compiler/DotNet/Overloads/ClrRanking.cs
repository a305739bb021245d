namespace GLang.Compiler.DotNet.Overloads;

/// <summary>
/// Chooses among the members that apply, by the rules of C#. Unlike GLang's own overloads, they are settled by static types alone.
/// </summary>
internal static class ClrRanking
{
    /// <summary>The one best match, or else those that none is better than.</summary>
    public static List<ClrMatch> Best(Context context, List<ClrMatch> matches)
    {
        if (matches.Count <= 1)
        {
            return matches;
        }

        var strict = matches.Exists(match => !match.IsLoose) ? matches.FindAll(match => !match.IsLoose) : matches;
        var nearest = strict.FindAll(match => !strict.Exists(other => IsDeclaredBelow(context, other.Candidate, match.Candidate)));
        var winner = nearest.Aggregate((holder, challenger) => IsBetter(context, challenger, holder) ? challenger : holder);

        // An argument that never gives a value fits everything, and the call is never made.
        return winner.Arguments.Any(argument => argument.Source is { IsComposite: false, Natural.Value.Type: NeverType })
            ? [winner]
            : [winner, .. nearest.Where(other => !ReferenceEquals(other, winner) && !IsBetter(context, winner, other))];
    }

    /// <summary>A class's own method that applies is taken before any that it inherits. An override counts as inherited.</summary>
    private static bool IsDeclaredBelow(Context context, ClrCandidate one, ClrCandidate other) =>
        one.Owner.Name != other.Owner.Name
        && !one.Info.IsOverride
        && !one.Info.Member.IsStatic
        && (other.Owner == ClrForms.Object || context.Types.IsSubtype(one.Owner, other.Owner));

    private static bool IsBetter(Context context, ClrMatch one, ClrMatch other)
    {
        var (wins, loses, differs) = (false, false, false);
        for (var i = 0; i < one.Arguments.Count; i++)
        {
            var (mine, theirs) = (one.Arguments[i], other.Arguments[i]);
            if (mine.Target != theirs.Target)
            {
                var order = CompareConversions(context, mine.Source, mine.Target, theirs.Target);
                (wins, loses, differs) = (wins || order > 0, loses || order < 0, true);
            }
        }

        return wins || loses ? !loses
            : differs ? !one.IsExpanded && other.IsExpanded
            : BreakTie(one, other) > 0;
    }

    /// <summary>Positive if the argument is better converted to <paramref name="one"/> than to <paramref name="other"/>.</summary>
    private static int CompareConversions(Context context, Argument argument, GType one, GType other)
    {
        if (ClrMatcher.ShapeOf(context, one) is { } mine && ClrMatcher.ShapeOf(context, other) is { } theirs)
        {
            var given =
                mine.Parameters == theirs.Parameters
                && ClrLambdas.Natural(argument, mine) is { Failed: false, Value.Type: FunctionType function }
                    ? function.Result
                    : null;
            var voids = (mine.Result == BuiltIn.Unit).CompareTo(theirs.Result == BuiltIn.Unit);
            return given is null ? 0
                : mine.Result == theirs.Result ? (mine.Result == BuiltIn.Unit ? (other is FunctionType).CompareTo(one is FunctionType) : 0)
                : voids != 0 ? (given is NeverType || given == BuiltIn.Unit ? voids : -voids)
                : CompareTargets(context, given, mine.Result, theirs.Result);
        }

        // Nothing is known of a Dynamic value that could favour one type.
        return argument.IsDynamic ? 0 : CompareTargets(context, argument.IsOpenLambda ? null : argument.Natural.Value.Type, one, other);
    }

    private static int CompareTargets(Context context, GType? given, GType one, GType other)
    {
        if (given == one || given == other)
        {
            return given == one ? 1 : -1;
        }

        var order = ClrConversions.Exists(context, one, other).CompareTo(ClrConversions.Exists(context, other, one));
        var (left, right) = (ClrTypes.InsideNullable(one) ?? one, ClrTypes.InsideNullable(other) ?? other);
        return order != 0 || ClrNumbers.Code(left) == TypeCode.Empty || ClrNumbers.Code(right) == TypeCode.Empty
            ? order
            : Preference(left).CompareTo(Preference(right));

        // C# prefers signed to unsigned. It cannot choose between Double and Decimal, but only one of those is GLang's.
        static int Preference(GType number) =>
            ClrNumbers.IsUnsigned(number) ? 0
            : number == ClrNumbers.Decimal ? 1
            : 2;
    }

    /// <summary>For members that ask the same types of the arguments.</summary>
    private static int BreakTie(ClrMatch one, ClrMatch other)
    {
        var (mine, theirs) = (one.Candidate.Info, other.Candidate.Info);
        ReadOnlySpan<int> rules =
        [
            mine.TypeParameters.IsEmpty.CompareTo(theirs.TypeParameters.IsEmpty),
            other.IsExpanded.CompareTo(one.IsExpanded),
            one.IsExpanded ? mine.Parameters.Count.CompareTo(theirs.Parameters.Count) : 0,
            (other.FixedParameters.Count > other.Arguments.Count).CompareTo(one.FixedParameters.Count > one.Arguments.Count),
            Specificity(
                one.Arguments.Select(
                    (_, i) =>
                        (
                            ClrMatcher.DeclaredTarget(mine.Parameters, i, one.IsExpanded),
                            ClrMatcher.DeclaredTarget(theirs.Parameters, i, other.IsExpanded)
                        )
                )
            ),
            theirs.Parameters.Count.CompareTo(mine.Parameters.Count),
        ];
        return rules.IndexOfAnyExcept(0) is >= 0 and var first ? rules[first] : 0;
    }

    /// <summary>Of two declared types, a type parameter is the less specific, and a value is before a reference.</summary>
    private static int Specificity(IEnumerable<(GType One, GType Other)> pairs)
    {
        var orders = pairs
            .Select(pair =>
                pair switch
                {
                    (ByRefType, not ByRefType) => -1,
                    (not ByRefType, ByRefType) or (not TypeVariable, TypeVariable) => 1,
                    (TypeVariable, not TypeVariable) => -1,
                    _ => Specificity(pair.One.Parts.Zip(pair.Other.Parts)),
                }
            )
            .ToList();
        return orders.Contains(1).CompareTo(orders.Contains(-1));
    }
}
