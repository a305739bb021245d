using System.Runtime.CompilerServices;
using GLang.Compiler;
using GLang.Compiler.Incremental;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Exceptions;
using Microsoft.Build.Execution;
using Microsoft.Build.Framework;
using Microsoft.Build.Locator;
using Microsoft.Build.Logging;

namespace GLang.Cli.Graphs;

internal sealed record ProjectInputs(CompileRequest Request, Seq<string> DeferredApis);

/// <summary>Asks the installed SDK's MSBuild what a project compiles. A project with references is restored, and they are built.</summary>
internal static class ProjectLoader
{
    private static readonly string[] ReferenceKinds = ["ProjectReference", "PackageReference", "FrameworkReference", "Reference"];

    public static ProjectInputs Load(string path)
    {
        if (!File.Exists(path))
        {
            throw new FileAccessException("read", path, "there is no such file");
        }

        if (MSBuildLocator.CanRegister)
        {
            MSBuildLocator.RegisterDefaults();
        }

        return Evaluate(path);
    }

    /// <summary>MSBuild's types cannot be loaded until the locator has run, so they must stay out of <see cref="Load"/>.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ProjectInputs Evaluate(string path)
    {
        try
        {
            var project = Open(path, framework: null);
            var framework =
                project.GetPropertyValue("TargetFramework") == "" ? project.GetPropertyValue("TargetFrameworks").Split(';')[0] : null;
            project = framework is null ? project : Open(path, framework);
            var sources = project
                .GetItems("Compile")
                .Select(item => Path.GetRelativePath(project.Directory, item.GetMetadataValue("FullPath")).Replace('\\', '/'));
            var references = ReferenceKinds.SelectMany(project.GetItems).All(IsImplicit)
                ? Installation.References()
                : Resolve(path, framework);
            var options = new CompilerOptions
            {
                Strict = project.GetPropertyValue("GLangStrict").Equals("true", StringComparison.OrdinalIgnoreCase),
            };
            return new ProjectInputs(
                new CompileRequest(project.Directory, sources.ToSeq(), references) { Options = options },
                project.GetItems("GLangDeferredApi").Select(item => item.EvaluatedInclude).ToSeq()
            );
        }
        catch (InvalidProjectFileException exception)
        {
            throw new FileAccessException("load", path, exception.BaseMessage.TrimEnd('.'));
        }
    }

    private static ProjectInstance Open(string path, string? framework)
    {
        Dictionary<string, string> properties = framework is null ? [] : new() { ["TargetFramework"] = framework };
        return new ProjectInstance(path, properties, toolsVersion: null, new ProjectCollection());
    }

    private static bool IsImplicit(ProjectItemInstance reference) =>
        reference.GetMetadataValue("IsImplicitlyDefined") == "true"
        || reference.GetMetadataValue("Filename") is "GLang.Tasks" or "GLang.Prelude";

    private static ReferenceSet Resolve(string path, string? framework)
    {
        Run(Open(path, framework: null), "Restore");

        // Restoring writes files that the project imports, so it is evaluated again.
        var assemblies = Run(Open(path, framework), "ResolveReferences")
            .GetItems("ReferencePath")
            .ToLookup(item => item.GetMetadataValue("FrameworkReferenceName") != "", item => item.GetMetadataValue("FullPath"));
        return new ReferenceSet(Disk.Instance, assemblies[true].ToSeq(), assemblies[false].ToSeq());
    }

    private static ProjectInstance Run(ProjectInstance project, string target)
    {
        using var manager = new BuildManager();
        var parameters = new BuildParameters
        {
            EnableNodeReuse = false,
            Loggers = [new ConsoleLogger(LoggerVerbosity.Quiet, Console.Error.Write, null, null)],
        };
        var result = manager.Build(
            parameters,
            new BuildRequestData(project, [target], null, BuildRequestDataFlags.ProvideProjectStateAfterBuild)
        );
        return result is { OverallResult: BuildResultCode.Success, ProjectStateAfterBuild: { } built }
            ? built
            : throw new FileAccessException("load", project.FullPath, $"its target '{target}' failed");
    }
}
