using GLang.Compiler;
using GLang.Interfaces.Diagnostics;
using GLang.Tests.Harness;

namespace GLang.Tests.Checking;

/// <summary>One small program for each rule that refuses one. Each must give exactly one error.</summary>
public sealed class RefusalTests
{
    private const string Entry = "\ncomponent Main export Executable; run(): () = () end";

    [Theory]
    [InlineData(Code.Immutable, "f(n: Int): () = n := 1")]
    [InlineData(Code.Immutable, "f(): () = for i in 1..2 do i := 1 end")]
    [InlineData(Code.Immutable, "object P(x: Int) end; f(p: P): () = p.x := 1")]
    [InlineData(Code.Immutable, "trait T  x: Int  end; f(t: T): () = t.x := 1")]
    [InlineData(Code.Immutable, "G = { a = 1 }; f(): () = G.a := 2")]
    [InlineData(Code.Immutable, "f(g: { a: Int }): () = g.a := 2")]
    [InlineData(Code.Immutable, "f(): () = f := f")]
    [InlineData(Code.DefinedTwice, "a = 1; a = 2")]
    [InlineData(Code.DefinedTwice, "a = 1; a(): Int = 2")]
    [InlineData(Code.DefinedTwice, "trait T end; object T end")]
    [InlineData(Code.DefinedTwice, "f(a: Int, a: Int): Int = a")]
    [InlineData(Code.DefinedTwice, "f[T](x: T): Int = 1; f(x: Any): Int = 2")]
    [InlineData(Code.DefinedTwice, "object O  m(): Int = 1; m(): Int = 2  end")]
    [InlineData(Code.DefinedTwice, "object O(x: Int)  x: Int = 2  end")]
    [InlineData(Code.DefinedTwice, "object O(x: Int) end; O(y: Int): O = O(y)")]
    [InlineData(Code.DefinedTwice, "f(p: (Int, Int)): Int = match p case (a, a) => a end")]
    [InlineData(Code.DefinedTwice, "instance Eq[Int]  operator ==(a: Int, b: Int): Bool = true  end")]
    [InlineData(Code.UnknownName, "f(): Int = self.x")]
    [InlineData(Code.UnknownName, "f(x: Any): Int = 1; f(x: Strng): Int = 2")]
    [InlineData(Code.UnknownName, "object O  m(x: Any): Int = 1; m(x: Strng): Int = 2  end")]
    [InlineData(Code.UnknownName, "trait T comprises { O } end; object O extends { Tt } end; f(): T = O")]
    [InlineData(Code.UnknownName, "f[T](x: T): T where Numb[T] = x + 1")]
    [InlineData(Code.UnknownName, "f[T](x: T): T where Num[U] = x + 1")]
    [InlineData(Code.UnknownName, "f[T](x: Lst[T]): T = x.head(); y = f([1])")]
    [InlineData(Code.UnknownName, "typeclass C[T]  c(x: T): Int  end; instance [T] C[Lst[T]]  c(x) = 1  end; y = c([1])")]
    [InlineData(Code.UnknownName, "trait T end; f(): Any = T()")]
    [InlineData(Code.UnknownName, "f(): Int = do a = b; b = 1; a end")]
    [InlineData(Code.UnknownName, "f(): Int = do g(): Int = h(); x = 1; h(): Int = x; g() end")]
    [InlineData(Code.UnknownName, "f[T](x: T): T where Nope[T] = x")]
    [InlineData(Code.NoSuchMember, "object P(x: Int) end; f(p: P): Int = p.y")]
    [InlineData(Code.NoSuchMember, "f(x: Any): Int = x.size()")]
    [InlineData(Code.NoSuchMember, "f(g: { a: Int }): Int = g.b")]
    [InlineData(Code.TypeMismatch, "f(n: Int): Double = n")]
    [InlineData(Code.TypeMismatch, "f(n: Int, x: Double): Double = n * x")]
    [InlineData(Code.TypeMismatch, "f(): Int = 3000000000")]
    [InlineData(Code.TypeMismatch, "f(): Int = 1.5")]
    [InlineData(Code.TypeMismatch, "f(): String = \"a\" + 1")]
    [InlineData(Code.TypeMismatch, "f(): Bool = 1 == \"a\"")]
    [InlineData(Code.TypeMismatch, "f(): Bool = [1] == [\"a\"]")]
    [InlineData(Code.TypeMismatch, "f(): Int = if 1 then 2 else 3 end")]
    [InlineData(Code.TypeMismatch, "f(b: Bool): Int = if b then 2 end")]
    [InlineData(Code.TypeMismatch, "f(xs: List[Int]): List[Any] = xs")]
    [InlineData(Code.TypeMismatch, "f(g: Int -> Int): Any -> Int = g")]
    [InlineData(Code.TypeMismatch, "f(g: (Int, Int) -> Int): Int = g((1, 2))")]
    [InlineData(Code.TypeMismatch, "g(x: Int): Int = 1; g(x: String): Int = 2; f(x: Any): Int = g(x)")]
    [InlineData(Code.TypeMismatch, "trait A end; trait B extends { A } end; g(x: B): Int = 1; f(x: A): Int = g(x asif B)")]
    [InlineData(Code.TypeMismatch, "f(n: Int): String = n as String")]
    [InlineData(Code.TypeMismatch, "f(x: List): Int = 1")]
    [InlineData(Code.TypeMismatch, "trait A end; object Box[T extends A](x: T) end; f(b: Box[Int]): Int = 1")]
    [InlineData(Code.TypeMismatch, "f(): Int = do (a, b) = (1, 2, 3); a end")]
    [InlineData(Code.TypeMismatch, "f(n: Int): Int = match n case \"a\" => 1 case _ => 2 end")]
    [InlineData(Code.TypeMismatch, "f(n: Int): Int = match n case [x] => x case _ => 2 end")]
    [InlineData(Code.TypeMismatch, "f(): Int = throw \"text\"")]
    [InlineData(Code.TypeMismatch, "f(): () = for x in 3 do println(x) end")]
    [InlineData(Code.TypeMismatch, "f(): () = do xs = []; println(xs) end")]
    [InlineData(Code.RecursiveWithoutResult, "f(n: Int) = if n == 0 then 1 else f(n - 1) end")]
    [InlineData(Code.RecursiveWithoutResult, "f(): Int = do g(n: Int) = g(n); 1 end")]
    [InlineData(Code.RecursiveWithoutResult, "object O  m(n: Int) = m(n)  end")]
    [InlineData(Code.MissingCase, "f(b: Bool): Int = match b case true => 1 end")]
    [InlineData(Code.MissingCase, "f(n: Int): Int = match n case 0 => 1 end")]
    [InlineData(Code.MissingCase, "trait T end; object A extends { T } end; f(t: T): Int = match t case A => 1 end")]
    [InlineData(Code.MissingCase, "f(o: Option[Bool]): Int = match o case Some(true) => 1 case None => 0 end")]
    [InlineData(Code.ErasedType, "trait A end; trait B end; f(x: Any): Bool = x is List[A & B]")]
    [InlineData(Code.MeetRule, "f(p: (Int, Any)): Int = 1; f(p: (Any, Int)): Int = 2")]
    [InlineData(Code.MeetRule, "f(g: Int -> Int): Int = 1; f(g: String -> Int): Int = 2")]
    [InlineData(Code.MeetRule, "f(g: { a: Int }): Int = 1; f(g: { b: Int }): Int = 2")]
    [InlineData(Code.MeetRule, "f[T](a: List[T], b: Any): Int = 1; f(a: Any, b: Int): Int = 2")]
    [InlineData(Code.MeetRule, "f(): Int = do g(a: Int, b: Any): Int = 1; g(a: Any, b: Int): Int = 2; 3 end")]
    [InlineData(Code.MeetRule, "trait A end; trait B end; object O  m(x: A): Int = 1; m(x: B): Int = 2  end")]
    [InlineData(Code.MeetRule, "trait A  f(self, x: Any): Int = 1  end; trait B  f(x: Any, self): Int = 2  end")]
    [InlineData(Code.MeetRule, "trait A  getter n(): Int = 1  end; trait B  getter n(): Int = 2  end; object O extends { A, B } end")]
    [InlineData(Code.ResultRule, "trait T  m(): Int = 1  end; object O extends { T }  m(): String = \"\"  end")]
    [InlineData(Code.ResultRule, "trait T  size: Int  end; object O(size: String) extends { T } end")]
    [InlineData(Code.ResultRule, "f(x: Any) = 1; f(x: Int) = \"a\"")]
    [InlineData(Code.ResultRule, "f(x: Any): Int = 1; f[T](x: List[T]): Int where Eq[T] = 2")]
    [InlineData(Code.AbstractNotCovered, "trait T  var n: Int  end; object O(n: Int) extends { T } end")]
    [InlineData(Code.AbstractNotCovered, "trait T  m(x: Any): Int  end; object O extends { T }  m(x: Int): Int = 1  end")]
    [InlineData(Code.AbstractNotCovered, "trait T  f(self): Int  end; object O extends { T } end")]
    [InlineData(Code.AbstractNotCovered, "trait T end; object A extends { T } end; f(t: T): Int; f(t: A): Int = 1")]
    [InlineData(Code.Hierarchy, "object A end; object B extends { A } end")]
    [InlineData(Code.Hierarchy, "object B extends { Int } end")]
    [InlineData(Code.Hierarchy, "trait A extends { A } end")]
    [InlineData(Code.Hierarchy, "trait A excludes { B } end; trait B extends { A } end")]
    [InlineData(Code.Hierarchy, "trait A comprises { B } end; object B end")]
    [InlineData(Code.Hierarchy, "object Mine extends { Option[Int] } end")]
    [InlineData(Code.Hierarchy, "value object V(inner: (Int, V)) end")]
    [InlineData(Code.Hierarchy, "typeclass A[T] extends { A[T] } end")]
    [InlineData(Code.NoInstance, "object L end; f(): Bool = [L] == [L]")]
    [InlineData(Code.NoInstance, "f[T](a: T): Bool where Num[T] = a < a")]
    [InlineData(Code.NoInstance, "f[T](a: T): T where Num[T] = a * 0.5")]
    [InlineData(Code.NoInstance, "f[T](a: T): T = a + 1")]
    [InlineData(Code.NoInstance, "f[T](a: T): Bool where Ord[T] = a < 0")]
    [InlineData(Code.NoInstance, "f[T](): T = 0")]
    [InlineData(Code.NoInstance, "f[T](a: T): T where Num[T] = a; specialize f[String]")]
    [InlineData(Code.UnsafeCycle, "x = x + 1")]
    [InlineData(Code.UnsafeCycle, "x = f(); f() = x")]
    [InlineData(Code.UnsafeCycle, "xs: List[() -> Int] = [fn () => xs.length()]")]
    [InlineData(Code.UnsafeCycle, "object O  n: Int = f()  end; f(): Int = O.n")]
    [InlineData(Code.UnsafeCycle, "object O(a: Int)  me: Any = self  end")]
    [InlineData(Code.UnsafeCycle, "object O  a: Int = b; b: Int = 1  end")]
    public void A_component_is_refused(Code code, string source) => Assert.Equal(code, Glang.Error(source + "\nrun(): () = ()").Code);

