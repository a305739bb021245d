namespace GLang.Compiler.Overloading;

/// <summary>
/// Calls on Dynamic values. They go through ordinary dispatchers over what is visible at the call, so they cost no reflection
/// where GLang code is reached, and the initialisation order sees all that they may reach.
/// </summary>
internal static class DynamicCalls
{
    private const int MaxTypedArguments = 3;

    /// <summary>Null if the static rules serve as well: no overload can apply, or the one that does has nothing to test.</summary>
    public static Bound? Overloaded(Context context, string name, Seq<OverloadSet> sets, CallSite call)
    {
        var matcher = new Matcher(context, call, adaptive: true);
        var matches = sets.SelectMany(set => set.Overloads)
            .Where(overload => CallResolver.HasShape(overload, call))
            .Select(matcher.Try)
            .OfType<Match>()
            .ToList();
        if (
            matches.Count == 0
            || !call.TypeArguments.IsEmpty
            || call.Arguments.Any(argument => argument.IsExact)
            || matches.TrueForAll(match => match.Overload is ClassMethodOverload || Untested(match, call))
        )
        {
            return null;
        }

        var values = call
            .Arguments.Select(
                (argument, i) =>
                    argument.IsDynamic || (matches.Count > 1 && !argument.Natural.Failed)
                        ? argument.Natural.Accept(context)
                        : matches[0].Arguments[i].Accept(context)
            )
            .ToSeq();

        // A local set's dispatcher passes on what the set captures, which a fall-back in the prelude does not take.
        var tried = sets[0].IsLocal && matches.Exists(match => sets[0].Overloads.Contains(match.Overload)) ? sets[..1] : sets;
        var planned = Plan(context, tried, values);
        var results = planned
            .Select(each => planned.Count == 1 || each.Overload.ResultIsWritten ? each.Overload.ResultAt(each.Own) : BuiltIn.Dynamic)
            .Select(result =>
                result.Mentions(part => part is TypeVariable variable && variable.Index >= context.Types.Variables.Count)
                    ? BuiltIn.Dynamic
                    : result
            );
        var result = results.Distinct().ToList() is [var only] ? only : BuiltIn.Dynamic;
        return planned.Count == 0
            ? null
            : Through(context, name, [.. planned.Select(each => each.Case), .. SecondChances(planned)], values, result, call.NameSpan);
    }

    /// <summary>Tries the overloads, and then <paramref name="otherwise"/>, which gets the arguments and gives a Dynamic value.</summary>
    public static Bound WithFallback(
        Context context,
        string name,
        Seq<OverloadSet> sets,
        Seq<Bound> values,
        TextSpan span,
        GType? common,
        Func<Context, Seq<Bound>, Bound> otherwise
    )
    {
        var planned = Plan(context, sets.Where(set => !set.IsLocal).ToSeq(), values);
        List<DispatchCase> cases =
        [
            .. planned.Select(each => each.Case),
            .. OwnInstances(context, name, sets, values),
            .. SecondChances(planned).Where(each => each.Tests.Any(test => test is not AnyType)),
        ];
        var signature = new Signature([], values.Map(value => new Parameter("", value.Type)), BuiltIn.Dynamic);
        var fallback = new Routine(context.Routine, name, FunctionKind.Helper, signature, span);
        fallback.Body = otherwise(context with { Routine = fallback }, fallback.ReadParameters());
        if (cases.Count == 0)
        {
            return new BoundCall(BuiltIn.Dynamic, fallback.Callee, values) { Span = span };
        }

        // The commonest first argument is tested first, where no overload could take it.
        var untested = values.Map(_ => BuiltIn.Any);
        if (common is not null && cases.TrueForAll(each => context.Types.With(each.Found).Excludes(common, each.Tests[0])))
        {
            cases.Insert(0, new DispatchCase([common, .. untested[1..]], fallback.Callee));
        }

        return Through(context, name, [.. cases, new DispatchCase(untested, fallback.Callee)], values, BuiltIn.Dynamic, span);
    }

    /// <summary>An untyped function is called as it is, so that a tail call stays one; a typed one is left to the run-time library.</summary>
    public static Bound Invoke(Context context, Bound function, Seq<Bound> arguments, TextSpan span)
    {
        if (arguments.Count > MaxTypedArguments)
        {
            return Convert(function, arguments, span);
        }

        Seq<Bound> values = [function, .. arguments.Map(Make.AsDynamic)];
        var locals = values.Map(value => context.Temporary(value.Type));
        var (target, count, given) = (Make.AsAny(locals[0].Read()), Make.Int(arguments.Count), locals[1..].Map(local => local.Read()));
        var absent = Enumerable.Repeat(Make.Default(BuiltIn.Any), MaxTypedArguments - arguments.Count);
        var typed = Make.RuntimeCall(
            "Dynamics",
            "Call",
            BuiltIn.Any,
            [target, count, .. given.Map(Make.AsAny), .. absent, context.Position(span)]
        );
        return Make.Block(
            locals.Zip(values, Make.Let).ToSeq(),
            Make.If(
                Make.RuntimeCall("Dynamics", "IsUntyped", BuiltIn.Bool, target, count),
                Convert(locals[0].Read(), given, span),
                Make.AsDynamic(typed with { Span = span })
            )
        );
    }

