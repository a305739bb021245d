namespace GLang.Compiler.Overloading;

/// <summary>An expression checked on trial. Its diagnostics count only once it is accepted.</summary>
internal sealed record Attempt(Bound Value, Reporter? Report)
{
    public bool Failed => Report is { HasErrors: true };

    public bool NeedsContext => Report is { NeedsContext: true };

    public Bound Accept(Context context)
    {
        if (Report is not null)
        {
            context.Report.Absorb(Report);
        }

        return Value;
    }
}

/// <summary>An expression whose meaning may depend on what is expected of it, and that may therefore be tried several ways.</summary>
internal sealed class Argument
{
    private readonly Context? context;
    private readonly ExpressionSyntax? syntax;
    private Attempt? natural;

    public Argument(Context context, ExpressionSyntax syntax)
    {
        this.context = context;
        this.syntax = syntax;
        Span = syntax.Span;
        IsExact = syntax is TypeOperatorExpression { Operator: TypeOperator.AsIf };
    }

    public Argument(Bound value, TextSpan span, bool isExact = false)
    {
        natural = new Attempt(value, null);
        Span = span;
        IsExact = isExact;
    }

    public TextSpan Span { get; }

    public ExpressionSyntax? Syntax => syntax;

    /// <summary>Whether <c>asif</c> fixes its type for dispatch.</summary>
    public bool IsExact { get; }

    /// <summary>A lambda that takes its parameter types from the expected type.</summary>
    public bool IsOpenLambda => syntax is LambdaExpression lambda && lambda.Parameters.Any(parameter => parameter.Type is null);

    /// <summary>A form that passes an expected type on to its parts.</summary>
    public bool IsComposite =>
        syntax
            is ListExpression
                or TupleExpression
                or GroupExpression
                or IfExpression
                or MatchExpression
                or BlockExpression
                or TryExpression
                or LambdaExpression;

    /// <summary>The expression with nothing expected of it.</summary>
    public Attempt Natural => natural ??= Try(null);

    /// <summary>Whether <see cref="Natural"/> is known from an earlier trial.</summary>
    public bool IsRemembered => context!.Component.Trials.Knows(context, syntax!);

    public bool IsDynamic =>
        !IsOpenLambda
        && syntax is not (ListExpression or TupleExpression or GroupExpression or LambdaExpression)
        && Natural is { Failed: false, Value.Type: DynamicType };

    /// <summary>
    /// Whether it is Dynamic, or a tuple with a Dynamic item, so that only the run-time types can say which overloads apply.
    /// </summary>
    public bool HoldsDynamic =>
        !IsOpenLambda
        && syntax is not (ListExpression or GroupExpression or LambdaExpression)
        && Natural is { Failed: false } attempt
        && Holds(attempt.Value.Type);

    public Attempt Expecting(GType expected) =>
        syntax is null or LiteralExpression
        || expected is Hole
        || (IsComposite && !IsOpenLambda && natural is { Failed: false } && natural.Value.Type == expected)
            ? Natural
            : Try(expected);

    private static bool Holds(GType type) => type is DynamicType || (type is TupleType tuple && tuple.Items.Any(Holds));

    private Attempt Try(GType? expected) => context!.Component.Trials.Try(context, syntax!, expected);
}

/// <summary><paramref name="NameSpan"/> is that of what is called.</summary>
internal sealed record CallSite(TextSpan NameSpan, Seq<Argument> Arguments, GType? Expected)
{
    /// <summary>Empty unless they are written.</summary>
    public Seq<GType> TypeArguments { get; init; }

    public static CallSite Of(TextSpan span, params Seq<Bound> arguments) =>
        new(span, arguments.Map(argument => new Argument(argument, span)), null);

    public CallSite WithReceiver(Argument receiver) => this with { Arguments = [receiver, .. Arguments] };
}
