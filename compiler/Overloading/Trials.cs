using System.Runtime.CompilerServices;

namespace GLang.Compiler.Overloading;

/// <summary>
/// Remembers the trials of expressions. Trials nest, so without this memory the work would multiply at each level. It still does
/// where each level opens a new scope, as a lambda does, so the number of trials of one expression is bounded too.
/// </summary>
internal sealed class Trials
{
    /// <summary>An expression that has failed this often, and never passed, is taken to be wrong whatever is expected of it.</summary>
    private const int MostFailures = 64;

    private const int MostTrials = 4096;

    private readonly Dictionary<Key, Attempt> attempts = [];
    private readonly Dictionary<ExpressionSyntax, History> histories = new(ReferenceEqualityComparer.Instance);
    private bool hasGivenUp;

    public bool Knows(Context context, ExpressionSyntax syntax) =>
        attempts.ContainsKey(new Key(syntax, context.Names, context.Routine, null));

    public Attempt Try(Context context, ExpressionSyntax syntax, GType? expected)
    {
        if (syntax is NameExpression or LiteralExpression)
        {
            return Run(context, syntax, expected);
        }

        var key = new Key(syntax, context.Names, context.Routine, expected);
        if (attempts.TryGetValue(key, out var known))
        {
            return known;
        }

        return attempts[key] = syntax
            is LambdaExpression
                or BlockExpression
                or MatchExpression
                or IfExpression
                or TryExpression
                or GroupExpression
                or ForExpression
            ? RunCounted(context, syntax, expected)
            : Run(context, syntax, expected);
    }

    public void Clear()
    {
        attempts.Clear();
        histories.Clear();
        hasGivenUp = false;
    }

    private static Attempt Run(Context context, ExpressionSyntax syntax, GType? expected)
    {
        var report = new Reporter(context.Report.Source);
        return new Attempt((context with { Report = report }).Bind(syntax, expected), report);
    }

    private Attempt RunCounted(Context context, ExpressionSyntax syntax, GType? expected)
    {
        var history = histories.GetValueOrDefault(syntax);
        if (history is { Count: >= MostFailures, HasPassed: false, Failure: { } failure })
        {
            return failure;
        }

        if (history.Count >= MostTrials && !hasGivenUp)
        {
            hasGivenUp = true;
            context.Component.Root.Report.Error(
                Code.Limit,
                syntax.Span,
                $"The calls around this expression give more than {MostTrials} ways to read it",
                "Write the types of the lambdas' parameters, or move part of it to a function."
            );
        }

        if (hasGivenUp)
        {
            return new Attempt(Make.Error, null);
        }

        var attempt = Run(context, syntax, expected);
        histories[syntax] = new History(
            history.Count + 1,
            history.HasPassed || !attempt.Failed,
            history.Failure ?? (attempt is { Failed: true, NeedsContext: false } ? attempt : null)
        );
        return attempt;
    }

    private readonly record struct History(int Count, bool HasPassed, Attempt? Failure);

    private sealed record Key(ExpressionSyntax Syntax, Scope Names, Routine Routine, GType? Expected)
    {
        public bool Equals(Key? other) =>
            other is not null
            && ReferenceEquals(Syntax, other.Syntax)
            && Names == other.Names
            && Routine == other.Routine
            && Expected == other.Expected;

        public override int GetHashCode() => HashCode.Combine(RuntimeHelpers.GetHashCode(Syntax), Names);
    }
}
