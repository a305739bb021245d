using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json;
using System.Xml.Linq;
using GLang.Linker;
using GLang.Tests.Harness;

namespace GLang.Tests.Linker;

/// <summary>What other .NET languages see of a library.</summary>
public sealed class FaceTests
{
    private const string Source = """
        component Shapes
          /// Anything <flat>.
          public trait Shape
            area(): Double
            /// In words.
            describe(): String = $"area {area()}"
            visit(f: Double -> ()): () = f(area())
          end
          public object Circle(radius: Double, var label: String) extends { Shape }
            diameter: Double = 2 * radius
            area(): Double = 3 * radius * radius
          end
          public Circle(radius: Double): Circle = Circle(radius, "unnamed")
          public object Nothing extends { Shape }  area(): Double = 0.0  end
          public value object Size(n: Int)  operator +(self, other: Size): Size = Size(n + other.n)  end
          public object Id(n: Int) end
          public operator ==(a: Id, b: Id): Bool = a.n == b.n
          /// The first of a list.
          public first[T](items: List[T], otherwise: T): T = if items.isEmpty() then otherwise else items.head() end
          public name(shape: Shape): String = "shape"
          name(circle: Circle): String = "circle"
          public var starts: Int = 0
          public limit: Int = do System.Threading.Thread.Sleep(20); starts := starts + 1; 10 end
          public twice[T](x: T): T where Num[T] = x + x
          specialize twice[Int]
          public same[T](a: T, b: T): Bool where Eq[T] = a == b
          public kind[T extends Shape](x: T): String = "shape"
          public kind[T](x: T): String = "any"
          @System.Obsolete("old")
          legacy(): () = ()
        end
        """;

    private static readonly LinkResult Linked = Link(Source);

    private readonly Type shapes = new LoadedProgram([Linked]).Main.GetType("Geometry.Shapes")!;

    [Fact]
    public void A_function_is_a_static_method_that_dispatches() =>
        Assert.Equal("circle", shapes.GetMethod("name")!.Invoke(null, [New("Circle", 1.0)]));

    [Fact]
    public void A_constructor_computes_the_further_fields_and_fields_are_properties()
    {
        dynamic circle = New("Circle", 1.5, "small");
        circle.label = "tiny";

        Assert.Equal("3 tiny area 6.75", (string)$"{circle.diameter} {circle.label} {circle.describe()}");
    }

    [Fact]
    public void A_serialiser_sees_no_mangled_field() =>
        Assert.Equal("""{"n":2}""", Newtonsoft.Json.JsonConvert.SerializeObject(New("Size", 2)));

    [Fact]
    public void A_unit_result_is_void_and_a_unit_function_an_Action()
    {
        var (visit, seen) = (Nested("Shape").GetMethod("visit")!, -1.0);

        visit.Invoke(Nested("Nothing").GetProperty("Instance")!.GetValue(null), [new Action<double>(area => seen = area)]);

        Assert.Equal((typeof(void), 0.0), (visit.ReturnType, seen));
    }

    [Fact]
    public void A_value_object_has_its_operators_and_equality() =>
        Assert.Equal(New("Size", 5), (object)((dynamic)New("Size", 2) + (dynamic)New("Size", 3)));

    [Fact]
    public void Equality_operators_come_in_pairs_and_take_null()
    {
        (dynamic size, dynamic id) = (New("Size", 1), New("Id", 1));

        Assert.True(size == (dynamic)New("Size", 1) && size != (dynamic)New("Size", 2));
        Assert.False(id != (dynamic)New("Id", 1) || id == null);
    }

