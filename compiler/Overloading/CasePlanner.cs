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
            || signature.Constraints.Any(constraint =>
                constraint.Mentions(part => part is TypeVariable variable && variable.Index >= types.Variables.Count)
            )
        )
        {
            return null;
        }

        var tests = arguments.Zip(signature.Parameters, (argument, parameter) =>
            inner.IsSubtype(argument, parameter.Type) ? BuiltIn.Any : parameter.Type
        );
        return new DispatchCase(tests.ToSeq(), target(own)) { Found = found };
    }

    /// <summary>Whether a value of this type shows what the variable is: in a type argument, or as a function's parameter.</summary>
    public static bool Reveals(GType type, GType variable, bool throughFunctions = true) =>
        type switch
        {
            NamedType or ArrayType => type.Mentions(variable.Equals),
            FunctionType function => throughFunctions
                && (function.Parameters.Any(parameter => parameter.Mentions(variable.Equals)) || Reveals(function.Result, variable)),
            GroupType => false,
            _ => type.Parts.Any(part => Reveals(part, variable, throughFunctions)),
        };

    private (Seq<GType> Own, Seq<TypeParameter> Found) Instantiate(Overload overload)
    {
        var parameters = overload.Header.TypeParameters;
        var (inference, inherited) = (new Inference(types, parameters.Count), new Inference(types, parameters.Count));
        var open = overload.At(inference.Unknowns).ParameterTypes;
        open.Pairwise(arguments, inference.Overlap);
        settled?.Pairwise(overload.At(inherited.Unknowns).ParameterTypes, inherited.Constrain);
        var inheritedChoice = inherited.SolveAll(overload.At(inherited.Unknowns).TypeParameters);
        var inheritedSignature = overload.At(inheritedChoice);

        List<int> found = [];
        var own = new GType[parameters.Count];
        for (var i = 0; i < own.Length; i++)
        {
            var unknown = inference.Unknowns[i];

            // Where the overload asks no more than the chosen one did, it keeps that one's choice, and with it the same instances.
            var keeps =
                settled is { } chosen
                && types.IsSubtype(inheritedChoice[i], inheritedSignature.TypeParameters[i].Bound)
                && Enumerable
                    .Range(0, open.Count)
                    .All(at => !open[at].Mentions(unknown.Equals) || types.IsSubtype(chosen[at], inheritedSignature.Parameters[at].Type));
            if ((Inference.Exact(unknown) ?? (keeps ? inheritedChoice[i] : null)) is { } known)
            {
                own[i] = known;
            }
            else if (open.Any(parameter => Reveals(parameter, unknown, throughFunctions: settled is not null)))
            {
                own[i] = new TypeVariable(types.Variables.Count + found.Count, parameters[i].Name);
                found.Add(i);
            }
            else
            {
                var bound = overload.At(own.Select(each => each ?? BuiltIn.Any).ToSeq()).TypeParameters[i].Bound;
                own[i] = bound is AnyType && settled is null ? BuiltIn.Dynamic : bound;
            }
        }

        var bounds = overload.At(new(own)).TypeParameters;
        return (new(own), found.Select(i => bounds[i]).ToSeq());
    }
}
