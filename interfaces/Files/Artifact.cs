using GLang.Interfaces.Apis;
using GLang.Interfaces.Formats;
using GLang.Interfaces.Objects;

namespace GLang.Interfaces.Files;

/// <summary>
/// A <c>.gli</c> or <c>.glo</c> file. Its fingerprint says whether it has changed; its content is decoded only on demand.
/// </summary>
public sealed class Artifact<T>
    where T : class
{
    private readonly Lazy<T> content;

    internal Artifact(string path, byte[] bytes, Func<ReadOnlyMemory<byte>, T> read)
    {
        (Bytes, Fingerprint) = (bytes, Fingerprints.Of(bytes));
        content = new Lazy<T>(() =>
        {
            try
            {
                return read(bytes);
            }
            catch (DamagedFileException exception)
            {
                throw new DamagedFileException(exception.Message, exception) { File = path };
            }
        });
    }

    public byte[] Bytes { get; }

    public ulong Fingerprint { get; }

    /// <exception cref="DamagedFileException">The file is damaged, or of another format version.</exception>
    public T Content => content.Value;
}

public static class Artifact
{
    public static Artifact<ApiInterface> Of(ApiInterface api) => new(api.Name, InterfaceFile.Write(api), _ => api);

    public static Artifact<ObjectModule> Of(ObjectModule module) => new(module.Name, ObjectFile.Write(module), _ => module);

    public static Artifact<ApiInterface> Interface(string path, byte[] bytes) => new(path, bytes, InterfaceFile.Read);

    public static Artifact<ObjectModule> Object(string path, byte[] bytes) => new(path, bytes, ObjectFile.Read);
}

/// <summary>What compiling gives and linking takes.</summary>
public sealed record Artifacts(Seq<Artifact<ApiInterface>> Interfaces, Seq<Artifact<ObjectModule>> Objects)
{
    /// <summary>Reads those of <paramref name="paths"/> that have either extension.</summary>
    public static Artifacts Read(IFileSystem files, Seq<string> paths) =>
        new(
            Workers.Map(WithExtension(paths, InterfaceFile.Extension), path => Artifact.Interface(path, files.ReadRequired(path))),
            Workers.Map(WithExtension(paths, ObjectFile.Extension), path => Artifact.Object(path, files.ReadRequired(path)))
        );

    private static Seq<string> WithExtension(Seq<string> paths, string extension) =>
        paths.Where(path => path.EndsWith(extension, StringComparison.Ordinal)).ToSeq();
}
