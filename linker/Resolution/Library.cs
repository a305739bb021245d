using GLang.Interfaces.Formats;

namespace GLang.Linker.Resolution;

/// <summary>A referenced GLang library, with its index.</summary>
internal sealed class Library(LibraryFile file)
{
    private readonly Dictionary<IndexedModule, ObjectModule> objects = [];

    public LibraryFile File => file;

    public string Name => file.AssemblyName;

    public LibraryIndex Index { get; } =
        file.Decode(LibraryIndex.FileName, LibraryIndex.Read)
        ?? throw new DamagedFileException(
            "carries interfaces but no objects: it is a reference assembly, and a link needs the implementation"
        )
        {
            File = file.Path,
        };

    public bool IsLinked => Index.Deferred.IsEmpty;

    public Location Location => new(file.Path, 0, 0);

    /// <summary>The name under which a library carries a module that <paramref name="scope"/> compiled.</summary>
    public static string FileOf(string library, string scope, string module) =>
        (scope == library ? module : $"{scope}/{module}") + ObjectFile.Extension;

    public ObjectModule Read(IndexedModule module) => objects.Memoise(module, Decode);

    private ObjectModule Decode(IndexedModule module) =>
        file.Decode(FileOf(Name, module.Scope, module.Name), bytes => ObjectFile.Read(bytes, module.Scope))
        ?? throw new DamagedFileException($"is damaged: it lacks the object of '{module.Name}'") { File = file.Path };
}