    [Theory]
    [InlineData(Code.UnknownName, "component A import Nowhere.{ x, T }; f(t: T): Int = x end")]
    [InlineData(Code.UnknownName, "component A export Nowhere end")]
    [InlineData(Code.UnknownName, "api A import B.{ x } end; api B end")]
    [InlineData(Code.UnknownName, "component A public a: Int = 1; b = 2 end; component B c = A.b end")]
    [InlineData(Code.NoSuchMember, "component A public object O  private m(): Int = 1  end end; component B n = A.O.m() end")]
    [InlineData(Code.Immutable, "component A public a: Int = 1 end; component B f(): () = A.a := 2 end")]
    [InlineData(
        Code.DefinedTwice,
        "component A public a: Int = 1 end; component B public a: Int = 2 end; component C import A.{ ... }; import B.{ ... }; c = a end"
    )]
    [InlineData(Code.DefinedTwice, "component A public f(x: Int): Int = 1 end; component B import A.{ f }; f(x: Int): Int = 2 end")]
    [InlineData(Code.DefinedTwice, "component Prelude public a: Int = 1 end; component B xs = [Prelude.a] end")]
    [InlineData(Code.PublicWithoutTypes, "component A public a = 1 end")]
    [InlineData(Code.PublicWithoutTypes, "component A public object O  m() = 1  end end")]
    [InlineData(Code.PublicWithoutTypes, "component A object O end; public f(): O = O end")]
    [InlineData(Code.ExportMismatch, "api A f(): Int end; component I export A end")]
    [InlineData(Code.ExportMismatch, "api A a: Int end; component I export A; a = \"s\" end")]
    [InlineData(Code.ExportMismatch, "api A var a: Int end; component I export A; a = 1 end")]
    [InlineData(
        Code.ExportMismatch,
        "api A trait T end; object O end end; component I export A; trait T end; object O extends { T } end end"
    )]
    [InlineData(Code.ExportMismatch, "api A object O(x: Int) end end; component I export A; object O(x: Long) end end")]
    [InlineData(Code.ExportMismatch, "api A trait T  default m(): Int  end end; component I export A; trait T  m(): Int  end end")]
    [InlineData(Code.ExportMismatch, "api A G: { a: Int, b: Int } end; component I export A; G = { a = 1 } end")]
    [InlineData(
        Code.ExportMismatch,
        "api A trait T  default m(): Int  end; trait U extends { T } end end; component I export A; trait T  m(): Int = 1  end; trait U extends { T }  m(): Int = 2  end end"
    )]
    [InlineData(Code.ExportMismatch, "api A typeclass C[T] end; instance C[Int] end; component I export A; typeclass C[T] end end")]
    [InlineData(Code.ResultRule, "component A public f(x: Any): Int = 1 end; component B import A.{ f }; f(x: Int): String = \"\" end")]
    [InlineData(
        Code.BelowFunctionalMethod,
        "component A public trait T  f(self): Int = 1  end end; component B import A.{ ... }; object O extends { T } end; f(o: O): Int = 2 end"
    )]
    [InlineData(
        Code.OpenWithHiddenOverload,
        "component A public f(x: Int): Int = 1 end; component B import A.{ f }; public open f(x: Any): Int = 2 end"
    )]
    [InlineData(Code.OpenWithHiddenOverload, "component A public open f(x: Any): Int = 1; public f(x: Int): Int = 2 end")]
    [InlineData(
        Code.OverloadOfSealed,
        "component A public sealed f(x: Int): Int = 1 end; component B import A.{ ... }; f(x: String): Int = 2 end"
    )]
    [InlineData(
        Code.Hierarchy,
        "component A public trait T comprises { B.O } end end; component B public object O extends { A.T } end end"
    )]
    [InlineData(Code.Entry, "component Other export Executable; run(): () = () end")]
    public void A_program_is_refused(Code code, string source) =>
        Assert.Equal(code, Glang.Error(source.Replace("end; component", "end\ncomponent", StringComparison.Ordinal) + Entry).Code);

