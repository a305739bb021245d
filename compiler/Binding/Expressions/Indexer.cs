using GLang.Compiler.DotNet;

namespace GLang.Compiler.Binding.Expressions;

/// <summary><c>a[i]</c>, on an array, a Dynamic value or a .NET indexer.</summary>
internal sealed class Indexer(Bound target, BracketExpression syntax) : Symbol("")
{
    public override Bound Read(Context context, TextSpan span, GType? expected) => Access(context, null);

    public override Bound Write(Context context, TextSpan span, ExpressionSyntax value) => Access(context, value);

    private Bound Access(Context context, ExpressionSyntax? value)
    {
        var place = syntax.Span;
        switch (target.Type, syntax.Indices)
        {
            case (ErrorType, _):
                return Make.Error;
            case (_, []):
                return context.Fail(Code.TypeMismatch, place, $"This is {target.Type}, which takes no type arguments");
            case (ArrayType { Element: var element }, [var only]):
                var index = context.Check(only, BuiltIn.Int);
                return (
                    value is null
                        ? Make.Operation(element, Op.LoadElement, element, target, index)
                        : Make.Effect(Op.StoreElement, element, target, index, context.Check(value, element))
                ) with
                {
                    Span = place,
                };
            case (DynamicType, var indices):
                var all = Make.Array(context, BuiltIn.Any, indices.Map(each => context.Check(each, BuiltIn.Any)));
                return value is null
                    ? Make.AsDynamic(
                        Make.RuntimeCall("Dynamics", "GetIndex", BuiltIn.Any, Make.AsAny(target), all, context.Position(place))
                    )
                    : Make.RuntimeCall(
                        "Dynamics",
                        "SetIndex",
                        null,
                        Make.AsAny(target),
                        all,
                        context.Check(value, BuiltIn.Any),
                        context.Position(place)
                    );
        }

        Seq<ExpressionSyntax> operands = value is null ? syntax.Indices : [.. syntax.Indices, value];
        var hint = Lists.Element(context.Types, target.Type) is null
            ? null
            : "A List is linked: take it apart with 'match', head() and tail(), or use an Array.";
        return ClrBinder.Index(
            context,
            target,
            new CallSite(place, operands.Map(operand => new Argument(context, operand)), null),
            isWrite: value is not null
        ) ?? context.Fail(Code.TypeMismatch, place, $"A value of type {target.Type} cannot be indexed like this", hint);
    }
}
