namespace GLang.Compiler.Overloading;

/// <summary>
/// Checks the rules that make dispatch unambiguous and type-safe, for one set of overloads, whether or not anything calls it.
/// <paramref name="place"/> is where to report a fault between two overloads that are both defined elsewhere.
/// </summary>
internal sealed class OverloadChecker(Context context, TypeRelations types, TextSpan place)
{
    private readonly HashSet<string> reported = [];

    /// <summary>The type whose methods are being checked, if any.</summary>
    public TypeSymbol? Owner { get; init; }

    /// <summary>The API, if the overloads are only those that it declares.</summary>
    public string? Api { get; init; }

    public void CheckFunctions(Seq<Overload> overloads)
    {
        if (overloads.Any(overload => overload.IsBroken))
        {
            return;
        }

        CheckAmbiguity(overloads);
        foreach (var missing in overloads.Where(overload => !overload.HasBody && overload is not MethodOverload))
        {
            var rigid = missing.MakeRigid(types);
            var others = overloads
                .Where(other => (other.HasBody || other is MethodOverload) && OverloadSet.IsAsSpecific(types, other, missing))
                .ToSeq();
            if (Coverage.Gap(rigid.Types, rigid.Parameters, others) is { } gap)
            {
                Report(
                    Code.AbstractNotCovered,
                    missing.Span,
                    $"'{missing.Name}' has no body, and no overload covers ({gap})",
                    $"Add {MissingHeaders.Body(types, missing, gap)} = ..."
                );
            }
        }
    }

    public void CheckAmbiguity(Seq<Overload> overloads)
    {
        new OverloadSet(overloads, types).ForEachPair(
            (a, b) =>
            {
                // Methods with one receiver position are checked in the types that have both, and an API's own set by its exporter.
                var isSettled = (a, b) switch
                {
                    (MethodOverload x, MethodOverload y) => x.SelfPosition == y.SelfPosition,
                    (ImportedOverload x, ImportedOverload y) => (x.Api, x.Declaration.Name) == (y.Api, y.Declaration.Name),
                    _ => false,
                };
                if (!isSettled)
                {
                    CheckPair(a, b, overloads, null);
                }
            }
        );
    }

    /// <summary><paramref name="owner"/> is the type in which two methods meet, and is null for functions.</summary>
    public void CheckPair(Overload a, Overload b, Seq<Overload> all, NamedType? owner)
    {
        var first = a.MakeRigid(types);
        var second = b.MakeRigid(first.Types);
        var both = second.Types;
        if (Meet(both, first.Parameters, second.Parameters) is not { } meet)
        {
            if (first.Parameters.Any(Erasure.Affects) || second.Parameters.Any(Erasure.Affects))
            {
                CheckErasure(a, b, Meet(both, first.Parameters.Map(Erasure.Of), second.Parameters.Map(Erasure.Of)) is not null);
            }

            return;
        }

        // A type that was not found is like every other, and has been reported.
        if (first.Parameters.Concat(second.Parameters).Any(static type => type.Mentions(static part => part is ErrorType)))
        {
            return;
        }

        var (aIsBelow, bIsBelow) = (OverloadSet.IsAsSpecific(types, a, b), OverloadSet.IsAsSpecific(types, b, a));
        if (aIsBelow && bIsBelow)
        {
            Report(Code.DefinedTwice, PlaceOf(a, b), $"'{b.Name}' is defined twice with the same parameter types", null, a, b);
        }
        else if (aIsBelow || bIsBelow)
        {
            CheckOrdered(aIsBelow ? a : b, aIsBelow ? b : a, owner is null);
        }
        else if (owner is null || (a.HasBody && b.HasBody))
        {
            var meets = all.Where(other =>
                    (other.HasBody || owner is null)
                    && OverloadSet.IsAsSpecific(types, other, a)
                    && OverloadSet.IsAsSpecific(types, other, b)
                )
                .ToSeq();
            if (owner is not null && a is MethodOverload { SelfPosition: var self })
            {
                meet = [.. meet[..self], owner, .. meet[(self + 1)..]];
            }

            if (Gap(both, meet, meets, owner is null ? -1 : ((MethodOverload)a).SelfPosition))
            {
                ReportAmbiguity(a, b, first, second, owner);
            }
        }
    }

