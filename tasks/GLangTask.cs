using GLang.Interfaces;
using GLang.Interfaces.Diagnostics;
using GLang.Tasks.Orders;
using GLang.Tasks.Server;
using Microsoft.Build.Framework;

namespace GLang.Tasks;

/// <summary>
/// What both tasks share: the project's folders and references, where the work is done, and the reporting of diagnostics.
/// </summary>
public abstract class GLangTask : Microsoft.Build.Utilities.Task
{
    [Required]
    public string ProjectDirectory { get; set; } = "";

    /// <summary>Where a diagnostic that has no source file is reported.</summary>
    [Required]
    public string ProjectFile { get; set; } = "";

    /// <summary>The folder under <c>obj/</c> that belongs to GLang.</summary>
    [Required]
    public string IntermediateDirectory { get; set; } = "";

    public ITaskItem[] References { get; set; } = [];

    public bool TreatWarningsAsErrors { get; set; }

    public string NoWarn { get; set; } = "";

    public string WarningsAsErrors { get; set; } = "";

    public string WarningsNotAsErrors { get; set; } = "";

    /// <summary>The <c>dotnet</c> with which to start the build server. Without one, the work is done in this process.</summary>
    public string ServerHost { get; set; } = "";

    private protected IEnumerable<ITaskItem> OwnReferences => References.Where(item => !IsFramework(item));

    public sealed override bool Execute()
    {
        var report = Run(
            new ProjectPaths(ProjectDirectory, FullPath(IntermediateDirectory), Paths(References.Where(IsFramework)), Paths(OwnReferences))
        );
        LogLines(report.Details, MessageImportance.Low);
        LogLines(report.Summary, MessageImportance.Normal);
        LogDiagnostics(report.Diagnostics);
        return !Log.HasLoggedErrors;
    }

    private protected abstract Report Run(ProjectPaths project);

    private protected Report CarryOut(Order order)
    {
        var reason = "the build server is turned off";
        var report = ServerHost.Length == 0 ? null : BuildClient.TryCarryOut(order, ServerHost, out reason);
        LogLines(
            [report is null ? $"glang: working in MSBuild's process because {reason}" : "glang: working in the build server"],
            MessageImportance.Low
        );
        return report ?? order.CarryOut(Cache());
    }

    private protected string FullPath(string path) => Path.GetFullPath(path.Replace('\\', Path.DirectorySeparatorChar), ProjectDirectory);

    private static bool IsFramework(ITaskItem reference) => reference.GetMetadata("FrameworkReferenceName").Length > 0;

    private Seq<string> Paths(IEnumerable<ITaskItem> items) => items.Select(item => FullPath(item.ItemSpec)).ToSeq();

    /// <summary>The cache that the tasks of this build share.</summary>
    private ArtifactCache Cache()
    {
        if (BuildEngine4.GetRegisteredTaskObject(typeof(ArtifactCache), RegisteredTaskObjectLifetime.Build) is not ArtifactCache cache)
        {
            BuildEngine4.RegisterTaskObject(
                typeof(ArtifactCache),
                cache = new ArtifactCache(),
                RegisteredTaskObjectLifetime.Build,
                allowEarlyCollection: true
            );
        }

        return cache;
    }

    private void LogLines(Seq<string> lines, MessageImportance importance)
    {
        foreach (var line in lines)
        {
            Log.LogMessage(importance, "{0}", line);
        }
    }

    private void LogDiagnostics(Seq<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics.Where(each => each.IsError || !Lists(NoWarn, each)))
        {
            var (file, line, column, _) = diagnostic.Location;
            var path = file.Length == 0 ? ProjectFile : FullPath(file);
            var message = DiagnosticText.Flatten(diagnostic, FullPath);
            if (
                diagnostic.IsError
                || Lists(WarningsAsErrors, diagnostic)
                || (TreatWarningsAsErrors && !Lists(WarningsNotAsErrors, diagnostic))
            )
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
    private static bool Lists(string codes, Diagnostic diagnostic) =>
        codes
            .Split([';', ',', ' ', '\t', '\r', '\n'])
            .Any(code => diagnostic.Id.Equals(code, StringComparison.OrdinalIgnoreCase) || diagnostic.Id == "GL" + code);
}
