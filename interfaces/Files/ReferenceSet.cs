using GLang.Interfaces.Formats;

namespace GLang.Interfaces.Files;

/// <summary>The assemblies that a project references, and the GLang libraries among them.</summary>
public sealed class ReferenceSet
{
    /// <param name="framework">
    /// Assemblies of a targeting pack. None is a GLang library and each path holds a version, so they are not opened.
    /// </param>
    /// <param name="others">All the rest, which are known by their content.</param>
    public ReferenceSet(IFileSystem files, Seq<string> framework, Seq<string> others)
    {
        var sorted = others.Distinct().OrderBy(Path.GetFileName, StringComparer.Ordinal).ToSeq();
        var contents = sorted.Map(path => files.ReadRequired(path));
        Paths = [.. framework.Order(StringComparer.Ordinal), .. sorted];
        Libraries = sorted.Select((path, i) => LibraryFile.Open(path, new MemoryStream(contents[i]))).OfType<LibraryFile>().ToSeq();
        Fingerprint = Fingerprints.Of(this, (e, _) =>
            e.Texts(Paths.Slice(0, framework.Count)).List(contents, static (e, each) => e.Fingerprint(Fingerprints.Of(each)))
        );
    }

    public Seq<string> Paths { get; }

    public Seq<LibraryFile> Libraries { get; }

    public ulong Fingerprint { get; }
}