    /// <summary>The result rule, for a body that takes calls which were checked against <paramref name="general"/>.</summary>
    public void CheckResult(Overload specific, Overload general, Rigid where)
    {
        var shared = Overrides(specific, general, where.Variables) ? where.Variables : (Seq<GType>?)null;
        if (
            (shared ?? Inference.Apply(where.Types, specific, where.Parameters)) is not { } own
            || (shared ?? Inference.Apply(where.Types, general, where.Parameters)) is not { } instantiation
        )
        {
            return;
        }

        var (have, want) = (specific.ResultAt(own), general.ResultAt(instantiation));
        if (have.Mentions(static part => part is ErrorType) || want.Mentions(static part => part is ErrorType))
        {
            return;
        }

        if (
            !where.Types.IsSubtype(have, want)
            || !HoldsForWiderChoices(general, instantiation, where.Types)
            || !HoldsForNarrowerChoices(general, instantiation, where, have)
        )
        {
            var hint =
                $"A call that is checked against the second may run the first, so the first must return {(general.IsGeneric ? "what the second promises for every type argument" : want)}.";
            Report(
                Code.ResultRule,
                specific.Span == default ? PlaceOf(specific, general) : specific.Span,
                $"This overload of '{specific.Name}' returns {have}, which is not below the {general.ResultAt(general.MakeRigid(types).Variables)} of the one that it refines",
                hint,
                specific,
                general
            );
            return;
        }

        var given = new Routine(
            new Routine(types.Hierarchy),
            where.Types.Variables,
            [.. context.Routine.Constraints, .. general.At(instantiation).Constraints]
        );
        if (
            specific.At(own).Constraints.FirstOrDefault(constraint => context.Component.Instances.Missing(given, constraint) is not null) is
            { } extra
        )
        {
            Report(
                Code.ResultRule,
                PlaceOf(general, specific),
                $"This overload of '{specific.Name}' has 'where {extra}', which the one that it refines lacks",
                null,
                specific,
                general
            );
        }
    }

    /// <summary>The types of the argument lists that both accept, or null if they exclude each other.</summary>
    public Seq<GType>? Meet(TypeRelations both, Seq<GType> first, Seq<GType> second)
    {
        if (both.Variables.Count > types.Variables.Count)
        {
            // One value has one instantiation of each generic type, which ties the two overloads' variables together.
            Dictionary<int, GType> bound = [];
            if (!first.Pairwise(second, (x, y) => Tie(both, x, y, bound)))
            {
                return null;
            }

            (first, second) = (first.Map(type => Unifier.Resolve(type, bound)), second.Map(type => Unifier.Resolve(type, bound)));
        }

        for (var i = 0; i < first.Count; i++)
        {
            if (both.Excludes(first[i], second[i]))
            {
                return null;
            }
        }

        return first.Zip(second, both.Meet).ToSeq();
    }

    /// <summary>
    /// A generic method that repeats another's parameters runs at that one's type arguments, even those that no value shows.
    /// </summary>
    private static bool Overrides(Overload specific, Overload general, Seq<GType> variables)
    {
        if (general is not MethodOverload { IsGeneric: true } method || general.Header.TypeParameters.Count != variables.Count)
        {
            return false;
        }

        var (mine, theirs) = (specific.At(variables), general.At(variables));
        return mine.TypeParameters.Pairwise(theirs.TypeParameters, (a, b) => a.Bound == b.Bound)
            && mine.ParameterTypes.Index()
                .All(each => each.Index == method.SelfPosition || each.Item == theirs.Parameters[each.Index].Type);
    }

    /// <summary>A method's meet must stand in the type itself, so the receiver is never split into cases.</summary>
    private static bool Gap(TypeRelations both, Seq<GType> meet, Seq<Overload> meets, int self) =>
        Coverage.Gap(
            both,
            meet,
            self < 0 ? meets : meets.Where(each => both.IsSubtype(meet[self], each.MakeRigid(both).Parameters[self])).ToSeq()
        )
            is not null;

    private bool Tie(TypeRelations both, GType x, GType y, Dictionary<int, GType> bound) =>
        (x, y) switch
        {
            (TupleType, TupleType) => x.Parts.Pairwise(y.Parts, (left, right) => Tie(both, left, right, bound)),
            (ArrayType, ArrayType) => Unifier.Unify(x, y, bound, types.Variables.Count) || !types.Variables.IsEmpty,
            (NamedType, NamedType) => both.AllSupertypes(x)
                .Where(above => !above.Name.IsClr)
                .All(above =>
                    both.Supertypes(y, above.Name)
                        .All(other => Unifier.Unify(above, other, bound, types.Variables.Count) || !types.Variables.IsEmpty)
                ),
            _ => true,
        };

    /// <summary>
    /// A type parameter that no argument reveals may be chosen wider at the call than the run-time types are. A result that
    /// is not covariant in it is then right only if the specific overload is just as generic.
    /// </summary>
    private bool HoldsForWiderChoices(Overload general, Seq<GType> instantiation, TypeRelations where)
    {
        var rigid = general.MakeRigid(where);
        var result = general.ResultAt(rigid.Variables);
        return rigid.Variables.Pairwise(instantiation, (variable, chosen) =>
            rigid.Parameters.Any(parameter => FoundTypes.Reveals(parameter, variable, throughFunctions: false))
            || !FoundTypes.Reveals(result, variable)
            || (chosen is TypeVariable own && own.Index >= types.Variables.Count && rigid.Types.IsSubtype(variable, where.BoundOf(own)))
            || !rigid.Parameters.Any(parameter => parameter.Mentions(variable.Equals))
        );
    }