    [Fact]
    public void A_public_object_can_be_read_from_JSON() =>
        Assert.Equal(
            "Circle(1.0, a) Size(2)",
            $"{JsonSerializer.Deserialize("""{"radius":1,"label":"a"}""", Nested("Circle"))} {JsonSerializer.Deserialize("""{"n":2}""", Nested("Size"))}"
        );

    [Fact]
    public void A_null_argument_is_refused_by_name()
    {
        var failure = Assert.Throws<ArgumentNullException>(() =>
            shapes.GetMethod("name")!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [null], null)
        );

        Assert.Equal("shape", failure.ParamName);
    }

    [Fact]
    public void Many_threads_entering_at_once_initialise_the_library_once()
    {
        var seen = new object?[8];
        var threads = seen.Select((_, i) => new Thread(() => seen[i] = shapes.GetProperty("limit")!.GetValue(null))).ToList();

        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());

        Assert.All(seen, limit => Assert.Equal(10, limit));
        Assert.Equal(1, shapes.GetProperty("starts")!.GetValue(null));
    }

    [Fact]
    public void A_constrained_function_is_there_at_the_types_that_it_is_specialised_for() =>
        Assert.Equal(8, shapes.GetMethod("twice", [typeof(int)])!.Invoke(null, [4]));

    [Fact]
    public void A_constrained_function_finds_its_instances_from_its_type_arguments()
    {
        var same = shapes
            .GetMethod("same")!
            .MakeGenericMethod(typeof((int, string)))
            .CreateDelegate<Func<(int, string), (int, string), bool>>();
        var twice = shapes.GetMethods().Single(method => method is { Name: "twice", IsGenericMethod: true });

        Assert.Equal((true, false), (same((1, "a"), (1, "a")), same((1, "a"), (1, "b"))));
        Assert.Equal(3.0, twice.MakeGenericMethod(typeof(double)).Invoke(null, [1.5]));
        Assert.Equal(
            "there is no instance Num[String]",
            Assert.ThrowsAny<Exception>(() => twice.MakeGenericMethod(typeof(string)).Invoke(null, ["a"])).InnerException!.Message
        );
    }

    [Fact]
    public void No_namespace_has_the_name_of_a_class()
    {
        var library = new LoadedProgram([Link(Source + "\ncomponent Shapes.Solid\n  public object Cube end\nend")]).Main;

        Assert.True(library.GetType("Geometry.Shapes+Solid+Cube")!.IsVisible);
        Assert.DoesNotContain(library.GetTypes(), type => type.Namespace == "Geometry.Shapes");
    }

    [Fact]
    public void Of_overloads_that_look_alike_the_most_general_is_shown() =>
        Assert.Equal("any", shapes.GetMethod("kind")!.MakeGenericMethod(typeof(int)).Invoke(null, [1]));

    [Fact]
    public void A_private_function_with_an_attribute_can_be_found_by_reflection() =>
        Assert.Equal("old", shapes.GetMethod("legacy")!.GetCustomAttribute<ObsoleteAttribute>()!.Message);

    [Fact]
    public void The_reference_assembly_has_only_plain_names_and_keeps_its_bytes_through_body_edits()
    {
        using var image = new PEReader([.. Linked.ReferenceAssembly!]);
        var reader = image.GetMetadataReader();
        var names = reader
            .MethodDefinitions.Select(each => reader.GetMethodDefinition(each).Name)
            .Concat(reader.TypeDefinitions.Select(each => reader.GetTypeDefinition(each).Name));

        Assert.DoesNotContain(names.Select(reader.GetString), name => name.Contains('$') || name == "legacy");
        Assert.Equal(reader.GetGuid(reader.GetModuleDefinition().Mvid), new Guid(image.GetSectionData(".mvid").GetContent(0, 16).AsSpan()));
        Assert.Equal(
            Linked.ReferenceAssembly,
            Link(Source.Replace("\"circle\"", "toString([1].map(fn n => toBigInt(n)))", StringComparison.Ordinal)).ReferenceAssembly
        );
    }

    [Fact]
    public void The_reference_assembly_does_not_show_that_a_method_came_to_lie_on_a_converting_cycle()
    {
        static byte[] Reference(string body) =>
            Link(
                $$"""
                component Walks
                  public trait Walker  walk(n: Int): Int  end
                  public object Plain extends { Walker }  walk(n: Int): Int = {{body}}  end
                  onward(walker: Walker, n: Int): Dynamic = walker.walk(n)
                end
                """
            ).ReferenceAssembly!;

        Assert.Equal(Reference("n"), Reference("if n == 0 then 0 else onward(self, n - 1) end"));
    }

    [Fact]
    public void Comments_become_XML_documentation()
    {
        var members = XDocument
            .Load(new MemoryStream(Linked.Documentation!))
            .Descendants("member")
            .ToDictionary(member => (string)member.Attribute("name")!, member => member.Value);

        Assert.Equal("Anything <flat>.", members["T:Geometry.Shapes.Shape"]);
        Assert.Equal("In words.", members["M:Geometry.Shapes.Shape.describe"]);
        Assert.Equal("The first of a list.", members["M:Geometry.Shapes.first``1(GLang.Prelude.List{``0},``0)"]);
    }

    [Fact]
    public void Another_language_implements_a_trait_by_its_plain_methods_alone() =>
        Assert.Equal(["area"], Nested("Shape").GetMethods().Where(method => method.IsAbstract).Select(method => method.Name));

    private static LinkResult Link(string source)
    {
        var (outcome, compiled, _) = Glang.Build([source]);
        Assert.True(compiled.Succeeded, outcome.Messages);
        return ProgramLinker.Link(
            new LinkRequest("Geometry", OutputKind.Library, compiled.Artifacts.Objects.Map(module => module.Content))
            {
                RootNamespace = "Geometry",
                Libraries = Glang.References.Libraries,
                References = Glang.References.Paths,
            }
        );
    }

    private Type Nested(string name) => shapes.GetNestedType(name)!;

    private object New(string type, params object[] arguments) => Activator.CreateInstance(Nested(type), arguments)!;
}
