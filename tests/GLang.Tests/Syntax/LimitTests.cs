using GLang.Compiler.Syntax;
using GLang.Interfaces.Diagnostics;

namespace GLang.Tests.Syntax;

public class LimitTests
{
    [Theory]
    [InlineData("x = ", "(", "1", ")", "")]
    [InlineData("x = ", "[", "1", "]", "")]
    [InlineData("x = ", "a[", "i", "]", "")]
    [InlineData("x = ", "do ", "1", " end", "")]
    [InlineData("x = ", "if a then ", "1", " end", "")]
    [InlineData("x = ", "{ a = ", "1", " }", "")]
    [InlineData("x = ", "$\"{", "1", "}\"", "")]
    [InlineData("x = ", "fn a => ", "1", "", "")]
    [InlineData("x = ", "f(fn a => ", "1", ")", "")]
    [InlineData("x = ", "extend ", "g", " by {}", "")]
    [InlineData("x: ", "List[", "Int", "]", " = []")]
    [InlineData("x: ", "Int -> ", "Int", "", " = f")]
    public void Nesting_stops_at_the_limit(string before, string open, string inside, string close, string after)
    {
        Assert.Empty(ParseOnSmallStack(Nested(Limits.Nesting)));
        Assert.Equal([Code.Limit], ParseOnSmallStack(Nested(Limits.Nesting + 1)));
        Assert.Equal([Code.Limit], ParseOnSmallStack(Nested(50_000)));

        string Nested(int depth) => before + Repeat(open, depth) + inside + Repeat(close, depth) + after;
    }

    [Theory]
    [InlineData("x = 1", " + 1", "")]
    [InlineData("x = a", ".f(1)", "")]
    [InlineData("x = ", "not ", "a")]
    [InlineData("x = ", "a := ", "1")]
    [InlineData("x = if a then 1", " elif a then 1", " end")]
    public void A_chain_is_not_nesting(string before, string link, string after) =>
        Assert.Empty(ParseOnSmallStack(before + Repeat(link, 20_000) + after));

    [Theory]
    [InlineData("x = fn ({0}) => 1")]
    [InlineData("x: ({0}) -> R = f")]
    public void A_function_value_has_at_most_sixteen_parameters(string form)
    {
        Assert.Empty(ParseOnSmallStack(form.Replace("{0}", Repeat("a, ", 16))));
        Assert.Equal([Code.Limit], ParseOnSmallStack(form.Replace("{0}", Repeat("a, ", 17))));
    }

    [Fact]
    public void A_number_has_a_greatest_length() =>
        Assert.Equal([Code.Limit], ParseOnSmallStack("x = " + Repeat("9", Limits.NumberLength + 1)));

    [Fact]
    public void A_file_has_a_greatest_size() =>
        Assert.Equal(Code.Limit, SourceDecoder.Decode("a.gl", new byte[Limits.FileBytes + 1]).Error?.Code);

    [Fact]
    public void Errors_stop_at_a_hundred() => Assert.Equal(100, ParseOnSmallStack(Repeat("x = )\n", 10_000)).Length);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static Code[] ParseOnSmallStack(string text)
    {
        Code[] codes = [Code.InternalFault];
        var thread = new Thread(() => codes = [.. TreeText.Parse(text).Diagnostics.Select(error => error.Code)], maxStackSize: 256 << 10);
        thread.Start();
        thread.Join();
        return codes;
    }
}
