using GLang.Compiler.Binding.Patterns;
using GLang.Compiler.DotNet;

namespace GLang.Compiler.Binding.Expressions;

/// <summary>The conversions that happen by themselves, and the operators that ask for one.</summary>
internal static class Conversions
{
    /// <summary>Null if the value does not convert to the type by itself.</summary>
    public static Bound? Try(Context context, Bound value, GType type)
    {
        var converted =
            context.Types.IsSubtype(value.Type, type) ? Make.Widen(value, type)
            : value is BoundNumber number && number.At(type) is { } adapted ? adapted
            : IsConsistent(context.Types, value.Type, type) ? Make.Convert(value, type, ConversionKind.Checked)
            : ClrConversions.Everywhere(context, value, type);
        if (converted is null)
        {
            Probe.Learn(context.Types, value.Type, type);
        }

        return converted;
    }

    public static Bound Bind(Context context, TypeOperatorExpression syntax)
    {
        if (syntax.Operator == TypeOperator.Is)
        {
            var subject = context.Bind(syntax.Operand);
            return TestedType(context, subject.Type, syntax.Type) switch
            {
                null => OpenTypes.Test(context, subject, OpenTypes.Named(context, syntax.Type)!, syntax.Span, _ => Make.True),
                var tested when tested is ErrorType || subject.IsError || context.Types.Excludes(subject.Type, tested) => Make.Block(
                    [subject],
                    Make.False
                ),
                var tested => Make.Test(subject, tested),
            };
        }

        var type = context.Resolve(syntax.Type);
        var operand = new Argument(context, syntax.Operand);
        var attempt = operand.IsOpenLambda || operand.Natural.NeedsContext ? operand.Expecting(type) : operand.Natural;
        if (context.Types.Excludes(attempt.Value.Type, type) && operand.Expecting(type) is { Failed: false } shaped)
        {
            attempt = shaped;
        }

        var value = attempt.Accept(context);
        if (syntax.Operator == TypeOperator.AsIf)
        {
            // The type is kept from dispatch, which would otherwise see through a plain widening.
            return context.Types.IsSubtype(value.Type, type)
                ? new BoundBlock([], Make.Widen(value, type))
                : context.Fail(
                    Code.TypeMismatch,
                    syntax.Type.Span,
                    $"'asif' needs a type above {value.Type}, and {type} is not",
                    "To go down, use 'as'."
                );
        }

        if (Try(context, value, type) is { } converted)
        {
            return new BoundBlock([], converted with { Span = syntax.Span });
        }

        return context.Types.Excludes(value.Type, type)
                ? context.Fail(
                    Code.TypeMismatch,
                    syntax.Span,
                    $"A value of type {value.Type} can never be {type}",
                    ClrTypes.IsEnum(context, value.Type) && Numbers.IsBuiltIn(type)
                        ? "An enum's number is toInt(...) or toLong(...)."
                        : ForeignHabits.ForConversion(value.Type, type)
                )
            : RequireVisible(context, value.Type, type, syntax.Type.Span)
                ? Make.Convert(value, type, ConversionKind.Checked) with
                {
                    Span = syntax.Span,
                }
            : Make.Error;
    }

    /// <summary>
    /// The type that a test or a pattern names. The arguments of a generic one may be left out, as in <c>x is Some</c>; the result is then
    /// null if the subject's type does not determine them.
    /// </summary>
    public static GType? TestedType(Context context, GType subject, TypeSyntax syntax)
    {
        var type = OpenTypes.Named(context, syntax) is { } generic
            ? OpenTypes.Instantiation(context, subject, generic)
            : context.Resolve(syntax);
        return type is null || RequireVisible(context, subject, type, syntax.Span) ? type : BuiltIn.Error;
    }

    private static bool RequireVisible(Context context, GType known, GType wanted, TextSpan span)
    {
        var isHidden = Erasure.Hides(context.Types, known, wanted);
        if (isHidden)
        {
            context.Report.Error(Code.ErasedType, span, $"Whether a value is {wanted} cannot be told when the program runs", Erasure.Hint);
        }

        return !isHidden;
    }

    /// <summary>Subtyping, but with Dynamic standing for whatever is needed.</summary>
    private static bool IsConsistent(TypeRelations types, GType from, GType to) =>
        (from, to) switch
        {
            (DynamicType, not ByRefType) => true,
            (TupleType a, TupleType b) => a.Items.Pairwise(b.Items, (x, y) => IsConsistent(types, x, y)),
            (FunctionType a, FunctionType b) => b.Parameters.Pairwise(a.Parameters, (x, y) => IsConsistent(types, x, y))
                && IsConsistent(types, a.Result, b.Result),
            (NamedType { Arguments: [DynamicType] } a, NamedType b) when a == Lists.Of(BuiltIn.Dynamic) && a.Name == b.Name => true,
            (GroupType a, GroupType b) => b.Members.All(member =>
                a.Find(member.Name) is { } found && IsConsistent(types, found, member.Type)
            ),
            _ => types.IsSubtype(from, to),
        };
}
