namespace GLang.Compiler.Overloading;

/// <summary>Whether some overloads together accept every argument list of some types, counting <c>comprises</c>.</summary>
internal static class Coverage
{
    /// <summary>Argument types that none of <paramref name="candidates"/> accepts, or null if there are none.</summary>
    public static Seq<GType>? Gap(TypeRelations types, Seq<GType> arguments, Seq<Overload> candidates)
    {
        if (
            arguments.Any(argument => types.Excludes(argument, argument))
            || candidates.Any(candidate => Inference.Apply(types, candidate, arguments) is not null)
        )
        {
            return null;
        }

        var live = candidates
            .Where(candidate =>
                candidate.MakeRigid(types) is var rigid && arguments.Pairwise(rigid.Parameters, (a, b) => !rigid.Types.Excludes(a, b))
            )
            .ToSeq();
        for (var i = 0; i < arguments.Count; i++)
        {
            var at = i;
            if (
                Split(types, arguments[at]) is { IsEmpty: false } cases
                && live.Any(candidate =>
                    candidate.MakeRigid(types) is var rigid && !rigid.Types.IsSubtype(arguments[at], rigid.Parameters[at])
                )
            )
            {
                var set = new OverloadSet(live, types);
                return cases
                    .Select(part => (Seq<GType>)[.. arguments[..at], part, .. arguments[(at + 1)..]])
                    .Select(narrower => Gap(types, narrower, set.Near(narrower)))
                    .FirstOrDefault(gap => gap is not null);
            }
        }

        return arguments;
    }

    /// <summary>Narrower types that together hold every value of <paramref name="type"/>; none if it cannot be split.</summary>
    public static Seq<GType> Split(TypeRelations types, GType type)
    {
        if (type is TupleType { Items: var items })
        {
            return items.FindIndex(item => !Split(types, item).IsEmpty) is >= 0 and var at
                ? Split(types, items[at]).Map(part => (GType)new TupleType([.. items[..at], part, .. items[(at + 1)..]]))
                : default;
        }

        if (type is NamedType { Name.IsClr: true })
        {
            return default;
        }

        // A closed trait above the type splits it, unless the type is below one of that trait's cases already. Names alone are compared,
        // so that splitting ends even in a faulty hierarchy whose type arguments grow at each step.
        var cases = types
            .AllSupertypes(type)
            .Select(types.Cases)
            .FirstOrDefault(found => !found.IsEmpty && found.All(part => types.Supertypes(type, part.Name).IsEmpty));
        var possible = cases
            .Where(part => !types.Excludes(part, type))
            .Select(part => types.IsLeaf(part) ? part : types.Meet(part, type))
            .ToSeq();
        return cases.IsEmpty || !possible.IsEmpty ? possible : [BuiltIn.Never];
    }
}
