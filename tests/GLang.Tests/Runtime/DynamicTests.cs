using System.Numerics;
using System.Text;
using GLang.Runtime;

namespace GLang.Tests.Runtime;

public class DynamicTests
{
    private const string Here = "a.gl(1,2)";

    [Theory]
    [InlineData(7, "/", 2, 3)]
    [InlineData(int.MaxValue, "+", 1, int.MinValue)]
    [InlineData(1L, "<<", 40, 1L << 40)]
    [InlineData(7.0, "%", 2.0, 1.0)]
    [InlineData(double.NaN, "==", double.NaN, false)]
    [InlineData("a", "+", "b", "ab")]
    [InlineData("B", "<", "a", true)]
    [InlineData(true, "^", true, false)]
    public void Operators_follow_the_typed_rules(object left, string symbol, object right, object expected) =>
        Assert.Equal(expected, Dynamics.Binary(symbol, left, right, Here));

    [Fact]
    public void Numbers_never_convert_and_equality_is_structural()
    {
        Assert.Equal(
            $"no overload of '+' applies to (Int, Double), at {Here}",
            Assert.Throws<GLangException>(() => Dynamics.Binary("+", 1, 2.0, Here)).Message
        );
        Assert.Equal(true, Dynamics.Binary("==", (1, (object)"a"), ((object)1, "a"), Here));
        Assert.Equal(new BigInteger(-2), Dynamics.Negate(new BigInteger(2), Here));
    }

    [Fact]
    public void Methods_members_and_indexers_are_found_by_run_time_type()
    {
        var text = new StringBuilder();
        Dynamics.CallMethod(text, "Append", [12], Here);
        Dynamics.CallMethod(text, "Append", ["abc"], Here);
        Dynamics.SetMember(text, "Length", 4, Here);
        Dynamics.SetIndex(text, [0], 'x', Here);

        Assert.Equal("x2ab", Dynamics.CallMethod(text, "toString", [], Here));
        Assert.Equal('2', Dynamics.GetIndex(text, [1], Here));
        Assert.Equal(
            ["1"],
            Assert.IsType<List<string>>(Dynamics.CallMethod(new List<int> { 1 }, "ConvertAll", [(Converter<int, string>)Text.Of], Here))
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => Dynamics.CallMethod("s", "Substring", [9], Here));
        Assert.Equal(
            $"cannot call 'fly': a value of type Int has no such member, at {Here}",
            Assert.Throws<GLangException>(() => Dynamics.CallMethod(1, "fly", [], Here)).Message
        );
    }
}
