using GLang.Runtime;
using GLang.Tests.Harness;

namespace GLang.Tests.Linker;

public sealed class DispatchTableTests
{
    private static readonly object[] Values = [.. Enumerable.Range(0, 300).Select(Nested)];

    [Fact]
    public void A_table_answers_what_it_has_learnt_and_nothing_else()
    {
        var table = new DispatchTable();
        Parallel.For(0, 2 * Values.Length, i =>
            DispatchTable.Learn(ref table, null, Values[i % Values.Length], Values[0], 2, 1 + (i % Values.Length))
        );
        Parallel.For(0, Values.Length, i => DispatchTable.Learn(ref table, null, Values[i], Values[0], 2, 1 + i));

        Assert.Equal(Enumerable.Range(1, Values.Length), Values.Select(value => table.Search(null, value, Values[0])));
        Assert.All(Values, (value, i) => Assert.Contains(table.Find(value, Values[0]), (int[])[0, i + 1]));
        Assert.Equal([0, 0, 0], [table.Find(Values[0], Values[1]), table.Find("new", Values[0]), table.Find(null, Values[0])]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(250)]
    public void A_small_table_of_pairs_keeps_its_answers_as_it_grows(int firstChoice)
    {
        var table = new DispatchTable();
        var pairs = (from b in Values[..6] from c in Values[..6] select (b, c))
            .Index()
            .ToList();
        foreach (var (i, (b, c)) in pairs.Concat(pairs))
        {
            DispatchTable.Learn(ref table, null, b, c, 2, firstChoice + i);
            Assert.All(pairs, each => Assert.Contains(table.Find(each.Item.b, each.Item.c), (int[])[0, firstChoice + each.Index]));
        }

        Assert.All(pairs, each => Assert.Equal(firstChoice + each.Index, table.Search(null, each.Item.b, each.Item.c)));
        Assert.Contains(pairs, each => table.Find(each.Item.b, each.Item.c) != 0);
    }

    [Fact]
    public void A_full_table_stays_right()
    {
        var table = new DispatchTable();
        Array.ForEach([.. Values, .. Values], value =>
            DispatchTable.Learn(ref table, value, value, value, 3, 1 + Array.IndexOf(Values, value))
        );

        var answers = Values.Select(value => table.Search(value, value, value)).ToList();
        Assert.All(answers, (answer, i) => Assert.Contains(answer, (int[])[0, i + 1]));
        Assert.Equal((1, 0), (answers[0], answers[^1]));
    }

    [Fact]
    public void A_look_up_allocates_nothing()
    {
        var table = new DispatchTable();
        DispatchTable.Learn(ref table, null, Values[1], Values[1], 2, 7);
        table.Find(Values[1], Values[1]);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var found = table.Find(Values[1], Values[1]);

        Assert.Equal((7, before), (found, GC.GetAllocatedBytesForCurrentThread()));
    }

    [Fact]
    public void A_large_dispatcher_is_right_for_objects_that_a_later_assembly_defines()
    {
        var objects = string.Concat(
            Enumerable
                .Range(0, 8)
                .Select(i => $"public object T{i} extends {{ Thing }} end\nmeet(a: T{i}, b: T{i}): String = \"same{i}\"\n")
        );
        using var workspace = new Workspace();
        var library = workspace
            .Library("Things")
            .Write(
                "Things.gl",
                $$"""
                public trait Thing end
                public trait Round extends { Thing } end
                public meet(a: Any, b: Any): String = "any"
                meet(a: Round, b: Thing): String = "round"
                meet(a: Int, b: String): String = $"{a}{b}"
                {{objects}}
                """
            );
        var app = workspace
            .Program("App", library)
            .Write(
                "Main.gl",
                """
                import Things.{ ... }
                object Ball extends { Round } end
                value object Bead(n: Int) extends { Round } end
                run(): () = for _ in 1..2 do println($"{meet(T3, T3)} {meet(T3, Ball)} {meet(Ball, T3)} {meet(Bead(1), Ball)} {meet(1, "a")} {meet(Ball, 1)}") end
                """
            );
        library.Optimize = true;

        Assert.Equal(["same3 any round round 1a any", "same3 any round round 1a any"], app.BuildAndRun().Lines);
        Assert.Contains(new Disassembly(System.Reflection.Assembly.Load(File.ReadAllBytes(library.Assembly))).Methods, method =>
            method.Name.EndsWith("$applicable", StringComparison.Ordinal)
        );
    }

    /// <summary>An array whose type spells out the bits of <paramref name="number"/>, so that each number has its own.</summary>
    private static object Nested(int number) =>
        Array.CreateInstance(
            Enumerable.Range(0, 9).Aggregate(typeof(int), (type, bit) => type.MakeArrayType(2 + ((number >> bit) & 1))),
            0
        );
}
