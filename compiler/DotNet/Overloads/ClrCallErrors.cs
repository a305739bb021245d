namespace GLang.Compiler.DotNet.Overloads;

/// <summary>Says why a call reaches no .NET member, or more than one.</summary>
internal static class ClrCallErrors
{
    private const int MostCandidatesShown = 8;

    public static void Report(
        Context context,
        string name,
        List<ClrMatch> best,
        CallSite call,
        Seq<ClrCandidate> candidates,
        List<ClrMismatch> mismatches,
        bool hasReceiver
    )
    {
        if (
            CallErrors.ReportBrokenArguments(
                context,
                call with
                {
                    Arguments = call.Arguments.Where(argument => !ClrMatcher.IsDiscard(argument)).ToSeq(),
                }
            )
        )
        {
            return;
        }

        var types = call.Arguments.Map(argument =>
            argument.IsOpenLambda || argument.Natural.Failed ? Hole.Instance : argument.Natural.Value.Type
        );
        var unsupported = candidates.FirstOrDefault(candidate => candidate.Info.Unsupported is not null && Takes(candidate));
        if (best.Count > 1)
        {
            var hint = "Say which is meant with 'as' on an argument, or by writing a lambda's parameter types.";
            context.Report.Error(
                Code.TypeMismatch,
                call.NameSpan,
                $"The call of '{name}' with ({types}) is ambiguous",
                hint,
                Notes(best.Select(match => match.Candidate))
            );
        }
        else if (
            (
                mismatches.Count == 1
                    ? mismatches[0]
                    : mismatches
                        .Where(mismatch => mismatch.IsClose)
                        .MinBy(mismatch => mismatch.Candidate.Info.Result.Mentions(ClrNumbers.IsForeign))
            ) is
            { } nearest
        )
        {
            nearest.Explain(context);
        }
        else if (
            mismatches.Count == 0
            && (unsupported ?? (candidates.All(candidate => candidate.Info.Unsupported is not null) ? candidates[0] : null)) is { } refused
        )
        {
            Unsupported(context, call.NameSpan, name, refused.Info);
        }
        else
        {
            var shown =
                mismatches.Count > 0
                    ? mismatches.Select(mismatch => mismatch.Candidate).Concat(unsupported is null ? [] : [unsupported])
                    : candidates;
            context.Report.Error(Code.TypeMismatch, call.NameSpan, $"No overload of '{name}' applies to ({types})", null, Notes(shown));
        }

        bool Takes(ClrCandidate candidate) =>
            candidate.Info.Parameters.Count == call.Arguments.Count + (hasReceiver && candidate.Info.IsExtension ? 1 : 0);
    }

    public static Bound Unsupported(Context context, TextSpan span, string name, ClrMemberInfo member) =>
        context.Fail(
            Code.UnsupportedDotNet,
            span,
            $"'{name}' cannot be used from GLang, because {member.Unsupported}",
            "Use another overload, or wrap it in a C# project."
        );

    public static bool IsExpressionTree(GType type) => type is NamedType { Name.Name: "System.Linq.Expressions.Expression`1" };

    public static void Argument(Context context, ClrCandidate candidate, string name, Argument argument, Attempt attempt, GType target)
    {
        if (
            argument.Syntax is LambdaExpression
            && (
                IsExpressionTree(target)
                || (ClrTypes.Info(context, target) is { IsDelegate: true } && ClrTypes.DelegateShape(context, target) is null)
            )
        )
        {
            var reason = IsExpressionTree(target) ? "an expression tree" : "a delegate with a reference or a span in its signature";
            context.Fail(
                Code.UnsupportedDotNet,
                argument.Span,
                $"A lambda cannot become {target}, which is {reason}",
                "Write that part in a C# project."
            );
            return;
        }

        var value = attempt.Accept(context);
        if (!attempt.Failed)
        {
            context.Report.Error(
                Code.TypeMismatch,
                argument.Span,
                $"'{name}' takes {target} here, but this is {value.Type}",
                ForeignHabits.ForConversion(value.Type, target),
                Notes([candidate])
            );
        }
    }

    public static void NotInferred(Context context, TextSpan span, string name, Attempt? faulty)
    {
        if (faulty is null)
        {
            context.Report.CannotInfer(
                span,
                $"The arguments do not say what the type arguments of '{name}' are",
                $"Write them, as in {name}[Int](...)."
            );
        }

        faulty?.Accept(context);
    }

    private static Seq<Note> Notes(IEnumerable<ClrCandidate> candidates) =>
        candidates
            .OrderBy(candidate => candidate.Info.Unsupported is not null)
            .Take(MostCandidatesShown)
            .Select(candidate => new Note(
                Location.None,
                candidate.Describe() + (candidate.Info.Unsupported is { } reason ? $" cannot be used, because {reason}" : "")
            ))
            .ToSeq();
}
