using System.Reflection.Emit;

namespace GLang.Tests.Linker;

/// <summary>What a Release link removes, with no annotation.</summary>
public sealed class SpecialisationTests
{
    private const string Trees = """
        component Trees
          public trait Tree end
          public object Leaf(n: Int) extends { Tree } end
          public object Sum(a: Tree, b: Tree) extends { Tree } end
          public open eval(t: Tree): Int = 0
          public open eval(t: Leaf): Int = t.n
          public open eval(t: Sum): Int = add(eval(t.a), eval(t.b))
          add(a: Int, b: Int): Int = a + b
        end
        component Main
          import Trees.{ ... }
          export Executable
          object Twice(a: Tree) extends { Tree } end
          eval(t: Twice): Int = 2 * eval(t.a)
          result(): Int = eval(Sum(Leaf(1), Twice(Sum(Leaf(2), Twice(Leaf(3))))))
          run(): () = println(result())
        end
        """;

    [Fact]
    public void A_generic_function_of_another_component_becomes_plain_arithmetic()
    {
        const string Source = """
            component Fib
              public nfib[T](n: T): T where Integral[T] = if n < 2 then 1 else 1 + nfib(n - 1) + nfib(n - 2) end
            end
            component Main export Executable; run(): () = println(Fib.nfib(10)) end
            """;

        var program = Disassembly.Of(Source, optimize: true, "177");

        var nfib = program.One("nfib");
        program.AssertDirect(nfib);
        Assert.Equal([nfib, nfib], Disassembly.Calls(nfib));
        Assert.True(Disassembly.Has(nfib, OpCodes.Add));
    }

    [Fact]
    public void The_members_of_imported_mixins_call_each_other_directly()
    {
        const string Source = """
            component Parts
              public mixin Walk = mix
                need leaf(n: Int): Int
                weight: Int = 2
                walk(n: Int): Int = if n < 2 then leaf(n) else walk(n - 1) + weight * walk(n - 2) end
              end
            end
            component Main export Executable; run(): () = println(close(Parts.Walk + mix leaf(n: Int): Int = 1 end).walk(4)) end
            """;

        var program = Disassembly.Of(Source, optimize: true, "11");

        Assert.All(program.All("Walk.walk"), walk =>
        {
            program.AssertDirect(walk);
            Assert.Equal(["run.leaf", "Walk.walk", "Walk.walk"], Disassembly.Calls(walk).Select(callee => callee.Name));
            Assert.False(Disassembly.Has(walk, OpCodes.Tailcall));
        });
        Assert.NotEmpty(program.All("Walk.walk"));
    }

    [Fact]
    public void Arithmetic_on_a_generic_value_object_has_no_dictionary_and_no_boxing()
    {
        const string Source = """
            value object Complex[T](re: T, im: T) end
            instance [T] Num[Complex[T]] where Num[T]
              operator +(a: Complex[T], b: Complex[T]): Complex[T] = Complex(a.re + b.re, a.im + b.im)
              operator -(a: Complex[T], b: Complex[T]): Complex[T] = a + -b
              operator *(a: Complex[T], b: Complex[T]): Complex[T] = Complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re)
              operator /(a: Complex[T], b: Complex[T]): Complex[T] = a
              operator -(a: Complex[T]): Complex[T] = Complex(-a.re, -a.im)
              fromInt(n: Int): Complex[T] = Complex(fromInt[T](n), fromInt[T](0))
            end
            step[T](z: T): T where Num[T] = z * z - 1
            result(): Complex[Double] = step(Complex(1.0, 2.0))
            run(): () = println(result())
            """;

        var program = Disassembly.Of(Source, optimize: true, "Complex(-4.0, 4.0)");

        program.AssertDirect(program.One("result"));
    }

    [Fact]
    public void A_walk_through_a_view_has_no_table()
    {
        var program = Disassembly.Of(Trees, optimize: true, "17");

        program.AssertDirect(program.One("result"));
    }

    [Fact]
    public void In_Debug_only_functions_that_depend_on_the_view_take_its_table()
    {
        var program = Disassembly.Of(Trees, optimize: false, "17");

        var takers = program.All("eval").Concat(program.All("add")).Where(method => method.GetParameters()[^1].Name == "view");
        Assert.Equal(["Sum"], takers.Select(method => method.GetParameters()[0].ParameterType.Name));
    }

    [Fact]
    public void Polymorphic_recursion_falls_back_to_dictionaries()
    {
        const string Source = """
            deep[T](n: Int, x: T): Bool where Eq[T] = if n == 0 then x == x else deep(n - 1, [x]) and deep(0, (x, n)) end
            run(): () = println(deep(20, 1))
            """;

        var versions = Disassembly.Of(Source, optimize: true, "true").All("deep");

        Assert.Single(versions, method => method.IsGenericMethod);
        Assert.InRange(versions.Length, 2, 200);
    }

    [Fact]
    public void Views_that_import_each_other_fall_back_to_tables()
    {
        const string Source = """
            api Left
              open f(x: Any): String
              open f(x: Int): String
              go(n: Int): String
            end
            api Right
              open g(x: Any): String
              back(n: Int): String
            end
            component L
              import Right.{ g, back }
              export Left
              f(x: Any): String = "?"
              f(x: Int): String = "int"
              g(x: Bool): String = f(x)
              go(n: Int): String = if n == 0 then f(true) else back(n - 1) end
            end
            component R
              import Left.{ f, go }
              export Right
              g(x: Any): String = "!"
              f(x: Bool): String = "r" + g(x)
              back(n: Int): String = go(n)
            end
            component Main
              import Left.{ f, go }
              export Executable
              f(x: Bool): String = "main"
              run(): () = println(go(12))
            end
            """;

        Assert.Equal([new string('r', 12) + "main"], Harness.Glang.Prints(Source));
    }

    [Fact]
    public void A_method_that_no_case_of_a_closed_trait_overrides_is_called_directly()
    {
        const string Source = """
            trait Light comprises { Red, Green }
              name(): String = "light"
              go?(): Bool = false
            end
            object Red extends { Light } end
            object Green extends { Light }  go?(): Bool = true  end
            named(light: Light, xs: List[Int]): String = light.name() + xs.fold("", fn (text, x) => text + "!")
            moves(light: Light): Bool = light.go?()
            run(): () = println($"{named(Green, [1])} {moves(Green)}")
            """;

        var program = Disassembly.Of(Source, optimize: true, "light! true");

        Assert.False(Disassembly.Has(program.One("named"), OpCodes.Callvirt));
        Assert.True(Disassembly.Has(program.One("moves"), OpCodes.Callvirt));
    }

    [Fact]
    public void Known_types_settle_a_generic_dispatch()
    {
        const string Source = """
            kind[T](x: T): Int = 0
            kind(x: Int): Int = 1
            kind[T](x: List[T]): Int = 2
            ask[T](x: T): Int = kind(x)
            result(xs: List[Int]): Int = 100 * ask(1) + 10 * ask(xs) + ask(2.5)
            run(): () = println(result([1]))
            """;

        var program = Disassembly.Of(Source, optimize: true, "120");

        Assert.DoesNotContain(program.Reach(program.One("result")), method =>
            Disassembly.Has(method, OpCodes.Isinst) || Disassembly.Has(method, OpCodes.Box)
        );
    }
}
