using GLang.Compiler.Syntax;
using GLang.Interfaces.Diagnostics;
using GLang.Tests.Harness;

namespace GLang.Tests.Generated;

/// <summary>
/// Programs at the stated limits. Work that is quadratic or worse in any of them takes minutes, and a recursion that follows their length
/// overflows the stack, so it is enough that each gives its result.
/// </summary>
public class LargeProgramTests
{
    // The call of println and the function around it take the rest.
    private const int Depth = Limits.Nesting - 4;

    // The CLR takes cubic time to load a generic type, so that one of the full depth costs it some ten seconds.
    private const int TypeDepth = 200;

    private const string Bind =
        "bind[A, B](m: Option[A], f: A -> Option[B]): Option[B] = match m case Some(x) => f(x); case None => None end\nbind[A, B](m: List[A], f: A -> List[B]): List[B] = f(m.head())";

    private static readonly Dictionary<string, Func<(string Definitions, string Expression, object Result)>> Programs = new()
    {
        ["sum"] = At(10_000, n => ("x = 1", Join(n, " + ", _ => "x"), n)),
        ["sum of literals"] = Toward(10_000, n => ("", Join(n, " + ", _ => "1"), n)),
        ["sum of strings"] = Toward(10_000, n => ("x = \"a\"", $"({Join(n, " + ", _ => "x")}).Length", n)),
        ["sum through a class"] = Toward(10_000, n =>
            ($"f[T](x: T): T where Num[T] = {Join(n, " + ", i => i % 2 == 0 ? "x" : "1")}", "f(1)", n)
        ),
        ["sum of objects"] = Toward(10_000, n =>
            ("object V(n: Int) end\noperator +(a: V, b: V): V = V(a.n + b.n)\nx = V(1)", $"({Join(n, " + ", _ => "x")}).n", n)
        ),
        ["sum of Dynamic"] = Toward(10_000, n => ($"f(x) = {Join(n, " + ", _ => "x")}", "f(1)", n)),
        ["conjunction"] = At(10_000, n => ($"f(x: Int): Bool = {Join(n, " and ", i => $"x != {i}")}", "f(-1)", "true")),
        ["negations"] = At(10_000, n => ("x = true", $"{Repeat(n, "not ")}x", "true")),
        ["elif"] = At(2_000, n =>
            ($"f(x: Int): Int = if {Join(n, "\nelif ", i => $"x == {i} then {i + 1}")} else 0 end", $"f({n - 1})", n)
        ),
        ["match of numbers"] = At(2_000, n =>
            ($"f(x: Int): Int = match x\n{Lines(n, i => $"case {i} => {i + 1}")}case _ => 0 end", $"f({n - 1})", n)
        ),
        ["match of pairs"] = Toward(2_000, n =>
            (
                $"f(x: (Int, String)): Int = match x\n{Lines(n, i => $"case ({i % 50}, \"{i}\") => {i + 1}")}case _ => 0 end",
                $"f((49, \"{n - 1}\"))",
                n
            )
        ),
        ["match of objects"] = Toward(2_000, n =>
            ($"{Closed(n)}f(x: T): Int = match x\n{Lines(n, i => $"case O{i}(n) => n + {i}")}end", $"f(O{n - 1}(1))", n)
        ),
        ["values"] = Toward(20_000, n => ($"v0 = 0\n{Lines(n, i => $"v{i + 1} = v{i} + 1")}", $"v{n}", n)),
        ["values backwards"] = At(20_000, n => (Backwards(n, "0"), "v0", n)),
        ["typed values"] = Toward(20_000, n => ($"v0: Int = 0\n{Lines(n, i => $"v{i + 1}: Int = v{i} + 1")}", $"v{n}", n)),
        ["typed values backwards"] = Toward(20_000, n => (Backwards(n, "0", ": Int"), "v0", n)),
        ["aliases"] = Toward(20_000, n => ($"v{n} = {{ n = 1 }}\n{Lines(n, i => $"v{i} = v{i + 1}")}", "v0.n", 1)),
        ["values in a group"] = Toward(20_000, n => ($"g = {{\n{Backwards(n, "0")}}}", "g.v0", n)),
        ["values in a local group"] = Toward(20_000, n => ($"f(x: Int): Int = {{\n{Backwards(n, "x")}}}.v0", "f(0)", n)),
        ["values in a mixin"] = Toward(5_000, n => ($"mixin M = mix\n{Backwards(n, "0")}end", "close(M).v0", n)),
        ["sum of mixins"] = Toward(1_000, n =>
            (Lines(n, i => $"mixin M{i} = mix v{i} = {i + 1} end"), $"close({Join(n, " + ", i => $"M{i}")}).v{n - 1}", n)
        ),
        ["functions"] = Toward(20_000, n => ($"f{n}(x: Int) = x\n{Lines(n, i => $"f{i}(x: Int) = f{i + 1}(x + 1)")}", "f0(0)", n)),
        ["generic functions"] = Toward(2_000, n =>
            ($"f{n}[T](x: T): T where Num[T] = x\n{Lines(n, i => $"f{i}[T](x: T): T where Num[T] = f{i + 1}(x + 1)")}", "f0(0)", n)
        ),
        ["doubling instantiations"] = At(40, n =>
            (
                $"f{n}[T](x: T): Bool where Eq[T] = x == x\n{Lines(n, i => $"f{i}[T](x: T): Bool where Eq[T] = f{i + 1}([x]) or f{i + 1}((x, 1))")}",
                "f0(0)",
                "true"
            )
        ),
        ["local functions"] = Toward(2_000, n =>
            ("", $"do\nk = 1\n{Lines(n, i => $"f{i}(x: Int): Int = f{i + 1}(x + k)")}f{n}(x: Int): Int = x\nf0(0) end", n)
        ),
        ["overloads"] = At(2_000, n =>
            (
                $"{Closed(n)}f(x: T): Int = -1\n{Lines(n, i => $"f(x: O{i}): Int = {i}")}g(x: T): Int = f(x)",
                $"g(O{n - 1}(0)) + {Join(n, " + ", i => $"f(O{i}(0))")}",
                (n - 1) * (n + 2) / 2
            )
        ),
        ["overloads of two arguments"] = Toward(2_000, n =>
            (
                $"{Closed(n / 10)}f(x: T, y: T): Int = 0\n{Lines(n, i => $"f(x: O{i / 10}, y: O{i % 10}): Int = {i}")}g(x: T, y: T): Int = f(x, y)",
                "g(O9(0), O9(0))",
                99
            )
        ),
        ["overloads of a method"] = Toward(2_000, n =>
            (
                $"{Closed(n)}object V\nf(x: T): Int = -1\n{Lines(n, i => $"f(x: O{i}): Int = {i + 1}")}end\ng(x: T): Int = V.f(x)",
                $"g(O{n - 1}(0))",
                n
            )
        ),
        ["overloads of a functional method"] = Toward(2_000, n =>
            (
                $"trait T f(self): Int end\n{Lines(n, i => $"object O{i} extends {{ T }} f(self): Int = {i + 1} end")}g(x: T): Int = f(x)",
                $"g(O{n - 1})",
                n
            )
        ),
        ["instances"] = Toward(2_000, n =>
            (
                $"{Closed(n)}typeclass C[X] f(x: X): Int end\n{Lines(n, i => $"instance C[O{i}] f(x: O{i}): Int = {i + 1} end")}",
                $"f(O{n - 1}(0))",
                n
            )
        ),
        ["supertraits"] = At(100, n =>
            (
                $"trait T0 f(): Int = 1 end\n{Lines(n, i => $"trait T{i + 1} extends {{ T{i} }} end")}object O extends {{ T{n} }} end",
                "O.f()",
                1
            )
        ),
        ["diamonds"] = At(40, n =>
            (
                $"trait A0 f(): Int = 1 end\ntrait B0 end\n{Lines(2 * n, i => $"trait {"AB"[i % 2]}{(i / 2) + 1} extends {{ A{i / 2}, B{i / 2} }} end")}object O extends {{ A{n} }} end",
                "O.f()",
                1
            )
        ),
        ["method calls"] = At(20_000, n => ("object C(n: Int) next(): C = C(n + 1) end", $"C(0){Repeat(n, ".next()")}.n", n)),
        ["calls with lambdas"] = Toward(2_000, n => ("", $"[0]{Repeat(n, ".map(fn x => x + 1)")}", $"[{n}]")),
        ["list"] = At(20_000, n => ("", $"[{Join(n, ", ", i => $"{i}")}].length()", n)),
        ["list of objects"] = Toward(20_000, n => (Closed(2), $"[{Join(n, ", ", i => $"O{i % 2}({i})")}].length()", n)),
        ["tuple"] = At(100, n => ("", $"do ({Join(n, ", ", i => $"x{i}")}) = ({Join(n, ", ", i => $"{i + 1}")}); x{n - 1} end", n)),
        ["parameters"] = At(1_000, n =>
            ($"f({Join(n, ", ", i => $"x{i}: Int")}): Int = x{n - 1}", $"f({Join(n, ", ", i => $"{i + 1}")})", n)
        ),
        ["holes"] = Toward(10_000, n => ("x = 1", $"$\"{Repeat(n, "{x},")}\".Length", 2 * n)),
        ["block of assignments"] = Toward(20_000, n => ("", $"do var x = 0\n{Lines(n, _ => "x := x + 1")}x end", n)),
        ["block of values"] = At(20_000, n => ("", $"do v0 = 0\n{Lines(n, i => $"v{i + 1} = v{i} + 1")}v{n} end", n)),
        ["nested parentheses"] = At(Depth, n => ("x = 1", Nest(n, "x + (", "0", ")"), n)),
        ["nested calls"] = At(Depth, n => ("f(x: Int): Int = x + 1", Nest(n, "f(", "0", ")"), n)),
        ["nested overloaded calls"] = At(Depth, n =>
            ("f(x: Long): Long = x + 1\nf(x: Double): Double = x\nf(x: String): String = x", Nest(n, "f(", "0", ")"), n)
        ),
        ["nested generic calls"] = At(Depth, n => ("f[T](x: T): T where Num[T] = x + 1", Nest(n, "f(", "0", ")"), n)),
        ["nested lambda arguments"] = At(Depth, n =>
            ("f[T](g: Int -> T): T = g(1)\nf(s: String): Int = 0", Nest(n, "f(fn x => x + ", "0", ")"), n)
        ),
        ["nested continuations"] = At(Depth, n => (Bind, Nest(n, "bind(Some(1), fn x => ", "Some(x)", ")"), "Some(1)")),
        ["nested block arguments"] = At(Depth / 2, n => ("f(x: Int): Int = x + 1", Nest(n, "f(do y = 1; ", "0", " end)"), n)),
        ["nested match arguments"] = At(Depth / 2, n => ("", Nest(n, "toString(match 1 case y => ", "y", " end)"), 1)),
        ["nested lambdas"] = At(TypeDepth, n => ($"f = {Nest(n, "fn (x: Int) => ", "x", "")}", $"f{Repeat(n, "(1)")}", 1)),
        ["nested tuples"] = At(TypeDepth, n => ($"t = {Nest(n, "(1, ", "2", ")")}", "toString(t).Length", (5 * n) + 1)),
        ["nested tuple patterns"] = At(TypeDepth, n =>
            ("", $"match {Nest(n, "(1, ", "2", ")")} case {Nest(n, "(_, ", "n", ")")} => n end", 2)
        ),
        ["nested lists"] = At(TypeDepth, n => ($"t = {Nest(n, "[", "2", "]")}", "t.length()", 1)),
        ["nested groups"] = At(Depth, n => ($"g = {Nest(n, "{ a = ", "1", " }")}", $"g{Repeat(n, ".a")}", 1)),
        ["nested local groups"] = Toward(Depth, n => ($"f(x: Int) = {Nest(n, "{ a = ", "x", " }")}", $"f(1){Repeat(n, ".a")}", 1)),
        ["nested types"] = At(Depth, n => ($"t: {Nest(n, "List[", "Int", "]")} = []", "t.length()", 0)),
        ["nested patterns"] = At(Depth, n =>
            ("object S(x: Any) end", $"match {Nest(n, "S(", "1", ")")} case {Nest(n, "S(", "n: Int", ")")} => n\ncase _ => 0 end", 1)
        ),
        ["nested blocks"] = At(Depth, n => ("x = 0", Nest(n, "do y = 1; y + ", "x", " end"), n)),
        ["nested conditions"] = At(Depth, n => ("x = true", Nest(n, "if x then ", "1", " else 0 end"), 1)),
        ["nested matches"] = At(Depth, n => ("x = 1", Nest(n, "match x case 0 => 0\ncase x => ", "x", " end"), 1)),
        ["nested handlers"] = At(Depth, n => ("", Nest(n, "1 + try ", "0", " catch e: System.Exception => 0 end"), n)),
        ["nested loops"] = At(Depth, n => ("var n = 0", $"do {Nest(n, "for i in 1..1 do ", "n := n + i", " end")}; n end", 1)),
        ["nested local functions"] = At(Depth / 2, n => ("", Nest(n, "do f(x: Int): Int = ", "x", "; f(1) end"), 1)),
        ["nested holes"] = At(Depth, n => ("", Nest(n, "$\"{", "1", "}\""), 1)),
    };

    public static TheoryData<string> Names => [.. Programs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_large_program_gives_its_result(string name)
    {
        var (definitions, expression, result) = Programs[name]();
        Assert.Equal([$"{result}"], Glang.Prints($"{definitions}\nrun(): () = println({expression})\n"));
    }

    [Theory]
    [InlineData("f(x: Int): Int = x", "f(do y = 1; ", "\"s\"", " end)", Code.TypeMismatch)]
    [InlineData(Bind, "bind(Some(1), fn x => ", "Some(unknown)", ")", Code.UnknownName)]
    [InlineData("f(g: Int -> Int): Int = 1\nf(g: String -> Int): Int = 1\nf(g: Any -> Int): Int = 1", "f(fn x => ", "1", ")", Code.Limit)]
    public void Trials_do_not_multiply_without_end(string definitions, string open, string inside, string close, Code code) =>
        Assert.Contains(
            code,
            Glang.Run($"{definitions}\nrun(): () = println({Nest(60, open, inside, close)})").Errors.Map(error => error.Code)
        );

    [Theory]
    [InlineData("(v{0}, v{0})")]
    [InlineData("[v{0}]")]
    public void An_inferred_type_does_not_grow_without_end(string step) =>
        Assert.Equal(
            Code.Limit,
            Glang
                .Error($"v0 = 1\n{Lines(1_010, i => $"v{i + 1} = {step.Replace("{0}", $"{i}", StringComparison.Ordinal)}")}run(): () = ()")
                .Code
        );

    [Fact]
    public void Two_thousand_overloads_are_imported()
    {
        var library = Lines(2_000, i => $"public object O{i} end\npublic f(x: O{i}): Int = {i}");
        var client =
            $"import L.{{ ... }}\nexport Executable\nf(x: Any): Int = -1\ng(x: Any): Int = f(x)\nrun(): () = println(g(O1999) + {Join(2_000, " + ", i => $"f(O{i})")})";
        Assert.Equal(["2000999"], Glang.Prints($"component L\n{library}end\ncomponent Main\n{client}\nend\n"));
    }

    [Fact]
    public void Ten_thousand_components_form_one_cycle()
    {
        const int Count = 10_000;
        var cycle = Lines(Count, i =>
            $"component C{i}\npublic f(n: Int): Int = if n == 0 then {i} else C{(i + 1) % Count}.f(n - 1) end\nend"
        );
        Assert.Equal(["5"], Glang.Run($"{cycle}component Main\nexport Executable\nrun(): () = println(C0.f({Count + 5}))\nend\n").Lines);
    }

    private static Func<(string, string, object)> At(int size, Func<int, (string, string, object)> program) => () => program(size);

    /// <summary>A variation on some other program, at its full size only in a long run.</summary>
    private static Func<(string, string, object)> Toward(int size, Func<int, (string, string, object)> program) =>
        At(Seeds.IsLongRun ? size : size / 10, program);

    private static string Backwards(int count, string last, string type = "") =>
        $"v{count}{type} = {last}\n{Lines(count, i => $"v{i}{type} = v{i + 1} + 1")}";

    private static string Closed(int count) =>
        $"trait T comprises {{ {Join(count, ", ", i => $"O{i}")} }} end\n{Lines(count, i => $"object O{i}(n: Int) extends {{ T }} end")}";

    private static string Nest(int depth, string open, string inside, string close) => Repeat(depth, open) + inside + Repeat(depth, close);

    private static string Repeat(int count, string text) => Join(count, "", _ => text);

    private static string Lines(int count, Func<int, string> line) => Join(count, "\n", line) + "\n";

    private static string Join(int count, string separator, Func<int, string> item) =>
        string.Join(separator, Enumerable.Range(0, count).Select(item));
}
