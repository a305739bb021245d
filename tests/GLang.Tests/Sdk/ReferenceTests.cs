using GLang.Benchmarks;

namespace GLang.Tests.Sdk;

[Collection(SdkFixture.Name)]
public sealed class ReferenceTests(SdkFixture sdk)
{
    private const string CSharp = "Microsoft.NET.Sdk";

    private const string Shapes = """
        component Shapes
          public trait Shape end
          public object Circle(radius: Int) extends { Shape } end
          public var made: Int = do println("initialised"); 0 end
          /// Says what a shape is.
          public describe(shape: Shape): String = "plain"
          describe(circle: Circle): String = "round"
          public make(): Shape = do made := made + 1; Circle(made) end
          public twice[T](x: T): T where Num[T] = x + x
        end
        """;

    private const string Caller = """
        var names = new string[8];
        System.Threading.Tasks.Parallel.For(0, 8, i => names[i] = Geometry.Shapes.describe(new Geometry.Shapes.Circle(i)));
        System.Console.WriteLine(names[7]);
        """;

    [Fact]
    public void Projects_reference_each_other_in_a_diamond_and_across_languages()
    {
        var root = sdk.Folder()
            .Write("Geometry/Geometry.glproj", PackedToolchain.Project())
            .Write("Geometry/Shapes.gl", Shapes)
            .Write("West/West.glproj", PackedToolchain.Project(items: Reference("Geometry")))
            .Write("West/Left.gl", "public one(): Shapes.Shape = Shapes.make()")
            .Write("East/East.glproj", PackedToolchain.Project(items: Reference("Geometry") + Reference("Texts", "csproj")))
            .Write(
                "East/Right.gl",
                "public name(shape: Shapes.Shape): String = do Shapes.make(); Texts.Case.Loud(Shapes.describe(shape)) end"
            )
            .Write("Texts/Texts.csproj", PackedToolchain.Project(sdk: CSharp))
            .Write(
                "Texts/Case.cs",
                "namespace Texts; public static class Case { public static string Loud(string s) => s.ToUpperInvariant(); }"
            )
            .Write("App/App.glproj", PackedToolchain.Program(items: Reference("West") + Reference("East")))
            .Write("App/Main.gl", "run(): () = println($\"{Right.name(Left.one())} {Shapes.made}\")")
            .Write("Caller/Caller.csproj", PackedToolchain.Program(items: Reference("Geometry"), sdk: CSharp))
            .Write("Caller/Main.cs", Caller);
        Assert.Equal(["initialised", "ROUND 2"], root.Dotnet("run", "--project", "App").Lines);
        Assert.Equal(["initialised", "round"], root.Dotnet("run", "--project", "Caller").Lines);
        var surface = root.PathOf("Geometry/obj/Debug/net10.0/ref/Geometry.dll");
        var copiedAt = File.GetLastWriteTimeUtc(surface);

        var build = root.Edit("Geometry/Shapes.gl", "\"round\"", "\"curved\"").Rebuild("App", "-m:1").Succeeded();

        Assert.Equal("1 of 1, linked, 0 of 1, 0 of 1, 0 of 1", build.Work());
        Assert.Equal(copiedAt, File.GetLastWriteTimeUtc(surface));
        Assert.Equal(["initialised", "CURVED 2"], root.Dotnet("App/bin/Debug/net10.0/App.dll").Lines);
    }

    [Fact]
    public void Release_packages_serve_Debug_programs_in_both_languages_until_an_interface_changes()
    {
        var root = sdk.Folder()
            .Write("Geometry/Geometry.glproj", PackedToolchain.Project("<GenerateDocumentationFile>true</GenerateDocumentationFile>"))
            .Write("Geometry/Shapes.gl", Shapes)
            .Write("Labels/Labels.glproj", PackedToolchain.Project(items: Reference("Geometry")))
            .Write("Labels/Label.gl", "public text(): String = Shapes.describe(Shapes.make())")
            .Write("App/App.glproj", PackedToolchain.Program(items: Package("Labels", "1.0.0")))
            .Write("App/Main.gl", "run(): () = println($\"{Label.text()} {Shapes.twice(2.5)}\")")
            .Write("Caller/Caller.csproj", PackedToolchain.Program(items: Package("Geometry", "1.0.0"), sdk: CSharp))
            .Write("Caller/Main.cs", Caller)
            .Write(
                "Libraries.slnx",
                """<Solution><Project Path="Geometry/Geometry.glproj" Type="C#" /><Project Path="Labels/Labels.glproj" Type="C#" /></Solution>"""
            )
            .Write("NuGet.config", """<configuration><packageSources><add key="own" value="feed" /></packageSources></configuration>""");
        root.In("feed");
        root.Dotnet("pack", "Libraries.slnx", "-o", "feed");

        Assert.Equal(["initialised", "round 5.0"], root.Dotnet("run", "--project", "App").Lines[^2..]);
        Assert.Equal(["initialised", "round"], root.Dotnet("run", "--project", "Caller").Lines[^2..]);
        Assert.Contains(
            "Says what a shape is.",
            File.ReadAllText(root.PathOf("Geometry/bin/Release/net10.0/Geometry.xml")),
            StringComparison.Ordinal
        );

        root.Edit("Geometry/Shapes.gl", "public make()", "public make(size: Int)")
            .Dotnet("pack", "Geometry", "-o", "feed", "-p:Version=2.0.0");
        var refused = root.Write(
                "App/App.glproj",
                PackedToolchain.Program(items: Package("Labels", "1.0.0") + Package("Geometry", "2.0.0"))
            )
            .Run("dotnet", "build", "App");

        var error = refused.Lines.First(line => line.Contains("error GL5005", StringComparison.Ordinal));
        Assert.All(["Labels", "Geometry"], name => Assert.Contains(name, error, StringComparison.Ordinal));
    }

    private static string Reference(string project, string extension = "glproj") =>
        $"""<ProjectReference Include="../{project}/{project}.{extension}" />""";

    private static string Package(string name, string version) => $"""<PackageReference Include="{name}" Version="{version}" />""";
}
