using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using GLang.Interfaces.Formats;

namespace GLang.Compiler.DotNet.Metadata;

/// <summary>One referenced assembly. Its metadata is copied into memory, so that a long-lived build process holds no file open.</summary>
internal sealed class ClrAssembly
{
    private const string ResourcePrefix = "GLang/";
    private const int MostForwards = 8;

    private readonly AssemblySet references;
    private readonly ClrType?[] types;
    private readonly ConcurrentDictionary<string, ClrType?> named = new(1, 16);
    private readonly ConcurrentDictionary<TypeReferenceHandle, ClrType?> resolved = new(1, 16);

    private ClrAssembly(PEReader image, AssemblySet references)
    {
        (Image, Reader, this.references) = (image, image.GetMetadataReader(), references);
        Name = Reader.GetString(Reader.GetAssemblyDefinition().Name);
        types = new ClrType?[Reader.TypeDefinitions.Count + 1];
        List<string> apis = [];
        foreach (var handle in Reader.ManifestResources)
        {
            var name = Reader.GetString(Reader.GetManifestResource(handle).Name);
            if (
                name.StartsWith(ResourcePrefix, StringComparison.Ordinal)
                && name.EndsWith(InterfaceFile.Extension, StringComparison.Ordinal)
            )
            {
                apis.Add(name[ResourcePrefix.Length..^InterfaceFile.Extension.Length]);
            }
        }

        Apis = [.. apis];
    }

    public string Name { get; }

    public MetadataReader Reader { get; }

    /// <summary>The APIs whose interfaces it carries.</summary>
    public Seq<string> Apis { get; }

    public bool IsGLangLibrary => !Apis.IsEmpty;

    /// <summary>The module's id, which compilers derive from its content.</summary>
    public ulong Fingerprint => Fingerprints.Of(Reader.GetGuid(Reader.GetModuleDefinition().Mvid).ToByteArray());

    /// <summary>The public types that are not nested, by namespace.</summary>
    public IReadOnlyDictionary<string, List<TypeDefinitionHandle>> Namespaces => field ??= IndexNamespaces();

    /// <summary>Owns the memory that <see cref="Reader"/> points into.</summary>
    private PEReader Image { get; }

    private Dictionary<string, AssemblyReferenceHandle> Forwards => field ??= IndexForwards();

    /// <summary>
    /// Null for a file that is missing or is no assembly: it then declares nothing, and each use of it is reported where it stands.
    /// </summary>
    public static ClrAssembly? Open(string path, AssemblySet references)
    {
        try
        {
            using var stream = File.OpenRead(path);
            var image = new PEReader(stream, PEStreamOptions.PrefetchMetadata | PEStreamOptions.LeaveOpen);
            return image.HasMetadata && image.GetMetadataReader().IsAssembly ? new ClrAssembly(image, references) : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or BadImageFormatException)
        {
            return null;
        }
    }

    public ClrType Type(TypeDefinitionHandle handle)
    {
        ref var slot = ref types[MetadataTokens.GetRowNumber(handle)];
        return slot ?? Interlocked.CompareExchange(ref slot, new ClrType(this, handle), null) ?? slot;
    }

    /// <summary>
    /// The public type of a metadata name such as <c>System.Collections.Generic.List`1+Enumerator</c>, here or where it is forwarded to.
    /// </summary>
    public ClrType? Find(string name) => named.GetOrAdd(name, static (name, self) => self.FindNow(name), this);

    /// <summary>Null if the type is not public, or its assembly is not referenced.</summary>
    public ClrType? Resolve(TypeReferenceHandle handle) =>
        resolved.GetOrAdd(handle, static (handle, self) => self.ResolveNow(handle), this);

    /// <summary>Whether a type's definition or reference has this name, found without opening another assembly.</summary>
    public bool IsNamed(EntityHandle type, string space, string name)
    {
        var (hasSpace, hasName) = type.Kind switch
        {
            _ when type.IsNil => default,
            HandleKind.TypeReference when Reader.GetTypeReference((TypeReferenceHandle)type) is var reference => (
                reference.Namespace,
                reference.Name
            ),
            HandleKind.TypeDefinition when Reader.GetTypeDefinition((TypeDefinitionHandle)type) is var definition => (
                definition.Namespace,
                definition.Name
            ),
            _ => default((StringHandle, StringHandle)),
        };
        return Reader.StringComparer.Equals(hasName, name) && Reader.StringComparer.Equals(hasSpace, space);
    }

