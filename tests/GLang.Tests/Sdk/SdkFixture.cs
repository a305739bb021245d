using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using GLang.Benchmarks;

namespace GLang.Tests.Sdk;

/// <summary>Packs the toolchain once for all the tests that go through the real <c>dotnet</c> command.</summary>
public sealed class SdkFixture : IDisposable
{
    public const string Name = "Packed SDK";

    /// <summary>What a Debug build of <c>app.glproj</c> makes.</summary>
    internal const string App = "bin/Debug/net10.0/app.dll";

    private readonly Lazy<PackedToolchain> toolchain;

    public SdkFixture()
    {
        // The commands are too short to gain from the JIT's profiles, and take a third less time without them.
        Environment.SetEnvironmentVariable("DOTNET_TieredPGO", "0");
        toolchain = new(() =>
            new PackedToolchain(beforePacking: clone =>
                FirstRun = clone.Run("dotnet", "run", "--project", "samples/collisions", "-c", "Release")
            )
        );
    }

    internal PackedToolchain Toolchain => toolchain.Value;

    /// <summary>What the first command in a fresh clone did.</summary>
    internal Finished? FirstRun { get; private set; }

    public void Dispose()
    {
        if (toolchain.IsValueCreated)
        {
            Toolchain.Dispose();
        }
    }

    /// <summary>An empty folder outside the checkout, for the calling test.</summary>
    internal Shell Folder([CallerMemberName] string test = "") => Toolchain.Home.In(Interfaces.Apis.Mangling.Hash(test));
}

[CollectionDefinition(SdkFixture.Name)]
public sealed class SdkTests : ICollectionFixture<SdkFixture>;

internal static partial class BuildLogs
{
    /// <summary>Builds without restoring, and logs enough to count by.</summary>
    public static Finished Rebuild(this Shell project, params string[] arguments) =>
        project.Run("dotnet", ["build", "--no-restore", "-v:n", .. arguments]);

    /// <summary>Each project's "N of M", and "linked" after it if it was.</summary>
    public static string Work(this Finished build) =>
        string.Join(", ", WorkLine().Matches(build.Output).Select(match => match.Groups[1].Value + match.Groups[2].Value));

    [GeneratedRegex(@"glang: (?:compiled (\d+ of \d+) components|(linked) )")]
    private static partial Regex WorkLine();
}
