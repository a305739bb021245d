using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;

namespace GLang.Compiler.Incremental;

/// <summary>The interfaces that a compilation sees, each decoded on first use. Of two with one name, the one added later wins.</summary>
internal sealed class VisibleInterfaces : IInterfaceSource
{
    private readonly Dictionary<string, Func<ApiInterface?>> byName;

    private VisibleInterfaces(Dictionary<string, Func<ApiInterface?>> byName) => this.byName = byName;

    public IEnumerable<string> ApiNames => field ??= byName.Keys.Order(StringComparer.Ordinal).ToList();

    /// <summary>Those from outside the project: its libraries', and above them those in its interface folders.</summary>
    public static VisibleInterfaces Outside(IFileSystem files, CompileRequest request)
    {
        Dictionary<string, Func<ApiInterface?>> byName = [];
        foreach (
            var path in request
                .InterfaceFolders.SelectMany(folder => files.List(folder))
                .Where(path => Path.GetExtension(path) == InterfaceFile.Extension)
        )
        {
            var api = new Lazy<ApiInterface>(() => Artifact.Interface(path, files.ReadRequired(path)).Content);
            var stem = Path.GetFileNameWithoutExtension(path);
            var name = stem.Contains(OutputFolder.Mark) ? api.Value.Name : stem;
            byName.TryAdd(name, () =>
                api.Value.Name == name ? api.Value : throw new DamagedFileException($"holds the API '{api.Value.Name}'") { File = path }
            );
        }

        foreach (var library in request.References.Libraries)
        {
            foreach (var name in library.ApiNames)
            {
                byName.TryAdd(name, () => library.Find(name));
            }
        }

        return new VisibleInterfaces(byName);
    }

    public VisibleInterfaces With(IEnumerable<ProjectApi> apis)
    {
        var all = new Dictionary<string, Func<ApiInterface?>>(byName);
        foreach (var api in apis)
        {
            all[api.Record.Name] = () => api.File.Content;
        }

        return new VisibleInterfaces(all);
    }

    public ApiInterface? Find(string api) => byName.GetValueOrDefault(api)?.Invoke();
}
