namespace GLang.Compiler.Overloading;

/// <summary>The type of two arms, items or arguments that have different types and no expected one.</summary>
internal static class Joins
{
    public static GType Of(TypeRelations types, GType a, GType b)
    {
        if (a is ErrorType || b is ErrorType)
        {
            return BuiltIn.Error;
        }

        if (a is DynamicType || b is DynamicType)
        {
            return a is AnyType || b is AnyType ? BuiltIn.Any : BuiltIn.Dynamic;
        }

        if (types.IsSubtype(a, b))
        {
            return b;
        }

        if (types.IsSubtype(b, a))
        {
            return a;
        }

        return (a, b) switch
        {
            (GroupType, GroupType) => BuiltIn.Dynamic,
            (TupleType x, TupleType y) when x.Items.Count == y.Items.Count => new TupleType(
                x.Items.Zip(y.Items, (left, right) => Of(types, left, right)).ToSeq()
            ),
            (FunctionType x, FunctionType y) when x.Parameters == y.Parameters => new FunctionType(
                x.Parameters,
                Of(types, x.Result, y.Result)
            ),
            _ => IsPrimitive(a) || IsPrimitive(b) ? BuiltIn.Any : CommonTraits(types, a, b),
        };
    }

    /// <summary>The .NET interfaces that built-in types share would only make a mistake harder to read.</summary>
    private static bool IsPrimitive(GType type) => type is NamedType named && BuiltIn.Primitives.Values.Contains(named);

    private static GType CommonTraits(TypeRelations types, GType a, GType b)
    {
        var common = types.AllSupertypes(a).Where(above => types.IsSubtype(b, above)).ToList();
        return IntersectionType.Of(
            common.Where(one => !common.Exists(other => other != one && types.IsSubtype(other, one) && !types.IsSubtype(one, other)))
        );
    }
}