    public CustomAttribute? FindAttribute(
        CustomAttributeHandleCollection attributes,
        string name,
        string space = "System.Runtime.CompilerServices"
    )
    {
        foreach (var handle in attributes)
        {
            var attribute = Reader.GetCustomAttribute(handle);
            var owner =
                attribute.Constructor.Kind == HandleKind.MemberReference
                    ? Reader.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent
                    : Reader.GetMethodDefinition((MethodDefinitionHandle)attribute.Constructor).GetDeclaringType();
            if (IsNamed(owner, space, name))
            {
                return attribute;
            }
        }

        return null;
    }

    public object? Constant(ConstantHandle handle)
    {
        if (handle.IsNil)
        {
            return null;
        }

        var constant = Reader.GetConstant(handle);
        return Reader.GetBlobReader(constant.Value).ReadConstant(constant.TypeCode);
    }

    private ClrType? FindNow(string name)
    {
        var plus = name.LastIndexOf('+');
        if (plus >= 0)
        {
            return Find(name[..plus])?.Nested(name[(plus + 1)..]);
        }

        var dot = name.LastIndexOf('.');
        return Find(dot < 0 ? "" : name[..dot], name[(dot + 1)..], MostForwards);
    }

    private ClrType? Find(string space, string name, int forwardsLeft)
    {
        foreach (var handle in Namespaces.GetValueOrDefault(space) ?? [])
        {
            if (Reader.StringComparer.Equals(Reader.GetTypeDefinition(handle).Name, name))
            {
                return Type(handle);
            }
        }

        return forwardsLeft > 0 && Forwards.TryGetValue($"{space}.{name}", out var target)
            ? Referenced(target)?.Find(space, name, forwardsLeft - 1)
            : null;
    }

    private ClrAssembly? Referenced(AssemblyReferenceHandle handle) =>
        references.Find(Reader.GetString(Reader.GetAssemblyReference(handle).Name));

    private ClrType? ResolveNow(TypeReferenceHandle handle)
    {
        var reference = Reader.GetTypeReference(handle);
        var (scope, name) = (reference.ResolutionScope, Reader.GetString(reference.Name));
        return scope.Kind == HandleKind.TypeReference
            ? Resolve((TypeReferenceHandle)scope)?.Nested(name)
            : (scope.Kind == HandleKind.AssemblyReference ? Referenced((AssemblyReferenceHandle)scope) : this)?.Find(
                Reader.GetString(reference.Namespace),
                name,
                MostForwards
            );
    }

    private Dictionary<string, List<TypeDefinitionHandle>> IndexNamespaces()
    {
        Dictionary<string, List<TypeDefinitionHandle>> index = [];
        StringHandle last = default;
        List<TypeDefinitionHandle>? members = null;
        foreach (var handle in Reader.TypeDefinitions)
        {
            var definition = Reader.GetTypeDefinition(handle);
            if ((definition.Attributes & TypeAttributes.VisibilityMask) != TypeAttributes.Public)
            {
                continue;
            }

            // Types of one namespace mostly stand together, which saves decoding its name for each.
            if (members is null || definition.Namespace != last)
            {
                last = definition.Namespace;
                var space = Reader.GetString(last);
                members = index.GetValueOrDefault(space) ?? (index[space] = []);
            }

            members.Add(handle);
        }

        return index;
    }

    private Dictionary<string, AssemblyReferenceHandle> IndexForwards()
    {
        Dictionary<string, AssemblyReferenceHandle> index = [];
        foreach (var handle in Reader.ExportedTypes)
        {
            if (Reader.GetExportedType(handle) is { IsForwarder: true } forward)
            {
                index[$"{Reader.GetString(forward.Namespace)}.{Reader.GetString(forward.Name)}"] = (AssemblyReferenceHandle)
                    forward.Implementation;
            }
        }

        return index;
    }
}
