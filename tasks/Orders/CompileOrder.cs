using GLang.Compiler;
using GLang.Compiler.Incremental;
using GLang.Interfaces;
using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;

namespace GLang.Tasks.Orders;

/// <param name="Sources">As the project names them.</param>
internal sealed record CompileOrder(ProjectPaths Project, Seq<string> Sources, bool Strict, bool CheckOverflow) : Order(Project)
{
    public static CompileOrder ReadFields(Decoder d, ProjectPaths project) => new(project, d.Array(3).Texts(), d.Bool(), d.Bool());

    protected override void WriteFields(Encoder e) => e.Array(3).Texts(Sources).Bool(Strict).Bool(CheckOverflow);

    protected override Report Run(ReferenceSet references, ArtifactCache cache)
    {
        var sources = Sources.Map(source =>
            Path.GetRelativePath(Project.Root, Path.Combine(Project.Root, source.Replace('\\', '/'))).Replace('\\', '/')
        );
        var request = new CompileRequest(Project.Root, sources, references)
        {
            Options = new CompilerOptions { Strict = Strict, CheckOverflow = CheckOverflow },
            OutputFolder = Project.Objects,
            StatePath = Project.CompileState,
        };
        var result = ProjectCompiler.Compile(request, Disk.Instance);
        if (result.Succeeded)
        {
            cache.Keep(Project, result.Artifacts, result.State);
        }

        return new Report(
            result.Diagnostics,
            [$"glang: compiled {result.Compiled.Count} of {result.ComponentCount} components"],
            result.Compiled.Map(each => $"glang: compiling {each.Component} because {each.Reason}")
        );
    }
}
