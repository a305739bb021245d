namespace GLang.Compiler.Overloading;

/// <summary>
/// Checks that <c>extends</c>, <c>comprises</c> and <c>excludes</c> say what is true, since every proof of exclusion rests on them.
/// </summary>
internal static class HierarchyChecker
{
    /// <summary>
    /// Whether the hierarchy is free of cycles, so that the other checks can walk it. Each <c>comprises</c> entry must extend its trait, so
    /// they form none either.
    /// </summary>
    public static bool CheckShape(Context context, IEnumerable<TypeSymbol> types)
    {
        var hierarchy = context.Types.Hierarchy;
        HashSet<TypeName> onCycles = [];
        var isSound = true;
        foreach (var type in types)
        {
            var name = type.Header.Identity;
            if (hierarchy.Ancestors(name).ContainsKey(name))
            {
                var cycle = hierarchy.Ancestors(name).Keys.Where(above => hierarchy.Ancestors(above).ContainsKey(name)).ToList();
                if (!onCycles.Contains(name))
                {
                    Report(
                        context,
                        type,
                        $"{name} extends itself"
                            + (cycle.Count > 1 ? $", through {string.Join(" and ", cycle.Where(each => each != name))}" : "")
                    );
                }

                onCycles.UnionWith(cycle);
                isSound = false;
            }

            foreach (var part in type.Header.Comprises.Where(part => !hierarchy.Ancestors(part.Name).ContainsKey(name)))
            {
                Report(
                    context,
                    type,
                    $"{name} comprises {part}, which does not extend it",
                    $"Add 'extends {{ {type.Header.Self} }}' to {part.Name}."
                );
                isSound = false;
            }
        }

        return isSound && onCycles.Count == 0;
    }

    public static void Check(Context context, TypeSymbol type)
    {
        var types = context.Types.With(type.Header.TypeParameters);
        if (Fault(context, types, type.Header) is var (message, hint))
        {
            Report(context, type, message, hint);
        }
    }

    private static (string Message, string? Hint)? Fault(Context context, TypeRelations types, TypeDeclaration type)
    {
        var (self, hierarchy) = (type.Self, types.Hierarchy);
        if (type.Extends.FirstOrDefault(above => hierarchy.Find(above.Name)?.Kind != TypeKind.Trait) is { } leaf)
        {
            return (
                $"{type.Name} extends {leaf}, which is not a trait",
                leaf.Name.IsClr ? "Of .NET's types, only an interface can be extended." : $"Objects are leaves: make {leaf.Name} a trait."
            );
        }

        if (type.Comprises.FirstOrDefault(part => context.Component.FindType(part.Name)?.Syntax is null) is { } foreign)
        {
            return ($"{type.Name} comprises {foreign}, which another component defines", null);
        }

        if (type.Comprises.FirstOrDefault(part => !types.Supertypes(part, self.Name).Any(IsCase)) is { } unrelated)
        {
            return ($"{type.Name} comprises {unrelated}, which is not below {self}", null);
        }

        // A fault that a supertrait has already is reported there.
        return type.Extends.Any(parent => !parent.Name.IsClr && Contradiction(types, parent) is not null)
            ? null
            : Contradiction(types, self);

        // A case may fix a type argument, as `Number extends { Term[Int] }` does, but may not move one to another place.
        bool IsCase(NamedType above) => above.Arguments.Pairwise(self.Arguments, (given, own) => given == own || !given.HasVariables);
    }

    private static (string Message, string? Hint)? Contradiction(TypeRelations types, NamedType self)
    {
        foreach (var above in types.AllSupertypes(self).Where(each => !each.Name.IsClr))
        {
            if (types.Supertypes(self, above.Name) is [var one, var other, ..])
            {
                return ($"{self.Name} extends both {one} and {other}", "A type has one instantiation of each trait.");
            }

            foreach (var excluded in types.Hierarchy.Find(above.Name)?.Excludes ?? [])
            {
                if (
                    types.Supertypes(self, excluded.Name).Any(found => TypeRelations.MayBeSame(found, excluded.Substitute(above.Arguments)))
                )
                {
                    return (
                        $"{self.Name} is below both {above} and {excluded.Substitute(above.Arguments)}, but {above.Name} excludes {excluded.Name}",
                        null
                    );
                }
            }

            var cases = above == self ? default : types.Cases(above);
            if (!cases.IsEmpty && !cases.Contains(self) && !cases.Any(part => types.IsSubtype(self, part)))
            {
                return (
                    $"{self.Name} extends {above}, which comprises only {cases}",
                    $"Add {self.Name} to that list, or extend one of those."
                );
            }
        }

        return null;
    }

    private static void Report(Context context, TypeSymbol type, string message, string? hint = null) =>
        context.Report.Error(Code.Hierarchy, type.Syntax!.Name.Span, message, hint);
}
