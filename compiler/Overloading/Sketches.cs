namespace GLang.Compiler.Overloading;

/// <summary>An expression that lacks an expected type, with the part of its type that it decides by itself.</summary>
internal sealed record BoundUndecided(GType Sketch) : Bound(BuiltIn.Error);

/// <summary>
/// Types with holes, for expressions that need a context. Two of them may fill each other's holes: <c>Left("a")</c> beside
/// <c>Right(1)</c> makes both an <c>Either[String, Int]</c>.
/// </summary>
internal static class Sketches
{
    public static GType Of(TypeRelations types, Bound value) =>
        value switch
        {
            _ when !value.Type.Mentions(static part => part is ErrorType) => value.Type,
            BoundUndecided undecided => undecided.Sketch,
            BoundBlock block => Of(types, block.Result),
            BoundConversion conversion => Of(types, conversion.Operand),
            BoundIf conditional => Of(types, [.. conditional.Arms.Map(arm => arm.Value), conditional.Else]),
            BoundOperation { Instruction.Op: Op.NewTuple } tuple => new TupleType(tuple.Operands.Map(item => Of(types, item))),
            _ => Hole.Instance,
        };

    public static GType Of(TypeRelations types, Seq<Bound> values) =>
        values.Aggregate((GType)Hole.Instance, (sketch, value) => Merge(types, sketch, Of(types, value)));

    /// <summary>A type above both, with the holes that neither fills.</summary>
    public static GType Merge(TypeRelations types, GType a, GType b) =>
        (a, b) switch
        {
            (Hole or NeverType, _) => b,
            (_, Hole or NeverType) => a,
            _ when !Hole.IsIn(a) && !Hole.IsIn(b) => Joins.Of(types, a, b),
            (TupleType x, TupleType y) when x.Items.Count == y.Items.Count => new TupleType(Merge(types, x.Items, y.Items)),
            _ => Common(types, a, b) ?? (GType)Hole.Instance,
        };

    /// <summary>The type with each object in it replaced by the closed trait above it, if there is one.</summary>
    public static GType Closed(TypeRelations types, GType type) =>
        (
            type is NamedType { Name.IsClr: false } named && types.IsLeaf(named)
                ? types.AllSupertypes(named).FirstOrDefault(above => !types.Cases(above).IsEmpty, named)
                : type
        ).MapParts(part => Closed(types, part));

    private static Seq<GType> Merge(TypeRelations types, Seq<GType> a, Seq<GType> b) => a.Zip(b, (x, y) => Merge(types, x, y)).ToSeq();

    /// <summary>The lowest generic type above both.</summary>
    private static NamedType? Common(TypeRelations types, GType a, GType b)
    {
        var shared = types
            .AllSupertypes(a)
            .Where(above => above is { Name.IsClr: false, Arguments.IsEmpty: false } && !types.Supertypes(b, above.Name).IsEmpty)
            .ToList();
        return shared.Find(one => shared.TrueForAll(other => !types.Supertypes(one, other.Name).IsEmpty)) is { } lowest
            ? lowest with
            {
                Arguments = Merge(types, lowest.Arguments, types.Supertypes(b, lowest.Name)[0].Arguments),
            }
            : null;
    }
}
