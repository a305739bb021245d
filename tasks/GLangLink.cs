using GLang.Interfaces;
using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;
using GLang.Linker;
using GLang.Linker.Incremental;
using Microsoft.Build.Framework;

namespace GLang.Tasks;

/// <summary>Links what <see cref="GLangCompile"/> wrote, unless the assembly is already right.</summary>
public sealed class GLangLink : GLangTask
{
    [Required]
    public string AssemblyName { get; set; } = "";

    /// <summary>The name of an <see cref="Linker.OutputKind"/>.</summary>
    [Required]
    public string OutputKind { get; set; } = "";

    [Required]
    public string OutputAssembly { get; set; } = "";

    [Required]
    public string TargetFrameworkMoniker { get; set; } = "";

    public string? OutputReferenceAssembly { get; set; }

    public string? DocumentationFile { get; set; }

    public string AssemblyVersion { get; set; } = "1.0";

    public string? InformationalVersion { get; set; }

    public string RootNamespace { get; set; } = "";

    public string DebugType { get; set; } = "";

    public string SourceRoot { get; set; } = "";

    public bool Optimize { get; set; }

    public string[] DeferredApis { get; set; } = [];

    public ITaskItem[] Resources { get; set; } = [];

    private protected override void Run()
    {
        if (!Version.TryParse(AssemblyVersion, out var version) || new[] { version.Major, version.Minor, version.Build, version.Revision }.Max() >= ushort.MaxValue)
        {
            Report([new(Code.Setting, Location.None, $"the assembly version '{AssemblyVersion}' is not two to four numbers below 65535")]);
            return;
        }

        var (artifacts, references) = Handover.Take(BuildEngine4, ObjectFolder) ?? new(Artifacts.Read(Disk.Instance, Disk.Instance.List(ObjectFolder)), ReadReferences());
        var assembly = FullPath(OutputAssembly);
        var job = new LinkJob(Settings(version), artifacts, references)
        {
            Libraries = references.Libraries.Map(Implementation),
            Outputs = new LinkOutputs(assembly, Path.ChangeExtension(assembly, ".pdb"), OptionalPath(OutputReferenceAssembly), OptionalPath(DocumentationFile)),
            StatePath = Intermediate("link.state"),
        };
        var outcome = ProjectLinker.Link(job, Disk.Instance);

        if (outcome.Reason is null)
        {
            Log.LogMessage(MessageImportance.Normal, "glang: {0} is up to date", Path.GetFileName(assembly));
        }
        else if (outcome.Succeeded)
        {
            Log.LogMessage(MessageImportance.Normal, "glang: linked {0} because {1}", Path.GetFileName(assembly), outcome.Reason);
        }

        Report(outcome.Result.Diagnostics);
    }

    private LinkRequest Settings(Version version) => new(AssemblyName, Enum.Parse<OutputKind>(OutputKind), [])
    {
        DeferredApis = DeferredApis.Distinct().Order(StringComparer.Ordinal).ToSeq(),
        Resources = Resources.Select(ReadResource).OrderBy(resource => resource.Name, StringComparer.Ordinal).ToSeq(),
        Version = new Version(version.Major, version.Minor, Math.Max(0, version.Build), Math.Max(0, version.Revision)),
        InformationalVersion = InformationalVersion,
        TargetFramework = TargetFrameworkMoniker,
        RootNamespace = RootNamespace,
        Optimize = Optimize,
        DebugType = DebugType.ToUpperInvariant() switch
        {
            "" or "NONE" => Linker.DebugType.None,
            "EMBEDDED" => Linker.DebugType.Embedded,
            _ => Linker.DebugType.Portable,
        },
        SourceRoot = SourceRoot,
    };

    private EmbeddedResource ReadResource(ITaskItem item) => new(
        item.GetMetadata("LogicalName") is { Length: > 0 } name ? name : Path.GetFileName(item.ItemSpec),
        Disk.Instance.ReadRequired(FullPath(item.ItemSpec)),
        IsPublic: !item.GetMetadata("Access").Equals("private", StringComparison.OrdinalIgnoreCase));

    /// <summary>A referenced project is compiled against through its reference assembly, which has no code to link.</summary>
    private LibraryFile Implementation(LibraryFile library)
    {
        var original = References.First(item => FullPath(item.ItemSpec) == library.Path).GetMetadata("OriginalPath");
        return OptionalPath(original) is { } path ? LibraryFile.Open(path, new MemoryStream(Disk.Instance.ReadRequired(path))) ?? library : library;
    }

    private string? OptionalPath(string? path) => string.IsNullOrEmpty(path) ? null : FullPath(path);
}
