using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using GLang.Interfaces.Formats;

namespace GLang.Linker.Metadata;

/// <summary>Writes a model as an assembly, or only its face as a reference assembly.</summary>
internal sealed class AssemblyWriter
{
    private const ushort PortablePdbVersion = 0x0100;

    private static readonly MethodBody ThrowsNull = new(
        [new(ILOpCode.Ldnull, 0, null), new(ILOpCode.Throw, 0, null)],
        0,
        1,
        default,
        default,
        null
    );

    private readonly MetadataBuilder metadata = new();
    private readonly List<(EntityHandle Owner, Seq<TypeParameter> Parameters, bool StatesBounds)> generics = [];
    private readonly AssemblyModel model;
    private readonly bool isReference;
    private readonly SignatureWriter signatures;
    private readonly TokenTable tokens;
    private readonly SymbolWriter? symbols;
    private readonly BodyWriter bodies;

    public AssemblyWriter(AssemblyModel model, AssemblyCatalog catalog, Func<GType, GType> represent, bool isReference, bool withSymbols)
    {
        (this.model, this.isReference) = (model, isReference);
        signatures = new SignatureWriter(metadata, catalog, represent);
        tokens = new TokenTable(metadata, signatures);
        symbols = withSymbols ? new SymbolWriter() : null;
        bodies = new BodyWriter(metadata, signatures, tokens, symbols);
    }

    /// <summary>Gives the image, and the PDB unless it is embedded or absent.</summary>
    public (byte[] Image, byte[]? Symbols) Write(bool embedsSymbols = false)
    {
        var moduleId = metadata.ReserveGuid();
        metadata.AddModule(0, metadata.GetOrAddString(model.Name + ".dll"), moduleId.Handle, default, default);
        var assembly = metadata.AddAssembly(
            metadata.GetOrAddString(model.Name),
            model.Version,
            default,
            default,
            0,
            AssemblyHashAlgorithm.Sha1
        );
        metadata.AddTypeDefinition(0, default, metadata.GetOrAddString("<Module>"), default, NextField, NextMethod);

        var types = model.Types.FindAll(IsWritten);
        Declare(types);
        types.ForEach(WriteType);
        WriteGenericParameters();
        WriteAttributes(assembly, [.. model.Attributes, .. isReference ? [CoreAttributes.ReferenceAssembly] : Array.Empty<AttributeUse>()]);

        var entry = isReference || model.Entry is null ? default : tokens[model.Entry];
        var debug = new DebugDirectoryBuilder();
        var resources = WriteResources();
        var pdb = WriteSymbols(debug, entry, embedsSymbols);
        debug.AddReproducibleEntry();
        return (new ImageBuilder(metadata, bodies.Stream, resources, debug, entry, isReference).Build(moduleId), pdb);
    }

    private FieldDefinitionHandle NextField => MetadataTokens.FieldDefinitionHandle(metadata.GetRowCount(TableIndex.Field) + 1);

    private MethodDefinitionHandle NextMethod => MetadataTokens.MethodDefinitionHandle(metadata.GetRowCount(TableIndex.MethodDef) + 1);

    private bool IsWritten(Definition definition) => !isReference || definition.IsFace;

    /// <summary>C# must know that a struct holds something, but not what: that may be a private type.</summary>
    private List<FieldDef> Fields(TypeDef type) =>
        !isReference ? type.Fields
        : type.Name.Origin == TypeOrigin.ClrValue ? [new FieldDef("content", BuiltIn.Any, FieldAttributes.Private)]
        : [];

    private void Declare(List<TypeDef> types)
    {
        var (row, fields, methods) = (1, 0, 0);
        foreach (var type in types)
        {
            var handle = MetadataTokens.TypeDefinitionHandle(++row);
            signatures.Declare(type.Name, handle);
            foreach (var field in Fields(type))
            {
                tokens.Declare(handle, field, MetadataTokens.FieldDefinitionHandle(++fields));
            }

            foreach (var method in type.Methods)
            {
                if (IsWritten(method))
                {
                    tokens.Declare(handle, method, MetadataTokens.MethodDefinitionHandle(++methods));
                }
            }
        }
    }

    private void WriteType(TypeDef type)
    {
        var arity = type.Parameters.Count;
        var (_, space, name) = ClrNames.Split(type.Name);
        var baseType = type.Base is null ? default : signatures.Type(type.Base, arity);
        var handle = metadata.AddTypeDefinition(
            type.Flags,
            metadata.GetOrAddString(space),
            metadata.GetOrAddString(name),
            baseType,
            NextField,
            NextMethod
        );
        if (type.Enclosing is { } enclosing)
        {
            metadata.AddNestedType(handle, (TypeDefinitionHandle)signatures.Type(enclosing.Self, 0));
        }

        if (type.Interfaces.Count + type.PrivateInterfaces.Count > 0)
        {
            var interfaces = type.Interfaces.Concat(isReference ? [] : type.PrivateInterfaces);
            foreach (var above in interfaces.Select(each => signatures.Type(each, arity)).Distinct().OrderBy(CodedIndex.TypeDefOrRefOrSpec))
            {
                metadata.AddInterfaceImplementation(handle, above);
            }
        }

        foreach (var field in Fields(type))
        {
            metadata.AddFieldDefinition(field.Flags, metadata.GetOrAddString(field.Name), signatures.Field(field.Type, arity));
        }

        foreach (var method in type.Methods)
        {
            if (IsWritten(method))
            {
                WriteMethod(handle, method);
            }
        }

        WriteProperties(handle, type);
        NoteGenerics(handle, type.Parameters, statesBounds: false);
        WriteAttributes(handle, type.Attributes);
    }

