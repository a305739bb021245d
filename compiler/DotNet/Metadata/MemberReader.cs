using System.Reflection;
using System.Reflection.Metadata;
using MethodDefinition = System.Reflection.Metadata.MethodDefinition;

namespace GLang.Compiler.DotNet.Metadata;

/// <summary>Lists a type's public members by name, and decodes those of one name when they are asked for.</summary>
internal sealed class MemberReader
{
    private readonly ClrType owner;
    private readonly ClrAssembly assembly;
    private readonly MetadataReader reader;
    private readonly Dictionary<string, List<EntityHandle>> byName = [];

    public MemberReader(ClrType owner)
    {
        (this.owner, assembly, reader) = (owner, owner.Assembly, owner.Assembly.Reader);
        foreach (var handle in owner.Definition.GetFields())
        {
            var definition = reader.GetFieldDefinition(handle);
            if ((definition.Attributes & (FieldAttributes.FieldAccessMask | FieldAttributes.RTSpecialName)) == FieldAttributes.Public)
            {
                Add(definition.Name, handle);
            }
        }

        foreach (var handle in owner.Definition.GetProperties())
        {
            var definition = reader.GetPropertyDefinition(handle);
            if (IsPublic(definition.GetAccessors().Getter) || IsPublic(definition.GetAccessors().Setter))
            {
                Add(definition.Name, handle);
            }
        }

        // Operators and the accessors of events keep their metadata names, such as op_Addition and add_Changed.
        foreach (var handle in owner.Definition.GetMethods())
        {
            var definition = reader.GetMethodDefinition(handle);
            var isAccessor =
                (definition.Attributes & MethodAttributes.SpecialName) != 0
                && (reader.StringComparer.StartsWith(definition.Name, "get_") || reader.StringComparer.StartsWith(definition.Name, "set_"));
            if (IsPublic(handle) && !isAccessor)
            {
                Add(definition.Name, handle);
            }
        }
    }

    public IEnumerable<string> Names => byName.Keys;

    public Seq<ClrMemberInfo> Read(string name)
    {
        List<ClrMemberInfo> members = [];
        foreach (var handle in byName.GetValueOrDefault(name) ?? [])
        {
            switch (handle.Kind)
            {
                case HandleKind.FieldDefinition:
                    AddField(members, reader.GetFieldDefinition((FieldDefinitionHandle)handle), name);
                    break;
                case HandleKind.PropertyDefinition:
                    var accessors = reader.GetPropertyDefinition((PropertyDefinitionHandle)handle).GetAccessors();
                    AddMethod(members, accessors.Getter, name, ClrMemberRole.Getter);
                    AddMethod(members, accessors.Setter, name, ClrMemberRole.Setter);
                    break;
                default:
                    AddMethod(
                        members,
                        (MethodDefinitionHandle)handle,
                        name,
                        name == ClrCatalog.ConstructorName ? ClrMemberRole.Constructor : ClrMemberRole.Method
                    );
                    break;
            }
        }

        return [.. members];
    }

    private void Add(StringHandle name, EntityHandle member)
    {
        var text = reader.GetString(name);
        (byName.GetValueOrDefault(text) ?? (byName[text] = [])).Add(member);
    }

    private bool IsPublic(MethodDefinitionHandle handle) =>
        !handle.IsNil && (reader.GetMethodDefinition(handle).Attributes & MethodAttributes.MemberAccessMask) == MethodAttributes.Public;

    private SignatureReader NewSignatureReader(Seq<TypeParameter> ofMethod)
    {
        var signatures = new SignatureReader(assembly, owner.TypeParameters, ofMethod);
        if (owner.IsByRefLike)
        {
            signatures.Refuse($"{owner.SimpleName} is a by-ref-like type");
        }

        return signatures;
    }

    private void AddField(List<ClrMemberInfo> members, FieldDefinition definition, string name)
    {
        var signatures = NewSignatureReader([]);
        var type = definition.DecodeSignature(signatures, null);
        var isConstant = (definition.Attributes & FieldAttributes.Literal) != 0;
        var read = new ClrMember(
            ClrMemberKind.FieldRead,
            owner.Applied,
            name,
            (definition.Attributes & FieldAttributes.Static) != 0,
            [],
            type
        );
        members.Add(
            new ClrMemberInfo(isConstant ? ClrMemberRole.Constant : ClrMemberRole.Getter, read, [], [], type)
            {
                Constant = isConstant ? assembly.Constant(definition.GetDefaultValue()) : null,
                Unsupported = signatures.Unsupported,
            }
        );
        if (!isConstant && (definition.Attributes & FieldAttributes.InitOnly) == 0)
        {
            var value = new ClrParameter("value", type, IsParams: false, IsOptional: false, Default: null);
            members.Add(
                new ClrMemberInfo(ClrMemberRole.Setter, read with { Kind = ClrMemberKind.FieldWrite }, [], [value], BuiltIn.Unit)
                {
                    Unsupported = signatures.Unsupported,
                }
            );
        }
    }

