namespace GLang.Compiler.Binding.Expressions;

/// <summary><c>if</c>, <c>try</c> and <c>throw</c>, and the rule that gives several arms one type.</summary>
internal static class Control
{
    public static Bound If(Context context, IfExpression syntax, GType? expected)
    {
        var conditions = syntax.Arms.Map(arm => Condition(context, arm.Condition));
        if (syntax.Else is null)
        {
            var statements = syntax.Arms.Map(arm => Dropped(context, arm.Body));
            if (Hole.Whole(expected) is { } wanted && !context.Types.IsSubtype(BuiltIn.Unit, wanted))
            {
                return context.Fail(
                    Code.TypeMismatch,
                    syntax.Span with
                    {
                        Length = 2,
                    },
                    $"Expected {wanted}, but an 'if' without 'else' is ()",
                    "Add an 'else' arm."
                );
            }

            return new BoundIf(
                BuiltIn.Unit,
                conditions.Zip(statements, (condition, value) => new BoundArm(condition, value)).ToSeq(),
                Make.Unit
            );
        }

        var (type, values) = Unite(
            context,
            [.. syntax.Arms.Map(arm => (context, (ExpressionSyntax)arm.Body)), (context, syntax.Else)],
            expected
        );
        return new BoundIf(type, conditions.Zip(values, (condition, value) => new BoundArm(condition, value)).ToSeq(), values[^1]);
    }

    public static Bound Condition(Context context, ExpressionSyntax syntax) =>
        new BoundBlock([], context.Check(syntax, BuiltIn.Bool)) { Span = syntax.Span };

    /// <summary>An expression whose value nobody wants. A call of a function that returns <c>()</c> stays in tail position.</summary>
    public static Bound Dropped(Context context, ExpressionSyntax syntax) => Drop(context.Bind(syntax));

    public static Bound Drop(Bound value) => value.Type == BuiltIn.Unit ? value : new BoundBlock([value], Make.Unit);

    public static Bound Try(Context context, TryExpression syntax, GType? expected)
    {
        var handlers = syntax.Catches.Map(clause =>
        {
            var type = clause.Type is null ? BuiltIn.Exception : context.Resolve(clause.Type);
            if (type is not (NamedType or ErrorType) || !context.Types.IsSubtype(type, BuiltIn.Exception))
            {
                context.Report.Error(Code.TypeMismatch, clause.Type!.Span, $"Only a System.Exception can be caught, and {type} is not one");
            }

            var (local, names) = (new Local(clause.Name.Text, type, context.Routine), new BlockScope(context.Names));
            names.Add(new LocalSymbol(local), clause.Name.Span);
            return (Local: local, Arm: (context with { Names = names }, (ExpressionSyntax)clause.Body));
        });
        var (_, values) = Unite(context, [(context, syntax.Body), .. handlers.Map(handler => handler.Arm)], expected);
        var guarded = handlers.IsEmpty
            ? values[0]
            : new BoundTry(values[0], handlers.Select((handler, i) => new BoundCatch(handler.Local, values[i + 1])).ToSeq(), null);
        return syntax.Finally is null ? guarded : new BoundTry(guarded, [], Dropped(context, syntax.Finally));
    }

    public static Bound Throw(Context context, ThrowExpression syntax)
    {
        var value = context.Bind(syntax.Exception);
        return Conversions.Try(context, value, BuiltIn.Exception) is { } exception
            ? Make.Operation(BuiltIn.Never, Op.Throw, null, exception) with
            {
                Span = syntax.Span,
            }
            : context.Fail(
                Code.TypeMismatch,
                syntax.Exception.Span,
                $"Only a System.Exception can be thrown, and this is {value.Type}",
                "To fail with a message, write fail(\"...\")."
            );
    }

