namespace GLang.Compiler.Overloading;

/// <summary>Says why a call fits nothing, once, at the most useful place.</summary>
internal static class CallErrors
{
    private const int MostCandidatesShown = 8;

    public static Bound NoneApplies(Context context, string name, Seq<OverloadSet> sets, CallSite call, List<Mismatch> mismatches)
    {
        var isOperator = Phrases.IsOperator(name);
        var close = mismatches.Find(mismatch => mismatch.IsClose);
        if (mismatches.Count == 1 && !isOperator)
        {
            mismatches[0].Explain(context);
            ReportBrokenArguments(context, call);
        }
        else if (!ReportBrokenArguments(context, call))
        {
            var types = call.Arguments.Map(argument =>
                argument.IsOpenLambda || argument.Natural.Failed ? Hole.Instance : argument.Natural.Value.Type
            );
            if (
                types.FirstOrDefault(type => type is TypeVariable) is { } variable
                && call
                    .Arguments.Select(argument =>
                        argument.IsOpenLambda ? null : Numbers.ClassFor(context, argument.Natural.Value, variable)
                    )
                    .FirstOrDefault(found => found is not null)
                    is { } needed
            )
            {
                NoInstance(context.Report, call.NameSpan, "a literal at that type", needed);
            }
            else if (
                isOperator
                && call.Arguments.FirstOrDefault(argument =>
                    argument is { Syntax: MemberExpression or CallExpression { Target: MemberExpression }, Natural.NeedsContext: true }
                )
                    is { } uncalled
            )
            {
                uncalled.Natural.Accept(context);
            }
            else if (close is not null && (!isOperator || IsMatterOfInstance(context.Types, types)))
            {
                close.Explain(context);
            }
            else if (mismatches.Find(mismatch => FitsApartFromLambdas(context, mismatch.Overload, call)) is { } nearest)
            {
                nearest.Explain(context);
            }
            else
            {
                ReportCandidates(context, name, sets.SelectMany(set => set.Overloads).ToSeq(), call, types);
            }
        }

        return mismatches is [{ Sketch: { } sketch }] ? new BoundUndecided(sketch) : Make.Error;
    }

    /// <summary>Reports what is wrong inside the arguments themselves, whatever they are passed to; true if anything is.</summary>
    public static bool ReportBrokenArguments(Context context, CallSite call)
    {
        var broken = call
            .Arguments.Where(argument =>
                !argument.IsOpenLambda
                && (argument.Natural is { Failed: true, NeedsContext: false } or { Failed: false, Value.IsError: true })
            )
            .ToList();
        broken.ForEach(argument => argument.Natural.Accept(context));
        return broken.Count > 0;
    }

    public static void Argument(Context context, Overload overload, Argument argument, Attempt attempt, GType parameter)
    {
        var value = attempt.Accept(context);
        if (!attempt.Failed)
        {
            var hint = ForeignHabits.ForConversion(value.Type, parameter);
            context.Report.Error(
                Code.TypeMismatch,
                argument.Span,
                $"'{overload.Name}' takes {parameter} here, but this is {value.Type}",
                hint,
                [overload.Note(context.Report)]
            );
        }
    }

    public static void Bounds(Reporter report, TypeRelations types, TextSpan span, Seq<GType> arguments, Seq<TypeParameter> parameters)
    {
        foreach (
            var (argument, parameter) in arguments.Zip(parameters).Where(pair => !types.IsSubtype(pair.First, pair.Second.Bound)).Take(1)
        )
        {
            report.Error(Code.TypeMismatch, span, $"{parameter.Name} must be below {parameter.Bound}, and {argument} is not");
        }
    }

    public static void NoInstance(Reporter report, TextSpan span, string user, NamedType missing) =>
        report.Error(
            Code.NoInstance,
            span,
            $"There is no instance {missing}, which {user} needs",
            missing.Arguments.Any(argument => argument is TypeVariable) ? $"Add 'where {missing}' to the definition."
                : missing.Arguments is [AnyType] ? "Any is all that the types here have in common: give the values one type."
                : missing.Name == BuiltIn.Prelude("Eq").Name
                    ? $"Define 'instance {missing}'{(user is "'=='" or "'!='" ? " or 'operator =='" : "")}, or make it a value object."
                : $"Define 'instance {missing}', or import the API that has it."
        );

    /// <summary>
    /// <c>1 + "a"</c> is a plain mismatch, whereas adding two values of one type of the program's own asks for an instance.
    /// </summary>
    private static bool IsMatterOfInstance(TypeRelations relations, Seq<GType> types) =>
        types.Where(type => type is not Hole).Distinct().ToList() is var known
        && (known.Count < 2 || known.Exists(above => known.TrueForAll(type => relations.IsSubtype(type, above))))
        && !known.Exists(BuiltIn.Primitives.Values.Contains);

    private static bool FitsApartFromLambdas(Context context, Overload overload, CallSite call) =>
        call.Arguments.Any(argument => argument.IsOpenLambda)
        && call.Arguments.Pairwise(overload.Header.Parameters, (argument, parameter) =>
            argument.IsOpenLambda
                ? parameter.Type is FunctionType
                : parameter.Type.HasVariables || context.Types.IsSubtype(argument.Natural.Value.Type, parameter.Type)
        );

    private static void ReportCandidates(Context context, string name, Seq<Overload> overloads, CallSite call, Seq<GType> types)
    {
        var receivers = overloads.Any(overload => overload is MethodOverload { Method.Header.Kind: not MethodKind.Functional }) ? 1 : 0;
        var arities = overloads.Select(overload => overload.Arity).Distinct().ToList();
        var message =
            Phrases.IsOperator(name) ? $"There is no operator {name} for {string.Join(" and ", types)}"
            : arities is [var arity] && arity != types.Count
                ? $"'{name}' takes {Phrases.Count(arity - receivers, "argument")}, not {types.Count - receivers}"
            : !call.TypeArguments.IsEmpty && !overloads.Any(overload => CallResolver.HasShape(overload, call))
                ? $"'{name}' does not take {Phrases.Count(call.TypeArguments.Count, "type argument")}"
            : $"No overload of '{name}' applies to ({types[receivers..]})";
        var hint =
            Phrases.IsOperator(name) && types is [var left, var right]
                ? (
                    left == BuiltIn.String || Numbers.Width(left) > Numbers.Width(right)
                        ? ForeignHabits.ForConversion(right, left)
                        : ForeignHabits.ForConversion(left, right)
                )
            : name is "print" or "println" && types.Count > 1 ? $"Join the parts in one string: {name}($\"n is {{n}}\")."
            : null;
        var shown = overloads
            .Where(overload => !Phrases.IsOperator(name) || overload.Api != BuiltIn.PreludeApi && overload is not ClassMethodOverload)
            .Take(MostCandidatesShown);
        context.Report.Error(
            Code.TypeMismatch,
            call.NameSpan,
            message,
            hint,
            shown.Select(overload => overload.Note(context.Report)).ToSeq()
        );
    }
}
