namespace GLang.Linker.Inheritance;

/// <summary>
/// The type arguments at which one method serves the calls of another, and the variables among them that only a run can determine.
/// </summary>
internal sealed record Instantiation(Seq<GType> Arguments, Seq<TypeParameter> Found)
{
    /// <summary><paramref name="relations"/> has the variables of the object and then those of <paramref name="slot"/>.</summary>
    public static Instantiation Of(MethodShape body, MethodShape slot, TypeRelations relations)
    {
        var own = body.Signature.TypeParameters;
        if (
            own.IsEmpty || (own.Pairwise(slot.Signature.TypeParameters, (a, b) => a.Bound == b.Bound) && body.Parameters == slot.Parameters)
        )
        {
            return new(body.Variables, default);
        }

        // The body's variables are moved past the slot's, so that the two can meet in one type.
        var first = relations.Variables.Count;
        var moved = body.At(Signature.Variables(own, first));
        var inference = new Inference(relations, first, own.Count);
        for (var i = 0; i < slot.Parameters.Count; i++)
        {
            inference.Match(moved.Parameters[i].Type, slot.Parameters[i], exact: false);
        }

        List<TypeParameter> found = [];
        var arguments = new GType[own.Count];
        for (var i = 0; i < arguments.Length; i++)
        {
            var variable = new TypeVariable(first + i, own[i].Name);
            var soFar = arguments.Select(each => each ?? BuiltIn.Any).ToSeq();
            var bound = body.At(soFar).TypeParameters[i].Bound;
            if (inference.Exact[i] is null && moved.Parameters.Any(parameter => Determines(parameter.Type, variable)))
            {
                arguments[i] = new TypeVariable(first + found.Count, own[i].Name);
                found.Add(own[i] with { Bound = bound });
            }
            else
            {
                arguments[i] = inference.Exact[i] ?? (inference.Lower[i] is { } lower && relations.IsSubtype(lower, bound) ? lower : bound);
            }
        }

        return new(new(arguments), found.ToSeq());
    }

    /// <summary>Whether a value of the type tells, at run time, what the variable stands for.</summary>
    private static bool Determines(GType type, TypeVariable variable) =>
        type switch
        {
            NamedType or ArrayType => type.Mentions(variable.Equals),
            FunctionType function => function.Parameters.Any(parameter => parameter.Mentions(variable.Equals))
                || Determines(function.Result, variable),
            TupleType or IntersectionType => type.Parts.Any(part => Determines(part, variable)),
            _ => false,
        };

    private sealed class Inference(TypeRelations relations, int first, int count)
    {
        public GType?[] Exact { get; } = new GType?[count];

        public GType?[] Lower { get; } = new GType?[count];

        public void Match(GType pattern, GType type, bool exact)
        {
            switch (pattern, type)
            {
                case (TypeVariable variable, _) when variable.Index >= first:
                    Bind(variable.Index - first, type, exact);
                    break;
                case (NamedType named, _) when relations.Supertypes(type, named.Name) is [var above, ..]:
                    MatchAll(named.Arguments, above.Arguments, exact: true);
                    break;
                case (NamedType, NamedType named) when relations.Supertypes(pattern, named.Name) is [var above, ..]:
                    MatchAll(above.Arguments, named.Arguments, exact: true);
                    break;
                case (FunctionType a, FunctionType b):
                    MatchAll(a.Parameters, b.Parameters, exact: true);
                    Match(a.Result, b.Result, exact);
                    break;
                case (ArrayType, ArrayType) or (TupleType, TupleType):
                    MatchAll(pattern.Parts, type.Parts, exact || pattern is ArrayType);
                    break;
                case (IntersectionType both, _):
                    MatchAll(both.Members, both.Members.Map(_ => type), exact);
                    break;
            }
        }

        private void Bind(int index, GType type, bool exact)
        {
            if (exact)
            {
                Exact[index] ??= type;
            }
            else
            {
                Lower[index] =
                    Lower[index] is not { } earlier || relations.IsSubtype(earlier, type) ? type
                    : relations.IsSubtype(type, earlier) ? earlier
                    : BuiltIn.Any;
            }
        }

        private void MatchAll(Seq<GType> patterns, Seq<GType> types, bool exact)
        {
            for (var i = 0; patterns.Count == types.Count && i < patterns.Count; i++)
            {
                Match(patterns[i], types[i], exact);
            }
        }
    }
}
