using GLang.Linker.Resolution;

namespace GLang.Linker.Inheritance;

/// <summary>
/// A method as a type at or below its owner sees it. In <paramref name="Signature"/> the variables are that type's
/// <paramref name="First"/> parameters and then the method's own.
/// </summary>
internal sealed record MethodShape(MethodSymbol Method, NamedType Owner, int First, Signature Signature)
{
    public Seq<GType> Parameters { get; } = Signature.ParameterTypes;

    public Seq<GType> Variables => Signature.Variables(Signature.TypeParameters, First);

    public static MethodShape Of(MethodSymbol method, NamedType owner, int first)
    {
        var declared = method.Declaration.Signature;
        return new(method, owner, first, declared.Substitute([.. owner.Arguments, .. Signature.Variables(declared.TypeParameters, first)]));
    }

    /// <summary>The signature where the method's own variables stand for <paramref name="arguments"/>.</summary>
    public Signature At(Seq<GType> arguments) => Method.Declaration.Signature.Substitute([.. Owner.Arguments, .. arguments]);
}
