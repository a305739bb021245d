using GLang.Interfaces;
using GLang.Interfaces.Diagnostics;
using GLang.Linker;
using GLang.Linker.Incremental;
using GLang.Tasks.Orders;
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

    /// <summary>Each is the <see cref="AssemblyDescription.Kind"/>, with a <c>Text</c>.</summary>
    public ITaskItem[] Descriptions { get; set; } = [];

    public string RootNamespace { get; set; } = "";

    public string DebugType { get; set; } = "";

    public string SourceRoot { get; set; } = "";

    public bool Optimize { get; set; }

    public string[] DeferredApis { get; set; } = [];

    public ITaskItem[] Resources { get; set; } = [];

    private protected override Report Run(ProjectPaths project)
    {
        if (
            !Version.TryParse(AssemblyVersion, out var version)
            || new[] { version.Major, version.Minor, version.Build, version.Revision }.Any(part => part >= ushort.MaxValue)
        )
        {
            return new Report(
                [new(Code.Setting, Location.None, $"the assembly version '{AssemblyVersion}' is not two to four numbers below 65535")],
                [],
                []
            );
        }

        var assembly = FullPath(OutputAssembly);
        return CarryOut(
            new LinkOrder(
                project,
                Settings(version),
                new LinkOutputs(
                    assembly,
                    Path.ChangeExtension(assembly, ".pdb"),
                    OptionalPath(OutputReferenceAssembly),
                    OptionalPath(DocumentationFile)
                ),
                OwnReferences.Select(item => OptionalPath(item.GetMetadata("OriginalPath")) ?? FullPath(item.ItemSpec)).ToSeq(),
                Resources.Select(Describe).OrderBy(resource => resource.Name, StringComparer.Ordinal).ToSeq()
            )
        );
    }

    private LinkRequest Settings(Version version) =>
        new(AssemblyName, Enum.Parse<OutputKind>(OutputKind), [])
        {
            DeferredApis = DeferredApis.Distinct().Order(StringComparer.Ordinal).ToSeq(),
            Version = new Version(version.Major, version.Minor, Math.Max(0, version.Build), Math.Max(0, version.Revision)),
            Descriptions = Descriptions
                .Select(item => new AssemblyDescription(item.ItemSpec, item.GetMetadata("Text")))
                .Where(each => each.Text.Length > 0)
                .ToSeq(),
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

    private ResourceFile Describe(ITaskItem item) =>
        new(
            item.GetMetadata("LogicalName") is { Length: > 0 } name ? name : Path.GetFileName(item.ItemSpec),
            FullPath(item.ItemSpec),
            IsPublic: !item.GetMetadata("Access").Equals("private", StringComparison.OrdinalIgnoreCase)
        );

    private string? OptionalPath(string? path) => string.IsNullOrEmpty(path) ? null : FullPath(path);
}
