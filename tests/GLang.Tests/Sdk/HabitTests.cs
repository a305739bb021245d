using System.Runtime.InteropServices;
using GLang.Benchmarks;

namespace GLang.Tests.Sdk;

/// <summary>What a .NET programmer does with any project.</summary>
[Collection(SdkFixture.Name)]
public sealed class HabitTests(SdkFixture sdk)
{
    [Fact]
    public void New_projects_join_either_kind_of_solution()
    {
        var root = sdk.Folder();
        string[] hive = ["--debug:custom-hive", root.PathOf("hive")];
        root.Dotnet(["new", "install", Path.Combine(sdk.Toolchain.Feed, $"GLang.Templates.{PackedToolchain.Version}.nupkg"), .. hive]);
        root.Dotnet(["new", "glang", "-o", "My App", .. hive]);
        root.Dotnet(["new", "glanglib", "-o", "Words", .. hive]);
        root.Dotnet("add", "My App", "reference", "Words");
        foreach (var format in new[] { "sln", "slnx" })
        {
            root.Dotnet(["new", "sln", "-n", "All", "--format", format, .. hive]);
            root.Dotnet("sln", "All." + format, "add", "My App/My App.glproj", "Words/Words.glproj");
            root.Edit("My App/Program.gl", "println(", $"println(Greetings.greet(\"{format}\") + ").Dotnet("build", "All." + format);

            Assert.StartsWith($"Hello, {format}!", root.Dotnet("My App/bin/Debug/net10.0/My App.dll").Output, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Facts_written_in_GLang_run_under_dotnet_test()
    {
        var packages = System
            .Xml.Linq.XDocument.Load(Harness.Repository.PathOf("Directory.Packages.props"))
            .Descendants("PackageVersion")
            .Where(package => (string?)package.Attribute("Include") is "Microsoft.NET.Test.Sdk" or "xunit" or "xunit.runner.visualstudio")
            .Select(package => new System.Xml.Linq.XElement("PackageReference", package.Attributes()));
        var root = sdk.Folder()
            .Write("App/App.glproj", PackedToolchain.Program())
            .Write("App/Sums.gl", "public double(n: Int): Int = 2 * n\nrun(): () = ()")
            .Write(
                "Tests/Tests.glproj",
                PackedToolchain.Project(items: string.Concat(packages) + """<ProjectReference Include="../App/App.glproj" />""")
            )
            .Write(
                "Tests/SumTests.gl",
                """
                using Xunit

                @Fact
                public doubles(): () = Assert.Equal(4, Sums.double(2))

                @Theory
                @InlineData(1, 2)
                @InlineData(2, 5)
                public table(n: Int, twice: Int): () = Assert.Equal(twice, Sums.double(n))
                """
            );

        var run = root.Run("dotnet", "test", "Tests");

        Assert.Matches(@"Failed: +1, Passed: +2,", run.Output);
        Assert.Contains("SumTests.gl:line 9", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("PublishTrimmed")]
    [InlineData("PublishAot")]
    public void A_published_program_runs_by_itself(string property)
    {
        var app = sdk.Folder(property)
            .Write(
                "app.glproj",
                PackedToolchain.Program($"<{property}>true</{property}><InvariantGlobalization>true</InvariantGlobalization>")
            )
            .Write(
                "Main.gl",
                """
                trait Shape end
                object Circle(radius: Double) extends { Shape } end
                meet(a: Shape, b: Shape): String = "any"
                meet(a: Circle, b: Circle): String = $"{a} and {b}"
                total[T](xs: List[T]): T where Num[T] = xs.fold(fromInt[T](0), fn (a, b) => a + b)
                pick(g) = g.x
                run(): () = do
                  shape: Shape = Circle(1.5)
                  println($"{meet(shape, shape)} {total([1, 2])} {pick({ x = (1, "a") })}")
                end
                """
            );

        var publish = app.Dotnet("publish", "-r", RuntimeInformation.RuntimeIdentifier, "-o", "out");

        Assert.DoesNotContain("warning IL", publish.Output, StringComparison.Ordinal);
        Assert.Equal(["Circle(1.5) and Circle(1.5) 3 (1, a)"], app.Run(app.PathOf("out/app")).Succeeded().Lines);
    }

    [Fact]
    public async Task An_edit_under_dotnet_watch_restarts_the_program()
    {
        var app = sdk.Folder()
            .Write("app.glproj", PackedToolchain.Program())
            .Write(
                "Main.gl",
                """
                run(args: Array[String]): () = do
                  println("first " + args[0])
                  System.Threading.Thread.Sleep(600000)
                end
                """
            );
        using var watch = new RunningCommand(app, "watch", "--non-interactive", "--", "turn");

        await watch.Prints("first turn");
        app.Edit("Main.gl", "first", "second");

        Assert.Equal("second turn", await watch.Prints("second turn"));
    }
}
