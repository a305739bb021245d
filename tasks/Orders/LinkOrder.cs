using GLang.Interfaces;
using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;
using GLang.Linker;
using GLang.Linker.Incremental;

namespace GLang.Tasks.Orders;

internal sealed record ResourceFile(string Name, string Path, bool IsPublic);

/// <param name="Implementations">For each of the project's references, the assembly that has its code.</param>
internal sealed record LinkOrder(
    ProjectPaths Project,
    LinkRequest Settings,
    LinkOutputs Outputs,
    Seq<string> Implementations,
    Seq<ResourceFile> Resources
) : Order(Project)
{
    public static LinkOrder ReadFields(Decoder d, ProjectPaths project) =>
        new(
            project,
            new LinkRequest(d.Array(4).Array(10).Text(), (OutputKind)d.Int(), [])
            {
                DeferredApis = d.Texts(),
                Version = Version.Parse(d.Text()),
                Descriptions = d.List(static d => new AssemblyDescription(d.Array(2).Text(), d.Text())),
                TargetFramework = d.Text(),
                RootNamespace = d.Text(),
                Optimize = d.Bool(),
                DebugType = (DebugType)d.Int(),
                SourceRoot = d.Text(),
            },
            new LinkOutputs(d.Array(4).OptionalText(), d.OptionalText(), d.OptionalText(), d.OptionalText()),
            d.Texts(),
            d.List(static d => new ResourceFile(d.Array(3).Text(), d.Text(), d.Bool()))
        );

    protected override void WriteFields(Encoder e) =>
        e.Array(4)
            .Array(10)
            .Text(Settings.AssemblyName)
            .Int((int)Settings.Kind)
            .Texts(Settings.DeferredApis)
            .Text(Settings.Version.ToString())
            .List(Settings.Descriptions, static (e, each) => e.Array(2).Text(each.Kind).Text(each.Text))
            .Text(Settings.TargetFramework)
            .Text(Settings.RootNamespace)
            .Bool(Settings.Optimize)
            .Int((int)Settings.DebugType)
            .Text(Settings.SourceRoot)
            .Array(4)
            .OptionalText(Outputs.Assembly)
            .OptionalText(Outputs.Symbols)
            .OptionalText(Outputs.ReferenceAssembly)
            .OptionalText(Outputs.Documentation)
            .Texts(Implementations)
            .List(Resources, static (e, each) => e.Array(3).Text(each.Name).Text(each.Path).Bool(each.IsPublic));

    protected override Report Run(ReferenceSet references, ArtifactCache cache)
    {
        var files = Disk.Instance;
        var settings = Settings with
        {
            Resources = Resources.Map(each => new EmbeddedResource(each.Name, files.ReadRequired(each.Path), each.IsPublic)),
        };
        var job = new LinkJob(settings, cache.Find(Project), references)
        {
            Libraries = references.Libraries.Map(Implementation),
            Outputs = Outputs,
            StatePath = Path.Combine(Project.Intermediate, "link.state"),
        };
        var outcome = ProjectLinker.Link(job, files);

        var name = Path.GetFileName(Outputs.Assembly);
        var summary = outcome.Reason is null ? $"glang: {name} is up to date" : $"glang: linked {name} because {outcome.Reason}";
        return new Report(outcome.Result.Diagnostics, outcome.Succeeded ? [summary] : [], []);
    }

    private LibraryFile Implementation(LibraryFile library) =>
        Implementations[Project.References.FindIndex(path => path == library.Path)] is var path && path != library.Path
            ? LibraryFile.Open(path, new MemoryStream(Disk.Instance.ReadRequired(path))) ?? library
            : library;
}
