namespace GLang.Compiler.Overloading;

/// <summary>
/// Works out what must be tested at run time before an overload may take a call whose arguments have the static types
/// <paramref name="arguments"/>. <paramref name="settled"/> are the parameter types of the overload that those types choose; there is none
/// in a Dynamic call.
/// </summary>
internal sealed class CasePlanner(TypeRelations types, Seq<GType> arguments, Seq<GType>? settled)
{
    /// <summary>Null if the static types rule the overload out.</summary>
    public DispatchCase? Plan(Overload overload, Func<Seq<GType>, Callee> target)
    {
        var (own, found) = overload.IsGeneric ? Instantiate(overload) : default;
        var signature = overload.At(own);
        var inner = types.With(found);
        if (
            !arguments.Pairwise(signature.Parameters, (argument, parameter) => !inner.Excludes(argument, parameter.Type))
            || !Inference.WithinBounds(inner, own.Map(type => type is DynamicType ? BuiltIn.Never : type), signature.TypeParameters)
            || (
                settled is null
                && signature.Constraints.Any(constraint =>
                    constraint.Mentions(part => part is TypeVariable variable && variable.Index >= types.Variables.Count)
                )
            )
        )
        {
            return null;
        }

        var tests = arguments.Zip(signature.Parameters, (argument, parameter) =>
            inner.IsSubtype(argument, parameter.Type) ? BuiltIn.Any : FoundTypes.Test(parameter.Type, types.Variables.Count, found)
        );
        return new DispatchCase(tests.ToSeq(), target(own)) { Found = found };
    }

    private (Seq<GType> Own, Seq<TypeParameter> Found) Instantiate(Overload overload)
    {
        var parameters = overload.Header.TypeParameters;
        var (inference, inherited) = (new Inference(types, parameters.Count), new Inference(types, parameters.Count));
        var open = overload.At(inference.Unknowns).ParameterTypes;
        open.Pairwise(arguments, inference.Overlap);
        settled?.Pairwise(overload.At(inherited.Unknowns).ParameterTypes, inherited.Constrain);
        inherited.ConstrainBounds(overload.At(inherited.Unknowns).TypeParameters);
        var inheritedChoice = inherited.SolveAll(overload.At(inherited.Unknowns).TypeParameters);
        var inheritedSignature = overload.At(inheritedChoice);

        var declared = overload.At(inference.Unknowns).TypeParameters;
        var evidence = FoundTypes.Evidence(overload.At(inference.Unknowns), inference.Unknowns);
        List<int> found = [];
        var own = new GType[parameters.Count];
        for (var i = 0; i < own.Length; i++)
        {
            var unknown = inference.Unknowns[i];

            // Where the overload asks no more than the chosen one did, it keeps that one's choice, and with it the same instances.
            var keeps =
                settled is { } chosen
                && Enumerable
                    .Range(0, own.Length)
                    .Where(at => at == i || declared[at].Bound.Mentions(unknown.Equals))
                    .All(at => types.IsSubtype(inheritedChoice[at], inheritedSignature.TypeParameters[at].Bound))
                && Enumerable
                    .Range(0, open.Count)
                    .All(at => !open[at].Mentions(unknown.Equals) || types.IsSubtype(chosen[at], inheritedSignature.Parameters[at].Type));
            if ((Inference.Exact(unknown) ?? (keeps ? inheritedChoice[i] : null)) is { } known)
            {
                own[i] = known;
            }
            else if (evidence.Any(type => FoundTypes.Reveals(type, unknown, throughFunctions: settled is not null)))
            {
                own[i] = new TypeVariable(types.Variables.Count + found.Count, parameters[i].Name);
                found.Add(i);
            }
        }

        for (var i = 0; i < own.Length; i++)
        {
            var bound = overload.At(own.Select(each => each ?? BuiltIn.Any).ToSeq()).TypeParameters[i].Bound;
            own[i] ??= bound is AnyType && settled is null ? BuiltIn.Dynamic : bound;
        }

        var bounds = overload.At(new(own)).TypeParameters;
        return (new(own), found.Select(i => bounds[i]).ToSeq());
    }
}
