using System.Reflection.Emit;
using System.Reflection.Metadata;
using GLang.Tests.Harness;

namespace GLang.Tests.Linker;

public sealed class CodeShapeTests
{
    private const string Failing = """
        trait Shape  area(): Int  end
        object Square(n: Int) extends { Shape }
          area(): Int = 1 +
            check(n)
        end
        check(n: Int): Int = do half = n / 2; 10 / half end
        meet(a: Shape, b: Shape): Int = 1
        meet(a: Square, b: Square): Int = a.area() + 1
        apply(f: Int -> Int): Int = f(1) + 1
        run(): () = do
          shape: Shape = Square(1)
          println(apply(fn n => meet(shape, shape) + n))
        end
        """;

    [Fact]
    public void Only_a_tail_call_on_a_cycle_has_the_prefix_and_a_self_call_is_a_loop()
    {
        const string Source = """
            even(n: Int): Bool = n == 0 or odd(n - 1)
            odd(n: Int): Bool = n != 0 and even(n - 1)
            down(n: Int): Bool = if n > 10 then down(n - 1) else even(n) end
            run(): () = println(down(20))
            """;

        var program = Disassembly.Of(Source, optimize: false, "true");

        Assert.Equal(
            ["even", "odd"],
            program.Methods.Where(method => Disassembly.Has(method, OpCodes.Tailcall)).Select(method => method.Name).Order()
        );
        Assert.Equal("even", Assert.Single(Disassembly.Calls(program.One("down"))).Name);
    }

    [Theory]
    [InlineData(
        "trait T  go(n: Int): Int  end\nobject A extends { T }  go(n: Int): Int = if n == 0 then 0 else next(self, n) end  end\nnext(t: T, n: Int): Int = t.go(n - 1)\ngo(n: Int): Int = next(A, n)"
    )]
    [InlineData(
        "trait T  go(n: Int): Int  end\nvalue object A(k: Int) extends { T }  go(n: Int): Int = if n == 0 then 0 else next(self, n) end  end\nnext(t: T, n: Int): Int = t.go(n - 1)\ngo(n: Int): Int = next(A(1), n)"
    )]
    [InlineData("call(f: Int -> Any, n: Int): Any = f(n)\ngo(n: Int): Any = if n == 0 then 0 else call(fn k => go(k), n - 1) end")]
    [InlineData(
        "f(x: Any, n: Int): Int = 1\nf(x: String, n: Int): Int = if n == 0 then 0 else g(x, n - 1) end\ng(x: Any, n: Int): Int = f(x, n)\ngo(n: Int): Int = g(\"\", n)"
    )]
    [InlineData(
        "typeclass C[T]  m(x: T, n: Int): Int  end\ninstance C[Int]  m(x: Int, n: Int): Int = if n == 0 then 0 else via(x, n - 1) end  end\nvia[T](x: T, n: Int): Int where C[T] = m(x, n)\ngo(n: Int): Int = via(1, n)"
    )]
    public void A_tail_call_uses_no_stack_through_the_code_that_the_linker_adds(string definitions) =>
        Assert.Equal(["0"], Glang.Prints(definitions + "\nrun(): () = println(go(1_000_000))"));

    [Theory]
    [InlineData("loose(n: Int): Dynamic = 0", 1)]
    [InlineData("loose(n: Int): Dynamic = typed(n)", 2)]
    public void A_function_has_a_twin_only_on_a_cycle_that_narrows_a_result(string loose, int copies)
    {
        var source = loose + "\ntyped(n: Int): Int = if n == 0 then 0 else loose(n - 1) end\nrun(): () = println(typed(3))";

        var program = Disassembly.Of(source, optimize: false, "0");

        var component = program.One("run").DeclaringType;
        Assert.Equal(copies, program.Methods.Count(method => method.Name == "loose" && method.DeclaringType == component));
    }

    [Fact]
    public void A_program_holds_no_method_that_nothing_needs()
    {
        const string Source = """
            trait Shape  used(): Int = 1; unused(): Int = 2  end
            object Dot(size: Int) extends { Shape } end
            spare(): Int = 3
            size(shape: Shape): Int = shape.used()
            run(): () = println(size(Dot(1)))
            """;

        var program = Disassembly.Of(Source, optimize: false, "1");

        Assert.DoesNotContain(program.Methods, method =>
            method.Name.Contains("unused", StringComparison.Ordinal) || method.Name is "spare" or "Dot"
        );
    }

    [Fact]
    public void A_stack_trace_has_the_names_and_lines_of_the_program_and_no_other_frames()
    {
        var outcome = Glang.Run(Failing);

        var frames = outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Skip(1);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal(
            ["at Main.check 6", "at Main.Square.area 4", "at Main.meet 8", "at Main.run.fn 12", "at Main.apply 9", "at Main.run 12"],
            frames.Select(frame => $"{frame.Split('(')[0]} {frame.Split("Main.gl:line ")[^1]}")
        );
    }

    [Fact]
    public void The_PDB_names_locals_and_has_the_checksum_of_the_source()
    {
        using var provider = MetadataReaderProvider.FromPortablePdbImage([.. Glang.Build([Failing]).Linked!.Symbols!]);
        var pdb = provider.GetMetadataReader();

        Assert.Equal(["half", "shape"], pdb.LocalVariables.Select(local => pdb.GetString(pdb.GetLocalVariable(local).Name)).Order());
        Assert.Equal(
            System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(Failing)),
            pdb.GetBlobBytes(pdb.GetDocument(Assert.Single(pdb.Documents)).Hash)
        );
    }

    [Fact]
    public void A_long_function_has_jumps_of_both_lengths_and_many_locals()
    {
        var steps = string.Concat(
            Enumerable.Range(1, 300).Select(i => $"    v{i} = if v{i - 1} % 2 == 0 then v{i - 1} + 3 else v{i - 1} + 1 end\n")
        );

        Assert.Equal(
            ["1200"],
            Glang.Prints(
                $"run(): () = do\n  var total = 0\n  for _ in 1..2 do\n    v0 = 0\n{steps}    total := total + v300\n  end\n  println(total)\nend"
            )
        );
    }
}
