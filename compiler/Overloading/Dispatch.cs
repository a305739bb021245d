namespace GLang.Compiler.Overloading;

/// <summary>
/// Turns a resolved call into code. If the static types leave one overload the call is direct; otherwise it goes to a dispatcher, made for
/// those static types, that tries the more specific overloads first.
/// </summary>
internal static class Dispatch
{
    public static Bound Call(Context context, Resolution resolution, CallSite call)
    {
        var (set, (overload, typeArguments, attempts)) = resolution;
        var arguments = attempts.Map(attempt => attempt.Accept(context));
        if (arguments.Any(argument => argument.IsError || argument is BoundConversion { Operand.IsError: true }))
        {
            return Make.Error;
        }

        var exact = call.Arguments.Map(argument => argument.IsExact);
        if (exact.Contains(true) && !overload.HasBody && (overload is not MethodOverload method || exact[method.SelfPosition]))
        {
            return context.Fail(
                Code.TypeMismatch,
                call.NameSpan,
                $"With 'asif' the call must reach a body, and {overload.Describe()} has none"
            );
        }

        var bound = exact.Contains(true)
            ? Among(context, set, overload, typeArguments, arguments, exact)
            : InView(context, set, overload, typeArguments, arguments);
        return bound with { Span = call.NameSpan };
    }

    /// <summary>The call as the component's own code makes it: if the set is open, the current view chooses.</summary>
    public static Bound InView(Context context, OverloadSet set, Overload chosen, Seq<GType> typeArguments, Seq<Bound> arguments) =>
        set.OpenIn is null
            ? Among(context, set, chosen, typeArguments, arguments)
            : new BoundCall(chosen.ResultAt(typeArguments), Target(set, chosen, typeArguments), arguments);

    /// <summary>The call with all that this component sees of the set, whatever the view: the body of an API's entry.</summary>
    public static Bound Among(
        Context context,
        OverloadSet set,
        Overload chosen,
        Seq<GType> typeArguments,
        Seq<Bound> arguments,
        Seq<bool> exact = default
    )
    {
        var isExact = exact.Contains(true);
        var rivals = Rivals(context, set, chosen, isExact);
        var isAbstract = !chosen.HasBody && chosen is not MethodOverload;
        if (rivals.IsEmpty && !isAbstract && !isExact)
        {
            return chosen.Call(context, typeArguments, arguments, exact: false);
        }

        var values = arguments.Map(argument =>
            argument is BoundConversion { Kind: ConversionKind.Widening, Operand: { Type: not NeverType } operand } ? operand : argument
        );
        var key = new DispatcherKey(set, chosen, typeArguments, values.Map(value => value.Type), exact);
        var isShared = !set.IsLocal && !key.Arguments.Any(type => type.HasVariables) && !typeArguments.Any(type => type.HasVariables);
        if (!isShared || !context.Component.Dispatchers.TryGetValue(key, out var dispatcher))
        {
            dispatcher = Plan(context, isShared ? context.Component.Root.Routine : context.Routine, key, rivals, isAbstract);
            if (isShared)
            {
                context.Component.Dispatchers[key] = dispatcher;
            }
        }

        if (dispatcher is not null)
        {
            return new BoundCall(dispatcher.Result, dispatcher.Callee, values);
        }

        var direct = chosen.Call(context, typeArguments, arguments, isExact);
        return isExact && direct is BoundCall call
            ? call with
            {
                Callee = call.Callee with { ArgumentTypes = key.Target(chosen, typeArguments).ArgumentTypes },
            }
            : direct;
    }

    public static Callee Target(OverloadSet set, Overload overload, Seq<GType> typeArguments) =>
        set.OpenIn is { } api
            ? new OpenCallee(api, Mangling.Function(overload.Name, overload.Header), typeArguments)
            : overload.Target(typeArguments, exact: false);

    public static Routine Dispatcher(
        Routine outer,
        string name,
        Seq<GType> arguments,
        GType result,
        TextSpan span,
        IEnumerable<DispatchCase> cases
    ) =>
        new(outer, name, FunctionKind.Helper, new Signature([], arguments.Map(type => new Parameter("", type)), result), span)
        {
            Role = "$dispatch",
            Cases = cases.ToSeq(),
        };

    /// <summary>The more specific overloads that the chosen one's own entry or hook would not find.</summary>
    private static Seq<Overload> Rivals(Context context, OverloadSet set, Overload chosen, bool isExact)
    {
        if (chosen is ClassMethodOverload)
        {
            return default;
        }

        if (chosen is MethodOverload { Method.Header.Kind: not MethodKind.Functional })
        {
            return Members.HiddenRivals(context, chosen);
        }

        var rivals = set.Below(chosen);
        return
            !isExact
            && rivals.All(rival =>
                (chosen, rival) switch
                {
                    (ImportedOverload a, ImportedOverload b) => (a.Api, a.Declaration.Name, a.Statement)
                        == (b.Api, b.Declaration.Name, b.Statement),
                    (MethodOverload a, MethodOverload b) => a.SelfPosition == b.SelfPosition
                        && (a.Method.IsPublic == b.Method.IsPublic || b.Method.Owner.Header.IsLeaf),
                    _ => false,
                }
            )
            ? default
            : rivals;
    }

    private static Routine? Plan(Context context, Routine outer, DispatcherKey key, Seq<Overload> rivals, bool isAbstract)
    {
        var (_, chosen, typeArguments, arguments, exact) = key;
        var isExact = exact.Contains(true);
        var planner = new CasePlanner(outer.Types, arguments, chosen.At(typeArguments).ParameterTypes);
        var cases = rivals
            .Where(rival => rival.HasBody || (rival is MethodOverload method && !(isExact && exact[method.SelfPosition])))
            .Select(rival => planner.Plan(rival, own => Reach(rival, own)))
            .OfType<DispatchCase>()
            .Where(each => !isExact || each.Tests.Pairwise(exact, (test, isFixed) => !isFixed || test is AnyType))
            .ToList();
        if (cases.Count == 0 && !isAbstract)
        {
            return null;
        }

        if (!isAbstract)
        {
            cases.Add(new DispatchCase(arguments.Map(_ => BuiltIn.Any), key.Target(chosen, typeArguments)));
        }

        return Dispatcher(outer, chosen.Name, arguments, chosen.ResultAt(typeArguments), chosen.Span, cases);

        // A rival whose type parameter falls to its bound needs the instances of that bound.
        Callee Reach(Overload rival, Seq<GType> own)
        {
            foreach (var constraint in rival.At(own).Constraints)
            {
                if (context.Component.Instances.Missing(context.Routine, constraint) is { } missing)
                {
                    var span = rival.Span == default ? context.Routine.Span : rival.Span;
                    CallErrors.NoInstance(context.Report, span, $"dispatch to {rival.Describe()}", missing);
                }
            }

            return key.Target(rival, own);
        }
    }
}

internal sealed record DispatcherKey(OverloadSet Set, Overload Chosen, Seq<GType> TypeArguments, Seq<GType> Arguments, Seq<bool> Exact)
{
    public Callee Target(Overload overload, Seq<GType> own)
    {
        var isExact = Exact.Contains(true);
        var target = overload.Target(own, isExact);
        return isExact && target is not ApiCallee { Api: BuiltIn.PreludeApi }
            ? AsIf.Mark(
                target,
                Arguments
                    .Zip(Exact, (type, isFixed) => !isFixed ? AsIf.Free
                        : type is DynamicType ? BuiltIn.Any
                        : type)
                    .ToSeq()
            )
            : target;
    }
}
