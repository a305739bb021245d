using GLang.Benchmarks;
using GLang.Tests.Incremental;

namespace GLang.Tests.Sdk;

[Collection(SdkFixture.Name)]
public sealed class BuildTests(SdkFixture sdk)
{
    [Fact]
    public void Packing_gives_the_four_packages_and_the_tool_runs()
    {
        Assert.Equal(
            ["GLang.Runtime", "GLang.Sdk", "GLang.Templates", "GLang.Tool"],
            Directory
                .GetFiles(sdk.Toolchain.Feed, "GLang.*")
                .Select(path => Path.GetFileName(path)[..^$".{PackedToolchain.Version}.nupkg".Length])
                .Order(StringComparer.Ordinal)
        );
        Assert.Equal(
            ["42"],
            sdk.Folder().Write("a.gl", "run(): () = println(6 * 7)").Run(sdk.Toolchain.Tool, "run", "a.gl").Succeeded().Lines
        );
    }

    [Fact]
    public void The_tool_loads_a_project_through_the_MSBuild_locator()
    {
        var app = sdk.Folder()
            .Write(Bank.Files)
            .Write("Draft.gl", "component Draft end")
            .Write("app.glproj", PackedToolchain.Program(items: """<Compile Remove="Draft.gl" />"""));
        app.Dotnet("restore");

        var graph = app.Run(sdk.Toolchain.Tool, "graph", "app.glproj").Succeeded().Output;

        Assert.Contains("RateTable", graph, StringComparison.Ordinal);
        Assert.DoesNotContain("Draft", graph, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_change_compiles_exactly_what_it_must()
    {
        var app = sdk.Folder().Write(Bank.Files).Write("app.glproj", PackedToolchain.Program());
        Assert.Equal("5 of 5, linked", app.Dotnet("build", "-v:n").Work());

        var linkedAt = File.GetLastWriteTimeUtc(app.PathOf(SdkFixture.App));
        File.SetLastWriteTimeUtc(app.PathOf("Fees.gl"), DateTime.UtcNow.AddMinutes(1));
        Assert.Equal("0 of 5", app.Rebuild().Succeeded().Work());
        Assert.Equal(linkedAt, File.GetLastWriteTimeUtc(app.PathOf(SdkFixture.App)));

        File.SetLastWriteTimeUtc(app.Edit("Fees.gl", "12", "10").PathOf("Fees.gl"), new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        var edited = app.Rebuild("-v:d").Succeeded();
        Assert.Equal("1 of 5, linked", edited.Work());
        Assert.Contains("glang: compiling Fees because its text changed", edited.Output, StringComparison.Ordinal);
        Assert.Equal(["hello: 200 + 20, 30"], app.Dotnet(SdkFixture.App).Lines);

        Assert.Equal("1 of 5, linked", app.Edit("Rates.gl", "fee(): Int", "fee(): Int\n  bonus(): Int").Rebuild().Succeeded().Work());
        Assert.Equal("2 of 5, linked", app.Edit("Rates.gl", "bonus()", "interest(amount: String)").Rebuild().Succeeded().Work());

        File.Move(app.PathOf("Notices.gl"), app.PathOf("Notices.txt"));
        var failed = app.Rebuild();
        Assert.Equal((1, "1 of 4"), (failed.ExitCode, failed.Work()));
        Assert.Contains($"{app.PathOf("Main.gl")}(1,24): error GL2001: ", failed.Output, StringComparison.Ordinal);

        File.Move(app.PathOf("Notices.txt"), app.PathOf("Renamed.gl"));
        File.WriteAllText(app.PathOf("obj/Debug/net10.0/glang/objects/Loans.glo"), "damaged");
        Assert.Equal("2 of 5, linked", app.Rebuild().Succeeded().Work());
        Assert.StartsWith("5 of 5", app.Rebuild("-p:CheckForOverflowUnderflow=true").Succeeded().Work(), StringComparison.Ordinal);

        app.Dotnet("clean");
        Assert.DoesNotContain(Directory.GetFiles(app.Folder, "*", SearchOption.AllDirectories), path =>
            Path.GetExtension(path) is ".gli" or ".glo"
        );
        Assert.False(File.Exists(app.PathOf(SdkFixture.App)));
    }

    [Fact]
    public void Another_compiler_compiles_everything()
    {
        var app = sdk.Folder().Write(Bank.Files).Write("app.glproj", PackedToolchain.Program());
        app.Dotnet("build");

        // The tests' own build of the compiler is not the one that was packed.
        var sources = Bank.Files.Select(file => file.Name).ToArray();
        var result = Compiler.Incremental.ProjectCompiler.Compile(
            new(app.Folder, new(sources), Harness.Glang.References) { StatePath = app.PathOf("obj/Debug/net10.0/glang/compile.state") },
            Interfaces.Files.Disk.Instance
        );

        Assert.Equal(Enumerable.Repeat("the compiler changed", 5), result.Compiled.Select(each => each.Reason));
    }

    [Theory]
    [InlineData("true")]
    [InlineData("false")]
    public void The_corpus_survives_a_killed_build_and_a_body_edit_compiles_one_component(string server)
    {
        var corpus = new Corpus(1000);
        var app = sdk.Folder()
            .In(server)
            .Write(corpus.GLang)
            .Write("app.glproj", PackedToolchain.Program($"<UseSharedCompilation>{server}</UseSharedCompilation>"));
        app.Dotnet("restore");
        using (var doomed = app.Start("dotnet", "build", "--no-restore"))
        {
            SpinWait.SpinUntil(() => doomed.HasExited || File.Exists(app.PathOf("obj/Debug/net10.0/glang/objects/Part300.glo")));
            doomed.Kill(entireProcessTree: true);
            doomed.WaitForExit();
        }

        app.Rebuild().Succeeded();

        Assert.Equal([corpus.Expected], app.Dotnet(SdkFixture.App).Lines);
        Assert.Equal("1 of 1001, linked", app.Edit("Part0.gl", Corpus.EditMark, " + 1").Rebuild().Succeeded().Work());
    }

    [Fact]
    public void The_usual_properties_work()
    {
        var app = sdk.Folder()
            .Write(
                "app.glproj",
                PackedToolchain.Program(
                    "<AssemblyName>Named</AssemblyName><RootNamespace>Acme</RootNamespace><Version>2.3.4-rc</Version><DebugType>embedded</DebugType>"
                        + "<CheckForOverflowUnderflow>true</CheckForOverflowUnderflow><GLangStrict>true</GLangStrict>"
                        + "<Company>Smith; Sons</Company>",
                    """<EmbeddedResource Include="data/motto.txt" /><Compile Remove="Draft.gl" />"""
                )
            )
            .Write("data/motto.txt", "festina lente")
            .Write("Draft.gl", "not GLang (")
            .Write("Other.gl", "public x: Int = 1")
            .Write(
                "Main.gl",
                """
                import Other.{ x }
                using System.IO
                using System.Reflection
                add(a: Int, b: Int): Int = a + b
                run(): () = do
                  program = Assembly.GetEntryAssembly()
                  println($"{program.GetName().Name} {program.GetName().Version}")
                  println(StreamReader(program.GetManifestResourceStream("Acme.data.motto.txt")).ReadToEnd())
                  println(add(2147483647, 1))
                end
                """
            );

        Assert.Contains(
            "Main.gl(1,",
            Assert.Single(app.Dotnet("build").Lines.Where(line => line.Contains("warning GL2101", StringComparison.Ordinal)).Distinct()),
            StringComparison.Ordinal
        );
        var run = app.Run("dotnet", "bin/Debug/net10.0/Named.dll");
        Assert.Equal(["Named 2.3.4.0", "festina lente"], run.Lines);
        Assert.Matches(@"(?s)OverflowException.*Main\.gl:line 4", run.Error);
        Assert.False(File.Exists(app.PathOf("bin/Debug/net10.0/Named.pdb")));
        var described = System.Diagnostics.FileVersionInfo.GetVersionInfo(app.PathOf("bin/Debug/net10.0/Named.dll"));
        Assert.Equal(("2.3.4.0", "2.3.4-rc", "Smith; Sons"), (described.FileVersion, described.ProductVersion, described.CompanyName));

        var strict = app.Rebuild("-p:TreatWarningsAsErrors=true");
        Assert.Equal((1, "0 of 2"), (strict.ExitCode, strict.Work()));
        Assert.Contains("error GL2101", strict.Output, StringComparison.Ordinal);
        Assert.DoesNotContain(
            "GL2101",
            app.Rebuild("-p:TreatWarningsAsErrors=true", "-p:NoWarn=GL2101", "-p:DebugType=none").Succeeded().Output,
            StringComparison.Ordinal
        );

        app.Write("Other.gl", "public x: Int = 1\nsame(a) = a");
        Assert.Equal("", app.Rebuild("-t:Compile", "-p:DesignTimeBuild=true").Succeeded().Work());
        Assert.Contains("error GL2009", app.Rebuild().Output, StringComparison.Ordinal);
    }
}
