namespace GLang.Compiler.Overloading;

/// <summary>Writes the header of an overload that a program lacks, ready to paste.</summary>
internal static class MissingHeaders
{
    /// <summary>A body for the abstract <paramref name="wanted"/> at the types <paramref name="gap"/>.</summary>
    public static string Body(TypeRelations types, Overload wanted, Seq<GType> gap)
    {
        var rigid = wanted.MakeRigid(types);
        var declared = wanted.At(rigid.Variables);
        var parameters = declared.Parameters.Zip(gap, (parameter, type) => parameter with { Type = type }).ToSeq();
        return Text(
            types,
            wanted,
            new Signature(rigid.Types.Variables, parameters, wanted.ResultAt(rigid.Variables), declared.Constraints)
        );
    }

    /// <summary>The header in the form of <paramref name="like"/>. The signature's type parameters start with those of the scope.</summary>
    public static string Text(TypeRelations types, Overload like, Signature signature)
    {
        var kind = (like as MethodOverload)?.Method.Header.Kind;
        var parameters = signature
            .Parameters.Zip(like.Header.Parameters, (parameter, named) => parameter with { Name = named.Name })
            .Where(parameter => parameter.Name != HeaderResolver.Self || kind == MethodKind.Functional);
        var variables = signature.TypeParameters.Where((_, i) => i >= types.Variables.Count && Uses(signature, i));
        var text = (signature with { TypeParameters = variables.ToSeq(), Parameters = parameters.ToSeq() }).Describe(like.Name);
        return kind is MethodKind.Getter ? $"getter {text}"
            : kind is MethodKind.Setter ? $"setter {text}"
            : text;
    }

    /// <summary>
    /// The meet of two overloads, over all the type parameters in scope. <paramref name="tied"/> says which of the two overloads'
    /// variables their parameters make equal.
    /// </summary>
    public static Signature Meet(TypeRelations types, Overload a, Overload b, Dictionary<int, GType> tied)
    {
        var first = a.MakeRigid(types);
        var second = b.MakeRigid(first.Types);
        var variables = second.Types.Variables.ToArray();
        first.Parameters.Pairwise(second.Parameters, Identify);
        var (mine, theirs) = (a.At(first.Variables.Map(Resolved)), b.At(second.Variables.Map(Resolved)));
        var scope = new TypeRelations(types.Hierarchy, variables.Select(each => each with { Bound = Resolved(each.Bound) }).ToSeq());
        var parameters = mine.Parameters.Zip(theirs.ParameterTypes, (each, other) => each with { Type = scope.Meet(each.Type, other) });
        var result = scope.Meet(Resolved(a.ResultAt(first.Variables)), Resolved(b.ResultAt(second.Variables)));
        return Renamed(new Signature(scope.Variables, parameters.ToSeq(), result, mine.Constraints.Intersect(theirs.Constraints).ToSeq()));

        GType Resolved(GType type) => Unifier.Resolve(type, tied);

        bool IsOwn(GType type) => type is TypeVariable variable && variable.Index >= types.Variables.Count;

        // A variable that stands for a whole argument takes the other overload's type there.
        bool Identify(GType left, GType right)
        {
            var (kept, other) = IsOwn(Resolved(right)) ? (Resolved(left), Resolved(right)) : (Resolved(right), Resolved(left));
            if (kept is TupleType && other is TupleType)
            {
                return left.Parts.Pairwise(right.Parts, Identify);
            }

            if (other is TypeVariable { Index: var index } && IsOwn(other) && kept is not AnyType && !kept.Mentions(other.Equals))
            {
                var bound = variables[index].Bound;
                if (kept is TypeVariable { Index: var at } && IsOwn(kept))
                {
                    variables[at] = variables[at] with { Bound = second.Types.Meet(variables[at].Bound, bound) };
                    tied[index] = kept;
                }
                else if (kept is NamedType named && types.IsLeaf(named))
                {
                    tied[index] = kept;
                }
                else if (!kept.HasVariables)
                {
                    variables[index] = variables[index] with { Bound = second.Types.Meet(bound, kept) };
                }
            }

            return true;
        }
    }

    private static bool Uses(Signature signature, int index) =>
        signature.ParameterTypes.Append(signature.Result).Any(type => type.Mentions(new TypeVariable(index, "").Equals));

    /// <summary>Both overloads may have called a variable T.</summary>
    private static Signature Renamed(Signature signature)
    {
        HashSet<string> taken = [];
        var variables = signature
            .TypeParameters.Select(
                (each, i) => !Uses(signature, i) || taken.Add(each.Name) ? each : each with { Name = each.Name + (i + 1) }
            )
            .ToSeq();
        return (signature with { TypeParameters = variables }).Substitute(Signature.Variables(variables));
    }
}
