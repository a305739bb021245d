using GLang.Compiler;
using GLang.Compiler.Incremental;
using GLang.Interfaces;
using GLang.Interfaces.Files;
using Microsoft.Build.Framework;

namespace GLang.Tasks;

/// <summary>Brings a project's <c>.gli</c> and <c>.glo</c> files up to date.</summary>
public sealed class GLangCompile : GLangTask
{
    public string[] Sources { get; set; } = [];

    public bool Strict { get; set; }

    public bool CheckForOverflowUnderflow { get; set; }

    private protected override void Run()
    {
        var sources = Sources.Select(source => Path.GetRelativePath(ProjectDirectory, FullPath(source)).Replace('\\', '/')).ToSeq();
        var request = new CompileRequest(ProjectDirectory, sources, ReadReferences())
        {
            Options = new CompilerOptions { Strict = Strict, CheckOverflow = CheckForOverflowUnderflow },
            OutputFolder = ObjectFolder,
            StatePath = Intermediate("compile.state"),
        };
        var result = ProjectCompiler.Compile(request, Disk.Instance);

        foreach (var (component, reason) in result.Compiled)
        {
            Log.LogMessage(MessageImportance.Low, "glang: compiling {0} because {1}", component, reason);
        }

        Log.LogMessage(MessageImportance.Normal, "glang: compiled {0} of {1} components", result.Compiled.Count, result.ComponentCount);
        Report(result.Diagnostics);
        if (result.Succeeded)
        {
            new Handover(result.Artifacts, request.References).Leave(BuildEngine4, ObjectFolder);
        }
    }
}
