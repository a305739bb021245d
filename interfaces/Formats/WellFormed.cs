using GLang.Interfaces.Apis;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Formats;

/// <summary>
/// What those who use a record take for granted in it. A checksum shows only that a file is as its writer left it, so the reader checks
/// these too.
/// </summary>
internal static class WellFormed
{
    private static readonly Dictionary<string, TypeOrigin> BuiltInOrigins = BuiltIn.Primitives.Values.ToDictionary(
        type => type.Name.Name,
        type => type.Name.Origin
    );

    public static NamedType Named(NamedType type) =>
        Require(
            Require(
                type,
                !type.Name.IsClr || BuiltInOrigins.GetValueOrDefault(type.Name.Name, type.Name.Origin) == type.Name.Origin,
                "a built-in type is of the wrong kind"
            ),
            !type.Name.IsClr || type.Name.Name.Contains('`', StringComparison.Ordinal) != type.Arguments.IsEmpty,
            "a .NET type has the wrong number of arguments"
        );

    public static MethodDeclaration Method(MethodDeclaration method) =>
        Require(
            method,
            (uint)method.SelfPosition <= (method.Kind == MethodKind.Functional ? method.Signature.Parameters.Count : 0)
                && (method.Kind, method.Signature.Parameters.Count) is not ((MethodKind.Getter, not 0) or (MethodKind.Setter, not 1)),
            "a method's parameters do not suit its kind"
        );

    public static MixinType Mixin(MixinType mixin)
    {
        HashSet<string> names = [];
        return Require(
            mixin,
            mixin.Members.All(member => names.Add(member.Name)) && mixin.Members.All(member => member.Uses.All(names.Contains)),
            "a mixin's graph does not fit its members"
        );
    }

    public static ApiInterface Api(ApiInterface api) =>
        Require(
            api,
            api.Declarations.All(declaration =>
                ((declaration as TypeDeclaration)?.Identity ?? (declaration as ClassDeclaration)?.Identity) is not { } identity
                || (identity.Origin == TypeOrigin.Api && identity.Owner == api.Name)
            ),
            "it declares a type of another API"
        );

    public static Declaration Declaration(Declaration declaration) =>
        Require(
            declaration,
            declaration switch
            {
                FunctionDeclaration function => IsClosed(function.Signature, 0),
                ValueDeclaration value => !value.Type.HasVariables,
                TypeDeclaration type => IsClosed(
                    type.TypeParameters,
                    0,
                    [.. type.Extends, .. type.Comprises, .. type.Excludes, .. type.Fields.Map(field => field.Type)]
                ) && type.Methods.All(method => IsClosed(method.Signature, type.TypeParameters.Count)),
                ClassDeclaration typeClass => IsClosed(typeClass.TypeParameters, 0, [.. typeClass.Extends])
                    && typeClass.Methods.All(method => IsClosed(method.Signature, typeClass.TypeParameters.Count)),
                InstanceDeclaration instance => IsClosed(instance.TypeParameters, 0, [instance.Head, .. instance.Context]),
                _ => true,
            },
            "a type variable is out of scope, or is its own bound"
        );

    private static bool IsClosed(Signature signature, int outer) =>
        IsClosed(signature.TypeParameters, outer, [signature.Result, .. signature.ParameterTypes, .. signature.Constraints]);

    private static bool IsClosed(Seq<TypeParameter> parameters, int outer, ReadOnlySpan<GType> types)
    {
        var count = outer + parameters.Count;
        Predicate<GType> isFree = part => part is TypeVariable variable && variable.Index >= count;
        foreach (var type in types)
        {
            if (type.Mentions(isFree))
            {
                return false;
            }
        }

        return parameters.IsEmpty
            || !parameters
                .Where((parameter, i) => parameter.Bound.Mentions(isFree) || TypeParameter.LeadsBack(parameter.Bound, outer + i))
                .Any();
    }

    private static T Require<T>(T value, bool holds, string fault) => holds ? value : throw DamagedFileException.Because(fault);
}