    [Theory]
    [InlineData("f(x) = x")]
    [InlineData("f = fn x => 1")]
    [InlineData("f(): Any = fn x => 1")]
    [InlineData("object O(x) end")]
    [InlineData("f(g: Group): Any = g only (a)")]
    [InlineData("f(b: Bool) = if b then { a = 1 } else { c = 2 } end")]
    [InlineData("f(x: Dynamic) = f(x)")]
    [InlineData("public G = { a = 1 }")]
    public void Strict_mode_refuses_a_Dynamic_that_is_not_written(string source) =>
        Assert.Equal(Code.ImplicitDynamic, Glang.Error(source + "\nrun(): () = ()", new CompilerOptions { Strict = true }).Code);

    [Fact]
    public void Strict_mode_accepts_a_Dynamic_that_is_written()
    {
        var outcome = Glang.Run(
            "f(x: Dynamic) = x.a + 1\nrun(): () = println([{ a = 1 }].map(fn g => f(g)))",
            options: new CompilerOptions { Strict = true }
        );

        Assert.Equal(["[2]"], outcome.Lines);
    }

    [Fact]
    public void A_mistake_in_an_interface_does_not_hide_those_in_bodies()
    {
        var outcome = Glang.Run("public f(x: Strng): Int = \"a\"\nrun(): () = nope()");

        Assert.Equal([Code.UnknownName, Code.TypeMismatch, Code.UnknownName], outcome.Errors.Select(error => error.Code));
    }
}
