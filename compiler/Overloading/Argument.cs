using System.Runtime.CompilerServices;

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
        syntax is ListExpression or TupleExpression or GroupExpression or IfExpression or MatchExpression or BlockExpression or TryExpression or LambdaExpression;

    /// <summary>The expression with nothing expected of it.</summary>
    public Attempt Natural => natural ??= Try(null);

    /// <summary>Whether <see cref="Natural"/> is known from an earlier trial.</summary>
    public bool IsRemembered => context!.Component.Attempts.ContainsKey(new AttemptKey(syntax!, context.Names, context.Routine, null));

    public bool IsDynamic => !IsOpenLambda && syntax is not (ListExpression or TupleExpression or GroupExpression or LambdaExpression) && Natural is { Failed: false, Value.Type: DynamicType };

    /// <summary>Whether it is Dynamic, or a tuple with a Dynamic item, so that only the run-time types can say which overloads apply.</summary>
    public bool HoldsDynamic => !IsOpenLambda && syntax is not (ListExpression or GroupExpression or LambdaExpression) && Natural is { Failed: false } attempt && Holds(attempt.Value.Type);

    public Attempt Expecting(GType expected) => syntax is null or LiteralExpression || expected is Hole ? Natural : Try(expected);

    private static bool Holds(GType type) => type is DynamicType || (type is TupleType tuple && tuple.Items.Any(Holds));

    private Attempt Try(GType? expected)
    {
        // Trials nest, so without this memory the work would multiply at each level.
        var memory = syntax is NameExpression or LiteralExpression ? null : context!.Component.Attempts;
        var key = new AttemptKey(syntax!, context!.Names, context.Routine, expected);
        if (memory is not null && memory.TryGetValue(key, out var known))
        {
            return known;
        }

        var report = new Reporter(context.Report.Source);
        var attempt = new Attempt((context with { Report = report }).Bind(syntax!, expected), report);
        memory?.TryAdd(key, attempt);
        return attempt;
    }
}

internal sealed record AttemptKey(ExpressionSyntax Syntax, Scope Names, Routine Routine, GType? Expected)
{
    public bool Equals(AttemptKey? other) =>
        other is not null && ReferenceEquals(Syntax, other.Syntax) && Names == other.Names && Routine == other.Routine && Expected == other.Expected;

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(Syntax);
}

/// <summary><paramref name="NameSpan"/> is that of what is called.</summary>
internal sealed record CallSite(TextSpan NameSpan, Seq<Argument> Arguments, GType? Expected)
{
    /// <summary>Empty unless they are written.</summary>
    public Seq<GType> TypeArguments { get; init; }

    public static CallSite Of(TextSpan span, params Seq<Bound> arguments) => new(span, arguments.Map(argument => new Argument(argument, span)), null);

    public CallSite WithReceiver(Argument receiver) => this with { Arguments = [receiver, .. Arguments] };
}
