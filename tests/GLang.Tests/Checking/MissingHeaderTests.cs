using System.Text.RegularExpressions;
using GLang.Tests.Harness;

namespace GLang.Tests.Checking;

/// <summary>The header that an error asks for, pasted at the <c>@</c> with a body, must make the program compile.</summary>
public sealed partial class MissingHeaderTests
{
    private const string Around = "\ntrait A end; trait B end; run(): () = ()";

    [Theory]
    [InlineData("operator +(a: A, b: Any): Int = 1; operator +(a: Any, b: B): Int = 2; @")]
    [InlineData("f(p: (A, Any)): A = fail(\"\"); f(p: (Any, B)): B = fail(\"\"); @")]
    [InlineData("f(g: A -> Int): Int = 1; f(g: B -> Int): Int = 2; @")]
    [InlineData("f[T](a: List[T], b: A): T = a.head(); f[U](a: List[U], b: B): U = a.head(); @")]
    [InlineData("f[T extends A](x: T): T = x; f[T extends B](x: T): T = x; @")]
    [InlineData("f[T](x: T, y: A): T where Num[T] = x; f[T](x: T, y: B): T where Num[T] = x; @")]
    [InlineData("f[T](x: T, y: A): T = x; f(x: Int, y: Any): Int = x; @")]
    [InlineData("f[T](x: List[T], y: Any): Int = 1; f[T](x: Any, y: List[T]): Int = 2; @")]
    [InlineData("trait P  getter g(): Int = 1  end; trait Q  getter g(): Int = 2  end; object O extends { P, Q } @ end")]
    [InlineData("trait P  m[T](x: T): T = x  end; trait Q  m[U](x: U): U = x  end; object O extends { P, Q } @ end")]
    [InlineData("trait P  m(self): Int = 1  end; trait Q  m(self): Int = 2  end; object O extends { P, Q } @ end")]
    [InlineData("trait P[T]  m[U](x: T, f: T -> U): U where Num[U]  end; object O[T](t: T) extends { P[T] } @ end")]
    [InlineData("trait P  m[U](): List[U]  end; object O extends { P } @ end")]
    [InlineData("f[T](x: Option[T]): T where Num[T]; f[T](x: Some[T]): T = x.value; @")]
    public void The_header_in_a_hint_is_ready_to_paste(string source)
    {
        var hint = Glang.Error(source.Replace("@", "", StringComparison.Ordinal) + Around).Hint!;

        var mended = source.Replace("@", Header().Match(hint).Groups[1].Value + " = fail(\"\")", StringComparison.Ordinal);

        Assert.Equal("", Glang.Build([mended + Around]).Outcome.Messages);
    }

    [GeneratedRegex(@"^Add (?:their meet[^:]*: )?(.*) = \.\.\.$")]
    private static partial Regex Header();
}