    private void AddMethod(List<ClrMemberInfo> members, MethodDefinitionHandle handle, string name, ClrMemberRole role)
    {
        if (!IsPublic(handle))
        {
            return;
        }

        var definition = reader.GetMethodDefinition(handle);
        var flags = definition.Attributes;
        var isStatic = (flags & MethodAttributes.Static) != 0;
        var typeParameters = SignatureReader.TypeParameters(assembly, definition.GetGenericParameters());
        var signatures = NewSignatureReader(typeParameters);
        var signature = definition.DecodeSignature(signatures, null);
        var result = signature.ReturnType == SignatureReader.Void ? null : signature.ReturnType;
        var kind = role == ClrMemberRole.Constructor ? ClrMemberKind.Constructor : ClrMemberKind.Method;
        var member = new ClrMember(kind, owner.Applied, reader.GetString(definition.Name), isStatic, [.. signature.ParameterTypes], result);
        var unusable =
            result is ByRefType ? "it returns a reference"
            : signature.Header.CallingConvention != SignatureCallingConvention.Default ? "it takes a variable argument list"
            : isStatic && (flags & MethodAttributes.Virtual) != 0 ? "it is a static abstract or virtual member of an interface"
            : null;
        members.Add(
            new ClrMemberInfo(
                role,
                member,
                typeParameters,
                Parameters(definition, member.Parameters),
                role == ClrMemberRole.Constructor ? owner.Applied : result ?? BuiltIn.Unit
            )
            {
                Name = name,
                Constraints = signatures.Constraints(definition.GetGenericParameters()),
                IsAbstract = (flags & MethodAttributes.Abstract) != 0,
                IsOverride =
                    (flags & (MethodAttributes.Virtual | MethodAttributes.NewSlot | MethodAttributes.Static)) == MethodAttributes.Virtual,
                IsExtension = isStatic && assembly.FindAttribute(definition.GetCustomAttributes(), "ExtensionAttribute") is not null,
                Unsupported = unusable ?? signatures.Unsupported,
                TakesSpans = unusable is null && signatures.Refusals > 0 && signatures.Refusals == member.Parameters.Count(ClrSpans.IsSpan),
            }
        );
    }

    private Seq<ClrParameter> Parameters(MethodDefinition method, Seq<GType> types)
    {
        var parameters = new ClrParameter[types.Count];
        for (var i = 0; i < parameters.Length; i++)
        {
            parameters[i] = new ClrParameter($"p{i + 1}", types[i], IsParams: false, IsOptional: false, Default: null)
            {
                RefKind = types[i] is ByRefType ? RefKind.Ref : RefKind.None,
            };
        }

        foreach (var handle in method.GetParameters())
        {
            var row = reader.GetParameter(handle);
            if (row.SequenceNumber < 1 || row.SequenceNumber > parameters.Length)
            {
                continue;
            }

            var attributes = row.GetCustomAttributes();
            ref var parameter = ref parameters[row.SequenceNumber - 1];
            parameter = parameter with
            {
                Name = reader.GetString(row.Name),
                IsParams = parameter.Type is ArrayType && assembly.FindAttribute(attributes, "ParamArrayAttribute", "System") is not null,
                IsOptional = (row.Attributes & ParameterAttributes.Optional) != 0,
                Default = assembly.Constant(row.GetDefaultValue()) ?? DecimalConstant(attributes),
                RefKind = parameter.Type is not ByRefType
                    ? RefKind.None
                    : (row.Attributes & (ParameterAttributes.In | ParameterAttributes.Out)) switch
                    {
                        ParameterAttributes.Out => RefKind.Out,
                        ParameterAttributes.In => RefKind.In,
                        _ => RefKind.Ref,
                    },
            };
        }

        return new Seq<ClrParameter>(parameters);
    }

    /// <summary>Metadata has no decimal constants, so C# records one in an attribute.</summary>
    private decimal? DecimalConstant(CustomAttributeHandleCollection attributes)
    {
        if (assembly.FindAttribute(attributes, "DecimalConstantAttribute") is not { } attribute)
        {
            return null;
        }

        var value = reader.GetBlobReader(attribute.Value);
        value.ReadUInt16();
        var (scale, sign, high, middle, low) = (
            value.ReadByte(),
            value.ReadByte(),
            value.ReadInt32(),
            value.ReadInt32(),
            value.ReadInt32()
        );
        return new decimal(low, middle, high, sign != 0, scale);
    }
}
