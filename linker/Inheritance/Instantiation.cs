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

        // A bound that the slot's own types already meet fixes the variables in it.
        for (var i = 0; i < own.Count; i++)
        {
            if (inference.Lower[i] is { } lower)
            {
                inference.Match(moved.TypeParameters[i].Bound, lower, exact: false);
            }
        }

        var variables = Signature.Variables(own, first);
        var evidence = FoundTypes.Evidence(moved, variables);
        List<int> found = [];
        var arguments = new GType[own.Count];
        for (var i = 0; i < arguments.Length; i++)
        {
            if (inference.Exact[i] is { } exact)
            {
                arguments[i] = exact;
            }
            else if (evidence.Any(type => FoundTypes.Reveals(type, variables[i])))
            {
                arguments[i] = new TypeVariable(first + found.Count, own[i].Name);
                found.Add(i);
            }
        }

        for (var i = 0; i < arguments.Length; i++)
        {
            var bound = body.At(arguments.Select(each => each ?? BuiltIn.Any).ToSeq()).TypeParameters[i].Bound;
            arguments[i] ??= inference.Lower[i] is { } lower && relations.IsSubtype(lower, bound) ? lower : bound;
        }

        var bounds = body.At(new(arguments)).TypeParameters;
        return new(new(arguments), found.Select(i => bounds[i]).ToSeq());
    }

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
