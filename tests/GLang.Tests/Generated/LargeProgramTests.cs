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

    private const string Bind = "bind[A, B](m: Option[A], f: A -> Option[B]): Option[B] = match m case Some(x) => f(x); case None => None end\nbind[A, B](m: List[A], f: A -> List[B]): List[B] = f(m.head())";

    private static readonly Dictionary<string, Func<(string Definitions, string Expression, object Result)>> Programs = new()
    {
        ["sum"] = () => ("x = 1", Join(10_000, " + ", _ => "x"), 10_000),
        ["sum of literals"] = () => ("", Join(10_000, " + ", _ => "1"), 10_000),
        ["sum of strings"] = () => ("x = \"a\"", $"({Join(10_000, " + ", _ => "x")}).Length", 10_000),
        ["sum through a class"] = () => ($"f[T](x: T): T where Num[T] = {Join(10_000, " + ", i => i % 2 == 0 ? "x" : "1")}", "f(1)", 10_000),
        ["sum of objects"] = () => ("object V(n: Int) end\noperator +(a: V, b: V): V = V(a.n + b.n)\nx = V(1)", $"({Join(10_000, " + ", _ => "x")}).n", 10_000),
        ["sum of Dynamic"] = () => ($"f(x) = {Join(1_000, " + ", _ => "x")}", "f(1)", 1_000),
        ["conjunction"] = () => ($"f(x: Int): Bool = {Join(10_000, " and ", i => $"x != {i}")}", "f(-1)", "true"),
        ["negations"] = () => ("x = true", $"{Repeat(10_000, "not ")}x", "true"),
        ["elif"] = () => ($"f(x: Int): Int = if {Join(2_000, "\nelif ", i => $"x == {i} then {2 * i}")} else 0 end", "f(1999)", 3998),
        ["match of numbers"] = () => ($"f(x: Int): Int = match x\n{Lines(2_000, i => $"case {i} => {2 * i}")}case _ => 0 end", "f(1999)", 3998),
        ["match of pairs"] = () => ($"f(x: (Int, String)): Int = match x\n{Lines(2_000, i => $"case ({i % 50}, \"{i}\") => {i}")}case _ => 0 end", "f((49, \"1999\"))", 1999),
        ["match of objects"] = () => ($"{Closed(2_000)}f(x: T): Int = match x\n{Lines(2_000, i => $"case O{i}(n) => n + {i}")}end", "f(O1999(1))", 2000),
        ["values"] = () => ($"v0 = 0\n{Lines(20_000, i => $"v{i + 1} = v{i} + 1")}", "v20000", 20_000),
        ["values backwards"] = () => ($"v20000 = 0\n{Lines(20_000, i => $"v{i} = v{i + 1} + 1")}", "v0", 20_000),
        ["typed values"] = () => ($"v0: Int = 0\n{Lines(20_000, i => $"v{i + 1}: Int = v{i} + 1")}", "v20000", 20_000),
        ["typed values backwards"] = () => ($"v20000: Int = 0\n{Lines(20_000, i => $"v{i}: Int = v{i + 1} + 1")}", "v0", 20_000),
        ["aliases"] = () => ($"v20000 = {{ n = 1 }}\n{Lines(20_000, i => $"v{i} = v{i + 1}")}", "v0.n", 1),
        ["values in a group"] = () => ($"g = {{\nv20000 = 0\n{Lines(20_000, i => $"v{i} = v{i + 1} + 1")}}}", "g.v0", 20_000),
        ["values in a local group"] = () => ($"f(x: Int): Int = {{\nv5000 = x\n{Lines(5_000, i => $"v{i} = v{i + 1} + 1")}}}.v0", "f(0)", 5_000),
        ["values in a mixin"] = () => ($"mixin M = mix\nv5000 = 0\n{Lines(5_000, i => $"v{i} = v{i + 1} + 1")}end", "close(M).v0", 5_000),
        ["sum of mixins"] = () => (Lines(500, i => $"mixin M{i} = mix v{i} = {i} end"), $"close({Join(500, " + ", i => $"M{i}")}).v499", 499),
        ["functions"] = () => ($"f20000(x: Int) = x\n{Lines(20_000, i => $"f{i}(x: Int) = f{i + 1}(x + 1)")}", "f0(0)", 20_000),
        ["generic functions"] = () => ($"f2000[T](x: T): T where Num[T] = x\n{Lines(2_000, i => $"f{i}[T](x: T): T where Num[T] = f{i + 1}(x + 1)")}", "f0(0)", 2_000),
        ["local functions"] = () => ("", $"do\nk = 1\n{Lines(2_000, i => $"f{i}(x: Int): Int = f{i + 1}(x + k)")}f2000(x: Int): Int = x\nf0(0) end", 2_000),
        ["overloads"] = () => ($"{Closed(2_000)}f(x: T): Int = -1\n{Lines(2_000, i => $"f(x: O{i}): Int = {i}")}g(x: T): Int = f(x)", $"g(O1999(0)) + {Join(2_000, " + ", i => $"f(O{i}(0))")}", 2_000_999),
        ["overloads of two arguments"] = () => ($"{Closed(45)}f(x: T, y: T): Int\n{Lines(2_025, i => $"f(x: O{i / 45}, y: O{i % 45}): Int = {i}")}g(x: T, y: T): Int = f(x, y)", "g(O44(0), O44(0))", 2_024),
        ["overloads of a method"] = () => ($"{Closed(2_000)}object V\nf(x: T): Int = -1\n{Lines(2_000, i => $"f(x: O{i}): Int = {i}")}end\ng(x: T): Int = V.f(x)", "g(O1999(0))", 1999),
        ["overloads of a functional method"] = () => ($"trait T f(self): Int end\n{Lines(2_000, i => $"object O{i} extends {{ T }} f(self): Int = {i} end")}g(x: T): Int = f(x)", "g(O1999)", 1999),
        ["instances"] = () => ($"{Closed(2_000)}typeclass C[X] f(x: X): Int end\n{Lines(2_000, i => $"instance C[O{i}] f(x: O{i}): Int = {i} end")}", "f(O1999(0))", 1999),
        ["supertraits"] = () => ($"trait T0 f(): Int = 1 end\n{Lines(100, i => $"trait T{i + 1} extends {{ T{i} }} end")}object O extends {{ T100 }} end", "O.f()", 1),
        ["diamonds"] = () => ($"trait A0 f(): Int = 1 end\ntrait B0 end\n{Lines(40, i => $"trait A{i + 1} extends {{ A{i}, B{i} }} end\ntrait B{i + 1} extends {{ A{i}, B{i} }} end")}object O extends {{ A40 }} end", "O.f()", 1),
        ["method calls"] = () => ("object C(n: Int) next(): C = C(n + 1) end", $"C(0){Repeat(20_000, ".next()")}.n", 20_000),
        ["calls with lambdas"] = () => ("", $"[0]{Repeat(2_000, ".map(fn x => x + 1)")}", "[2000]"),
        ["list"] = () => ("", $"[{Join(20_000, ", ", i => $"{i}")}].length()", 20_000),
        ["list of objects"] = () => (Closed(2), $"[{Join(20_000, ", ", i => $"O{i % 2}({i})")}].length()", 20_000),
        ["tuple"] = () => ("", $"do ({Join(100, ", ", i => $"x{i}")}) = ({Join(100, ", ", i => $"{i}")}); x99 end", 99),
        ["parameters"] = () => ($"f({Join(1_000, ", ", i => $"x{i}: Int")}): Int = x999", $"f({Join(1_000, ", ", i => $"{i}")})", 999),
        ["holes"] = () => ("x = 1", $"$\"{Repeat(10_000, "{x},")}\".Length", 20_000),
        ["block of assignments"] = () => ("", $"do var x = 0\n{Lines(20_000, _ => "x := x + 1")}x end", 20_000),
        ["block of values"] = () => ("", $"do v0 = 0\n{Lines(20_000, i => $"v{i + 1} = v{i} + 1")}v20000 end", 20_000),
        ["nested parentheses"] = () => ("x = 1", Nest("x + (", "0", ")"), Depth),
        ["nested calls"] = () => ("f(x: Int): Int = x + 1", Nest("f(", "0", ")"), Depth),
        ["nested overloaded calls"] = () => ("f(x: Long): Long = x + 1\nf(x: Double): Double = x\nf(x: String): String = x", Nest("f(", "0", ")"), Depth),
        ["nested generic calls"] = () => ("f[T](x: T): T where Num[T] = x + 1", Nest("f(", "0", ")"), Depth),
        ["nested lambdas"] = () => ($"f = {Nest("fn (x: Int) => ", "x", "", TypeDepth)}", $"f{Repeat(TypeDepth, "(1)")}", 1),
        ["nested lambda arguments"] = () => ("f[T](g: Int -> T): T = g(1)\nf(s: String): Int = 0", Nest("f(fn x => x + ", "0", ")"), Depth),
        ["nested continuations"] = () => (Bind, Nest("bind(Some(1), fn x => ", "Some(x)", ")", Depth / 2), "Some(1)"),
        ["nested block arguments"] = () => ("f(x: Int): Int = x + 1", Nest("f(do y = 1; ", "0", " end)", Depth / 2), Depth / 2),
        ["nested match arguments"] = () => ("", Nest("toString(match 1 case y => ", "y", " end)", Depth / 2), 1),
        ["nested tuples"] = () => ($"t = {Nest("(1, ", "2", ")", TypeDepth)}", "toString(t).Length", (5 * TypeDepth) + 1),
        ["nested lists"] = () => ($"t = {Nest("[", "2", "]", TypeDepth)}", "t.length()", 1),
        ["nested groups"] = () => ($"g = {Nest("{ a = ", "1", " }")}", $"g{Repeat(Depth, ".a")}", 1),
        ["nested local groups"] = () => ($"f(x: Int) = {Nest("{ a = ", "x", " }")}", $"f(1){Repeat(Depth, ".a")}", 1),
        ["nested types"] = () => ($"t: {Nest("List[", "Int", "]")} = []", "t.length()", 0),
        ["nested patterns"] = () => ("object S(x: Any) end", $"match {Nest("S(", "1", ")")} case {Nest("S(", "n: Int", ")")} => n\ncase _ => 0 end", 1),
        ["nested tuple patterns"] = () => ("", $"match {Nest("(1, ", "2", ")", TypeDepth)} case {Nest("(_, ", "n", ")", TypeDepth)} => n end", 2),
        ["nested blocks"] = () => ("x = 0", Nest("do y = 1; y + ", "x", " end"), Depth),
        ["nested conditions"] = () => ("x = true", Nest("if x then ", "1", " else 0 end"), 1),
        ["nested matches"] = () => ("x = 1", Nest("match x case 0 => 0\ncase x => ", "x", " end"), 1),
        ["nested handlers"] = () => ("", Nest("1 + try ", "0", " catch e: System.Exception => 0 end"), Depth),
        ["nested loops"] = () => ("var n = 0", $"do {Nest("for i in 1..1 do ", "n := n + i", " end")}; n end", 1),
        ["nested local functions"] = () => ("", Nest("do f(x: Int): Int = ", "x", "; f(1) end", Depth / 2), 1),
        ["nested holes"] = () => ("", Nest("$\"{", "1", "}\""), 1),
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
        Assert.Contains(code, Glang.Run($"{definitions}\nrun(): () = println({Nest(open, inside, close, 60)})").Errors.Map(error => error.Code));

    [Theory]
    [InlineData("(v{0}, v{0})")]
    [InlineData("[v{0}]")]
    public void An_inferred_type_does_not_grow_without_end(string step) =>
        Assert.Equal(Code.Limit, Glang.Error($"v0 = 1\n{Lines(1_010, i => $"v{i + 1} = {step.Replace("{0}", $"{i}", StringComparison.Ordinal)}")}run(): () = ()").Code);

    [Fact]
    public void Two_thousand_overloads_are_imported()
    {
        var library = Lines(2_000, i => $"public object O{i} end\npublic f(x: O{i}): Int = {i}");
        var client = $"import L.{{ ... }}\nexport Executable\nf(x: Any): Int = -1\ng(x: Any): Int = f(x)\nrun(): () = println(g(O1999) + {Join(2_000, " + ", i => $"f(O{i})")})";
        Assert.Equal(["2000999"], Glang.Prints($"component L\n{library}end\ncomponent Main\n{client}\nend\n"));
    }

    [Fact]
    public void Ten_thousand_components_form_one_cycle()
    {
        const int Count = 10_000;
        var cycle = Lines(Count, i => $"component C{i}\npublic f(n: Int): Int = if n == 0 then {i} else C{(i + 1) % Count}.f(n - 1) end\nend");
        Assert.Equal(["5"], Glang.Run($"{cycle}component Main\nexport Executable\nrun(): () = println(C0.f({Count + 5}))\nend\n").Lines);
    }

    private static string Closed(int count) => $"trait T comprises {{ {Join(count, ", ", i => $"O{i}")} }} end\n{Lines(count, i => $"object O{i}(n: Int) extends {{ T }} end")}";

    private static string Nest(string open, string inside, string close, int depth = Depth) => Repeat(depth, open) + inside + Repeat(depth, close);

    private static string Repeat(int count, string text) => Join(count, "", _ => text);

    private static string Lines(int count, Func<int, string> line) => Join(count, "\n", line) + "\n";

    private static string Join(int count, string separator, Func<int, string> item) => string.Join(separator, Enumerable.Range(0, count).Select(item));
}
