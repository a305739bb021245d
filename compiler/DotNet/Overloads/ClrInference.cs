namespace GLang.Compiler.DotNet.Overloads;

/// <summary>
/// Finds a generic .NET method's type arguments: from the plain arguments, then the number literals, then the lambdas, and last the
/// expected result.
/// </summary>
internal sealed class ClrInference(Context context, CallSite call, ClrCandidate candidate, Seq<GType> declaredTargets)
{
    private readonly Inference inference = new(context.Types, candidate.Info.TypeParameters.Count);

    /// <summary>The arguments whose parameter is a bare type parameter, with their types.</summary>
    private readonly List<(GType Unknown, GType Type)> direct = [];

    /// <summary>A lambda whose body has an error, which is then the reason that inference failed.</summary>
    public Attempt? Faulty { get; private set; }

    public Seq<GType>? Solve()
    {
        // No lambda becomes an expression tree, but the error can say so only once the types are known.
        var targets = declaredTargets
            .Map(target => candidate.At(target, inference.Unknowns))
            .Select(
                (target, i) =>
                    ClrCallErrors.IsExpressionTree(target) && call.Arguments[i].Syntax is LambdaExpression ? target.Parts[0] : target
            )
            .ToSeq();
        var open = Enumerable
            .Range(0, targets.Count)
            .Where(i => Inference.IsOpen(targets[i]) && !ClrMatcher.IsDiscard(call.Arguments[i]) && !ClrMatcher.IsNull(call.Arguments[i]))
            .ToList();
        var dependent = open.FindAll(i => call.Arguments[i].Syntax is LambdaExpression || call.Arguments[i].Natural.NeedsContext);
        foreach (
            var i in open.Except(dependent)
                .OrderBy(i => call.Arguments[i].Natural.Value is BoundNumber)
                .ThenByDescending(i => Numbers.Width(call.Arguments[i].Natural.Value.Type))
        )
        {
            TakePlain(call.Arguments[i].Natural.Value, targets[i]);
        }

        while (dependent.Count > 0)
        {
            var next = dependent.FirstOrDefault(
                i => ClrMatcher.ShapeOf(context, targets[i])?.Parameters.All(input => !Hole.IsIn(Known(input))) ?? false,
                dependent[0]
            );
            dependent.Remove(next);
            if (!TakeDependent(call.Arguments[next], targets[next]))
            {
                return null;
            }
        }

        if (
            call.Expected is { } expected and not (AnyType or DynamicType)
            && inference.Unknowns.Any(unknown => inference.Solve(unknown) is null)
        )
        {
            inference.Constrain(candidate.At(candidate.Info.Result, inference.Unknowns), expected);
        }

        var solution = inference.Unknowns.Select(Choose).OfType<GType>().ToSeq();
        return solution.Count == inference.Unknowns.Count ? solution : (Seq<GType>?)null;
    }

    private GType Known(GType type) => Inference.Hint(type, inference.Solve);

    private void TakePlain(Bound value, GType target)
    {
        if (target is ByRefType reference)
        {
            inference.Equate(value.Type, reference.Element);
            return;
        }

        target = ClrTypes.InsideNullable(value.Type) is null ? ClrTypes.InsideNullable(target) ?? target : target;
        if (
            value is BoundNumber
            && Hole.Whole(Known(target)) is { } chosen
            && ClrConversions.ToParameter(context, value, chosen) is not null
        )
        {
            return;
        }

        inference.Constrain(value.Type, value.Type is FunctionType ? ClrMatcher.ShapeOf(context, target) ?? target : target);
        if (inference.Unknowns.Contains(target))
        {
            direct.Add((target, value.Type));
        }
    }

    private bool TakeDependent(Argument argument, GType target)
    {
        var shape = ClrMatcher.ShapeOf(context, target);
        if (
            argument.Syntax is LambdaExpression lambda
            && (shape is null ? argument.IsOpenLambda : shape.Parameters.Count != lambda.Parameters.Count)
        )
        {
            return false;
        }

        var attempt = argument.Expecting(shape is null ? Known(target) : new FunctionType(shape.Parameters.Map(Known), Hole.Instance));
        if (attempt.NeedsContext && shape is not null)
        {
            attempt = argument.Expecting(Known(shape));
        }

        if (!attempt.Failed)
        {
            inference.Constrain(attempt.Value.Type, shape ?? target);
        }
        else if (!attempt.NeedsContext && argument.Syntax is LambdaExpression)
        {
            Faulty = attempt;
        }

        return Faulty is null;
    }

    /// <summary>Where GLang would join two arguments' types into Any, C# takes the one that the other converts to, or none.</summary>
    private GType? Choose(GType unknown)
    {
        var joined = inference.Solve(unknown);
        var given = direct.Where(each => each.Unknown == unknown).Select(each => each.Type).ToList();
        return joined is AnyType && Inference.Exact(unknown) is null && given.Count > 1
            ? given.Find(wide => given.TrueForAll(narrow => ClrConversions.Exists(context, narrow, wide)))
            : joined;
    }
}
