using GLang.Compiler;
using GLang.Tests.Harness;

namespace GLang.Tests.Checking;

public sealed class OverflowTests
{
    private const string Program = """
        plus[T](a: T, b: T): T where Num[T] = a + b
        minus[T](a: T, b: T): T where Num[T] = a - b
        square[T](a: T): T where Num[T] = a * a
        negate[T](a: T): T where Num[T] = -a
        show(f: () -> Any): () = println(try f() catch e: System.OverflowException => "overflow" end)
        run(): () = do
          show(fn () => 2147483647 + 1)
          show(fn () => plus(2147483647, 1))
          show(fn () => minus(-2147483648, 1))
          show(fn () => square(toLong(4294967296)))
          show(fn () => negate(-2147483648))
          show(fn () => (square(toLong(65536)), square(1.5), plus(2147483646, 1)))
        end
        """;

    [Fact]
    public void Generic_arithmetic_throws_where_overflow_is_checked() =>
        Assert.Equal(
            [.. Enumerable.Repeat("overflow", 5), "(4294967296, 2.25, 2147483647)"],
            Glang.Run(Program, options: new CompilerOptions { CheckOverflow = true }).Lines
        );

    [Fact]
    public void Generic_arithmetic_wraps_elsewhere() =>
        Assert.Equal(
            ["-2147483648", "-2147483648", "2147483647", "0", "-2147483648", "(4294967296, 2.25, 2147483647)"],
            Glang.Run(Program).Lines
        );
}
