namespace GLang.Benchmarks;

/// <summary>
/// GLang as a user gets it: a copy of the checkout, packed into a feed, in a temporary folder with a package cache of
/// its own. The cache's path has no space in it, which native AOT's linker command would not survive.
/// </summary>
internal sealed class PackedToolchain : IDisposable
{
    /// <summary>No release has this version, so no cache can hold an older package of it.</summary>
    public const string Version = "0.0.1";

    public const string Sdk = "GLang.Sdk/" + Version;

    public const string PackCommand = "pack -c Release -o artifacts/feed";

    private static readonly string[] Generated = ["bin", "obj", "artifacts", "node_modules", "TestResults", ".git", ".vs"];

    private readonly Shell root = new(Directory.CreateTempSubdirectory("glang-").FullName);
    private readonly Lazy<string> tool;

    /// <param name="beforePacking">Sees the copy while nothing in it has been restored or built.</param>
    public PackedToolchain(Action<Shell>? beforePacking = null)
    {
        Clone = root.In("a clone");
        Copy(new DirectoryInfo(Checkout.Root), Clone.Folder);
        Clone.Edit("Directory.Build.props", "<Project>", "<Project><PropertyGroup><RunAnalyzers>false</RunAnalyzers></PropertyGroup>");
        beforePacking?.Invoke(Clone);
        Clone.Dotnet([.. PackCommand.Split(' '), "-p:PackageVersion=" + Version]);

        // What the user's own cache already holds need not be fetched again.
        var cache = Clone.Dotnet("nuget", "locals", "global-packages", "--list").Lines[0].Split(':', 2)[1].Trim();
        Home = root.In("chez Zoé").With("NUGET_PACKAGES", root.PathOf("packages"));
        Home.Write(
            "NuGet.config",
            $"""
            <configuration>
              <packageSources><add key="glang" value="{Feed}" /></packageSources>
              <fallbackPackageFolders><add key="cache" value="{cache}" /></fallbackPackageFolders>
            </configuration>
            """
        );

        // The first use of a packaged SDK prints NuGet's progress, which would be mistaken for a program's output.
        Home.In("first").Write("first.glproj", Project()).Dotnet("restore");
        tool = new Lazy<string>(InstallTool);
    }

    public Shell Clone { get; }

    /// <summary>A folder outside the checkout, with a space and an accent in its name, below which projects find the feed.</summary>
    public Shell Home { get; }

    public string Feed => Clone.PathOf("artifacts/feed");

    /// <summary>The path of the installed <c>glang</c> command.</summary>
    public string Tool => tool.Value;

    public static string Project(string properties = "", string items = "", string sdk = Sdk) =>
        $"""
            <Project Sdk="{sdk}">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework>{properties}</PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """;

    public static string Program(string properties = "", string items = "", string sdk = Sdk) =>
        Project("<OutputType>Exe</OutputType>" + properties, items, sdk);

    public void Dispose() => Directory.Delete(root.Folder, recursive: true);

    private static void Copy(DirectoryInfo source, string target)
    {
        Directory.CreateDirectory(target);
        foreach (var entry in source.EnumerateFileSystemInfos().Where(entry => !Generated.Contains(entry.Name)))
        {
            if (entry is DirectoryInfo folder)
            {
                Copy(folder, Path.Combine(target, entry.Name));
            }
            else
            {
                File.Copy(entry.FullName, Path.Combine(target, entry.Name));
            }
        }
    }

    private string InstallTool()
    {
        Home.Dotnet("tool", "install", "GLang.Tool", "--version", Version, "--source", Feed, "--tool-path", root.PathOf("tools"));
        return root.PathOf("tools/glang");
    }
}
