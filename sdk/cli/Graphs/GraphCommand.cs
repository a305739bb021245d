using System.CommandLine;
using GLang.Compiler.Incremental;
using GLang.Linker;
using GLang.Linker.Initialisation;

namespace GLang.Cli.Graphs;

/// <summary>Writes a drawing to standard output. A program with an unsafe cycle is still drawn, and its errors are reported.</summary>
internal static class GraphCommand
{
    public static Command Create()
    {
        var paths = Parameters.Paths("Source files, folders to search for .gl files, or one .glproj.");
        var values = Parameters.Flag("Draw the values in the order of their initialisation, not the components.", "--values");
        var format = new Option<string>("--format")
        {
            Description = "The language of the drawing.",
            DefaultValueFactory = _ => "mermaid",
        }.AcceptOnlyFromAmong("mermaid", "dot");
        return new Command("graph", "Draw a program's components, or its order of initialisation.") { paths, values, format }.Doing(
            parsed =>
            {
                var (drawing, exitCode) = Draw(Load(parsed.GetRequiredValue(paths)), parsed.GetValue(values));
                Console.Out.Write(
                    drawing is null ? ""
                    : parsed.GetValue(format) == "dot" ? DotWriter.Write(drawing)
                    : MermaidWriter.Write(drawing)
                );
                return exitCode;
            }
        );
    }

    private static ProjectInputs Load(string[] paths)
    {
        if (paths is [var project] && Path.GetExtension(project) == ".glproj")
        {
            return ProjectLoader.Load(Path.GetFullPath(project));
        }

        var sources = InputFiles.Find(paths, InputFiles.SourceExtension);
        return new ProjectInputs(new CompileRequest(sources.Root, sources.Names, Installation.References()), DeferredApis: []);
    }

    private static (Drawing? Drawing, int ExitCode) Draw(ProjectInputs inputs, bool values)
    {
        var reporter = new Reporter(inputs.Request.Root);
        var compiled = ProjectCompiler.Compile(inputs.Request, Disk.Instance);
        if (reporter.Report(compiled.Diagnostics) != ExitCode.Success)
        {
            return (Drawings.OfRefusedCycles(compiled.Diagnostics), ExitCode.Errors);
        }

        var outline = ProgramOutline.Of(
            new LinkRequest("GLang.Program", OutputKind.Library, compiled.Artifacts.Objects.Map(module => module.Content))
            {
                Interfaces = compiled.Artifacts.Interfaces.Map(api => api.Content),
                Libraries = inputs.Request.References.Libraries,
                DeferredApis = inputs.DeferredApis,
            }
        );
        var exitCode = reporter.Report(outline.Diagnostics);
        return (
            outline.Components.IsEmpty && exitCode != ExitCode.Success ? null
            : values ? Drawings.OfValues(outline)
            : Drawings.OfComponents(outline),
            exitCode
        );
    }
}
