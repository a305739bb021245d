using GLang.Compiler.Binding.Patterns;
using GLang.Compiler.Groups;

namespace GLang.Compiler.Binding.Expressions;

/// <summary>
/// The way in to checking an expression. Types flow both ways: up from the parts, and down as an expected type, which
/// shapes literals, lambdas and generic calls and may have holes.
/// </summary>
internal static class Binder
{
    /// <summary>The expression at its own type; <paramref name="expected"/> guides it but is not enforced.</summary>
    public static Bound Bind(this Context context, ExpressionSyntax syntax, GType? expected = null)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue((context, syntax, expected), static job => job.context.Bind(job.syntax, job.expected));
        }

        expected = expected is Hole ? null : expected;
        var bound = syntax switch
        {
            NameExpression or MemberExpression or BracketExpression => Paths
                .Resolve(context, syntax)
                .Read(context, Paths.LastName(syntax), expected),
            LiteralExpression literal => Literals.Bind(context, literal),
            CallExpression call => Calls.Bind(context, call, expected),
            BinaryExpression binary => Operators.Binary(context, binary, expected),
            UnaryExpression unary => Operators.Unary(context, unary, expected),
            BlockExpression block => Blocks.Bind(context, block, expected),
            IfExpression conditional => Control.If(context, conditional, expected),
            AssignExpression assign => Paths
                .ResolveTarget(context, assign.Target)
                .Write(context, Paths.LastName(assign.Target), assign.Value),
            InterpolationExpression text => Literals.Interpolation(context, text),
            TupleExpression tuple => Literals.Tuple(context, tuple, expected),
            ListExpression list => Lists.Literal(context, list, expected),
            LambdaExpression lambda => Lambdas.Bind(context, lambda, expected),
            TypeOperatorExpression cast => Conversions.Bind(context, cast),
            MatchExpression match => MatchBinder.Bind(context, match, expected),
            WhileExpression loop => Loops.While(context, loop),
            ForExpression loop => Loops.For(context, loop),
            TryExpression guarded => Control.Try(context, guarded, expected),
            ThrowExpression thrown => Control.Throw(context, thrown),
            GroupExpression group => LocalGroups.Bind(context, group, expected).Value,
            ExtendExpression extension => GroupOperations.Extend(context, extension),
            ReshapeExpression reshape => GroupOperations.Reshape(context, reshape),
            HasMembersExpression test => GroupOperations.HasMembers(context, test),
            MixExpression => context.Fail(
                Code.TypeMismatch,
                syntax.Span,
                "A mixin is not a value",
                "Turn it into a group with close(...), or name it with 'mixin M = ...'."
            ),
            _ => Make.Error,
        };
        return syntax is NameExpression ? bound : TypeLimits.Enforce(context, bound, syntax.Span);
    }

    /// <summary>The expression converted to <paramref name="type"/>.</summary>
    public static Bound Check(this Context context, ExpressionSyntax syntax, GType type) =>
        context.Coerce(context.Bind(syntax, type), type, ResultSpan(syntax));

    public static Bound Coerce(this Context context, Bound value, GType type, TextSpan span)
    {
        if (Conversions.Try(context, value, type) is { } converted)
        {
            return converted is BoundConversion { Kind: ConversionKind.Checked } ? converted with { Span = span } : converted;
        }

        if (Numbers.ClassFor(context, value, type) is { } needed)
        {
            CallErrors.NoInstance(context.Report, span, "a literal at that type", needed);
            return Make.Default(type);
        }

        var hint = type == BuiltIn.Unit ? "To drop the value, follow it with ()." : ForeignHabits.ForConversion(value.Type, type);
        context.Report.Error(Code.TypeMismatch, span, $"Expected {type}, but this is {value.Type}", hint);
        return Make.Default(type);
    }

    /// <summary>The part of an expression that gives its value.</summary>
    private static TextSpan ResultSpan(ExpressionSyntax syntax) =>
        syntax is BlockExpression { Statements: [.., var last] } ? last.Span : syntax.Span;
}