    private static BoundInvoke Convert(Bound function, Seq<Bound> arguments, TextSpan span)
    {
        var type = new FunctionType(arguments.Map(_ => BuiltIn.Dynamic), BuiltIn.Dynamic);
        return new BoundInvoke(
            BuiltIn.Dynamic,
            Make.Convert(function, type, ConversionKind.Checked) with
            {
                Span = span,
            },
            arguments.Map(Make.AsDynamic)
        )
        {
            Span = span,
        };
    }

    /// <summary>The arguments of a call that expects nothing of them but to be values.</summary>
    public static Seq<Bound> Values(Context context, CallSite call) =>
        call.Arguments.Map(argument =>
            (argument.IsOpenLambda || argument.Natural.NeedsContext ? argument.Expecting(BuiltIn.Dynamic) : argument.Natural).Accept(
                context
            )
        );

    /// <summary>The run-time library knows the operators of the built-in types, but not those that a program's instances give.</summary>
    private static IEnumerable<DispatchCase> OwnInstances(Context context, string name, Seq<OverloadSet> sets, Seq<Bound> values) =>
        from set in Phrases.IsOperator(name) ? sets : []
        from method in set.Overloads.OfType<ClassMethodOverload>()
        where method.Arity == values.Count
        from each in ErasedFunctions.ByInstances(context, set, method, IsOfTheProgram)
        where values.Pairwise(each.Case.Tests, (value, test) => !context.Types.Excludes(value.Type, test))
        select each.Case;

    private static bool IsOfTheProgram(GType type) => type is NamedType { Name: { IsClr: false, Owner: not BuiltIn.PreludeApi } };

    private static bool Untested(Match match, CallSite call) =>
        call.Arguments.Pairwise(match.Arguments, (argument, converted) =>
            !argument.HoldsDynamic || converted.Value.Type is AnyType or DynamicType
        );

    private static BoundCall Through(
        Context context,
        string name,
        IEnumerable<DispatchCase> cases,
        Seq<Bound> values,
        GType result,
        TextSpan span
    ) =>
        new(result, Dispatch.Dispatcher(context.Routine, name, values.Map(value => value.Type), result, span, cases).Callee, values)
        {
            Span = span,
        };

    private static List<Planned> Plan(Context context, Seq<OverloadSet> sets, Seq<Bound> values)
    {
        var arguments = values.Map(value => value.Type);
        var planner = new CasePlanner(context.Types, arguments, null);
        List<Planned> planned = [];
        foreach (var set in sets)
        {
            var candidates = set.MostSpecificFirst(
                set.Overloads.Where(each =>
                        each.Arity == values.Count && each is not ClassMethodOverload && (each.HasBody || each is MethodOverload)
                    )
                    .ToSeq()
            );
            foreach (var overload in candidates)
            {
                Seq<GType> own = default;
                if (planner.Plan(overload, chosen => Dispatch.Target(set, overload, own = chosen)) is not { } found)
                {
                    planned.AddRange(
                        ErasedFunctions
                            .ByInstances(context, set, overload)
                            .Where(each => arguments.Pairwise(each.Case.Tests, (argument, test) => !context.Types.Excludes(argument, test)))
                            .Select(each => new Planned(overload, each.Own, each.Case))
                    );
                    continue;
                }

                if (
                    overload
                        .At(own)
                        .Constraints.Any(constraint => context.Component.Instances.Missing(context.Routine, constraint) is not null)
                )
                {
                    continue;
                }

                planned.Add(new Planned(overload, own, found));
                if (found.Tests.All(test => test is AnyType))
                {
                    return planned;
                }
            }
        }

        return planned;
    }

    /// <summary>
    /// An untyped function fails the test for a function type, and an untyped list that for a list type, yet each converts. So once every
    /// overload has been tried, those that take them are tried again with wider tests, and the conversion does the checking.
    /// </summary>
    private static IEnumerable<DispatchCase> SecondChances(List<Planned> planned)
    {
        foreach (var (_, _, first) in planned)
        {
            var tests = first.Tests.Map(test =>
                !HoldsFunction(test) ? test
                : test is GroupType ? BuiltIn.Group
                : BuiltIn.Any
            );
            if (tests != first.Tests)
            {
                yield return first with
                {
                    Tests = tests,
                };
            }

            // The arguments that are lists may be typed and untyped in any mixture.
            if (tests.Count(IsTypedList) is > 0 and var lists)
            {
                yield return first with
                {
                    Tests = tests.Map(test =>
                        !IsTypedList(test) ? test
                        : lists == 1 ? Lists.Of(BuiltIn.Dynamic)
                        : BuiltIn.Any
                    ),
                };
            }
        }
    }

    private static bool IsTypedList(GType type) =>
        type is NamedType { HasVariables: false, Arguments: [not (AnyType or DynamicType) and var item] } && type == Lists.Of(item);

    private static bool HoldsFunction(GType type) =>
        type is FunctionType || (type is TupleType or GroupType && type.Parts.Any(HoldsFunction));

    private sealed record Planned(Overload Overload, Seq<GType> Own, DispatchCase Case);
}