    private void WriteMethod(TypeDefinitionHandle owner, MethodDef method)
    {
        var (handle, arity) = (NextMethod, method.Owner.Parameters.Count);
        var body =
            (method.Flags & MethodAttributes.Abstract) != 0 ? -1 : bodies.Write(isReference ? ThrowsNull : method.Body!, arity, handle);
        var parameters = MetadataTokens.ParameterHandle(metadata.GetRowCount(TableIndex.Param) + 1);
        metadata.AddMethodDefinition(
            method.Flags,
            method.ImplementationFlags,
            metadata.GetOrAddString(method.Name),
            signatures.Method(method),
            body,
            parameters
        );
        for (var i = 0; i < method.Parameters.Count; i++)
        {
            if (method.Parameters[i].Name is { Length: > 0 } name)
            {
                metadata.AddParameter(ParameterAttributes.None, metadata.GetOrAddString(name), i + 1);
            }
        }

        foreach (var declaration in method.Implements)
        {
            metadata.AddMethodImplementation(
                owner,
                handle,
                tokens.Member(declaration, arity, isOverloaded: !declaration.Name.Contains('$'))
            );
        }

        NoteGenerics(handle, method.TypeParameters, method.StatesBounds);
        WriteAttributes(handle, method.Attributes);
    }

    private void WriteProperties(TypeDefinitionHandle owner, TypeDef type)
    {
        var isFirst = true;
        foreach (var property in type.Properties)
        {
            if (!IsWritten(property))
            {
                continue;
            }

            var handle = metadata.AddProperty(
                PropertyAttributes.None,
                metadata.GetOrAddString(property.Name),
                signatures.Property(property)
            );
            if (isFirst)
            {
                metadata.AddPropertyMap(owner, handle);
                isFirst = false;
            }

            if (property.Getter is { } getter)
            {
                metadata.AddMethodSemantics(handle, MethodSemanticsAttributes.Getter, tokens[getter]);
            }

            if (property.Setter is { } setter)
            {
                metadata.AddMethodSemantics(handle, MethodSemanticsAttributes.Setter, tokens[setter]);
            }

            WriteAttributes(handle, property.Attributes);
        }
    }

    private void NoteGenerics(EntityHandle owner, Seq<TypeParameter> parameters, bool statesBounds)
    {
        if (!parameters.IsEmpty)
        {
            generics.Add((owner, parameters, statesBounds));
        }
    }

    /// <summary>The table interleaves types and methods, in the order of their coded rows.</summary>
    private void WriteGenericParameters()
    {
        foreach (var (owner, parameters, statesBounds) in generics.OrderBy(each => CodedIndex.TypeOrMethodDef(each.Owner)))
        {
            for (var i = 0; i < parameters.Count; i++)
            {
                var handle = metadata.AddGenericParameter(
                    owner,
                    GenericParameterAttributes.None,
                    metadata.GetOrAddString(parameters[i].Name),
                    i
                );
                var bounds =
                    !statesBounds ? default
                    : parameters[i].Bound is IntersectionType both ? both.Members
                    : [parameters[i].Bound];
                foreach (var bound in bounds.Where(bound => bound is NamedType or TypeVariable))
                {
                    metadata.AddGenericParameterConstraint(handle, signatures.Type(bound, 0));
                }
            }
        }
    }

    private void WriteAttributes(EntityHandle owner, Seq<AttributeUse> attributes)
    {
        foreach (var attribute in attributes)
        {
            metadata.AddCustomAttribute(
                owner,
                tokens.Member(attribute.Constructor, 0),
                metadata.GetOrAddBlob(attribute.Blob.AsSpan().ToArray())
            );
        }
    }

    private BlobBuilder WriteResources()
    {
        var resources = new BlobBuilder();
        foreach (var file in model.Files.Where(file => file.IsInterface || !isReference))
        {
            LibraryFile.Embed(metadata, resources, file.Name, file.Content);
        }

        foreach (var resource in isReference ? default : model.Resources)
        {
            var visibility = resource.IsPublic ? ManifestResourceAttributes.Public : ManifestResourceAttributes.Private;
            metadata.AddManifestResource(visibility, metadata.GetOrAddString(resource.Name), default, (uint)resources.Count);
            resources.WriteInt32(resource.Content.Length);
            resources.WriteBytes(resource.Content.ToArray());
            resources.Align(ManagedPEBuilder.ManagedResourcesDataAlignment);
        }

        return resources;
    }

    private byte[]? WriteSymbols(DebugDirectoryBuilder debug, MethodDefinitionHandle entry, bool embeds)
    {
        if (symbols is null)
        {
            return null;
        }

        var (content, id, checksum) = symbols.Finish(metadata.GetRowCounts(), entry);
        debug.AddCodeViewEntry(model.Name + ".pdb", id, PortablePdbVersion);
        debug.AddPdbChecksumEntry("SHA256", checksum);
        if (embeds)
        {
            debug.AddEmbeddedPortablePdbEntry(content, PortablePdbVersion);
        }

        return embeds ? null : content.ToArray();
    }
}
