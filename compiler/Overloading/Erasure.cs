namespace GLang.Compiler.Overloading;

/// <summary>
/// What a run-time test cannot see: inside type arguments, intersections and Dynamic are Any, and all group types are one.
/// </summary>
internal static class Erasure
{
    public const string Hint = "Inside type arguments, '&', group types and Dynamic are erased at run time.";

    public static bool Affects(GType type) => type is not NamedType { Arguments.IsEmpty: true } && Of(type) != type;

    public static GType Of(GType type) => type is NamedType or ArrayType ? type.MapParts(Inside) : type.MapParts(Of);

    /// <summary>Whether telling that a <paramref name="known"/> is a <paramref name="wanted"/> would need what is erased.</summary>
    public static bool Hides(TypeRelations types, GType known, GType wanted)
    {
        if (!Affects(wanted) || types.IsSubtype(known, wanted))
        {
            return false;
        }

        // Testing an Option[A & B] for Some[A & B] needs only the object's name.
        return (known, wanted) switch
        {
            (TupleType a, TupleType b) => !a.Items.Pairwise(b.Items, (x, y) => !Hides(types, x, y)),
            (NamedType { Arguments.IsEmpty: false } above, NamedType below) => !types.IsSubtype(below, above),
            _ => true,
        };
    }

    private static GType Inside(GType type) =>
        type switch
        {
            IntersectionType or DynamicType => BuiltIn.Any,
            GroupType => BuiltIn.Group,
            _ => type.MapParts(Inside),
        };
}
