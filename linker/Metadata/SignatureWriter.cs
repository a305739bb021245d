using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace GLang.Linker.Metadata;

/// <summary>
/// Writes types and signatures, adding each reference to another assembly once. An <c>arity</c> is the number of type
/// variables that belong to the enclosing type; the rest are the method's.
/// </summary>
/// <param name="represent">Gives the CLR type that stands for a GLang type, leaving its parts as they are.</param>
internal sealed class SignatureWriter(MetadataBuilder metadata, AssemblyCatalog catalog, Func<GType, GType> represent)
{
    private readonly Dictionary<string, AssemblyReferenceHandle> assemblies = [];
    private readonly Dictionary<TypeName, EntityHandle> names = [];
    private readonly Dictionary<BlobHandle, EntityHandle> specifications = [];
    private readonly BlobBuilder blob = new();

    public void Declare(TypeName name, TypeDefinitionHandle handle) => names.Add(name, handle);

    public EntityHandle Type(GType type, int arity)
    {
        switch (represent(type))
        {
            case NamedType { Arguments.IsEmpty: true } named:
                return Name(named.Name);
            case AnyType:
                return Name(BuiltIn.CoreReference("System.Object").Name);
            default:
                Write(type, arity);
                var signature = Take();
                return specifications.TryGetValue(signature, out var known)
                    ? known
                    : specifications[signature] = metadata.AddTypeSpecification(signature);
        }
    }

    /// <summary>
    /// A method that only tokens name has a modifier in a public class, so that a search for its face by name and signature cannot find it.
    /// </summary>
    public BlobHandle Method(MethodDef method) =>
        Callable(
            SignatureKind.Method,
            method.IsStatic,
            method.TypeParameters.Count,
            method.Parameters.Map(each => each.Type),
            method.Result,
            method.Owner.Parameters.Count,
            isMarked: method.IsNameless && (method.Owner.Flags & TypeAttributes.VisibilityMask) == TypeAttributes.Public
        );

    public BlobHandle Property(PropertyDef property) =>
        Callable(SignatureKind.Property, property.Accessor.IsStatic, 0, default, property.Type, property.Accessor.Owner.Parameters.Count);

    public BlobHandle Member(ClrMember member) =>
        member.Kind switch
        {
            ClrMemberKind.Method => Callable(
                SignatureKind.Method,
                member.IsStatic,
                member.TypeArguments.Count,
                member.Parameters,
                member.Result,
                member.Owner.Arguments.Count
            ),
            ClrMemberKind.Constructor => Callable(SignatureKind.Method, false, 0, member.Parameters, null, member.Owner.Arguments.Count),
            _ => Field(member.Result!, member.Owner.Arguments.Count),
        };

    public BlobHandle Field(GType type, int arity)
    {
        blob.WriteByte((byte)SignatureKind.Field);
        Write(type, arity);
        return Take();
    }

    /// <summary>The signature of a method's locals, or of its type arguments.</summary>
    public BlobHandle List(SignatureKind kind, ReadOnlySpan<GType> types, int arity)
    {
        blob.WriteByte((byte)kind);
        WriteAll(types, arity);
        return Take();
    }

    private BlobHandle Callable(
        SignatureKind kind,
        bool isStatic,
        int typeParameters,
        Seq<GType> parameters,
        GType? result,
        int arity,
        bool isMarked = false
    )
    {
        var attributes = (isStatic ? 0 : SignatureAttributes.Instance) | (typeParameters > 0 ? SignatureAttributes.Generic : 0);
        blob.WriteByte((byte)((int)kind | (int)attributes));
        if (typeParameters > 0)
        {
            blob.WriteCompressedInteger(typeParameters);
        }

        blob.WriteCompressedInteger(parameters.Count);
        if (isMarked)
        {
            Write(SignatureTypeCode.OptionalModifier);
            blob.WriteCompressedInteger(CodedIndex.TypeDefOrRefOrSpec(Type(BuiltIn.Any, 0)));
        }

        Write(result, arity);
        foreach (var parameter in parameters)
        {
            Write(parameter, arity);
        }

        return Take();
    }

    private BlobHandle Take()
    {
        var handle = metadata.GetOrAddBlob(blob);
        blob.Clear();
        return handle;
    }

    private void WriteAll(ReadOnlySpan<GType> types, int arity)
    {
        blob.WriteCompressedInteger(types.Length);
        foreach (var type in types)
        {
            Write(type, arity);
        }
    }

    private void Write(GType? type, int arity)
    {
        switch (type is null ? null : represent(type))
        {
            case null:
                Write(SignatureTypeCode.Void);
                break;
            case NamedType named:
                WriteNamed(named, arity);
                break;
            case TypeVariable variable:
                Write(variable.Index < arity ? SignatureTypeCode.GenericTypeParameter : SignatureTypeCode.GenericMethodParameter);
                blob.WriteCompressedInteger(variable.Index < arity ? variable.Index : variable.Index - arity);
                break;
            case ArrayType array:
                Write(SignatureTypeCode.SZArray);
                Write(array.Element, arity);
                break;
            case ByRefType reference:
                Write(SignatureTypeCode.ByReference);
                Write(reference.Element, arity);
                break;
            default:
                Write(SignatureTypeCode.Object);
                break;
        }
    }

    private void WriteNamed(NamedType type, int arity)
    {
        if (ClrNames.Primitive(type.Name) is var code and not SignatureTypeCode.Invalid)
        {
            Write(code);
            return;
        }

        if (!type.Arguments.IsEmpty)
        {
            Write(SignatureTypeCode.GenericTypeInstance);
        }

        blob.WriteByte((byte)(type.Name.Origin == TypeOrigin.ClrValue ? SignatureTypeKind.ValueType : SignatureTypeKind.Class));
        blob.WriteCompressedInteger(CodedIndex.TypeDefOrRefOrSpec(Name(type.Name)));
        if (!type.Arguments.IsEmpty)
        {
            WriteAll(type.Arguments.AsSpan(), arity);
        }
    }

    private void Write(SignatureTypeCode code) => blob.WriteByte((byte)code);

    private EntityHandle Name(TypeName type)
    {
        if (!names.TryGetValue(type, out var handle))
        {
            var (enclosing, space, name) = ClrNames.Split(type);
            var scope = enclosing is null ? assemblies.Memoise(type.Owner, Reference) : Name(enclosing);
            names[type] = handle = metadata.AddTypeReference(scope, metadata.GetOrAddString(space), metadata.GetOrAddString(name));
        }

        return handle;
    }

    private AssemblyReferenceHandle Reference(string name)
    {
        var identity = catalog.Find(name);
        var token = metadata.GetOrAddBlob(identity.GetPublicKeyToken() ?? []);
        return metadata.AddAssemblyReference(
            metadata.GetOrAddString(name),
            identity.Version ?? new Version(0, 0, 0, 0),
            default,
            token,
            default(AssemblyFlags),
            default
        );
    }
}
