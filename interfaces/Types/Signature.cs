namespace GLang.Interfaces.Types;

public enum Variance
{
    Invariant,

    /// <summary>Only a .NET interface or delegate has variant parameters, and they vary over reference types only.</summary>
    Covariant,
    Contravariant,
}

public sealed record TypeParameter(string Name, GType Bound, Variance Variance = Variance.Invariant)
{
    /// <summary>Whether following bounds from this one, of the variable <paramref name="index"/>, might never end.</summary>
    public static bool LeadsBack(GType bound, int index) =>
        bound is TypeVariable variable
            ? variable.Index >= index
            : bound is not (NamedType or ArrayType) && bound.Parts.Any(part => LeadsBack(part, index));
}

public sealed record Parameter(string Name, GType Type);

/// <summary>
/// <paramref name="TypeParameters"/> are the function's own; in a method they are numbered after those of its type or
/// class. <paramref name="Constraints"/> are its <c>where</c> clause.
/// </summary>
public sealed record Signature(
    Seq<TypeParameter> TypeParameters,
    Seq<Parameter> Parameters,
    GType Result,
    Seq<NamedType> Constraints = default
)
{
    public Seq<GType> ParameterTypes => Parameters.Map(parameter => parameter.Type);

    /// <summary>The variables that stand for <paramref name="parameters"/> when <paramref name="first"/> others precede them.</summary>
    public static Seq<GType> Variables(Seq<TypeParameter> parameters, int first = 0) =>
        parameters.IsEmpty ? default : parameters.Select((parameter, i) => (GType)new TypeVariable(first + i, parameter.Name)).ToSeq();

    public Signature Substitute(Seq<GType> arguments) =>
        arguments.IsEmpty
            ? this
            : new(
                TypeParameters.Map(parameter => parameter with { Bound = parameter.Bound.Substitute(arguments) }),
                Parameters.Map(parameter => parameter with { Type = parameter.Type.Substitute(arguments) }),
                Result.Substitute(arguments),
                Constraints.Map(constraint => constraint.Substitute(arguments))
            );

    /// <summary>The header as a program writes it.</summary>
    public string Describe(string name)
    {
        var head = char.IsLetter(name[0]) || name[0] == '_' || name[0] > 127 ? name : "operator " + name;
        var generics = TypeParameters.Map(parameter =>
            parameter.Bound is AnyType ? parameter.Name : $"{parameter.Name} extends {parameter.Bound}"
        );
        var parameters = Parameters.Map(parameter => parameter.Name == "self" ? "self" : $"{parameter.Name}: {parameter.Type}");
        return $"{head}{(generics.IsEmpty ? "" : $"[{generics}]")}({parameters}): {Result}{(Constraints.IsEmpty ? "" : $" where {Constraints}")}";
    }
}
