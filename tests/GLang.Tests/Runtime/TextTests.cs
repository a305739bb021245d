using System.Globalization;
using GLang.Runtime;

namespace GLang.Tests.Runtime;

public class TextTests
{
    [Fact]
    public void Values_are_written_alike_in_every_locale()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };

        Assert.Equal(
            "(3.0, -1.5, 1E+21, NaN, -7, true, (), c, 2.5)",
            Text.Of((3.0, -1.5, 1e21, double.NaN, -7L, true, default(ValueTuple), 'c', 2.5m))
        );
        Assert.Equal("{ a = [x, y], b = {} }", Text.Of(new Group(Shape.Of(["a", "b"]), ["xy".ToCharArray(), new Group(Shape.Of([]), [])])));
        Assert.Equal("<function ((Int, String)) -> Int -> Bool>", Text.Of((Func<(int, string), Func<int, bool>>)(_ => _ => true)));
    }

    [Fact]
    public void A_long_list_of_nested_groups_needs_no_stack()
    {
        var list = Enumerable.Range(0, 200_000).Aggregate((object)0, (rest, _) => new Group(Shape.Of(["r"]), [rest]));

        Assert.Equal((200_000 * "{ r =  }".Length) + 1, Text.Of(list).Length);
    }
}
