namespace GLang.Compiler.Binding.Expressions;

/// <summary>
/// A generic function where no type says at which types it is wanted: as a member of a group value or of a mixin, or as a Dynamic value.
/// Its type parameters become Dynamic. Since type arguments are invariant, so does a whole parameter such as <c>List[T]</c>, and each
/// call finds <c>T</c> from the argument.
/// </summary>
internal static class ErasedFunctions
{
    /// <summary>The erased type of a function whose <paramref name="own"/> type parameters follow <paramref name="outer"/>.</summary>
    public static FunctionType TypeOf(FunctionType type, Seq<TypeParameter> outer, Seq<TypeParameter> own)
    {
        var variables = Signature.Variables(own, outer.Count);
        var loosened = !type.Parameters.Any(IsInvariant) ? type : type.MapParts(part => IsInvariant(part) ? BuiltIn.Dynamic : part);
        return (FunctionType)loosened.Substitute([.. Signature.Variables(outer), .. Arguments(own, outer.Count)]);

        bool IsInvariant(GType part) => variables.Any(variable => FoundTypes.Reveals(part, variable, throughFunctions: false));
    }

    public static Bound Read(Context context, FunctionSet set, Overload function, TextSpan span)
    {
        var (outer, own) = (context.Routine.TypeParameters, function.Header.TypeParameters);
        var erased = Arguments(own, outer.Count);
        var general = function.At(Signature.Variables(own, outer.Count));
        var parameters = TypeOf(new FunctionType(general.ParameterTypes, BuiltIn.Unit), outer, own).Parameters;
        if (function is not ClassMethodOverload && !Holds(context, function, erased))
        {
            var untyped = parameters.Map(_ => BuiltIn.Dynamic);
            var cases = ByInstances(context, set.Ordinary, function).Select(each => each.Case);
            return Lambdas.Synthesise(context, set.Name, untyped, span, (inner, arguments) =>
                new BoundCall(
                    BuiltIn.Dynamic,
                    Dispatch.Dispatcher(inner.Routine, set.Name, untyped, BuiltIn.Dynamic, span, cases).Callee,
                    arguments
                )
            );
        }

        var typeArguments = parameters == function.At(erased).ParameterTypes ? erased : [];
        return Lambdas.Synthesise(context, set.Name, parameters, span, (inner, arguments) =>
            set.Call(inner, CallSite.Of(span, arguments) with { TypeArguments = typeArguments })
        );
    }

    /// <summary>
    /// No instance can be looked up when the program runs, so a function with a <c>where</c> clause has a case for each type whose instances
    /// are visible here. It has none unless its parameters mention its one type parameter.
    /// </summary>
    public static List<(Seq<GType> Own, DispatchCase Case)> ByInstances(
        Context context,
        OverloadSet set,
        Overload function,
        Func<GType, bool>? admits = null
    )
    {
        if (
            function.Header is not { TypeParameters.Count: 1, Constraints: [var constraint, ..] }
            || function.At([BuiltIn.Never]).ParameterTypes == function.At([BuiltIn.Any]).ParameterTypes
        )
        {
            return [];
        }

        return
        [
            .. context
                .Component.Instances.TypesWithInstances(constraint.Name)
                .Where(type => admits?.Invoke(type) ?? true)
                .OrderBy(type => type is DynamicType)
                .Select(Seq<GType> (type) => [type])
                .Where(own => Holds(context, function, own) && Inference.WithinBounds(context.Types, own, function.At(own).TypeParameters))
                .Select(own => (own, new DispatchCase(function.At(own).ParameterTypes, Dispatch.Target(set, function, own)))),
        ];
    }

    private static bool Holds(Context context, Overload function, Seq<GType> own) =>
        function.At(own).Constraints.All(constraint => context.Component.Instances.Missing(context.Routine, constraint) is null);

    /// <summary>Dynamic, or the bound if there is one.</summary>
    private static Seq<GType> Arguments(Seq<TypeParameter> parameters, int outerCount) =>
        parameters.Map(parameter =>
            parameter.Bound is AnyType || parameter.Bound.Mentions(part => part is TypeVariable variable && variable.Index >= outerCount)
                ? BuiltIn.Dynamic
                : parameter.Bound
        );
}
