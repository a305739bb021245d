using GLang.Linker.Emit;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Faces;

/// <summary>A signature as C# sees it: <c>()</c> as a result is <c>void</c>, and a function that returns it is an <c>Action</c>.</summary>
internal sealed record FaceSignature(string Name, Seq<TypeParameter> TypeParameters, Seq<Parameter> Parameters, GType? Result)
{
    public static FaceSignature Of(string name, Signature signature) =>
        new(
            Runtime.OperatorNames.Of(name, signature.Parameters.Count) ?? name,
            signature.TypeParameters,
            signature.Parameters.Map(parameter => parameter with { Type = TypeOf(parameter.Type) }),
            signature.Result == BuiltIn.Unit ? null : TypeOf(signature.Result)
        );

    /// <summary>The instance method, without <c>self</c>.</summary>
    public static FaceSignature Of(MethodDeclaration method) =>
        method.Kind switch
        {
            MethodKind.Getter => Getter(method.Name, method.Signature.Result),
            MethodKind.Setter => Setter(method.Name, method.Signature.Parameters[0].Type),
            _ => Of(
                Runtime.OperatorNames.Of(method.Name, method.Signature.Parameters.Count + 1)?["op_".Length..] ?? method.Name,
                method.Signature
            ),
        };

    public static FaceSignature Getter(string name, GType type) => new("get_" + name, default, default, TypeOf(type));

    public static FaceSignature Setter(string name, GType type) =>
        new("set_" + name, default, [new Parameter("value", TypeOf(type))], null);

    /// <summary>The face is chosen at the declaration: a variable that stands for <c>()</c> does not become <c>void</c>.</summary>
    public FaceSignature Substitute(Seq<GType> arguments) =>
        this with
        {
            Parameters = Parameters.Map(parameter => parameter with { Type = parameter.Type.Substitute(arguments) }),
            Result = Result?.Substitute(arguments),
        };

    /// <summary>Equal for two faces that C# cannot tell apart.</summary>
    public string Key(Representation types)
    {
        return $"{Name}`{TypeParameters.Count}({Parameters.Map(parameter => TypeText.Canonical(Erase(parameter.Type)))})";

        GType Erase(GType type) => types.Head(type).MapParts(Erase);
    }

    private static GType TypeOf(GType type) =>
        type is FunctionType function && function.Result == BuiltIn.Unit ? ClosureCatalog.ActionOf(function.Parameters) : type;
}
