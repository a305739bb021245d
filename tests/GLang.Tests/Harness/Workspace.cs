using GLang.Compiler;
using GLang.Compiler.Incremental;
using GLang.Interfaces;
using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;
using GLang.Linker;
using GLang.Linker.Incremental;

namespace GLang.Tests.Harness;

/// <summary>A temporary folder of projects, which are built in this process as the MSBuild tasks would build them.</summary>
internal sealed class Workspace : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("glang-").FullName;

    public TestProject Library(string name, params TestProject[] references) =>
        new(Path.Combine(Folder, name), OutputKind.Library, references);

    public TestProject Program(string name, params TestProject[] references) =>
        new(Path.Combine(Folder, name), OutputKind.Program, references);

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

/// <summary>One build of one project. There is no <paramref name="Link"/> if compiling failed.</summary>
internal sealed record BuildReport(Outcome Outcome, CompileResult Compile, LinkOutcome? Link)
{
    /// <summary>The names of the components that were compiled, in order, separated by spaces.</summary>
    public string Compiled => string.Join(' ', Compile.Compiled.Select(each => each.Component).Order(StringComparer.Ordinal));

    public bool Linked => Link?.Reason is not null;

    public string[] Codes => [.. Outcome.Diagnostics.Select(diagnostic => diagnostic.Id)];

    public BuildReport Succeeded()
    {
        Assert.True(Outcome.Errors.IsEmpty, Outcome.Messages);
        return this;
    }
}

internal sealed class TestProject(string folder, OutputKind kind, TestProject[] references)
{
    public string Name => Path.GetFileName(folder);

    public bool Optimize { get; set; }

    public CompilerOptions Options { get; set; } = new();

    public Seq<string> DeferredApis { get; set; }

    public string Assembly => PathOf($"obj/{Name}.dll");

    public string ReferenceAssembly => PathOf($"obj/ref/{Name}.dll");

    /// <summary>The projects that it references, directly or not, each after its own references.</summary>
    private TestProject[] Closure => field ??= [.. references.SelectMany(each => each.Closure.Append(each)).Distinct()];

    public string PathOf(string name) => Path.GetFullPath(name, folder);

    public TestProject Write(string name, string text)
    {
        Disk.Instance.Write(PathOf(name), System.Text.Encoding.UTF8.GetBytes(text));
        return this;
    }

    public TestProject Edit(string name, string before, string after)
    {
        var text = File.ReadAllText(PathOf(name));
        Assert.Contains(before, text, StringComparison.Ordinal);
        return Write(name, text.Replace(before, after, StringComparison.Ordinal));
    }

    /// <summary>Builds this project alone.</summary>
    public BuildReport Build(IFileSystem? files = null)
    {
        files ??= Disk.Instance;
        var sources = Disk.Instance.List(folder).Map(path => Path.GetFileName(path));
        var seen = new ReferenceSet(
            Disk.Instance,
            Glang.Framework,
            [.. Cli.Installation.RuntimeLibraries, .. Closure.Select(each => each.ReferenceAssembly)]
        );
        var request = new CompileRequest(folder, sources, seen)
        {
            Options = Options,
            OutputFolder = PathOf("obj/objects"),
            StatePath = PathOf("obj/state/compile"),
        };
        var compiled = ProjectCompiler.Compile(request, files);
        var linked = compiled.Succeeded ? ProjectLinker.Link(Job(compiled.Artifacts, seen), files) : null;
        return new BuildReport(
            Glang.Describe([.. compiled.Diagnostics, .. linked?.Result.Diagnostics ?? []], Disk.Instance, folder),
            compiled,
            linked
        );
    }

    /// <summary>Builds its references and then itself, stopping at the first project that fails.</summary>
    public List<BuildReport> BuildAll()
    {
        List<BuildReport> reports = [];
        foreach (var project in Closure.Append(this).TakeWhile(_ => reports.All(report => report.Outcome.Errors.IsEmpty)))
        {
            reports.Add(project.Build());
        }

        return reports;
    }

    public Outcome BuildAndRun() => BuildAll()[^1].Outcome is var built && built.Errors.IsEmpty ? Run(built) : built;

    /// <summary>Runs the assemblies as they are, building nothing.</summary>
    public Outcome Run(Outcome? built = null) =>
        new LoadedProgram(
            Closure
                .Append(this)
                .Select(each => new LinkResult([])
                {
                    Assembly = File.ReadAllBytes(each.Assembly),
                    Symbols = Disk.Instance.Read(each.Symbols),
                })
        ).Run(built ?? new Outcome([], ""));

    /// <summary>Each output of this project and its references, as its path and a hash of its bytes.</summary>
    public string[] Outputs() =>
        [
            .. from project in Closure.Append(this)
            from path in Directory.GetFiles(project.PathOf("obj"), "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            where Path.GetFileName(Path.GetDirectoryName(path)) != "state"
            select $"{project.Name}/{Path.GetRelativePath(project.PathOf("obj"), path)} {Fingerprints.Of(File.ReadAllBytes(path)):x}",
        ];

    private string Symbols => Path.ChangeExtension(Assembly, ".pdb");

    private LinkJob Job(Artifacts artifacts, ReferenceSet seen) =>
        new(
            new LinkRequest(Name, kind, [])
            {
                Optimize = Optimize,
                DeferredApis = DeferredApis,
                RootNamespace = Name,
            },
            artifacts,
            seen
        )
        {
            Libraries = new ReferenceSet(
                Disk.Instance,
                [],
                [.. Cli.Installation.RuntimeLibraries, .. Closure.Select(each => each.Assembly)]
            ).Libraries,
            Outputs = new LinkOutputs(Assembly, Symbols, ReferenceAssembly),
            StatePath = PathOf("obj/state/link"),
        };
}
