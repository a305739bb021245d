namespace GLang.Compiler.Binding.Patterns;

/// <summary><c>match</c>: a chain of tests, which must cover the subject's type.</summary>
internal static class MatchBinder
{
    public static Bound Bind(Context context, MatchExpression syntax, GType? expected)
    {
        var value = context.Bind(syntax.Subject);
        var subject = context.Temporary(value.Type);
        var cases = syntax.Cases.Map(clause =>
        {
            var names = new BlockScope(context.Names);
            var inner = context with { Names = names };
            return (
                Pattern: new PatternBinder(inner, names).Bind(clause.Pattern, subject.Read()),
                Arm: (inner, (ExpressionSyntax)clause.Body)
            );
        });
        var (type, values) = Control.Unite(context, cases.Map(each => each.Arm), expected);
        if (!value.IsError && !cases.Any(each => each.Pattern.Space.IsBroken))
        {
            CheckCases(context, syntax, value.Type, cases.Map(each => each.Pattern.Space));
        }

        // Only null from .NET, or a case that a later version of a library adds, gets past every test.
        var failure = Make.RuntimeCall(
            "Failures",
            "NoOverload",
            BuiltIn.Exception,
            Make.Text("match"),
            Make.Array(context, BuiltIn.Any, [subject.Read()]),
            context.Position(syntax.Span)
        );
        var arms = cases.Zip(values, (each, arm) => new BoundArm(each.Pattern.Test, arm)).ToSeq();
        return Make.Block(
            [Make.Let(subject, value)],
            new BoundIf(type, arms, Make.Widen(Make.Operation(BuiltIn.Never, Op.Throw, null, failure), type))
        );
    }

    private static void CheckCases(Context context, MatchExpression syntax, GType subject, Seq<Space> spaces)
    {
        var coverage = new Exhaustiveness(context.Types);
        for (var i = 1; i < spaces.Count; i++)
        {
            if (coverage.Uncovered(subject, spaces[..i], spaces[i]) is null && coverage.Uncovered(subject, [], spaces[i]) is not null)
            {
                context.Report.Warning(
                    Code.UnreachableCase,
                    syntax.Cases[i].Pattern.Span,
                    "This case is never reached, because those before it take all that it matches",
                    syntax.Cases[..i].Select(earlier => earlier.Pattern).Where((_, at) => spaces[at] == Space.All).FirstOrDefault()
                        is NamePattern { Type: null, Name.Text: var name }
                    && char.IsUpper(name[0])
                        ? $"'{name}' is no singleton object, so 'case {name}' takes any value and gives it that name."
                        : null
                );
            }
        }

        if (subject is not DynamicType && coverage.Uncovered(subject, spaces, Space.All) is { } example)
        {
            context.Report.Error(
                Code.MissingCase,
                syntax.Span with
                {
                    Length = "match".Length,
                },
                $"This match has no case for {example}",
                $"Add 'case {example} => ...'."
            );
        }
    }
}
