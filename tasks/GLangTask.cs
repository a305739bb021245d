using GLang.Interfaces;
using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Files;
using Microsoft.Build.Framework;

namespace GLang.Tasks;

/// <summary>What both tasks share: the project's folders and references, and the reporting of diagnostics.</summary>
public abstract class GLangTask : Microsoft.Build.Utilities.Task
{
    [Required]
    public string ProjectDirectory { get; set; } = "";

    /// <summary>The folder under <c>obj/</c> that belongs to GLang.</summary>
    [Required]
    public string IntermediateDirectory { get; set; } = "";

    public ITaskItem[] References { get; set; } = [];

    public bool TreatWarningsAsErrors { get; set; }

    public string NoWarn { get; set; } = "";

    public string WarningsAsErrors { get; set; } = "";

    public string WarningsNotAsErrors { get; set; } = "";

    private protected string ObjectFolder => Intermediate("objects");

    public sealed override bool Execute()
    {
        try
        {
            Run();
        }
        catch (Exception exception)
        {
            Report([Faults.Describe(exception, "running " + GetType().Name, Location.None)]);
        }

        return !Log.HasLoggedErrors;
    }

    private protected abstract void Run();

    private protected string FullPath(string path) => Path.GetFullPath(path.Replace('\\', Path.DirectorySeparatorChar), ProjectDirectory);

    private protected string Intermediate(string name) => Path.Combine(FullPath(IntermediateDirectory), name);

    private protected ReferenceSet ReadReferences()
    {
        var paths = References.ToLookup(item => item.GetMetadata("FrameworkReferenceName").Length > 0, item => FullPath(item.ItemSpec));
        return new ReferenceSet(Disk.Instance, paths[true].ToSeq(), paths[false].ToSeq());
    }

    private protected void Report(Seq<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics.Where(each => each.IsError || !Lists(NoWarn, each)))
        {
            var (file, line, column, _) = diagnostic.Location;
            var path = file.Length == 0 ? BuildEngine.ProjectFileOfTaskNode : FullPath(file);
            var message = DiagnosticText.Flatten(diagnostic, FullPath);
            if (diagnostic.IsError || Lists(WarningsAsErrors, diagnostic) || (TreatWarningsAsErrors && !Lists(WarningsNotAsErrors, diagnostic)))
            {
                Log.LogError(null, diagnostic.Id, null, path, line, column, 0, 0, "{0}", message);
            }
            else
            {
                Log.LogWarning(null, diagnostic.Id, null, path, line, column, 0, 0, "{0}", message);
            }
        }
    }

    /// <summary>As in C#, a list is separated by semicolons, commas or spaces, and a code's letters may be left out.</summary>
    private static bool Lists(string codes, Diagnostic diagnostic) => codes
        .Split([';', ',', ' ', '\t', '\r', '\n'])
        .Any(code => diagnostic.Id.Equals(code, StringComparison.OrdinalIgnoreCase) || diagnostic.Id == "GL" + code);
}
