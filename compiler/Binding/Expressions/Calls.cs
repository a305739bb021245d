using GLang.Compiler.Mixins;

namespace GLang.Compiler.Binding.Expressions;

/// <summary>
/// <c>f(a, b)</c>. What is called decides how: a name's symbol knows its overloads, and anything else is a function value.
/// </summary>
internal static class Calls
{
    public static Bound Bind(Context context, CallExpression syntax, GType? expected)
    {
        if ((MixinTerm.Close(context, syntax) ?? OpenReceivers.Call(context, syntax, expected)) is { } special)
        {
            return special;
        }

        var target = Paths.Resolve(context, syntax.Target);
        var call = new CallSite(Paths.LastName(syntax.Target), syntax.Arguments.Map(each => new Argument(context, each)), expected);
        return
            target is not FunctionSet
            && syntax.Target is NameExpression name
            && context.Component.Prelude.FindHere(name.Name) is FunctionSet prelude
            ? WithFallback(context, target, prelude, call)
            : target.Call(context, call);
    }

    public static Bound Invoke(Context context, Bound function, CallSite call)
    {
        var type = function.Type is TypeVariable variable ? context.Types.BoundOf(variable) : function.Type;
        type =
            type is IntersectionType both ? both.Members.FirstOrDefault(member => member is FunctionType, type)
            : DotNet.ClrTypes.DelegateShape(context, type) is null ? type
            : null;
        switch (type)
        {
            case null:
                return Members.On(function, new Identifier(call.NameSpan, "Invoke")).Call(context, call);
            case DynamicType:
                return DynamicCalls.Invoke(context, function, DynamicCalls.Values(context, call), call.NameSpan);
            case FunctionType shape when shape.Parameters.Count == call.Arguments.Count:
                var arguments = Arguments(context, call, shape.Parameters);
                return new BoundInvoke(shape.Result, Make.Widen(function, shape), arguments) { Span = call.NameSpan };
            case FunctionType shape:
                return context.Fail(
                    Code.TypeMismatch,
                    call.NameSpan,
                    $"This function, of type {shape}, takes {Phrases.Count(shape.Parameters.Count, "argument")}, not {call.Arguments.Count}"
                );
        }

        CallErrors.ReportBrokenArguments(context, call);
        return type is ErrorType
            ? Make.Error
            : context.Fail(
                Code.TypeMismatch,
                call.NameSpan,
                $"This is {type}, not a function, so it cannot be called",
                call.Arguments.IsEmpty ? "Leave out the parentheses." : null
            );
    }

    public static Seq<Bound> Arguments(Context context, CallSite call, Seq<GType> parameters) =>
        call
            .Arguments.Zip(parameters, (argument, parameter) =>
                context.Coerce(argument.Expecting(parameter).Accept(context), parameter, argument.Span)
            )
            .ToSeq();

    /// <summary>
    /// A variable <c>max</c> or a method <c>print(d: Doc)</c> hides the prelude's function only from calls that it can take.
    /// </summary>
    private static Bound WithFallback(Context context, Symbol own, FunctionSet prelude, CallSite call)
    {
        var first = Try(own);
        return (first.Failed && Try(prelude) is { Failed: false } second ? second : first).Accept(context);

        Attempt Try(Symbol callee)
        {
            var report = new Reporter(context.Report.Source);
            return new Attempt(callee.Call(context with { Report = report }, call), report);
        }
    }
}
