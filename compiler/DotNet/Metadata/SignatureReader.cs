using System.Collections.Immutable;
using System.Reflection;
using System.Reflection.Metadata;

namespace GLang.Compiler.DotNet.Metadata;

/// <summary>
/// Decodes the types of one signature. The linker rebuilds the signature from the result, so whatever a <see cref="GType"/>
/// cannot state exactly is noted in <see cref="Unsupported"/>.
/// </summary>
internal sealed class SignatureReader(ClrAssembly assembly, Seq<TypeParameter> ofType, Seq<TypeParameter> ofMethod = default)
    : ISignatureTypeProvider<GType, object?>
{
    public static NamedType Void { get; } = BuiltIn.CoreValue("System.Void");

    /// <summary>The first reason met, as a clause that follows "because".</summary>
    public string? Unsupported { get; private set; }

    public int Refusals { get; private set; }

    public static Seq<TypeParameter> TypeParameters(ClrAssembly assembly, GenericParameterHandleCollection handles)
    {
        var parameters = new TypeParameter[handles.Count];
        for (var i = 0; i < parameters.Length; i++)
        {
            var parameter = assembly.Reader.GetGenericParameter(handles[i]);
            var variance = (parameter.Attributes & GenericParameterAttributes.VarianceMask) switch
            {
                GenericParameterAttributes.Covariant => Variance.Covariant,
                GenericParameterAttributes.Contravariant => Variance.Contravariant,
                _ => Variance.Invariant,
            };
            parameters[i] = new TypeParameter(assembly.Reader.GetString(parameter.Name), BuiltIn.Any, variance);
        }

        return new Seq<TypeParameter>(parameters);
    }

    /// <summary>Constraints are no part of a signature, so what they hold does not make a member unusable.</summary>
    public Seq<ClrConstraint> Constraints(GenericParameterHandleCollection handles)
    {
        var before = Unsupported;
        var constraints = new ClrConstraint[handles.Count];
        for (var i = 0; i < constraints.Length; i++)
        {
            var parameter = assembly.Reader.GetGenericParameter(handles[i]);
            List<GType> types = [];
            foreach (var handle in parameter.GetConstraints())
            {
                types.Add(Type(assembly.Reader.GetGenericParameterConstraint(handle).Type));
            }

            types.RemoveAll(type => type is AnyType or NamedType { Name.Name: "System.ValueType" });
            constraints[i] = new ClrConstraint(parameter.Attributes & GenericParameterAttributes.SpecialConstraintMask, [.. types]);
        }

        Unsupported = before;
        return new Seq<ClrConstraint>(constraints);
    }

    public GType Type(EntityHandle handle) =>
        handle.Kind switch
        {
            HandleKind.TypeDefinition => GetTypeFromDefinition(assembly.Reader, (TypeDefinitionHandle)handle, 0),
            HandleKind.TypeReference => GetTypeFromReference(assembly.Reader, (TypeReferenceHandle)handle, 0),
            _ => GetTypeFromSpecification(assembly.Reader, null, (TypeSpecificationHandle)handle, 0),
        };

    public GType Refuse(string reason, GType? standIn = null)
    {
        Unsupported ??= reason;
        Refusals++;
        return standIn ?? BuiltIn.Error;
    }

    public GType GetPrimitiveType(PrimitiveTypeCode typeCode) =>
        typeCode switch
        {
            PrimitiveTypeCode.Object => BuiltIn.Any,
            PrimitiveTypeCode.String => BuiltIn.String,
            PrimitiveTypeCode.Int32 => BuiltIn.Int,
            PrimitiveTypeCode.Boolean => BuiltIn.Bool,
            PrimitiveTypeCode.Void => Void,
            PrimitiveTypeCode.TypedReference => Refuse("it uses a TypedReference"),
            _ => BuiltIn.CoreValue($"System.{typeCode}"),
        };

    public GType GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind) =>
        Named(assembly.Type(handle));

    public GType GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind) =>
        assembly.Resolve(handle) is { } type
            ? Named(type)
            : Refuse($"it uses the type {reader.GetString(reader.GetTypeReference(handle).Name)}, whose assembly is not referenced");

    public GType GetTypeFromSpecification(
        MetadataReader reader,
        object? genericContext,
        TypeSpecificationHandle handle,
        byte rawTypeKind
    ) => reader.GetTypeSpecification(handle).DecodeSignature(this, genericContext);

    public GType GetGenericInstantiation(GType genericType, ImmutableArray<GType> typeArguments) =>
        genericType is NamedType named ? ClrForms.Normalise(new NamedType(named.Name, [.. typeArguments])) : genericType;

    public GType GetGenericTypeParameter(object? genericContext, int index) => new TypeVariable(index, ofType[index].Name);

    public GType GetGenericMethodParameter(object? genericContext, int index) =>
        new TypeVariable(ofType.Count + index, ofMethod[index].Name);

    public GType GetSZArrayType(GType elementType) => new ArrayType(elementType);

    public GType GetByReferenceType(GType elementType) => new ByRefType(elementType);

    public GType GetArrayType(GType elementType, ArrayShape shape) => Refuse("it uses a multi-dimensional array");

    public GType GetPointerType(GType elementType) => Refuse("it uses a pointer", BuiltIn.CoreValue("System.Void*"));

    public GType GetFunctionPointerType(MethodSignature<GType> signature) =>
        Refuse("it uses a function pointer", BuiltIn.CoreValue("System.Void*"));

    public GType GetPinnedType(GType elementType) => elementType;

    public GType GetModifiedType(GType modifier, GType unmodifiedType, bool isRequired) =>
        Refuse(
            (modifier as NamedType)?.Name.Name switch
            {
                "System.Runtime.CompilerServices.IsExternalInit" => "it is init-only",
                "System.Runtime.CompilerServices.IsVolatile" => "it is volatile",
                "System.Runtime.InteropServices.InAttribute" => "it passes a read-only reference through a virtual call",
                _ => $"its signature has the modifier {modifier}",
            },
            unmodifiedType
        );

    private GType Named(ClrType type)
    {
        var named = ClrForms.Normalise(new NamedType(type.Name));
        return !type.IsPublic ? Refuse($"it uses the type {type.SimpleName}, which is not public")
            : type.IsByRefLike ? Refuse($"it uses {type.SimpleName}, a by-ref-like type", named)
            : named;
    }
}
