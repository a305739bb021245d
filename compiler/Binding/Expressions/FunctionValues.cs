using GLang.Compiler.DotNet;

namespace GLang.Compiler.Binding.Expressions;

/// <summary>A named function used as a value. The value dispatches as a call would, and has the type that its overload declares.</summary>
internal static class FunctionValues
{
    public static Bound Read(Context context, FunctionSet set, Seq<GType> typeArguments, TextSpan span, GType? expected)
    {
        var call = new CallSite(span, [], null) { TypeArguments = typeArguments };
        var shape = expected as FunctionType ?? ClrTypes.DelegateShape(context, expected);
        if (shape is not null && typeArguments.IsEmpty && shape.Parameters.Any(Hole.IsIn))
        {
            shape = Completed(context, set, shape);
        }

        if (shape is not null && !shape.Parameters.Any(Hole.IsIn))
        {
            call = call with { Expected = shape.Result, Arguments = shape.Parameters.Map(type => new Argument(Make.Default(type), span)) };
            if (
                CallResolver.Resolve(context, set.Layers(call), call, []) is { Match: var (overload, chosen, _) }
                && !shape.Parameters.Contains(BuiltIn.Dynamic)
            )
            {
                return Wrap(context, set, overload.At(chosen).ParameterTypes, call with { TypeArguments = chosen });
            }

            if (Broadest(set, typeArguments) is not { IsGeneric: false })
            {
                return Wrap(context, set, shape.Parameters, call);
            }
        }

        if (
            Broadest(set, typeArguments) is { } broadest
            && (!broadest.IsGeneric || !typeArguments.IsEmpty || expected is AnyType or DynamicType)
        )
        {
            return broadest.IsGeneric && typeArguments.IsEmpty
                ? ErasedFunctions.Read(context, set, broadest, span)
                : Wrap(context, set, broadest.At(typeArguments).ParameterTypes, call with { Expected = null });
        }

        if (expected is DynamicType && set.Ordinary.Overloads.Select(overload => overload.Arity).Distinct().ToList() is [var arity])
        {
            return Wrap(context, set, Enumerable.Repeat(BuiltIn.Dynamic, arity).ToSeq(), call);
        }

        context.Report.CannotInfer(
            span,
            $"Nothing here says which '{set.Name}' is meant, or at which types",
            $"State the function type that is expected, or write 'fn (x: Int) => {set.Name}(x)'."
        );
        return Make.Error;
    }

    /// <summary>What a generic function must give may say what it takes, as for <c>id</c> in <c>compose(inc, id)</c>.</summary>
    private static FunctionType Completed(Context context, FunctionSet set, FunctionType shape)
    {
        if (Broadest(set, []) is not { IsGeneric: true } function || function.Arity != shape.Parameters.Count || Hole.IsIn(shape.Result))
        {
            return shape;
        }

        var inference = new Inference(context.Types, function.Header.TypeParameters.Count);
        var open = function.At(inference.Unknowns).ParameterTypes;
        inference.Constrain(new FunctionType(open, function.ResultAt(inference.Unknowns)), shape);
        return shape with { Parameters = open.Map(parameter => Inference.Hint(parameter, inference.Solve)) };
    }

    /// <summary>The overload that applies wherever any other does, if there is one.</summary>
    private static Overload? Broadest(FunctionSet set, Seq<GType> typeArguments)
    {
        var source = set.Ordinary.Overloads.IsEmpty ? set.ClassMethods : set.Ordinary;
        var overloads = source
            .Overloads.Where(overload => typeArguments.IsEmpty || overload.Header.TypeParameters.Count == typeArguments.Count)
            .ToList();

        // As a value, println is the one that prints something.
        if (set.IsPrelude && overloads.Count > 1)
        {
            overloads.RemoveAll(overload => overload.Arity == 0);
        }

        var broadest = overloads.Aggregate((Overload?)null, (best, next) => best is null || source.IsAsSpecific(best, next) ? next : best);
        return broadest is not null && overloads.TrueForAll(overload => source.IsAsSpecific(overload, broadest)) ? broadest : null;
    }

    private static Bound Wrap(Context context, FunctionSet set, Seq<GType> parameters, CallSite call) =>
        Lambdas.Synthesise(context, set.Name, parameters, call.NameSpan, (inner, arguments) =>
            set.Call(inner, call with { Arguments = CallSite.Of(call.NameSpan, arguments).Arguments })
        );
}
