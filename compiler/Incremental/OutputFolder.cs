using GLang.Compiler.Syntax;
using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;

namespace GLang.Compiler.Incremental;

/// <summary>
/// Names and keeps a project's <c>.gli</c> and <c>.glo</c> files. A file is called after its unit, unless some file system
/// would refuse that name or confuse it with another; then it gets a <see cref="Mark"/> and a hash.
/// </summary>
internal sealed class OutputFolder
{
    public const char Mark = '~';

    private const int LongestStem = 50;
    private const int LongestName = 200;

    private readonly IFileSystem files;
    private readonly string? folder;
    private readonly HashSet<string> confusable = [];
    private readonly HashSet<string> expected = [];

    /// <summary>With no <paramref name="folder"/>, it holds nothing and writes nothing.</summary>
    public OutputFolder(IFileSystem files, string? folder, IEnumerable<UnitSummary> units)
    {
        (this.files, this.folder) = (files, folder);
        Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);
        var all = units.ToList();
        foreach (var unit in all.Where(unit => !spellings.TryAdd(unit.Name, unit.Name) && spellings[unit.Name] != unit.Name))
        {
            confusable.UnionWith([unit.Name, spellings[unit.Name]]);
        }

        expected.UnionWith(all.Where(unit => unit.HasInterface).Select(unit => FileName(unit.Name, InterfaceFile.Extension)));
        expected.UnionWith(all.Where(unit => unit.Kind == UnitKind.Component).Select(unit => FileName(unit.Name, ObjectFile.Extension)));
    }

    /// <summary>The stored interface, if it still has the fingerprint.</summary>
    public Artifact<ApiInterface>? FindInterface(string api, ulong fingerprint) =>
        Find(FileName(api, InterfaceFile.Extension), fingerprint, Artifact.Interface);

    /// <summary>The stored object module, if it still has the fingerprint.</summary>
    public Artifact<ObjectModule>? FindObject(string component, ulong fingerprint) =>
        Find(FileName(component, ObjectFile.Extension), fingerprint, Artifact.Object);

    public Artifact<ApiInterface> Store(Artifact<ApiInterface> api) => Store(FileName(api.Content.Name, InterfaceFile.Extension), api);

    public Artifact<ObjectModule> Store(Artifact<ObjectModule> module) =>
        Store(FileName(module.Content.Name, ObjectFile.Extension), module);

    /// <summary>Removes the outputs of units that are gone, and the drafts of a killed build.</summary>
    public void Prune()
    {
        foreach (var path in folder is null ? [] : files.List(folder))
        {
            if (!expected.Contains(Path.GetFileName(path)))
            {
                files.Delete(path);
            }
        }
    }

    private static bool IsWindowsDevice(string name) =>
        name.Split('.')[0].ToUpperInvariant()
            is "CON"
                or "PRN"
                or "AUX"
                or "NUL"
                or ['C', 'O', 'M', >= '0' and <= '9']
                or ['L', 'P', 'T', >= '0' and <= '9'];

    private string FileName(string name, string extension) =>
        confusable.Contains(name)
        || name.Contains('?')
        || System.Text.Encoding.UTF8.GetByteCount(name) > LongestName
        || IsWindowsDevice(name)
            ? $"{string.Concat(name.Where(char.IsLetterOrDigit).Take(LongestStem))}{Mark}{Mangling.Hash(name)}{extension}"
            : name + extension;

    private Artifact<T>? Find<T>(string name, ulong fingerprint, Func<string, byte[], Artifact<T>> load)
        where T : class =>
        folder is not null
        && Path.Combine(folder, name) is var path
        && files.Read(path) is { } bytes
        && load(path, bytes) is var found
        && found.Fingerprint == fingerprint
            ? found
            : null;

    private Artifact<T> Store<T>(string name, Artifact<T> artifact)
        where T : class
    {
        if (folder is not null)
        {
            files.Update(Path.Combine(folder, name), artifact.Bytes);
        }

        return artifact;
    }
}