    /// <summary>
    /// Such a parameter may also be chosen as narrow as the arguments' run-time types: <c>id(x: Pet): Pet</c> does not refine
    /// <c>id[T](x: T): T</c>, whose T may be Dog. Only an object's type, or a variable, is sure to be below it.
    /// </summary>
    private static bool HoldsForNarrowerChoices(Overload general, Seq<GType> instantiation, Rigid where, GType have)
    {
        var inference = new Inference(where.Types, instantiation.Count);
        var open = general.At(inference.Unknowns).ParameterTypes;
        where.Parameters.Pairwise(open, inference.Constrain);
        return inference
            .Unknowns.Index()
            .All(each =>
                Inference.Exact(each.Item) is not null
                || instantiation[each.Index] is TypeVariable
                || Inference
                    .Below(each.Item)
                    .Where(IsLowest)
                    .Append(BuiltIn.Never)
                    .Any(lowest =>
                        where.Types.IsSubtype(
                            have,
                            general.ResultAt([.. instantiation[..each.Index], lowest, .. instantiation[(each.Index + 1)..]])
                        )
                    )
            );

        bool IsLowest(GType type) =>
            type is TypeVariable or ArrayType
            || (type is NamedType named && where.Types.IsLeaf(named))
            || (type is TupleType tuple && tuple.Items.All(IsLowest));
    }

    private void CheckOrdered(Overload specific, Overload general, bool isFunction)
    {
        if (isFunction && specific is not MethodOverload && general is MethodOverload method)
        {
            var hint = $"Define it as a method, with 'self', in the type below {method.Method.Owner.Header.Name}.";
            Report(
                Code.BelowFunctionalMethod,
                PlaceOf(general, specific),
                $"The function '{specific.Name}' is more specific than a functional method",
                hint,
                specific,
                general
            );
            return;
        }

        var rigid = specific.MakeRigid(types);
        CheckErasure(
            specific,
            general,
            !rigid.Parameters.Pairwise(general.MakeRigid(types).Parameters, (x, y) => !Erasure.Hides(rigid.Types, y, x))
        );
        CheckResult(specific, general, rigid);
    }

    private void CheckErasure(Overload a, Overload b, bool depends)
    {
        if (depends)
        {
            Report(
                Code.ErasedType,
                PlaceOf(a, b),
                $"These overloads of '{a.Name}' cannot be told apart when the program runs",
                Erasure.Hint,
                a,
                b
            );
        }
    }

    private void ReportAmbiguity(Overload a, Overload b, Rigid first, Rigid second, NamedType? owner)
    {
        Dictionary<int, GType> tied = [];
        first.Parameters.Pairwise(second.Parameters, (x, y) => Tie(second.Types, x, y, tied));
        var meet = MissingHeaders.Meet(types, a, b, tied);

        // No function may be below a functional method, so the meet with one is a method too.
        var method = a as MethodOverload ?? b as MethodOverload;
        var header = MissingHeaders.Text(types, method ?? a, meet);
        var home = method is null ? null : owner ?? meet.Parameters[method.SelfPosition].Type;
        var message = owner is null
            ? $"Two overloads of '{a.Name}' both apply to ({meet.ParameterTypes}), and neither is more specific"
            : $"{owner} has two methods '{a.Name}' that overlap, and neither is more specific";
        var hint =
            meet.Result is IntersectionType && second.Types.Excludes(meet.Result, meet.Result)
                ? $"Give them results that one value can have, and add their meet: {header} = ..."
            : home is IntersectionType { Members: [var one, .., var other] }
                ? $"Their meet, {header} in {home}, has no type to stand in: let {one} exclude {other}, or make both methods or both functions."
            : Api is not null ? $"Their meet must be in the API {Api} too: {header}"
            : home is not null ? $"Add their meet to {home}: {header} = ..."
            : $"Add their meet: {header} = ...";
        if (reported.Add(hint))
        {
            Report(Code.MeetRule, PlaceOf(a, b), message, hint, a, b);
        }
    }

    /// <summary>At the later of the two, if that lies in what is being checked.</summary>
    private TextSpan PlaceOf(Overload a, Overload b) => new[] { b, a }.Where(IsHere).Select(each => each.Span).FirstOrDefault(place);

    private bool IsHere(Overload overload) =>
        overload.Span != default && (Owner is null || (overload as MethodOverload)?.Method.Owner == Owner);

    private void Report(Code code, TextSpan span, string message, string? hint, params Seq<Overload> shown) =>
        context.Report.Error(code, span, message, hint, shown.Map(overload => overload.Note(context.Report)));
}
