using System.Text.RegularExpressions;
using GLang.Benchmarks;
using GLang.Tests.Harness;

namespace GLang.Tests.Sdk;

[Collection(SdkFixture.Name)]
public sealed partial class InstallationTests(SdkFixture sdk)
{
    [Fact]
    public void The_steps_in_the_README_install_from_a_clone()
    {
        var steps = Installing().Match(File.ReadAllText(Repository.PathOf("README.md"))).Groups[1].Value.Split('\n');
        var home = sdk.Folder()
            .Write(".nuget/NuGet/NuGet.Config", "<configuration><packageSources><clear /></packageSources></configuration>");
        var newcomer = sdk
            .Toolchain.Clone.With("HOME", home.Folder)
            .With("DOTNET_CLI_HOME", home.Folder)
            .With("NUGET_PACKAGES", home.PathOf("packages"));

        // The fixture has taken the first step.
        Assert.Equal($"dotnet {PackedToolchain.PackCommand}", steps[0]);
        var output = newcomer.Run("sh", "-ec", string.Join('\n', steps[1..])).Succeeded().Lines;

        Assert.Contains("Hello, World!", output);
        Assert.Equal(["Hello, World!"], newcomer.Run(home.PathOf(".dotnet/tools/glang"), "run", "../Hello").Succeeded().Lines);
    }

    [GeneratedRegex(@"## Installing\n.*?```sh\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex Installing();
}
