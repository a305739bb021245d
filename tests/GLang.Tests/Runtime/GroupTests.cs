using GLang.Runtime;

namespace GLang.Tests.Runtime;

public class GroupTests
{
    private const string Here = "a.gl(1,2)";

    private static readonly Group Abc = new(Shape.Of(["a", "b", "c"]), [1, 2, 3]);

    [Fact]
    public void Reshaping_ignores_missing_names_and_refuses_a_second_definition()
    {
        Assert.Equal("{ a = 1, c = 3 }", Groups.Only(Abc, ["c", "z", "a"], Here).ToString());
        Assert.Equal("{ b = 2 }", Groups.Without(Abc, ["c", "z", "a"], Here).ToString());
        Assert.Equal("{ a = 2, b = 1, c = 3 }", Groups.Rename(Abc, ["a", "b", "z"], ["b", "a", "c"], Here).ToString());
        Assert.Equal(
            $"'rename' would define the member 'c' twice, at {Here}",
            Assert.Throws<GLangException>(() => Groups.Rename(Abc, ["a"], ["c"], Here)).Message
        );
        Assert.Equal(
            $"'extend' needs a group, but the value has type Int, at {Here}",
            Assert.Throws<GLangException>(() => Groups.Extend(1, Abc, Here)).Message
        );
    }

    [Fact]
    public void One_site_selects_from_any_shape_on_any_thread()
    {
        var site = new Selector("c", Here);
        Group[] groups = [Abc, Groups.Without(Abc, ["a"], Here), Groups.Only(Abc, ["c"], Here)];

        Parallel.For(0, 100_000, i => Assert.Equal(3, site.Select(groups[i % 3])));
        Assert.Equal(
            $"cannot select 'c': a value of type {{ a, b }} has no such member, at {Here}",
            Assert.Throws<GLangException>(() => site.Select(Groups.Without(Abc, ["c"], Here))).Message
        );
        Assert.Equal(4, new Selector("Length", Here).Select("four"));
    }
}
