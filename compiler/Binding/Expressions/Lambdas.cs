using GLang.Compiler.DotNet;

namespace GLang.Compiler.Binding.Expressions;

/// <summary><c>fn</c>. What it does not write, it takes from the expected type.</summary>
internal static class Lambdas
{
    public static Bound Bind(Context context, LambdaExpression syntax, GType? expected)
    {
        var shape = (expected as FunctionType ?? ClrTypes.DelegateShape(context, expected)) is { } function ? function : null;
        if (shape is not null && shape.Parameters.Count != syntax.Parameters.Count)
        {
            var hint = shape.Parameters is [TupleType] ? "Take the pair as one parameter, and split it with '(a, b) = pair'." : null;
            return context.Fail(
                Code.TypeMismatch,
                syntax.Span,
                $"Expected a function of {Phrases.Count(shape.Parameters.Count, "parameter")}, but this one has {syntax.Parameters.Count}",
                hint
            );
        }

        var parameters = context
            .Component.Headers.Parameters(syntax.Parameters, context.Routine.TypeParameters)
            .Select(
                (parameter, i) =>
                    syntax.Parameters[i].Type is not null
                        ? parameter
                        : parameter with
                        {
                            Type = Hole.Whole(shape?.Parameters[i])
                                ?? (expected is DynamicType or ErrorType ? expected : UntypedParameter(context, syntax.Parameters[i])),
                        }
            );
        var routine = new Routine(
            context.Routine,
            "fn",
            FunctionKind.Nested,
            new Signature([], parameters.ToSeq(), HeaderResolver.Unwritten),
            syntax.Span
        );
        var inner = context.Enter(routine);

        // Any says nothing, and the function's run-time type should not forget what the body gives.
        var result = Hole.Whole(shape?.Result);
        routine.Body =
            result == BuiltIn.Unit ? Control.Dropped(inner, syntax.Body)
            : result is null or AnyType ? inner.Bind(syntax.Body, shape?.Result)
            : inner.Check(syntax.Body, result);
        routine.Result = routine.Body.Type;
        return Closure(routine, routine.Callee);
    }

    public static GType UntypedParameter(Context context, ParameterSyntax parameter) =>
        context.ImplicitDynamic(
            parameter.Span,
            $"The parameter '{parameter.Name.Text}'",
            $"Write its type, or '{parameter.Name.Text}: Dynamic'."
        );

    public static Bound Closure(Routine routine, SymbolCallee callee) =>
        new BoundClosure(
            new FunctionType(routine.Parameters.Map(parameter => parameter.Type), routine.Result).Substitute(callee.TypeArguments),
            callee
        );

    /// <summary>A function that the program did not write, with a body built from its parameters.</summary>
    public static Bound Synthesise(
        Context context,
        string name,
        Seq<GType> parameters,
        TextSpan span,
        Func<Context, Seq<Bound>, Bound> body
    )
    {
        var routine = new Routine(
            context.Routine,
            name,
            FunctionKind.Helper,
            new Signature([], parameters.Map(type => new Parameter("", type)), HeaderResolver.Unwritten),
            span
        );
        routine.Body = body(context with { Routine = routine }, routine.ReadParameters());
        routine.Result = routine.Body.Type;
        return routine.Body.IsError ? Make.Error
            : routine.Body is BoundCall { Callee: SymbolCallee direct } call
            && call.Arguments.Pairwise(routine.Parameters, (argument, parameter) => (argument as BoundLocal)?.Local == parameter)
                ? new BoundClosure(new FunctionType(parameters, routine.Result), direct)
            : Closure(routine, routine.Callee);
    }
}
