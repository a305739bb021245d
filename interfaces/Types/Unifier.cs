namespace GLang.Interfaces.Types;

/// <summary>Matches types by structure alone, as instances are chosen.</summary>
public static class Unifier
{
    /// <summary>
    /// The arguments that make <paramref name="pattern"/>, which has <paramref name="count"/> variables, equal to <paramref name="type"/>.
    /// </summary>
    public static Seq<GType>? Match(GType pattern, int count, GType type)
    {
        var found = new GType?[count];
        return Walk(pattern, type) ? found.Select(each => each ?? BuiltIn.Any).ToSeq() : (Seq<GType>?)null;

        bool Walk(GType left, GType right) =>
            left is TypeVariable variable && variable.Index < count
                ? (found[variable.Index] ??= right) == right
                : SameHead(left, right) && left.Parts.Pairwise(right.Parts, Walk);
    }

    /// <summary>Whether some type is an instance of both, their variables being unrelated.</summary>
    public static bool Overlap(GType first, Seq<TypeParameter> firstParameters, GType second, Seq<TypeParameter> secondParameters) =>
        Unify(first, second.Substitute(Signature.Variables(secondParameters, firstParameters.Count)), []);

    /// <summary>
    /// Extends <paramref name="bound"/>, which maps variables from index <paramref name="firstFree"/> on, so that both types are equal.
    /// </summary>
    public static bool Unify(GType left, GType right, Dictionary<int, GType> bound, int firstFree = 0)
    {
        (left, right) = (Resolve(left, bound), Resolve(right, bound));
        if (left == right)
        {
            return true;
        }

        if (left is TypeVariable variable && variable.Index >= firstFree)
        {
            return !right.Mentions(variable.Equals) && bound.TryAdd(variable.Index, right);
        }

        return right is TypeVariable other && other.Index >= firstFree
            ? Unify(right, left, bound, firstFree)
            : SameHead(left, right) && left.Parts.Pairwise(right.Parts, (a, b) => Unify(a, b, bound, firstFree));
    }

    public static GType Resolve(GType type, Dictionary<int, GType> bound) =>
        type is TypeVariable variable && bound.TryGetValue(variable.Index, out var target)
            ? Resolve(target, bound)
            : type.MapParts(part => Resolve(part, bound));

    internal static bool SameHead(GType left, GType right) =>
        (left, right) switch
        {
            (NamedType a, NamedType b) => a.Name == b.Name,
            (GroupType a, GroupType b) => a.Members.Pairwise(b.Members, (x, y) => x.Name == y.Name),
            (TypeVariable, _) => left == right,
            _ => left.GetType() == right.GetType(),
        };
}
