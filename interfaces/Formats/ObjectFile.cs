using GLang.Interfaces.Apis;
using GLang.Interfaces.Objects;

namespace GLang.Interfaces.Formats;

/// <summary>The <c>.glo</c> format.</summary>
public static class ObjectFile
{
    public const string Extension = ".glo";

    private const int Fields = 17;

    public static FileFormat Format { get; } = new("glo", 1);

    public static byte[] Write(ObjectModule module) => Format.Write(module, Encode);

    /// <exception cref="DamagedFileException">The file is damaged, or of another format version.</exception>
    public static ObjectModule Read(ReadOnlyMemory<byte> bytes) => Format.Read(bytes, Decode);

    /// <summary>Reads a library's module, giving its private types that <see cref="Types.TypeName.Scope"/>.</summary>
    public static ObjectModule Read(ReadOnlyMemory<byte> bytes, string scope) => Format.Read(bytes, Decode, scope);

    public static void WriteLookup(Encoder e, Lookup lookup) =>
        e.Array(4)
            .Int((int)lookup.Kind)
            .Text(lookup.Api)
            .Text(lookup.Name)
            .List(lookup.Fingerprints, static (e, each) => e.Fingerprint(each));

    public static Lookup ReadLookup(Decoder d) =>
        new((LookupKind)d.Array(4).Int(), d.Text(), d.Text(), d.List(static d => d.Fingerprint()));

    private static void Encode(Encoder e, ObjectModule module) =>
        e.Array(Fields)
            .Text(module.Name)
            .Location(module.Location)
            .Bytes(module.SourceChecksum.AsSpan())
            .List(module.ExportedApis, InterfaceFile.Encode)
            .List(module.Exports, static (e, export) => e.Array(4).Text(export.Api).Text(export.Key).Int(export.Entry).Int(export.Exact))
            .Int(module.Entry)
            .List(module.Uses, static (e, use) => e.Array(2).Text(use.Api).Location(use.Location))
            .List(module.Lookups, WriteLookup)
            .List(module.Types, DefinitionCodec.WriteType)
            .List(module.ClrTypes, static (e, type) => e.Declaration(type))
            .List(module.Classes, DefinitionCodec.WriteClass)
            .List(module.Instances, DefinitionCodec.WriteInstance)
            .List(module.Globals, DefinitionCodec.WriteGlobal)
            .List(module.Functions, DefinitionCodec.WriteFunction)
            .List(module.Views, static (e, view) => e.Array(2).Text(view.Api).KeyedFunctions(view.Bindings))
            .AllPooled(module.SpecialisedFunctions)
            .AllPooled(module.SpecialisedInstances);

    private static ObjectModule Decode(Decoder d) =>
        new(d.Array(Fields).Text(), d.Location())
        {
            SourceChecksum = new(d.Bytes()),
            ExportedApis = d.List(InterfaceFile.Decode),
            Exports = d.List(static d => new Export(d.Array(4).Text(), d.Text(), d.Int(), d.Int())),
            Entry = d.Int(),
            Uses = d.List(static d => new ApiUse(d.Array(2).Text(), d.Location())),
            Lookups = d.List(ReadLookup),
            Types = d.List(DefinitionCodec.ReadType),
            ClrTypes = d.List(DeclarationCodec.Declaration<TypeDeclaration>),
            Classes = d.List(DefinitionCodec.ReadClass),
            Instances = d.List(DefinitionCodec.ReadInstance),
            Globals = d.List(DefinitionCodec.ReadGlobal),
            Functions = d.List(DefinitionCodec.ReadFunction),
            Views = d.List(static d => new View(d.Array(2).Text(), d.KeyedFunctions())),
            SpecialisedFunctions = d.List(static d => d.Pooled<Callee>()),
            SpecialisedInstances = d.NamedTypes(),
        };
}
