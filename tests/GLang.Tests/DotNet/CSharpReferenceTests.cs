using System.Reflection;
using System.Reflection.Emit;
using GLang.Cli;
using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Files;
using GLang.Linker;
using GLang.Tests.Harness;

namespace GLang.Tests.DotNet;

/// <summary>Programs that reference this very assembly, and xunit, as a project references a C# project and a package.</summary>
public sealed class CSharpReferenceTests
{
    private const string Using = "using GLang.Tests.DotNet.Fixtures\n";

    private static readonly ReferenceSet References = new(
        Disk.Instance,
        Glang.Framework,
        [
            .. Installation.RuntimeLibraries,
            typeof(Fixtures.Calls).Assembly.Location,
            typeof(FactAttribute).Assembly.Location,
            typeof(Assert).Assembly.Location,
        ]
    );

    [Theory]
    [InlineData("Calls.Defaults()", "1.25 2 Top 0.5 True True 1")]
    [InlineData("Calls.Defaults(3, None, Wide(1), 2.5, \"\", 1)", "3  1 2.5 False False 1")]
    [InlineData("Calls.Read(1 + 1)", "2")]
    [InlineData("Calls.Make[Derived]().Pick(1)", "derived 1")]
    [InlineData("Derived().Hidden() + 1", "2")]
    [InlineData("do d = Derived(); d.Title := \"set\"; d.Title end", "set!")]
    [InlineData("WithoutNamespace.Describe(Derived()) + Derived().Describe()", "DerivedDerived")]
    [InlineData("Wide.Top > Wide(1)", "true")]
    public void A_call_means_what_it_does_in_csharp(string expression, string printed) =>
        Assert.Equal([printed], Run($"run(): () = println({expression})").Lines);

    [Theory]
    [InlineData("Calls.Grid()", Code.UnsupportedDotNet, "multi-dimensional")]
    [InlineData("Derived().Flag", Code.UnsupportedDotNet, "volatile")]
    [InlineData("Derived().Once := 1", Code.UnsupportedDotNet, "init-only")]
    [InlineData("Calls.Make[String]()", Code.TypeMismatch, "constructor")]
    public void What_cannot_be_done_is_a_coded_error(string expression, Code code, string reason)
    {
        var error = Assert.Single(Glang.Build([$"{Using}run(): () = println({expression})"], references: References).Outcome.Errors);

        Assert.Equal(code, error.Code);
        Assert.Contains(reason, error.Message);
    }

    [Fact]
    public void An_object_supplies_properties_and_indexers_and_may_replace_a_default() =>
        Assert.Equal(
            ["hello a1", "hi b1"],
            Run(
                """
                trait Numbered extends { IGreeter }  get_Item(index: Int): String = toString(index)  end
                object Plain(var Name: String) extends { Numbered } end
                object Curt(var Name: String) extends { Numbered }  Greet(): String = "hi " + Name  end
                run(): () = do println(Calls.Use(Plain("a"))); println(Calls.Use(Curt("b"))) end
                """
            ).Lines
        );

    [Fact]
    public void The_overloads_of_a_package_are_chosen_among() =>
        Assert.Equal(
            ["bad"],
            Run(
                """
                using Xunit
                run(): () = do
                  n = 2
                  Assert.Equal(2, toLong(n)); Assert.Equal(toLong(2), n); Assert.Equal("a", "a"); Assert.Equal(0.3, 0.1 + 0.2, 5)
                  Assert.Equal([1, 2], [1, 2]); Assert.Equal([1, 2], toArray(1..2)); Assert.Equal(Some(1), Some(1)); Assert.Equal((1, "a"), (1, "a"))
                  Assert.True(n > 1); Assert.Contains(2, [n]); Assert.Contains("b", "abc"); Assert.Empty(""); Assert.Single([n]); Assert.InRange(n, 1, 3)
                  Assert.All([n], fn x => Assert.NotEqual(0, x))
                  Assert.Throws[System.DivideByZeroException](fn () => n / (n - 2))
                  println(Assert.ThrowsAny[System.Exception](fn () => fail("bad")).Message)
                end
                """
            ).Lines
        );

    [Fact]
    public void Attributes_carry_their_arguments()
    {
        var (outcome, _, linked) = Glang.Build(
            [
                """
                using Xunit
                public object Tests()
                  @Theory(DisplayName = "sums", Timeout = 5)
                  @InlineData(1, -2.5, "a", 'c', true, None, 3000000000, System.DayOfWeek.Friday, [1, 2])
                  adds(): () = ()
                end
                run(): () = Tests().adds()
                """,
            ],
            references: References
        );

        Assert.True(linked is { Succeeded: true }, outcome.Messages);
        var method = new LoadedProgram([linked])
            .Main.GetTypes()
            .SelectMany(type => type.GetMethods())
            .First(each => each.IsDefined(typeof(TheoryAttribute)));
        Assert.Equal(
            ("sums", 5),
            (method.GetCustomAttribute<TheoryAttribute>()!.DisplayName, method.GetCustomAttribute<TheoryAttribute>()!.Timeout)
        );
        Assert.Equal(
            [1, -2.5, "a", 'c', true, null, 3000000000L, DayOfWeek.Friday, (int[])[1, 2]],
            method.GetCustomAttribute<InlineDataAttribute>()!.GetData(method).Single()
        );
    }

    [Fact]
    public void A_type_of_a_glang_library_in_a_signature_is_that_type()
    {
        var option = Assembly
            .LoadFrom(Installation.RuntimeLibraries[1])
            .GetExportedTypes()
            .Single(type => type.Name == "Option`1")
            .MakeGenericType(typeof(int));
        var assembly = new PersistedAssemblyBuilder(new AssemblyName("Middle"), typeof(object).Assembly);
        var holder = assembly
            .DefineDynamicModule("Middle")
            .DefineType("Middle.Relay", TypeAttributes.Public | TypeAttributes.Abstract | TypeAttributes.Sealed);
        var code = holder.DefineMethod("Pass", MethodAttributes.Public | MethodAttributes.Static, option, [option]).GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ret);
        holder.CreateType();
        using var workspace = new Workspace();
        var path = Path.Combine(workspace.Folder, "Middle.dll");
        assembly.Save(path);

        var references = new ReferenceSet(Disk.Instance, Glang.Framework, [.. Installation.RuntimeLibraries, path]);
        var (outcome, _, linked) = Glang.Build(
            ["run(): () = println(Middle.Relay.Pass(Some(1)).getOrElse(0) + 1)"],
            references: references
        );

        Assert.True(linked is { Succeeded: true }, outcome.Messages);
        Assert.Equal(["2"], new LoadedProgram([new LinkResult([]) { Assembly = File.ReadAllBytes(path) }, linked]).Run(outcome).Lines);
    }

    private static Outcome Run(string source)
    {
        var (outcome, _, linked) = Glang.Build([Using + source], references: References);
        Assert.True(linked is { Succeeded: true }, outcome.Messages);
        var run = new LoadedProgram([linked]).Run(outcome);
        Assert.True(run.ExitCode == 0, run.Error);
        return run;
    }
}
