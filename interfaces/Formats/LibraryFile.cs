using System.Buffers.Binary;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using GLang.Interfaces.Apis;

namespace GLang.Interfaces.Formats;

/// <summary>
/// The files that a linked library carries, each as a manifest resource named <c>GLang/</c> and its file name.
/// A reference assembly has a <c>.gli</c> for each API; the implementation also has a <c>.glo</c> for each component.
/// Nothing is decoded before it is asked for, and any thread may ask.
/// </summary>
public sealed class LibraryFile : IInterfaceSource
{
    private const string Prefix = "GLang/";

    private readonly Dictionary<string, ReadOnlyMemory<byte>> files;
    private readonly Dictionary<string, Lazy<ApiInterface>> apis = [];

    private LibraryFile(string path, MetadataReader metadata, Dictionary<string, ReadOnlyMemory<byte>> files)
    {
        var assembly = metadata.GetAssemblyDefinition();
        (Path, AssemblyName, Version, this.files) = (path, metadata.GetString(assembly.Name), assembly.Version, files);
        foreach (var name in files.Keys)
        {
            if (name.EndsWith(InterfaceFile.Extension, StringComparison.Ordinal))
            {
                apis.Add(name[..^InterfaceFile.Extension.Length], new(() => Decode(name, InterfaceFile.Read)!));
            }
        }
    }

    public string Path { get; }

    public string AssemblyName { get; }

    public Version Version { get; }

    public IEnumerable<string> ApiNames => apis.Keys;

    /// <summary>
    /// Returns null for a file that carries no GLang resource, having read only its headers. The stream may be closed afterwards.
    /// </summary>
    /// <exception cref="DamagedFileException">The file starts as an assembly does, but is not a whole one.</exception>
    public static LibraryFile? Open(string path, Stream stream)
    {
        try
        {
            using var image = new PEReader(stream, PEStreamOptions.LeaveOpen);
            var directory = image.PEHeaders.CorHeader?.ResourcesDirectory ?? default;
            if (directory.Size == 0)
            {
                return null;
            }

            var metadata = image.GetMetadataReader();
            var files = ReadResources(image, metadata, directory);
            return files.Count == 0 || !metadata.IsAssembly ? null : new LibraryFile(path, metadata, files);
        }
        catch (Exception exception) when (exception is BadImageFormatException or ArgumentOutOfRangeException or OverflowException)
        {
            throw new DamagedFileException("is damaged: it is not a whole .NET assembly", exception) { File = path };
        }
    }

    /// <summary>
    /// Adds <paramref name="content"/> to an assembly that is being written, whose managed resources are <paramref name="resources"/>.
    /// </summary>
    public static void Embed(MetadataBuilder metadata, BlobBuilder resources, string fileName, byte[] content)
    {
        metadata.AddManifestResource(
            System.Reflection.ManifestResourceAttributes.Public,
            metadata.GetOrAddString(Prefix + fileName),
            default,
            (uint)resources.Count
        );
        resources.WriteInt32(content.Length);
        resources.WriteBytes(content);
        resources.Align(ManagedPEBuilder.ManagedResourcesDataAlignment);
    }

    /// <exception cref="DamagedFileException">The embedded file is damaged, or of another format version.</exception>
    public ApiInterface? Find(string api) => apis.GetValueOrDefault(api)?.Value;

    /// <summary>The bytes of an embedded file; none if it is absent.</summary>
    public ReadOnlyMemory<byte> Content(string fileName) => files.GetValueOrDefault(fileName);

    /// <summary>Decodes an embedded file, if it is present, and blames this library for any damage.</summary>
    public T? Decode<T>(string fileName, Func<ReadOnlyMemory<byte>, T> read)
        where T : class
    {
        try
        {
            return files.TryGetValue(fileName, out var content) ? read(content) : null;
        }
        catch (DamagedFileException exception)
        {
            throw new DamagedFileException($"carries '{fileName}', which {exception.Message}", exception) { File = Path };
        }
    }

    private static Dictionary<string, ReadOnlyMemory<byte>> ReadResources(PEReader image, MetadataReader metadata, DirectoryEntry directory)
    {
        Dictionary<string, ReadOnlyMemory<byte>> files = [];
        byte[]? section = null;
        foreach (var handle in metadata.ManifestResources)
        {
            var resource = metadata.GetManifestResource(handle);
            if (resource.Implementation.IsNil && metadata.StringComparer.StartsWith(resource.Name, Prefix))
            {
                section ??= ImmutableCollectionsMarshal.AsArray(
                    image.GetSectionData(directory.RelativeVirtualAddress).GetContent(0, directory.Size)
                )!;
                var start = checked((int)resource.Offset);
                var length = BinaryPrimitives.ReadInt32LittleEndian(section.AsSpan(start));
                files[metadata.GetString(resource.Name)[Prefix.Length..]] = section.AsMemory(start + sizeof(int), length);
            }
        }

        return files;
    }
}
