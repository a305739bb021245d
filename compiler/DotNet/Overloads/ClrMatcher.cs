namespace GLang.Compiler.DotNet.Overloads;

/// <summary>
/// An argument converted to its parameter. A loose conversion is one that C# lacks, and serves only if no member applies without it.
/// </summary>
internal sealed record ClrArgument(Argument Source, Attempt Attempt, GType Target, bool IsLoose = false);

internal abstract record ClrOutcome(ClrCandidate Candidate);

/// <summary>
/// A member that applies. If it <paramref name="IsExpanded"/>, the last arguments are the items of its <c>params</c> array.
/// </summary>
internal sealed record ClrMatch(ClrCandidate Candidate, Seq<GType> TypeArguments, Seq<ClrArgument> Arguments, bool IsExpanded)
    : ClrOutcome(Candidate)
{
    public bool IsLoose => Arguments.Any(argument => argument.IsLoose);

    /// <summary>The parameters that take one argument each, or their default.</summary>
    public Seq<ClrParameter> FixedParameters => IsExpanded ? Candidate.Info.Parameters[..^1] : Candidate.Info.Parameters;

    public GType At(GType type) => Candidate.At(type, TypeArguments);
}

/// <summary>Why a member that takes so many arguments does not apply. It <paramref name="IsClose"/> if the plain arguments fit.</summary>
internal sealed record ClrMismatch(ClrCandidate Candidate, bool IsClose, Action<Context> Explain) : ClrOutcome(Candidate);

/// <summary>Tries one .NET member against a call, first in its normal form and then with its <c>params</c> array expanded.</summary>
internal sealed class ClrMatcher(Context context, CallSite call, ClrCandidate candidate, bool asExtension)
{
    private Seq<ClrParameter> Parameters => candidate.Info.Parameters;

    private string Name => candidate.Info.Role == ClrMemberRole.Constructor ? candidate.Owner.ToString() : candidate.Info.Name;

    /// <summary>Null if it does not take that many arguments or type arguments.</summary>
    public ClrOutcome? Try()
    {
        var normal = Takes(isExpanded: false) ? Try(isExpanded: false) : null;
        var expanded = normal is not ClrMatch { IsLoose: false } && Takes(isExpanded: true) ? Try(isExpanded: true) : null;
        return expanded is ClrMatch { IsLoose: false } ? expanded : normal as ClrMatch ?? expanded ?? normal;
    }

    public bool Takes(bool isExpanded)
    {
        var (given, count) = (call.Arguments.Count, Parameters.Count - (isExpanded ? 1 : 0));
        return (isExpanded ? Parameters is [.., { IsParams: true }] : given <= count)
            && (given >= count || Parameters[given..count].All(parameter => parameter.IsOptional))
            && (call.TypeArguments.IsEmpty || call.TypeArguments.Count == candidate.Info.TypeParameters.Count);
    }

    /// <summary>The type, as declared, that the argument at <paramref name="index"/> must have.</summary>
    public static GType DeclaredTarget(Seq<ClrParameter> parameters, int index, bool isExpanded) =>
        isExpanded && index >= parameters.Count - 1 ? ((ArrayType)parameters[^1].Type).Element : parameters[index].Type;

    private ClrOutcome Try(bool isExpanded)
    {
        var targets = call.Arguments.Select((_, i) => DeclaredTarget(Parameters, i, isExpanded)).ToSeq();
        var own = call.TypeArguments;
        if (own.Count < candidate.Info.TypeParameters.Count)
        {
            var inference = new ClrInference(context, call, candidate, targets);
            if (inference.Solve() is not { } inferred)
            {
                return new ClrMismatch(candidate, inference.Faulty is not null, blame =>
                    ClrCallErrors.NotInferred(blame, call.NameSpan, Name, inference.Faulty)
                );
            }

            own = inferred;
        }

        // Lambdas go last, so that a fault in one is blamed on it only by a member that the other arguments fit.
        var fitted = new ClrArgument[targets.Count];
        foreach (var i in Enumerable.Range(0, fitted.Length).OrderBy(i => call.Arguments[i].Syntax is LambdaExpression))
        {
            var (argument, target) = (call.Arguments[i], candidate.At(targets[i], own));
            var kind = target is ByRefType ? Parameters[i].RefKind : RefKind.None;
            if (
                argument.Syntax is LambdaExpression lambda
                && ShapeOf(context, target) is { } shape
                && shape.Parameters.Count != lambda.Parameters.Count
            )
            {
                return new ClrMismatch(candidate, IsClose: false, blame => argument.Expecting(shape).Accept(blame));
            }

            var (attempt, converted) =
                kind is RefKind.Ref or RefKind.Out ? ByReference(argument, ((ByRefType)target).Element, kind)
                : asExtension && i == 0 ? AsReceiver(argument, Dereferenced(target))
                : ByValue(argument, Dereferenced(target));
            if (converted is null)
            {
                var isClose =
                    argument.Syntax is LambdaExpression && (ShapeOf(context, target) is not null || ClrCallErrors.IsExpressionTree(target));
                return new ClrMismatch(candidate, isClose, blame =>
                    ClrCallErrors.Argument(blame, candidate, Name, argument, attempt, target)
                );
            }

            fitted[i] = converted;
        }

        return
            ClrConstraints.Check(context, own, candidate.Info.TypeParameters, candidate.Info.Constraints, type => candidate.At(type, own))
                is { } fault
            ? new ClrMismatch(candidate, IsClose: true, blame =>
                blame.Fail(fault.Code, call.NameSpan, $"In '{Name}', {fault.Message}", fault.Hint)
            )
            : new ClrMatch(candidate, own, new Seq<ClrArgument>(fitted), isExpanded);
    }

