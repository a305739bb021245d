using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Metadata;
using TypeDefinition = System.Reflection.Metadata.TypeDefinition;
using TypeName = GLang.Interfaces.Types.TypeName;

namespace GLang.Compiler.DotNet.Metadata;

/// <summary>A type that a referenced assembly defines. Each fact is read on first use; two threads that race read the same.</summary>
internal sealed class ClrType(ClrAssembly assembly, TypeDefinitionHandle handle)
{
    public ClrAssembly Assembly => assembly;

    public TypeDefinition Definition => assembly.Reader.GetTypeDefinition(handle);

    /// <summary>For a type of a GLang library, its name in the API whose static class it is nested in.</summary>
    public TypeName Name =>
        field ??= ApiName() ?? new TypeName(IsValueType ? TypeOrigin.ClrValue : TypeOrigin.ClrReference, assembly.Name, MetadataName);

    /// <summary>Without namespace or arity.</summary>
    public string SimpleName =>
        assembly.Reader.GetString(Definition.Name) is var name && name.IndexOf('`', StringComparison.Ordinal) is >= 0 and var tick
            ? name[..tick]
            : name;

    public bool IsPublic => (Definition.Attributes & TypeAttributes.VisibilityMask) is TypeAttributes.Public or TypeAttributes.NestedPublic;

    public bool IsByRefLike =>
        Name.Origin == TypeOrigin.ClrValue && assembly.FindAttribute(Definition.GetCustomAttributes(), "IsByRefLikeAttribute") is not null;

    public bool HasExtensions =>
        Has(TypeAttributes.Abstract | TypeAttributes.Sealed)
        && assembly.FindAttribute(Definition.GetCustomAttributes(), "ExtensionAttribute") is not null;

    public Seq<TypeParameter> TypeParameters => Self.Parameters;

    /// <summary>The type applied to its own variables.</summary>
    public NamedType Applied => Self.Type;

    public TypeDeclaration Declaration => field ??= new TypeDeclaration(Name, Kind, TypeParameters) { Extends = Supertypes() };

    public ClrTypeInfo Info =>
        field ??= new ClrTypeInfo(
            Extends("Enum"),
            Extends("MulticastDelegate"),
            Has(TypeAttributes.Interface),
            Has(TypeAttributes.Abstract),
            IsByRefLike,
            IndexerName()
        )
        {
            Underlying = Extends("Enum") ? Underlying() : null,
            Constraints = new SignatureReader(assembly, TypeParameters).Constraints(Definition.GetGenericParameters()),
        };

    public IEnumerable<ClrType> NestedTypes => Definition.GetNestedTypes().Select(assembly.Type).Where(nested => nested.IsPublic);

    public IEnumerable<string> MemberNames => MemberReader.Names;

    private SelfType Self => field ??= ReadSelf();

    private MemberReader MemberReader => field ??= new MemberReader(this);

    private ConcurrentDictionary<string, Seq<ClrMemberInfo>> MembersByName => field ??= new(1, 4);

    private ClrType? Outer => Definition.IsNested ? assembly.Type(Definition.GetDeclaringType()) : null;

    private string MetadataName =>
        (
            Outer is { } outer ? outer.MetadataName + "+"
            : assembly.Reader.GetString(Definition.Namespace) is { Length: > 0 } space ? space + "."
            : ""
        ) + assembly.Reader.GetString(Definition.Name);

    private bool IsValueType => Extends("Enum") || (Extends("ValueType") && !assembly.IsNamed(handle, "System", "Enum"));

    private TypeKind Kind =>
        Has(TypeAttributes.Interface) ? TypeKind.Trait
        : IsValueType ? TypeKind.ValueObject
        : Has(TypeAttributes.Sealed) ? TypeKind.Object
        : TypeKind.ClrClass;

    public ClrType? Nested(string name) =>
        NestedTypes.FirstOrDefault(nested => assembly.Reader.StringComparer.Equals(nested.Definition.Name, name));

    public Seq<ClrMemberInfo> Members(string name) => MembersByName.GetOrAdd(name, MemberReader.Read);

    public IEnumerable<ClrMemberInfo> Extensions(string name) => Members(name).Where(member => member.IsExtension);

    private bool Has(TypeAttributes flags) => (Definition.Attributes & flags) == flags;

    private bool Extends(string systemType) => assembly.IsNamed(Definition.BaseType, "System", systemType);

    private SelfType ReadSelf()
    {
        var parameters = SignatureReader.TypeParameters(assembly, Definition.GetGenericParameters());
        return new SelfType(new NamedType(Name, Signature.Variables(parameters)), parameters);
    }

    /// <summary>The class is named as the API, after the library's root namespace; so the longest API name that fits is the one.</summary>
    private TypeName? ApiName()
    {
        if (!assembly.IsGLangLibrary || Outer is not { } outer)
        {
            return null;
        }

        var holder = "." + outer.MetadataName;
        var api = assembly.Apis.Where(each => holder.EndsWith("." + each, StringComparison.Ordinal)).MaxBy(each => each.Length);
        return api is null ? null : new TypeName(TypeOrigin.Api, api, SimpleName);
    }

    private Seq<NamedType> Supertypes()
    {
        List<EntityHandle> above = Definition.BaseType.IsNil || Extends("Object") || Extends("ValueType") ? [] : [Definition.BaseType];
        foreach (var implementation in Definition.GetInterfaceImplementations())
        {
            above.Add(assembly.Reader.GetInterfaceImplementation(implementation).Interface);
        }

        List<NamedType> usable = [];
        foreach (var each in above)
        {
            var reader = new SignatureReader(assembly, TypeParameters);
            if (reader.Type(each) is NamedType type && reader.Unsupported is null)
            {
                usable.Add(type);
            }
        }

        return [.. usable];
    }

    private string? IndexerName()
    {
        if (assembly.FindAttribute(Definition.GetCustomAttributes(), "DefaultMemberAttribute", "System.Reflection") is not { } attribute)
        {
            return null;
        }

        var value = assembly.Reader.GetBlobReader(attribute.Value);
        value.ReadUInt16();
        return value.ReadSerializedString();
    }

    private NamedType? Underlying() =>
        Definition
            .GetFields()
            .Select(assembly.Reader.GetFieldDefinition)
            .Where(each => (each.Attributes & FieldAttributes.Static) == 0)
            .Select(each => each.DecodeSignature(new SignatureReader(assembly, []), null) as NamedType)
            .FirstOrDefault();

    private sealed record SelfType(NamedType Type, Seq<TypeParameter> Parameters);
}
