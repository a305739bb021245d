using System.Runtime.InteropServices;

namespace GLang.Cli;

/// <summary>Finds what every program is built against, which in a project is MSBuild's job.</summary>
internal static class Installation
{
    private const string TargetingPack = "Microsoft.NETCore.App.Ref";

    public static Version Framework { get; } = new(10, 0);

    /// <summary>The run-time library and the prelude, which lie beside the command.</summary>
    public static Seq<string> RuntimeLibraries { get; } =
    [Path.Combine(AppContext.BaseDirectory, "GLang.Runtime.dll"), Path.Combine(AppContext.BaseDirectory, "GLang.Prelude.dll")];

    /// <summary>The framework's reference assemblies, from the newest targeting pack that is installed or restored.</summary>
    public static Seq<string> FrameworkReferences()
    {
        var dotnet = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        var installed = Path.Combine(dotnet, "packs", TargetingPack);
        var folder = NewestIn(installed)
            ?? NewestIn(Path.Combine(PackageCache(), TargetingPack.ToLowerInvariant()))
            ?? throw new FileAccessException(
                "find",
                installed,
                $"the reference assemblies of .NET {Framework} are missing; install the .NET {Framework} SDK"
            );
        return new Seq<string>(Directory.GetFiles(folder, "*.dll"));
    }

    public static ReferenceSet References() => new(Disk.Instance, FrameworkReferences(), RuntimeLibraries);

    private static string PackageCache() =>
        Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    private static string? NewestIn(string pack) =>
        (Directory.Exists(pack) ? Directory.GetDirectories(pack) : [])
            .OrderByDescending(folder => Version.TryParse(Path.GetFileName(folder), out var version) ? version : new Version())
            .Select(folder => Path.Combine(folder, "ref", $"net{Framework}"))
            .FirstOrDefault(Directory.Exists);
}