    /// <summary>The function type that a parameter asks for, whether as a <c>Func</c> or as another delegate.</summary>
    public static FunctionType? ShapeOf(Context context, GType target) => target as FunctionType ?? ClrTypes.DelegateShape(context, target);

    /// <summary><c>_</c>, which takes an <c>out</c> value that nobody wants.</summary>
    public static bool IsDiscard(Argument argument) => argument.Syntax is NameExpression { Name: "_" };

    /// <summary><c>None</c>, which is how a program passes null.</summary>
    public static bool IsNull(Argument argument) => argument.Syntax is NameExpression { Name: "None" } && argument.Natural.NeedsContext;

    private static GType Dereferenced(GType type) => type is ByRefType reference ? reference.Element : type;

    private static (Attempt, ClrArgument?) ByReference(Argument argument, GType element, RefKind kind)
    {
        var attempt = kind == RefKind.Out && IsDiscard(argument) ? new Attempt(Make.Default(element), null) : argument.Natural;
        var isVariable = IsDiscard(argument) || attempt.Value is BoundLocal { Local.IsMutable: true };
        return (
            attempt,
            !attempt.Failed && attempt.Value.Type == element ? new ClrArgument(argument, attempt, element, IsLoose: !isVariable) : null
        );
    }

    private (Attempt, ClrArgument?) AsReceiver(Argument argument, GType target)
    {
        var attempt = argument.Natural;
        return (
            attempt,
            context.Types.IsSubtype(attempt.Value.Type, target)
                ? new ClrArgument(argument, attempt with { Value = Make.Widen(attempt.Value, target) }, target)
                : null
        );
    }

    private (Attempt, ClrArgument?) ByValue(Argument argument, GType target)
    {
        if (
            IsNull(argument)
            && (
                ClrTypes.InsideNullable(target) is not null
                || (ClrTypes.IsReference(context, target) && target is not NamedType { Name.IsClr: false })
            )
        )
        {
            return (argument.Natural, new ClrArgument(argument, new Attempt(Make.Default(target), null), target));
        }

        var shape = ShapeOf(context, target);
        var isShaped = argument.IsOpenLambda || (shape is not null && argument.Syntax is LambdaExpression) || argument.Natural.NeedsContext;
        var attempt =
            !isShaped ? argument.Natural
            : shape is not null && argument.Syntax is LambdaExpression ? ClrLambdas.Fit(context, argument, shape)
            : argument.Expecting(shape ?? target);
        var converted = Convert(argument, attempt, target, isLoose: argument.IsOpenLambda && shape is null);
        if (converted is null && !isShaped && !attempt.Failed && (argument.IsComposite || shape is not null))
        {
            converted =
                target is ArrayType array && argument.Syntax is ListExpression list
                    ? AsArray(argument, list, array)
                    : Convert(argument, argument.Expecting(shape ?? target), target, isLoose: true);
        }

        return (attempt, converted);
    }

    private ClrArgument? Convert(Argument argument, Attempt attempt, GType target, bool isLoose)
    {
        if (attempt.Failed)
        {
            return null;
        }

        // C# has suffixes for the literals of Single and Decimal, and would not take a Double for either.
        var narrows = attempt.Value.Type == BuiltIn.Double && ClrNumbers.IsForeign(ClrTypes.InsideNullable(target) ?? target);
        return ClrConversions.ToParameter(context, attempt.Value, target) is { } value
                ? new ClrArgument(argument, attempt with { Value = value }, target, isLoose || narrows)
            : Conversions.Try(context, attempt.Value, target) is { } tested
                ? new ClrArgument(argument, attempt with { Value = tested with { Span = argument.Span } }, target, IsLoose: true)
            : null;
    }

    /// <summary>A list literal gives an array, as a collection expression does in C#.</summary>
    private ClrArgument? AsArray(Argument argument, ListExpression list, ArrayType array)
    {
        var items = list.Items.Map(item => ByValue(new Argument(context, item), array.Element).Item2);
        return items.All(item => item is not null)
            ? new ClrArgument(
                argument,
                argument.Natural with
                {
                    Value = Make.Array(context, array.Element, items.Map(item => item!.Attempt.Value)),
                },
                array,
                IsLoose: true
            )
            : null;
    }
}
