using System.CommandLine;
using System.Text;
using GLang.Interfaces.Formats;
using GLang.Linker;
using GLang.Linker.Incremental;

namespace GLang.Cli;

internal static class LinkCommand
{
    public static Command Create()
    {
        var (paths, optimize) = (Parameters.Paths("Object modules, or folders to search for .glo files."), Parameters.Optimize());
        var output = Parameters.Output("NAME.dll", "The program to write. What it needs to run is put beside it.");
        output.Validators.Add(result =>
        {
            if (
                result.Tokens is [var token]
                && (
                    Path.GetExtension(token.Value) != ".dll"
                    || Path.GetFileNameWithoutExtension(token.Value) is "" or "GLang.Runtime" or "GLang.Prelude"
                )
            )
            {
                result.AddError("The output must be NAME.dll, with a name that is not one of GLang's own libraries.");
            }
        });

        return new Command("link", "Link object modules into a program that 'dotnet NAME.dll' runs.") { paths, output, optimize }.Doing(
            parsed =>
                Link(
                    InputFiles.Find(parsed.GetRequiredValue(paths), ObjectFile.Extension),
                    Path.GetFullPath(parsed.GetRequiredValue(output)),
                    parsed.GetValue(optimize)
                )
        );
    }

    private static int Link(InputFiles objects, string program, bool optimize)
    {
        var files = Disk.Instance;
        var artifacts = new Artifacts([], Workers.Map(objects.Paths, path => Artifact.Object(path, files.ReadRequired(path))));
        var settings = new LinkRequest(Path.GetFileNameWithoutExtension(program), OutputKind.Program, []) { Optimize = optimize };
        var job = new LinkJob(settings, artifacts, Installation.References())
        {
            Outputs = new LinkOutputs(program, Path.ChangeExtension(program, ".pdb")),
        };
        var outcome = ProjectLinker.Link(job, files);
        if (outcome.Succeeded)
        {
            files.Update(Path.ChangeExtension(program, ".runtimeconfig.json"), Encoding.UTF8.GetBytes(RuntimeConfiguration()));
            foreach (var library in Installation.RuntimeLibraries)
            {
                files.Update(Path.Combine(Path.GetDirectoryName(program)!, Path.GetFileName(library)), files.ReadRequired(library));
            }
        }

        return new Reporter(Environment.CurrentDirectory).Report(outcome.Result.Diagnostics);
    }

    private static string RuntimeConfiguration() =>
        $$"""
            {
              "runtimeOptions": {
                "tfm": "net{{Installation.Framework}}",
                "framework": { "name": "Microsoft.NETCore.App", "version": "{{Installation.Framework}}.0" }
              }
            }

            """;
}