    /// <summary>
    /// Checks arms, or a list's items, and converts them to one type: the expected one, or else their join. With
    /// <paramref name="isLenient"/>, arms that could have any type are given Any.
    /// </summary>
    public static (GType Type, Seq<Bound> Values) Unite(
        Context context,
        Seq<(Context Context, ExpressionSyntax Syntax)> arms,
        GType? expected,
        bool isLenient = false
    )
    {
        if (Hole.Whole(expected) is { } wanted)
        {
            return (wanted, arms.Map(arm => arm.Context.Check(arm.Syntax, wanted)));
        }

        var arguments = arms.Map(arm => new Argument(arm.Context, arm.Syntax));
        var hasLambdaToShape = arguments.Any(GivesOpenLambda) && !arguments.All(GivesOpenLambda);
        var attempts = arguments.Map(argument =>
            hasLambdaToShape && GivesOpenLambda(argument) ? null
            : expected is null ? argument.Natural
            : argument.Expecting(expected)
        );
        var guide = attempts.Any(attempt => attempt is not { NeedsContext: false }) ? Guide(context, attempts, isLenient) : null;
        var values = attempts
            .Select(
                (attempt, i) =>
                    (
                        attempt is null ? Shaped(arguments[i], guide, expected)
                        : attempt.NeedsContext && guide is not null ? arguments[i].Expecting(guide)
                        : attempt
                    ).Accept(context)
            )
            .ToSeq();
        var type = Join(context, values);
        if (type is DynamicType && !values.Any(value => value.Type is DynamicType))
        {
            context.ImplicitDynamic(arms[0].Syntax.Span, "The type of these different groups", "State the type that they share.");
        }

        return (type, values.Select((value, i) => context.Coerce(value, type, arms[i].Syntax.Span)).ToSeq());
    }

    /// <summary>What to expect of the arms that need a context: what all the arms decide together.</summary>
    private static GType? Guide(Context context, Seq<Attempt?> attempts, bool isLenient)
    {
        var tried = attempts.OfType<Attempt>().ToLookup(attempt => attempt.NeedsContext, attempt => attempt.Value);
        var known = Join(context, tried[false]);
        var together = known is ErrorType ? known : Sketches.Merge(context.Types, known, Sketches.Of(context.Types, tried[true].ToSeq()));
        return Hole.Whole(together)
            ?? (
                known is not NeverType ? known
                : isLenient ? BuiltIn.Any
                : null
            );
    }

    private static bool GivesOpenLambda(Argument arm) => GivesOpenLambda(arm.Syntax);

    private static bool GivesOpenLambda(ExpressionSyntax? syntax) =>
        syntax switch
        {
            LambdaExpression lambda => lambda.Parameters.Any(parameter => parameter.Type is null),
            BlockExpression { Statements: [.., ExpressionStatement last] } => GivesOpenLambda(last.Expression),
            TupleExpression tuple => tuple.Items.Any(GivesOpenLambda),
            _ => false,
        };

    /// <summary>What the other arms say of the parameters of the functions in this one.</summary>
    private static GType ParametersOnly(GType guide) =>
        guide switch
        {
            FunctionType function => function with { Result = Hole.Instance },
            TupleType => guide.MapParts(ParametersOnly),
            _ => Hole.Instance,
        };

    /// <summary>A lambda takes its parameter types from the functions beside it, if it can.</summary>
    private static Attempt Shaped(Argument lambda, GType? guide, GType? expected) =>
        guide is FunctionType or TupleType && lambda.Expecting(ParametersOnly(guide)) is { Failed: false } shaped ? shaped
        : guide is TupleType && lambda.Expecting(guide) is { Failed: false } whole ? whole
        : expected is null ? lambda.Natural
        : lambda.Expecting(expected);

    /// <summary>A number literal takes the type of the others where it can.</summary>
    private static GType Join(Context context, IEnumerable<Bound> values) =>
        values
            .OrderBy(value => value is BoundNumber ? -Numbers.Width(value.Type) : int.MinValue)
            .Aggregate(BuiltIn.Never, (type, value) =>
                value is BoundNumber number && number.At(type) is not null ? type : Joins.Of(context.Types, type, value.Type)
            );
}
