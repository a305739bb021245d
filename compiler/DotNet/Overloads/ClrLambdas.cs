namespace GLang.Compiler.DotNet.Overloads;

/// <summary>
/// Lambdas as arguments. A method such as <c>Sum</c> has a dozen overloads that differ only in the lambda's result, so the body is
/// checked once for its parameter types and the result converted. Checking it for each overload would multiply at every level of nesting.
/// </summary>
internal static class ClrLambdas
{
    /// <summary>The lambda at the shape's parameter types, with whatever result its body gives.</summary>
    public static Attempt Natural(Argument lambda, FunctionType shape) => lambda.Expecting(shape with { Result = Hole.Instance });

    /// <summary>The lambda at the shape, or as near to it as it comes.</summary>
    public static Attempt Fit(Context context, Argument lambda, FunctionType shape)
    {
        var natural = Natural(lambda, shape);
        if (natural.Failed || natural.Value.Type is not FunctionType given)
        {
            return natural.NeedsContext ? lambda.Expecting(shape) : natural;
        }

        if (shape.Result == BuiltIn.Unit)
        {
            return given.Result == BuiltIn.Unit
                ? natural
                : natural with
                {
                    Value = ClrConversions.MapResult(context, natural.Value, (_, result) => Control.Drop(result)),
                };
        }

        if (context.Types.IsSubtype(given.Result, shape.Result))
        {
            return natural;
        }

        // A number can only widen, unless it is a literal. Other results may take another type when one is expected of them.
        var isNumber = ClrNumbers.Code(ClrTypes.InsideNullable(shape.Result) ?? shape.Result) != TypeCode.Empty;
        return !isNumber || given.Result is not NamedType { Name.IsClr: true } ? lambda.Expecting(shape)
            : ClrConversions.Exists(context, given.Result, shape.Result)
                ? natural with
                {
                    Value = ClrConversions.MapResult(context, natural.Value, (inner, result) =>
                        ClrConversions.ToParameter(inner, result, shape.Result)!
                    ),
                }
            : ((LambdaExpression)lambda.Syntax!).Body is LiteralExpression ? lambda.Expecting(shape)
            : natural;
    }
}
