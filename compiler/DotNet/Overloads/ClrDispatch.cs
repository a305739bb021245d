namespace GLang.Compiler.DotNet.Overloads;

/// <summary>
/// A call whose Dynamic arguments leave several .NET overloads open. Their run-time types choose, by type tests and not by reflection.
/// </summary>
internal static class ClrDispatch
{
    public static bool Applies(List<ClrMatch> tied) =>
        tied[0].Arguments.Any(argument => argument.Source.IsDynamic)
        && tied.TrueForAll(match =>
            match.Arguments.All(IsPlain) && match.FixedParameters.All(parameter => parameter.RefKind == RefKind.None)
        );

    public static Bound Bind(Context context, Bound? receiver, List<ClrMatch> tied, TextSpan span)
    {
        var values = tied[0].Arguments.Map(argument => argument.Source.Natural.Accept(context));
        var saved = values.Map(value => value is BoundNumber ? null : context.Temporary(value.Type));
        var operands = values.Select((value, i) => saved[i]?.Read() ?? value).ToSeq();

        // A type is tested before those above it. Among the rest GLang's own come first, so that a failure names one of them.
        var ordered = tied.OrderBy(match =>
                tied.Count(other =>
                    other.Arguments.Pairwise(match.Arguments, (lower, upper) => context.Types.IsSubtype(lower.Target, upper.Target))
                )
            )
            .ThenBy(match => match.Arguments.Count(argument => !BuiltIn.Primitives.Values.Contains(argument.Target)))
            .ToSeq();
        return receiver is null ? Choose(null) : context.Share(receiver, Choose);

        Bound Choose(Bound? self) =>
            Make.Block(
                saved.Zip(values).Where(each => each.First is not null).Select(each => Make.Let(each.First!, each.Second)).ToSeq(),
                new BoundIf(BuiltIn.Dynamic, ordered.Map(match => new BoundArm(Fits(match), Call(self, match))), Call(self, ordered[0]))
            );

        Bound Fits(ClrMatch match) =>
            operands
                .Select((operand, i) => operand.Type is DynamicType ? Make.Test(operand, match.Arguments[i].Target) : Make.True)
                .Aggregate(Make.And);

        Bound Call(Bound? self, ClrMatch match)
        {
            var arguments = match.Arguments.Zip(operands, (argument, operand) =>
                argument with
                {
                    Attempt = new Attempt(
                        ClrConversions.ToParameter(context, operand, argument.Target)
                            ?? context.Coerce(operand, argument.Target, argument.Source.Span),
                        null
                    ),
                }
            );
            return Make.AsDynamic(ClrCalls.Build(context, self, match with { Arguments = arguments.ToSeq() }, span));
        }
    }

    /// <summary>Whether the argument has one meaning whatever the overload, and its parameter's type can be tested for.</summary>
    private static bool IsPlain(ClrArgument argument) =>
        argument.Source is { IsComposite: false, Natural.Failed: false }
        && !argument.Target.Mentions(part => part is DynamicType && part != argument.Target);
}
