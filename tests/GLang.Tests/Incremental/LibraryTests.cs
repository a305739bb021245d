using GLang.Tests.Harness;

namespace GLang.Tests.Incremental;

public sealed class LibraryTests : IDisposable
{
    private const string Shapes = """
        component Shapes
          public trait Shape
            name(): String = "shape " + mark()
            private mark(): String = "(1)"
          end
          public object Circle(radius: Int) extends { Shape } end
          public describe(shape: Shape): String = "plain"
          public twice[T](x: T): T where Num[T] = helper(x)
          helper[T](x: T): T where Num[T] = x + x
          public var made: Int = do println("initialised"); 0 end
          public make(): Shape = do made := made + 1; Circle(made) end
        end
        """;

    private readonly Workspace workspace = new();
    private readonly TestProject shapes;

    public LibraryTests() => shapes = workspace.Library("Geometry").Write("Shapes.gl", Shapes);

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void In_a_diamond_types_and_values_exist_once(bool releaseLibrary, bool releaseProgram)
    {
        var left = workspace.Library("West", shapes).Write("Left.gl", "import Shapes.{ ... }\npublic one(): Shape = make()");
        var right = workspace
            .Library("East", shapes)
            .Write("Right.gl", "import Shapes.{ ... }\npublic round?(shape: Shape): Bool = do make(); shape is Circle end");
        var app = workspace
            .Program("App", left, right)
            .Write(
                "Main.gl",
                """
                import Shapes.{ ... }
                object Square extends { Shape } end
                run(): () = println($"{Right.round?(Left.one())} {made} {twice(1.5)} {Square.name()}")
                """
            );
        (shapes.Optimize, left.Optimize, app.Optimize) = (releaseLibrary, releaseProgram, releaseProgram);

        AssertPrints(app.BuildAndRun(), "initialised", "true 2 3.0 shape (1)");
    }

    [Fact]
    public void In_Debug_a_body_edit_in_a_library_leaves_its_dependants_alone()
    {
        var app = Client("println(describe(make()) + toString(twice(2)) + Square.name())");
        var surface = File.ReadAllBytes(shapes.ReferenceAssembly);

        shapes
            .Edit("Shapes.gl", "\"plain\"", "\n do inner = fn (s: String) => s; inner(\"fancy\") end")
            .Edit("Shapes.gl", "x + x", "x + x + x")
            .Edit("Shapes.gl", "(1)", "(2)");

        Assert.Equal([("Shapes", true), ("", false)], app.BuildAll().Select(report => (report.Succeeded().Compiled, report.Linked)));
        Assert.Equal(surface, File.ReadAllBytes(shapes.ReferenceAssembly));
        AssertPrints(app.Run(), "initialised", "fancy6shape (2)");
    }

