using System.CommandLine;
using GLang.Compiler;
using GLang.Compiler.Incremental;

namespace GLang.Cli;

internal static class CompileCommand
{
    public static Command Create()
    {
        var (paths, strict, output) = (
            Parameters.Sources(),
            Parameters.Strict(),
            Parameters.Output("DIR", "The folder for the .gli and .glo files.")
        );
        var include = new Option<string[]>("-I", "--interfaces")
        {
            Description = "A folder of .gli files to compile against. May be repeated.",
            HelpName = "DIR",
        };
        return new Command("compile", "Compile sources to interface files and object modules.") { paths, include, output, strict }.Doing(
            parsed =>
            {
                var sources = InputFiles.Find(parsed.GetRequiredValue(paths), InputFiles.SourceExtension);
                var request = new CompileRequest(sources.Root, sources.Names, Installation.References())
                {
                    Options = new CompilerOptions { Strict = parsed.GetValue(strict) },
                    InterfaceFolders = (parsed.GetValue(include) ?? []).Select(ExistingFolder).ToSeq(),
                    OutputFolder = Path.GetFullPath(parsed.GetRequiredValue(output)),
                };
                return new Reporter(sources.Root).Report(ProjectCompiler.Compile(request, Disk.Instance).Diagnostics);
            }
        );
    }

    private static string ExistingFolder(string path) =>
        Directory.Exists(path) ? Path.GetFullPath(path) : throw new FileAccessException("read", path, "there is no such folder");
}
