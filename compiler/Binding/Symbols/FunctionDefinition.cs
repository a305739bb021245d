using GLang.Interfaces.Dependencies;

namespace GLang.Compiler.Binding.Symbols;

/// <summary>
/// A function or method that the program writes. Its body is checked when its result type is first needed, or else in its turn.
/// </summary>
internal sealed class FunctionDefinition : IInferred
{
    private readonly Context context;
    private readonly ExpressionSyntax? body;
    private readonly Seq<ParameterSyntax> untyped;
    private bool resultIsKnown;
    private bool started;

    /// <summary>
    /// The routine's result counts as written if <paramref name="resultIsWritten"/>; <paramref name="context"/> is the one around the
    /// definition.
    /// </summary>
    public FunctionDefinition(Context context, Routine routine, ExpressionSyntax? body, bool resultIsWritten, Seq<ParameterSyntax> untyped)
    {
        this.context = context;
        this.body = body;
        this.untyped = untyped;
        Routine = routine;
        ResultIsWritten = resultIsKnown = resultIsWritten;
    }

    public Routine Routine { get; }

    public bool HasBody => body is not null;

    public bool ResultIsWritten { get; }

    public Reporter Report => context.Report;

    public DependencyNode Node => new(Routine.DisplayName, NodeKind.Function, Report.Locate(Routine.Span), -1);

    public GType Result
    {
        get
        {
            if (!resultIsKnown && started)
            {
                context.Component.Inferring.ResolveCycle(this);
                return resultIsKnown ? Routine.Result : BuiltIn.Error;
            }

            if (!resultIsKnown)
            {
                Complete();
            }

            return Routine.Result;
        }
    }

    /// <summary>
    /// A function written with its own header; <paramref name="signature"/> may have more parameters, such as <c>self</c>.
    /// </summary>
    public static FunctionDefinition Of(Context context, FunctionSyntax syntax, string displayName, Signature signature, string role = "")
    {
        var routine = new Routine(context.Routine, displayName, KindIn(context), signature, syntax.Name.Span) { Role = role };
        var untyped = syntax.Parameters.Where(
            (parameter, i) =>
                parameter.Type is null
                && parameter.Name.Text != HeaderResolver.Self
                && signature.Parameters.Any(each => each.Name == parameter.Name.Text && each.Type is DynamicType)
        );
        return new FunctionDefinition(
            context,
            routine,
            syntax.Body,
            syntax.Result is not null || signature.Result is not ErrorType,
            untyped.ToSeq()
        );
    }

    /// <summary>
    /// The function that a definition in a component, group or block makes, or null if it makes a value. <c>f = fn ...</c> is a function,
    /// unless it is a <c>var</c> or its type says otherwise. <paramref name="expected"/> supplies the types that are not written.
    /// </summary>
    public static FunctionDefinition? From(Context context, DefinitionSyntax syntax, string displayName, GType? expected = null)
    {
        if (syntax is FunctionSyntax function)
        {
            var signature = context.Component.Headers.Signature(function, context.Routine.TypeParameters);
            if (
                expected is FunctionType wanted
                && wanted.Parameters.Count == signature.Parameters.Count
                && signature.TypeParameters.IsEmpty
                && !Hole.IsIn(wanted)
            )
            {
                signature = signature with
                {
                    Parameters = signature
                        .Parameters.Select(
                            (each, i) => function.Parameters[i].Type is null ? each with { Type = wanted.Parameters[i] } : each
                        )
                        .ToSeq(),
                    Result = function.Result is null ? wanted.Result : signature.Result,
                };
            }

            return Of(context, function, displayName, signature);
        }

        if (syntax is not ValueSyntax { Value: LambdaExpression lambda } value || value.Has(Modifiers.Var))
        {
            return null;
        }

        var stated = value.Type is null ? expected : context.Resolve(value.Type);
        var type = stated is FunctionType shape && shape.Parameters.Count == lambda.Parameters.Count && !Hole.IsIn(shape) ? shape : null;
        var written = context.Component.Headers.Parameters(lambda.Parameters, context.Routine.TypeParameters);
        var parameters = written
            .Select((each, i) => lambda.Parameters[i].Type is null && type is not null ? each with { Type = type.Parameters[i] } : each)
            .ToSeq();
        if (value.Type is not null && type?.Parameters != parameters.Map(each => each.Type))
        {
            return null;
        }

        var routine = new Routine(
            context.Routine,
            displayName,
            KindIn(context),
            new Signature([], parameters, type?.Result ?? HeaderResolver.Unwritten),
            value.Name.Span
        );
        return new FunctionDefinition(
            context,
            routine,
            lambda.Body,
            type is not null,
            type is null ? lambda.Parameters.Where(each => each.Type is null).ToSeq() : default
        );
    }

    public void Complete()
    {
        if (started)
        {
            return;
        }

        started = true;
        foreach (var parameter in untyped)
        {
            Lambdas.UntypedParameter(context, parameter);
        }

        if (body is null)
        {
            if (!resultIsKnown)
            {
                Report.Error(
                    Code.PublicWithoutTypes,
                    Routine.Span,
                    $"'{Routine.DisplayName}' has no body, so its result type must be written"
                );
            }

            resultIsKnown = true;
        }
        else if (resultIsKnown)
        {
            Routine.Body = context.Enter(Routine).Check(body, Routine.Result);
        }
        else
        {
            context.Component.Inferring.Run(this, Infer);
        }
    }

    public bool SettleRecursion()
    {
        if (!resultIsKnown && Routine.Parameters.Any(parameter => parameter.Type is DynamicType))
        {
            Routine.Result = untyped.IsEmpty
                ? context.ImplicitDynamic(Routine.Span, $"The result of '{Routine.DisplayName}'", "Write its result type.")
                : BuiltIn.Dynamic;
            resultIsKnown = true;
        }

        return resultIsKnown;
    }

    private static FunctionKind KindIn(Context context) => context.Routine.RunsCode ? FunctionKind.Nested : FunctionKind.Definition;

    private void Infer()
    {
        var inner = context.Enter(Routine);
        var value = inner.Bind(body!);
        Routine.NeedsResultIfRecursive = !Routine.Parameters.Any(parameter => parameter.Type is DynamicType);
        Routine.Result = resultIsKnown ? Routine.Result : value.Type;
        Routine.Body = inner.Coerce(value, Routine.Result, body!.Span);
        resultIsKnown = true;
    }
}
