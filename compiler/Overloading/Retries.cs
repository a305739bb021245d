namespace GLang.Compiler.Overloading;

/// <summary>Other type arguments to try, adaptively, when the first inference gives none that fit.</summary>
internal readonly struct Retries(Context context, CallSite call)
{
    private Matcher Matcher => new(context, call, adaptive: true);

    /// <summary>The overload at the type arguments that the expected type asks for, if the arguments allow them.</summary>
    public Match? Guided(Overload overload, GType expected)
    {
        var inference = new Inference(context.Types, overload.Header.TypeParameters.Count);
        inference.Constrain(overload.ResultAt(inference.Unknowns), expected);
        var outcome = inference.Unknowns.All(unknown => inference.Solve(unknown) is not null)
            ? Matcher.Check(overload, inference.Unknowns.Map(unknown => inference.Solve(unknown)!), null)
            : null;
        return outcome as Match ?? Matcher.Infer(overload, expected) as Match;
    }

    /// <summary>
    /// In <c>prices.fold(0, fn (sum, p) => sum + p)</c> only the lambda shows that 0 is no Int, and in <c>xs.fold(empty(), combine)</c>
    /// nothing says which <c>empty</c> it is. The types that the other arguments hold are tried for such a seed, and then the
    /// wider numbers.
    /// </summary>
    public Match? Guess(Overload overload)
    {
        if (!overload.ResultIsWritten || overload.Header.Result is not TypeVariable result)
        {
            return null;
        }

        var parameters = overload.Header.Parameters;
        var at = parameters.FindIndex(parameter => parameter.Type == result);
        if (
            at < 0
            || !IsSeed(call.Arguments[at])
            || !parameters.Any(parameter => parameter.Type is FunctionType step && step.Result == result)
        )
        {
            return null;
        }

        var seed = call.Arguments[at];
        var held = call.Arguments.Where(each => !each.IsOpenLambda).SelectMany(each => each.Natural.Value.Type.Parts);
        foreach (var type in held.Union(seed.Natural.Value is BoundNumber ? [BuiltIn.Long, BuiltIn.BigInt, BuiltIn.Double] : []))
        {
            if (
                type != seed.Natural.Value.Type
                && Matcher.Fit(seed.Expecting(type), type, isInferred: true) is not null
                && Matcher.Infer(overload, null, (at, type)) is Match match
            )
            {
                return match;
            }
        }

        return null;
    }

    /// <summary>
    /// In <c>[1] == [2.5]</c> or <c>pick(Left("a"), Right(1))</c> one type parameter stands for several arguments, which may take their
    /// type from each other.
    /// </summary>
    public Match? Agree(Overload overload)
    {
        if (overload.Arity < 2)
        {
            return null;
        }

        var arguments = call.Arguments;
        var open = overload.At(new Inference(context.Types, overload.Header.TypeParameters.Count).Unknowns).ParameterTypes;
        for (var at = 0; at < overload.Arity; at++)
        {
            var parameter = open[at];
            var peers = arguments
                .Where(
                    (each, i) =>
                        !each.IsOpenLambda && parameter.Mentions(part => Inference.IsUnknown(part) && open[i].Mentions(part.Equals))
                )
                .ToSeq();
            if (
                !arguments[at].IsOpenLambda
                && peers.Count > 1
                && peers.Any(peer => peer.IsComposite || peer.Syntax is CallExpression or BinaryExpression || peer.Natural.NeedsContext)
            )
            {
                var alike = peers.Where(peer => open[arguments.FindIndex(peer.Equals)] == parameter).Select(peer => peer.Natural.Value);
                var shared = arguments[at].Natural is { Failed: false } own ? own.Value.Type : Sketches.Of(context.Types, alike.ToSeq());
                if (!Hole.IsIn(shared) && Matcher.Infer(overload, null, (at, shared)) is Match match)
                {
                    return match;
                }

                if (at == 0 && Lists.OfAll(context.Types, peers) is { } list && Matcher.Infer(overload, null, (at, list)) is Match widened)
                {
                    return widened;
                }
            }
        }

        return null;
    }

    private static bool IsSeed(Argument argument) =>
        argument.Syntax is LiteralExpression or CallExpression or TupleExpression
        || argument is { Syntax: NameExpression, Natural.NeedsContext: true };
}
