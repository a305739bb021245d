using GLang.Benchmarks;
using GLang.Tests.Incremental;

namespace GLang.Tests.Sdk;

/// <summary>Each build here says whether it wants the server, since a machine's environment may turn it on or off.</summary>
[Collection(SdkFixture.Name)]
public sealed class BuildServerTests(SdkFixture sdk)
{
    private const string Switch = "UseSharedCompilation";
    private const string Served = "the build server";
    private const string TurnedOff = "MSBuild's process because the build server is turned off";

    [Fact]
    public void The_server_is_used_unless_it_is_turned_off_and_the_bytes_are_the_same()
    {
        var app = BankIn(sdk.Folder());
        Assert.Equal(Served, PlaceOfWork(Afresh(app.With(Switch, null))));

        // The server links this edit from what it kept of the last build.
        var edited = app.Edit("Fees.gl", "12", "10").With(Switch, null).Rebuild("-v:d").Succeeded();
        Assert.Equal("1 of 5, linked", edited.Work());
        Assert.Equal(Served, PlaceOfWork(edited));
        var served = File.ReadAllBytes(app.PathOf(SdkFixture.App));

        Assert.Equal(TurnedOff, PlaceOfWork(Afresh(app.With(Switch, "true"), "--disable-build-servers")));
        Assert.Equal(served, File.ReadAllBytes(app.PathOf(SdkFixture.App)));

        Assert.Equal(TurnedOff, PlaceOfWork(Afresh(app.With(Switch, "false"))));
        Assert.Equal(Served, PlaceOfWork(Afresh(app.With(Switch, "false"), $"-p:{Switch}=true")));
    }

    [Fact]
    public void A_server_that_cannot_start_does_not_fail_the_build_and_the_log_says_why()
    {
        // A copy of the SDK has a server of its own, which cannot run without its configuration.
        var folder = sdk.Folder();
        var app = BankIn(folder.In("app").With("NUGET_PACKAGES", folder.PathOf("packages")).With(Switch, "true"));
        foreach (var file in Directory.GetFiles(folder.PathOf("packages"), "GLang.Tasks.runtimeconfig.json", SearchOption.AllDirectories))
        {
            File.WriteAllText(file, "damaged");
        }

        Assert.StartsWith(
            "MSBuild's process because the build server did not start: it ended with code ",
            PlaceOfWork(Afresh(app)),
            StringComparison.Ordinal
        );
        Assert.Equal(["hello: 200 + 20, 36"], app.Dotnet(SdkFixture.App).Lines);
    }

    private static Shell BankIn(Shell folder)
    {
        folder.Write(Bank.Files).Write("app.glproj", PackedToolchain.Program()).Dotnet("restore");
        return folder;
    }

    private static Finished Afresh(Shell app, params string[] arguments) =>
        app.Rebuild(["-v:d", "--no-incremental", .. arguments]).Succeeded();

    /// <summary>The compilation and the link must give the same place.</summary>
    private static string PlaceOfWork(Finished build) =>
        Assert.Single(build.Lines.SelectMany(line => line.Split("glang: working in ").Skip(1)).Distinct());
}