    [Fact]
    public void In_Release_a_dependant_relinks_only_for_a_component_that_it_copied_from()
    {
        shapes.Write("Words.gl", "public word(): String = \"plain\"");
        var app = Client("println(Words.word() + toString(twice(2)))", optimize: true);

        shapes.Edit("Words.gl", "plain", "fancy");
        Assert.True(app.BuildAll()[^1].Succeeded() is { Compiled: "", Linked: false });

        shapes.Edit("Shapes.gl", "x + x", "x + x + x");
        Assert.True(app.BuildAll()[^1].Succeeded() is { Compiled: "", Linked: true });
        AssertPrints(app.Run(), "initialised", "fancy6");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_program_keeps_running_with_a_later_library_that_only_adds(bool optimize)
    {
        var app = Client("println($\"{describe(make())} {describe(Square)} {Square.name()}\")", optimize);

        shapes.Edit(
            "Shapes.gl",
            "  public describe",
            "  public first: Int = 1\n  public object Dot extends { Shape } end\n  public describe(circle: Circle): String = \"round\"\n  public describe"
        );
        shapes.Build().Succeeded();

        AssertPrints(app.Run(), "initialised", "round plain shape (1)");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_program_picks_up_a_later_override_in_a_closed_trait(bool optimize)
    {
        shapes.Write(
            "Trees.gl",
            "public trait Tree comprises { Leaf } depth(): Int = 0 end\npublic object Leaf extends { Tree } end\npublic tree(): Tree = Leaf"
        );
        var app = Client("println(Trees.tree().depth())", optimize);

        shapes.Edit("Trees.gl", "{ Tree } end", "{ Tree } depth(): Int = 1 end").Build().Succeeded();

        AssertPrints(app.Run(), "initialised", "1");
    }

    [Fact]
    public void A_Debug_program_follows_a_later_class_with_more_defaults_and_an_instance_with_more_bodies()
    {
        shapes.Write(
            "Sizes.gl",
            """
            public typeclass Size[T]
              size(x: T): Int = 1
            end
            public instance [T] Size[List[T]] where Size[T] end
            public measure[T](x: T): Int where Size[T] = size(x)
            """
        );
        var app = workspace
            .Program("App", shapes)
            .Write("Main.gl", "import Sizes.{ ... }\ninstance Size[Int] end\nrun(): () = println((measure(0), size([0])))");
        AssertPrints(app.BuildAndRun(), "initialised", "(1, 1)");

        shapes
            .Edit("Sizes.gl", "Int = 1", "Int = 1\n  double(x: T): Int = 2 * size(x)")
            .Edit("Sizes.gl", "Size[T] end", "Size[T] size(x: List[T]): Int = 5 end")
            .Edit("Sizes.gl", "= size(x)", "= double(x)")
            .Build()
            .Succeeded();

        AssertPrints(app.Run(), "initialised", "(2, 5)");
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("public object Oval extends { Shape } end", "GL5005")]
    public void A_type_may_gain_a_method_unless_a_library_built_earlier_extends_it(string extension, string? code)
    {
        var middle = workspace
            .Library("Labels", shapes)
            .Write("Label.gl", $"import Shapes.{{ ... }}\npublic text(): String = Circle(1).name()\n{extension}");
        var app = workspace.Program("App", middle).Write("Main.gl", "run(): () = println(Label.text())");
        app.BuildAll()[^1].Succeeded();

        shapes.Edit("Shapes.gl", "    private mark", "    sides(): Int = 0\n    private mark").Build().Succeeded();

        Assert.Equal(code, app.Build().Codes.SingleOrDefault());
        AssertPrints(app.Run(), "initialised", "shape (1)");
    }

    [Fact]
    public void A_position_in_a_library_is_not_taken_for_one_in_the_project()
    {
        var app = workspace.Program("App", shapes).Write("Shapes.gl", "public n: Int = 1\nrun(): () = ()");

        var error = Assert.Single(app.BuildAll()[^1].Outcome.Errors);

        Assert.Equal(("Shapes.gl", Path.Combine(shapes.Assembly, "Shapes.gl")), (error.Location.File, error.Notes[0].Location.File));
    }

    [Fact]
    public void A_deferred_API_must_exist()
    {
        shapes.DeferredApis = ["Loger"];

        Assert.Equal(["GL2001"], shapes.Build().Codes);
    }

    [Fact]
    public void An_unlinked_library_is_linked_only_once()
    {
        var jobs = workspace.Library("Jobs").Write("Logger.gl", "api Logger\n  log(): ()\nend").Write("Worker.gl", "public n: Int = 1");
        jobs.DeferredApis = ["Logger"];
        TestProject Linker(string name) => workspace.Library(name, jobs).Write(name + ".gl", "export Logger\nlog(): () = ()");
        var app = workspace.Program("App", Linker("Loud"), Linker("Quiet")).Write("Main.gl", "run(): () = ()");

        Assert.Matches("GL5002.*'Jobs'.*'Loud' and 'Quiet'", app.BuildAll()[^1].Outcome.Messages);
    }

    [Fact]
    public void A_library_built_against_an_interface_that_has_since_changed_is_refused_by_name()
    {
        var middle = workspace.Library("Labels", shapes).Write("Label.gl", "public text(): String = Shapes.describe(Shapes.make())");
        var app = workspace.Program("App", middle).Write("Main.gl", "run(): () = println(Label.text())");
        app.BuildAll()[^1].Succeeded();

        shapes.Edit("Shapes.gl", "String = \"plain\"", "Int = 1").Build().Succeeded();

        var report = app.Build();
        Assert.Equal(["GL5005"], report.Codes);
        Assert.All(["Labels", "Geometry"], name => Assert.Contains(name, report.Outcome.Messages, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_deferred_API_lets_a_library_and_its_program_call_each_other(bool optimize)
    {
        var app = Deferring("log(n: Int): () = do println(n); if n > 0 then Outer.work(n - 1) end end", optimize);

        AssertPrints(app.BuildAndRun(), "2", "1", "0");
    }

    [Fact]
    public void An_unsafe_cycle_through_a_deferred_API_is_refused() =>
        Assert.Equal(
            ["GL5003"],
            Deferring("log(n: Int): () = println(Worker.started)", started: "do Logger.log(0); true end").BuildAll()[^1].Codes
        );

    [Fact]
    public void A_program_must_supply_a_deferred_API()
    {
        var app = Deferring("");
        File.Delete(app.PathOf("Console.gl"));

        Assert.Equal(["GL5001"], app.BuildAll()[^1].Codes);
    }

    private static void AssertPrints(Outcome outcome, params string[] lines)
    {
        Assert.True(outcome.ExitCode == 0, outcome.Messages + outcome.Error);
        Assert.Equal(lines, outcome.Lines);
    }

    private TestProject Client(string body, bool optimize = false)
    {
        var app = workspace
            .Program("App", shapes)
            .Write("Main.gl", $"import Shapes.{{ ... }}\nobject Square extends {{ Shape }} end\nrun(): () = {body}");
        app.Optimize = shapes.Optimize = optimize;
        app.BuildAll()[^1].Succeeded();
        return app;
    }

    private TestProject Deferring(string log, bool optimize = false, string started = "true")
    {
        var inner = workspace
            .Library("Jobs")
            .Write("Logger.gl", "api Logger\n  log(n: Int): ()\nend")
            .Write("Worker.gl", "public work(n: Int): () = Logger.log(n)\npublic started: Bool = " + started);
        inner.DeferredApis = ["Logger"];
        var outer = workspace.Library("Batches", inner).Write("Outer.gl", "public work(n: Int): () = Worker.work(n)");
        var app = workspace
            .Program("App", outer)
            .Write("Console.gl", "export Logger\n" + log)
            .Write("Main.gl", "run(): () = Outer.work(2)");
        inner.Optimize = outer.Optimize = app.Optimize = optimize;
        return app;
    }
}
