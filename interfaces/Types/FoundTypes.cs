namespace GLang.Interfaces.Types;

/// <summary>Which type arguments a dispatcher can find from its values when the program runs, for functions and methods alike.</summary>
public static class FoundTypes
{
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

    /// <summary>
    /// The types that the arguments are known to have: those of the parameters, and the bounds of the <paramref name="variables"/> in them.
    /// </summary>
    public static Seq<GType> Evidence(Signature signature, Seq<GType> variables) =>
        [
            .. signature.ParameterTypes,
            .. variables
                .Zip(signature.TypeParameters)
                .Where(each => signature.Parameters.Any(parameter => parameter.Type.Mentions(each.First.Equals)))
                .Select(each => each.Second.Bound),
        ];

    /// <summary>
    /// The test for a parameter's type, where the variables from <paramref name="first"/> on are to be found. With
    /// <c>T extends Comparable[T]</c>, it is the bound that finds T.
    /// </summary>
    public static GType Test(GType parameter, int first, Seq<TypeParameter> found) =>
        parameter switch
        {
            TypeVariable variable when variable.Index >= first && found[variable.Index - first].Bound is { HasVariables: true } bound =>
                IntersectionType.Of([variable, bound]),
            TupleType => parameter.MapParts(item => Test(item, first, found)),
            _ => parameter,
        };
}
