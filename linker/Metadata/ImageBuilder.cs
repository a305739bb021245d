using System.Collections.Immutable;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;

namespace GLang.Linker.Metadata;

/// <summary>
/// A PE image whose identity is the hash of its content. A reference assembly repeats that in a <c>.mvid</c> section, which
/// MSBuild's <c>CopyRefAssembly</c> reads to tell whether anything changed.
/// </summary>
internal sealed class ImageBuilder(
    MetadataBuilder metadata,
    BlobBuilder code,
    BlobBuilder resources,
    DebugDirectoryBuilder debug,
    MethodDefinitionHandle entry,
    bool isReference
)
    : ManagedPEBuilder(
        new PEHeaderBuilder(
            imageCharacteristics: Characteristics.ExecutableImage
                | Characteristics.LargeAddressAware
                | (entry.IsNil ? Characteristics.Dll : 0)
        ),
        new MetadataRootBuilder(metadata, suppressValidation: true),
        code,
        managedResources: resources,
        debugDirectoryBuilder: debug,
        strongNameSignatureSize: 0,
        entryPoint: entry,
        deterministicIdProvider: static blobs => BlobContentId.FromHash(Hash(blobs))
    )
{
    private const string IdentitySection = ".mvid";
    private const int GuidSize = 16;

    private Blob identity;

    public static ImmutableArray<byte> Hash(IEnumerable<Blob> blobs)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var blob in blobs)
        {
            hash.AppendData(blob.GetBytes());
        }

        return [.. hash.GetHashAndReset()];
    }

    public byte[] Build(ReservedBlob<GuidHandle> moduleId)
    {
        var image = new BlobBuilder();
        var id = Serialize(image).Guid;
        moduleId.CreateWriter().WriteGuid(id);
        if (isReference)
        {
            new BlobWriter(identity).WriteGuid(id);
        }

        return image.ToArray();
    }

    protected override ImmutableArray<Section> CreateSections() =>
        !isReference
            ? base.CreateSections()
            :
            [
                new Section(
                    IdentitySection,
                    SectionCharacteristics.MemRead | SectionCharacteristics.ContainsInitializedData | SectionCharacteristics.MemDiscardable
                ),
                .. base.CreateSections(),
            ];

    protected override BlobBuilder SerializeSection(string name, SectionLocation location)
    {
        if (name != IdentitySection)
        {
            return base.SerializeSection(name, location);
        }

        var section = new BlobBuilder();
        identity = section.ReserveBytes(GuidSize);
        new BlobWriter(identity).WriteBytes(0, GuidSize);
        return section;
    }
}
