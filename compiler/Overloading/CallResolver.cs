namespace GLang.Compiler.Overloading;

/// <summary>The overload that static types choose, and the set in which run-time types may yet choose a more specific one.</summary>
internal sealed record Resolution(OverloadSet Set, Match Match);

/// <summary>Chooses an overload by the static types. Sets are tried in order, so that a later one is a fall-back.</summary>
internal static class CallResolver
{
    public static Bound Bind(Context context, string name, Seq<OverloadSet> sets, CallSite call)
    {
        var hasChoice = sets.Sum(set => set.Overloads.Count) > 1;
        if (
            call.Arguments.Any(argument => hasChoice ? argument.HoldsDynamic : !argument.IsComposite && argument.IsDynamic)
            && DynamicCalls.Overloaded(context, name, sets, call) is { } dynamic
        )
        {
            return dynamic;
        }

        List<Mismatch> mismatches = [];
        return Resolve(context, sets, call, mismatches) is { } resolution
            ? Dispatch.Call(context, resolution, call)
            : CallErrors.NoneApplies(context, name, sets, call, mismatches);
    }

    public static Resolution? Resolve(Context context, Seq<OverloadSet> sets, CallSite call, List<Mismatch> mismatches) =>
        Choose(context, sets, call, mismatches) is { } chosen ? Refit(context, chosen, call) : null;

    /// <summary>
    /// The choice may have been made without the expected type: on the arguments as they stand, or with a result that is not written.
    /// If the result then misses it, as in <c>shapes: List[Shape] = [Dot] + [Dot]</c>, the type arguments are inferred again.
    /// </summary>
    private static Resolution Refit(Context context, Resolution chosen, CallSite call)
    {
        return
            chosen.Match.Overload.IsGeneric
            && call.TypeArguments.IsEmpty
            && Hole.Whole(call.Expected) is { } expected and not (AnyType or DynamicType)
            && !Fits(chosen.Match, expected)
            && new Retries(context, call).Guided(chosen.Match.Overload, expected) is { } guided
            && Fits(guided, expected)
            ? chosen with
            {
                Match = guided,
            }
            : chosen;

        bool Fits(Match match, GType expected) => context.Types.IsSubtype(match.Overload.ResultAt(match.TypeArguments), expected);
    }

    private static Resolution? Choose(Context context, Seq<OverloadSet> sets, CallSite call, List<Mismatch> mismatches)
    {
        var candidates = sets.Sum(set => set.Overloads.Where(overload => HasShape(overload, call)).Take(2).Count());
        if (candidates < 2 || Pass(context, sets, call, adaptive: false, null) is not { } plain)
        {
            return Pass(context, sets, call, adaptive: true, mismatches);
        }

        // An earlier set still wins if it can shape the arguments, unless it must retype a number that the fall-back takes as it is.
        var earlier = sets[..sets.FindIndex(set => set == plain.Set)];
        return
            Pass(context, earlier, call, adaptive: true, null) is { } shaped && (!RetypesNumber(shaped, call) || RetypesNumber(plain, call))
            ? shaped
            : plain;
    }

    public static Resolution? Pass(Context context, Seq<OverloadSet> sets, CallSite call, bool adaptive, List<Mismatch>? mismatches)
    {
        var matcher = new Matcher(context, call, adaptive);
        foreach (var set in sets)
        {
            Match? best = null;
            foreach (var overload in adaptive ? set.Overloads : set.Near(call.Arguments.Map(PlainType)))
            {
                if (!HasShape(overload, call) || (!adaptive && PlainlyFails(context, overload, call)))
                {
                    continue;
                }

                var outcome = matcher.Try(overload);
                if (outcome is Match match)
                {
                    best = best is null || IsBetter(context, match, best) ? match : best;
                }
                else
                {
                    mismatches?.Add((Mismatch)outcome);
                }
            }

            if (best is not null)
            {
                return new Resolution(set, best);
            }
        }

        return null;
    }

    public static bool HasShape(Overload overload, CallSite call) =>
        overload.Arity == call.Arguments.Count
        && (call.TypeArguments.IsEmpty || call.TypeArguments.Count == overload.Header.TypeParameters.Count);

    /// <summary>The type that an argument has whatever is expected of it; Any if it has none.</summary>
    private static GType PlainType(Argument argument) =>
        argument is { IsComposite: false, Natural: { Failed: false } natural } ? natural.Value.Type : BuiltIn.Any;

    private static bool RetypesNumber(Resolution resolution, CallSite call) =>
        !call.Arguments.Pairwise(resolution.Match.Arguments, (argument, converted) =>
            argument.IsComposite || argument.Natural.Value is not BoundNumber || converted.Value is BoundNumber or BoundConversion
        );

    /// <summary>A cheap test that spares most overloads of a large set a full trial.</summary>
    private static bool PlainlyFails(Context context, Overload overload, CallSite call)
    {
        for (var i = 0; i < overload.FixedParameters.Count; i++)
        {
            if (
                call.Arguments[i] is { IsComposite: false, Natural: { Failed: false } natural }
                && !context.Types.IsSubtype(natural.Value.Type, overload.FixedParameters[i])
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Among methods, neither of two may be more specific; each then reaches the same body, and the narrower result says more.
    /// Where a literal fits several number types, the narrowest is taken.
    /// </summary>
    private static bool IsBetter(Context context, Match challenger, Match holder)
    {
        var (one, other) = (challenger.Overload, holder.Overload);
        if (OverloadSet.IsAsSpecific(context.Types, other, one))
        {
            return false;
        }

        if (OverloadSet.IsAsSpecific(context.Types, one, other))
        {
            return true;
        }

        return
            one is MethodOverload
            && one.ResultIsWritten
            && other.ResultIsWritten
            && one.ResultAt(challenger.TypeArguments) is var mine
            && other.ResultAt(holder.TypeArguments) is var theirs
            && mine != theirs
            ? context.Types.IsSubtype(mine, theirs)
            : (one.HasBody && !other.HasBody) || Width(challenger) < Width(holder);

        static int Width(Match match) => match.Arguments.Sum(argument => Numbers.Width(argument.Value.Type));
    }
}
