namespace GLang.Compiler.DotNet.Metadata;

/// <summary>The referenced assemblies by simple name, which is taken to be the file's name until that proves wrong.</summary>
internal sealed class AssemblySet
{
    private readonly Dictionary<string, (string Path, Lazy<ClrAssembly?> Assembly)> byFileName = new(StringComparer.OrdinalIgnoreCase);

    public AssemblySet(IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            byFileName.TryAdd(Path.GetFileNameWithoutExtension(path), (path, new Lazy<ClrAssembly?>(() => ClrAssembly.Open(path, this))));
        }
    }

    /// <summary>In ordinal order, so that no answer depends on the order of the references.</summary>
    public IEnumerable<string> Names => byFileName.Keys.Order(StringComparer.Ordinal);

    public IEnumerable<ClrAssembly> All => Names.Select(name => byFileName[name].Assembly.Value).OfType<ClrAssembly>();

    public ClrAssembly? Find(string name) =>
        byFileName.TryGetValue(name, out var entry) ? entry.Assembly.Value : All.FirstOrDefault(assembly => assembly.Name == name);

    public bool AreNeighbours(string one, string other) => byFileName.ContainsKey(other) && Folder(one) == Folder(other);

    private string? Folder(string name) => Path.GetDirectoryName(byFileName[name].Path);
}
