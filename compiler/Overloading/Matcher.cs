namespace GLang.Compiler.Overloading;

/// <summary>An overload that applies, with its arguments checked and converted to its parameter types.</summary>
internal sealed record Match(Overload Overload, Seq<GType> TypeArguments, Seq<Attempt> Arguments) : Outcome(Overload);

/// <summary>Why an overload does not apply. <paramref name="Explain"/> reports it, should this be the only candidate.</summary>
internal sealed record Mismatch(Overload Overload, Action<Context> Explain) : Outcome(Overload)
{
    /// <summary>Whether the arguments fit, so that the reason is worth giving even among other candidates.</summary>
    public bool IsClose { get; init; }

    /// <summary>The result type with holes, if a type argument is undecided.</summary>
    public GType? Sketch { get; init; }
}

internal abstract record Outcome(Overload Overload);

/// <summary>
/// Tries one overload against a call. A strict trial takes the arguments as they stand; an adaptive one lets the
/// parameters shape them, so that <c>1</c> may be a Double, <c>[]</c> a list of Int, and a Dynamic value anything.
/// </summary>
internal readonly struct Matcher(Context context, CallSite call, bool adaptive)
{
    public Outcome Try(Overload overload)
    {
        if (Misfit(overload) is { } misfit)
        {
            return misfit;
        }

        if (!overload.IsGeneric || !call.TypeArguments.IsEmpty)
        {
            return Check(overload, call.TypeArguments, null);
        }

        // The expected type is only a preference: `x: Shape = first(a, b)` need not make T a Shape.
        var guided =
            call.Expected is not (null or Hole or AnyType or DynamicType) && ConsultsResult(overload)
                ? Infer(overload, call.Expected)
                : null;
        return guided as Match
            ?? Infer(overload, null) switch
            {
                Mismatch when guided is Mismatch { IsClose: true } => guided,
                Mismatch mismatch when adaptive && new Retries(context, call) is var retries => retries.Guess(overload)
                    ?? retries.Agree(overload)
                    ?? (Outcome)mismatch,
                var unguided => unguided,
            };
    }

    /// <summary>
    /// Asking for a result that is not written checks the body, which may make a cycle of an overload that is not even chosen. So it is
    /// asked only for a type parameter of which the arguments can say nothing.
    /// </summary>
    private static bool ConsultsResult(Overload overload)
    {
        if (overload.ResultIsWritten)
        {
            return true;
        }

        var unknowns = Inference.Fresh(overload.Header.TypeParameters.Count);
        var parameters = new TupleType(overload.At(unknowns).ParameterTypes);
        return !unknowns.All(unknown => parameters.Mentions(unknown.Equals));
    }

    private static bool IsNumber(Attempt attempt) => attempt.Value is BoundNumber;

    /// <summary>
    /// A lambda's body may hold more such calls, so it is not checked for an overload that the kinds of the arguments rule out.
    /// </summary>
    private Mismatch? Misfit(Overload overload)
    {
        for (
            var i = call.Arguments.Any(static argument => argument.Syntax is LambdaExpression) ? 0 : overload.Arity;
            i < overload.Arity;
            i++
        )
        {
            var argument = call.Arguments[i];
            if (overload.Header.Parameters[i].Type is NamedType parameter && CanNeverBe(argument, parameter))
            {
                return new Mismatch(overload, blame =>
                    CallErrors.Argument(
                        blame,
                        overload,
                        argument,
                        argument.IsOpenLambda ? argument.Expecting(parameter) : argument.Natural,
                        parameter
                    )
                );
            }
        }

        return null;
    }

    private bool CanNeverBe(Argument argument, NamedType parameter) =>
        argument.Syntax is LambdaExpression
            ? parameter.Name.Origin != TypeOrigin.ClrReference || parameter == BuiltIn.String
            : !parameter.Name.IsClr
                && !argument.IsComposite
                && argument.Natural is { Failed: false, Value: { Type: NamedType { Name.IsClr: false } type } }
                && context.Types.Supertypes(type, parameter.Name).IsEmpty;

    public Outcome Infer(Overload overload, GType? expected, (int At, GType Type)? assumed = null)
    {
        var inference = new Inference(context.Types, overload.Header.TypeParameters.Count);
        var open = overload.At(inference.Unknowns);
        var attempts = new Attempt?[overload.Arity];
        if (expected is not null)
        {
            inference.Constrain(overload.ResultAt(inference.Unknowns), expected);
        }

        if (assumed is var (at, type))
        {
            inference.Equate(open.Parameters[at].Type, type);
        }

        TakeArguments(inference, open, attempts);
        TakeSeeds(inference, open, attempts);
        TakeDependentArguments(inference, open, attempts);
        TakeUndecidedResults(inference, open, attempts);
        inference.ConstrainBounds(open.TypeParameters);

        if (
            overload.IsBroken
            || (overload.ResultIsWritten && overload.ResultAt(inference.Unknowns).Mentions(static part => part is ErrorType))
        )
        {
            inference.Unknowns.All(unknown => inference.Constrain(BuiltIn.Error, unknown));
        }

        var (span, isFree) = (call.NameSpan, Hole.Whole(call.Expected) is not null);
        var undecided = inference.Unknowns.FindIndex(unknown =>
            inference.Solve(unknown) is null
            && (
                open.Constraints.Any(constraint => constraint.Mentions(unknown.Equals))
                || (!isFree && ConsultsResult(overload) && overload.ResultAt(inference.Unknowns).Mentions(unknown.Equals))
            )
        );
        var solution = inference.SolveAll(open.TypeParameters);
        var outcome = Check(
            overload,
            undecided < 0 ? Widen(overload, inference, solution) : solution,
            attempts,
            checkInstances: undecided < 0
        );
        if (undecided < 0)
        {
            return outcome;
        }

        var mismatch =
            outcome as Mismatch
            ?? new Mismatch(overload, blame =>
                blame.Report.CannotInfer(
                    span,
                    $"Nothing here says what {open.TypeParameters[undecided].Name} is in '{overload.Name}'",
                    $"Write it, as in {overload.Name}[Int], or state the type that is expected."
                )
            )
            {
                IsClose = true,
            };
        return mismatch with
        {
            Sketch = ConsultsResult(overload) ? Inference.Hint(overload.ResultAt(inference.Unknowns), inference.Solve) : null,
        };
    }

    /// <summary>
    /// Learns from the arguments that have a type of their own: first the plain ones, then those that can be shaped, then number literals.
    /// </summary>
    private void TakeArguments(Inference inference, Signature open, Attempt?[] attempts)
    {
        foreach (var shaped in (ReadOnlySpan<bool>)[false, true])
        {
            for (var i = 0; i < attempts.Length; i++)
            {
                var (argument, parameter) = (call.Arguments[i], open.Parameters[i].Type);
                if (argument.IsOpenLambda || argument.IsComposite != shaped)
                {
                    continue;
                }

                var attempt =
                    shaped && adaptive
                        ? argument.Expecting(
                            Inference.Hint(parameter, unknown =>
                                Inference.Exact(unknown)
                                ?? (inference.Solve(unknown) is { } found && Numbers.IsBuiltIn(found) ? found : null)
                            )
                        )
                        : argument.Natural;
                attempts[i] = attempt.NeedsContext ? null : attempt;
                if (!attempt.NeedsContext && !IsNumber(attempt))
                {
                    inference.Constrain(attempt.Value.Type, parameter);
                }
            }
        }

        var numbers = Enumerable.Range(0, attempts.Length).Where(i => attempts[i] is { } attempt && IsNumber(attempt));
        foreach (var i in numbers.OrderByDescending(i => Numbers.Width(attempts[i]!.Value.Type)))
        {
            var (number, parameter) = ((BoundNumber)attempts[i]!.Value, open.Parameters[i].Type);
            if (Hole.Whole(Inference.Hint(parameter, inference.Solve)) is not { } chosen || number.At(chosen) is null)
            {
                inference.Constrain(number.Type, parameter);
            }
        }
    }

    /// <summary>
    /// Learns from lambdas and the like, which need to be told something first. Those that can be told all they need go first.
    /// </summary>
    private void TakeDependentArguments(Inference inference, Signature open, Attempt?[] attempts)
    {
        while (Array.IndexOf(attempts, null) is >= 0 and var first)
        {
            var ready = Enumerable
                .Range(0, attempts.Length)
                .FirstOrDefault(
                    i =>
                        attempts[i] is null
                        && !Hole.IsIn(
                            Inference.Hint(
                                open.Parameters[i].Type is FunctionType function
                                    ? new TupleType(function.Parameters)
                                    : open.Parameters[i].Type,
                                inference.Solve
                            )
                        ),
                    first
                );
            var (argument, parameter) = (call.Arguments[ready], open.Parameters[ready].Type);
            var attempt = argument.Expecting(HintFor(inference, parameter));
            if (parameter is FunctionType { Parameters: var inputs } && !attempt.Failed && attempt.Value.Type is FunctionType given)
            {
                // A fold's lambda may return more than the first guess at its accumulator allows.
                inference.Constrain(given.Result, ((FunctionType)parameter).Result);
                attempt =
                    inputs.Map(input => Inference.Hint(input, inference.Solve)).Pairwise(given.Parameters, context.Types.IsSubtype)
                    || !argument.IsOpenLambda
                        ? attempt
                        : argument.Expecting(HintFor(inference, parameter));
            }
            else if (attempt.NeedsContext && parameter is FunctionType function)
            {
                // A lambda that still fails stays undecided, since its result may yet be widened.
                var told = argument.Expecting(Inference.Hint(function, inference.Solve));
                attempt = told.Failed && argument.Syntax is LambdaExpression ? attempt : told;
            }

            attempts[ready] = attempt;
            if (!attempt.NeedsContext)
            {
                inference.Constrain(attempt.Value.Type, parameter);
            }
        }
    }

    /// <summary>Beside a lambda that gives <c>Some(1)</c>, one that gives <c>None</c> makes the result an Option.</summary>
    private void TakeUndecidedResults(Inference inference, Signature open, Attempt?[] attempts)
    {
        for (var i = 0; i < attempts.Length; i++)
        {
            if (
                attempts[i] is { NeedsContext: true }
                && call.Arguments[i].Syntax is LambdaExpression
                && open.Parameters[i].Type is FunctionType { Result: var result }
                && Inference.IsUnknown(result)
                && inference.Solve(result) is { } found
            )
            {
                inference.Constrain(Sketches.Closed(context.Types, found), result);
            }
        }
    }

    private void TakeSeeds(Inference inference, Signature open, Attempt?[] attempts)
    {
        for (var i = 0; i < attempts.Length; i++)
        {
            if (
                attempts[i] is null
                && open.Parameters[i].Type is var parameter
                && Inference.IsUnknown(parameter)
                && !call.Arguments[i].IsOpenLambda
                && SeedType(inference, open, attempts, i) is { } type
                && call.Arguments[i].Expecting(type) is { Failed: false } seed
            )
            {
                inference.Constrain(type, parameter);
                attempts[i] = seed;
            }
        }
    }

    /// <summary>
    /// The type of a fold's seed, such as <c>[]</c> or <c>(0, None)</c>, as the lambda that takes and returns it shows it.
    /// </summary>
    private GType? SeedType(Inference inference, Signature open, Attempt?[] attempts, int seed)
    {
        var unknown = open.Parameters[seed].Type;
        var at = open.Parameters.FindIndex(each =>
            each.Type is FunctionType step && step.Result == unknown && step.Parameters.Contains(unknown)
        );
        var sketch = Sketches.Closed(context.Types, Sketches.Of(context.Types, call.Arguments[seed].Natural.Value));
        if (at < 0 || attempts[at] is not null || sketch is Hole || inference.Solve(unknown) is not null)
        {
            return null;
        }

        var lambda = call.Arguments[at];
        return Hole.Whole(
            Probe.Complete(context.Types, sketch, probed =>
                lambda.Expecting(Inference.Hint(open.Parameters[at].Type, each => each == unknown ? probed : inference.Solve(each)))
            )
        );
    }

    private static GType HintFor(Inference inference, GType parameter) =>
        parameter is FunctionType function
            ? new FunctionType(
                function.Parameters.Map(input => Inference.Hint(input, inference.Solve)),
                Inference.Hint(function.Result, Inference.Exact)
            )
            : Inference.Hint(parameter, inference.Solve);

    /// <summary>
    /// If a class has no instance for an inferred type but has one for a trait above it, takes that trait. Inside a tuple or a list, the
    /// trait is the closed one that comprises the object.
    /// </summary>
    private Seq<GType> Widen(Overload overload, Inference inference, Seq<GType> solution)
    {
        var here = context;
        for (var i = 0; i < solution.Count && !overload.Header.Constraints.IsEmpty && !HasInstances(solution); i++)
        {
            var at = i;
            var wider =
                (
                    Inference.Exact(inference.Unknowns[i]) is not null
                    && !IsShapedFreely(overload.At(inference.Unknowns), inference.Unknowns[i])
                ) || solution[i] is NamedType { Name.IsClr: true }
                    ? []
                    : context.Types.AllSupertypes(solution[i]).Skip(1).Append(Sketches.Closed(context.Types, solution[i]));
            var current = solution;
            solution = wider
                .Select(above => (Seq<GType>)[.. current[..at], above, .. current[(at + 1)..]])
                .FirstOrDefault(HasInstances, solution);
        }

        return solution;

        bool HasInstances(Seq<GType> arguments) =>
            overload.At(arguments).Constraints.All(constraint => here.Component.Instances.Missing(here.Routine, constraint) is null);
    }

    /// <summary>Whether only list literals and the like say what the unknown is, so that they can be read at a wider type.</summary>
    private bool IsShapedFreely(Signature open, GType unknown) =>
        call.Arguments.Pairwise(open.Parameters, (argument, parameter) => argument.IsComposite || !parameter.Type.Mentions(unknown.Equals));

    public Outcome Check(Overload overload, Seq<GType> typeArguments, Attempt?[]? attempts, bool checkInstances = true)
    {
        var signature = overload.At(typeArguments);
        var converted = new Attempt[overload.Arity];
        for (var i = 0; i < converted.Length; i++)
        {
            var (argument, parameter) = (call.Arguments[i], signature.Parameters[i].Type);
            var isInferred = attempts is not null && overload.Header.Parameters[i].Type is TypeVariable;
            var attempt = attempts?[i]
                ?? (argument.IsOpenLambda || (adaptive && argument.IsComposite) ? argument.Expecting(parameter) : argument.Natural);
            var value = Fit(attempt, parameter, isInferred);
            if (value is null && (attempt.NeedsContext || (adaptive && !attempt.Failed)) && argument.Expecting(parameter) is var second)
            {
                (attempt, value) = Fit(second, parameter, isInferred) is { } fitted
                    ? (second, fitted)
                    : (attempt.NeedsContext ? second : attempt, null);
            }

            if (value is null)
            {
                var failed = attempt;
                return new Mismatch(overload, blame => CallErrors.Argument(blame, overload, argument, failed, parameter));
            }

            converted[i] = attempt with { Value = value };
        }

        var span = call.NameSpan;
        if (!Inference.WithinBounds(context.Types, typeArguments, signature.TypeParameters))
        {
            return new Mismatch(overload, blame =>
                CallErrors.Bounds(blame.Report, blame.Types, span, typeArguments, signature.TypeParameters)
            );
        }

        foreach (var constraint in checkInstances ? signature.Constraints : default)
        {
            if (context.Component.Instances.Missing(context.Routine, constraint) is { } missing)
            {
                return new Mismatch(overload, blame => CallErrors.NoInstance(blame.Report, span, $"'{overload.Name}'", missing))
                {
                    IsClose = true,
                };
            }
        }

        return new Match(overload, typeArguments, new(converted));
    }

    public Bound? Fit(Attempt attempt, GType parameter, bool isInferred) =>
        attempt.Failed ? null
        : adaptive || (isInferred && IsNumber(attempt)) ? Conversions.Try(context, attempt.Value, parameter)
        : context.Types.IsSubtype(attempt.Value.Type, parameter) ? Make.Widen(attempt.Value, parameter)
        : null;
}
