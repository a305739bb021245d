namespace GLang.Compiler.DotNet;

/// <summary>
/// <c>fromNullable</c> of a <c>Nullable[T]</c>, which is an <c>Option[T]</c>. The prelude cannot say so: the overload would break the result rule.
/// </summary>
internal static class ClrNullables
{
    /// <summary>Null for any other call.</summary>
    public static Bound? ToOption(Context context, FunctionSet prelude, CallSite call)
    {
        if (
            prelude.Name != "fromNullable"
            || call is not { TypeArguments.IsEmpty: true, Arguments: [{ IsOpenLambda: false, Natural: { Failed: false } argument }] }
            || ClrTypes.InsideNullable(argument.Value.Type) is not { } inside
        )
        {
            return null;
        }

        var span = call.NameSpan;
        return context.Share(argument.Accept(context), nullable =>
        {
            var some = prelude.Call(context, CallSite.Of(span, [Property(nullable, "Value")]));
            var none = context.Component.Singleton(BuiltIn.Prelude("None").Name).Instance([inside], span);
            return Make.If(Property(nullable, "HasValue"), some, Make.Widen(none, some.Type));
        });

        Bound Property(Bound nullable, string name) => Members.On(nullable, new Identifier(span, name)).Read(context, span, null);
    }
}
