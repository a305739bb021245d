using GLang.Interfaces.Dependencies;
using GLang.Interfaces.Diagnostics;

namespace GLang.Tests.Dependencies;

public class DependencyGraphTests
{
    [Theory]
    [InlineData("c: b; a; b; d: b c", "b c a d")]
    [InlineData("c: b a; a; b", "a b c")]
    [InlineData("f(): b; a; b", "a b")]
    [InlineData("x: f b; f(): c a; a; b; c", "a b c x")]
    [InlineData("x: f y; y: f; f(): z; z", "z y x")]
    [InlineData("R{}; R.title; R.total: D.rows; D{}; D.rows; D.spare", "D.rows D.spare D R.title R.total R")]
    [InlineData("G{}; G.f(): H.x; G.a; H{}; H.x", "H.x H G.a G")]
    [InlineData("A{}; A.first; A.third: B.second; B{}; B.second: A.first; B.fourth: A.third", "A.first B.second A.third A B.fourth B")]
    [InlineData("A{}; A.E{}; A.E.a1; A.E.a2: B.C.c; B{}; B.C{}; B.C.c; B.D{}; B.D.d: A.E.a1", "B.C.c B.C A.E.a1 A.E.a2 A.E A B.D.d B.D B")]
    public void Values_run_in_source_order_after_what_they_need(string definitions, string expected)
    {
        var graph = Parse(definitions);
        var result = graph.Order();

        Assert.Empty(result.UnsafeCycles);
        Assert.Equal(
            expected,
            string.Join(' ', result.Order.Select(node => graph.Nodes[node]).Where(node => node.IsComputed).Select(node => node.Name))
        );
    }

    [Theory]
    [InlineData("x: x", "the value 'x' depends on itself: x -> x")]
    [InlineData("f(): g; g(): f v; v: f", "the value 'v' depends on itself: v -> f -> g -> v")]
    [InlineData("G{}; G.f(): G", "the group 'G' depends on itself: G -> G.f -> G")]
    [InlineData("G{}; G.x: G", "the value 'G.x' depends on itself: G.x -> G -> G.x")]
    public void An_unsafe_cycle_starts_at_its_value_and_gives_each_position(string definitions, string expected)
    {
        var graph = Parse(definitions);
        var cycle = Assert.Single(graph.Order().UnsafeCycles);
        var error = graph.Describe(cycle, Code.UnsafeCycle);

        Assert.Equal("Unsafe cycle: " + expected, error.Message);
        Assert.Equal(cycle.Map(node => graph.Nodes[node].Location), error.Notes.Map(note => note.Location));
    }

    [Fact]
    public void Any_safe_graph_is_ordered_with_each_value_after_all_that_it_reaches()
    {
        var safe = 0;
        for (var seed = 0; seed < 2000; seed++)
        {
            var graph = RandomGraph(new Random(seed));
            var result = graph.Order();
            var values = Enumerable.Range(0, graph.Nodes.Count).Where(node => graph.Nodes[node].IsComputed).ToList();
            var order = result.Order.ToList();

            Assert.Equal(Enumerable.Range(0, graph.Nodes.Count), order.Order());
            Assert.Equal(values.Any(node => Reach(graph, node).Contains(node)), !result.UnsafeCycles.IsEmpty);
            if (result.UnsafeCycles.IsEmpty)
            {
                safe++;
                Assert.All(values, value =>
                    Assert.All(Reach(graph, value), need => Assert.True(order.IndexOf(need) < order.IndexOf(value), $"seed {seed}"))
                );
            }
        }

        Assert.InRange(safe, 500, 1900);
    }

    [Fact]
    public void A_long_chain_whose_values_share_a_long_chain_of_functions_needs_no_stack()
    {
        const int Length = 100_000;
        var graph = new DependencyGraph();
        for (var i = 0; i < 2 * Length; i++)
        {
            graph.Add(new DependencyNode("n", i < Length ? NodeKind.Value : NodeKind.Function, Location.None));
            graph.AddEdge(i, Math.Min(i + 1, (2 * Length) - 1));
            graph.AddEdge(i, Math.Max(i, Length));
        }

        Assert.Equal(Enumerable.Range(0, 2 * Length).Reverse(), graph.Order().Order);
    }

    private static DependencyGraph Parse(string text)
    {
        var graph = new DependencyGraph();
        var definitions = text.Split("; ").Select(each => each.Split([':', ' '], StringSplitOptions.RemoveEmptyEntries)).ToList();
        var names = definitions.ConvertAll(words => words[0].TrimEnd('(', ')', '{', '}'));
        foreach (var (i, words) in definitions.Index())
        {
            var kind = words[0][^1] switch
            {
                ')' => NodeKind.Function,
                '}' => NodeKind.Group,
                _ => NodeKind.Value,
            };
            graph.Add(
                new DependencyNode(
                    names[i],
                    kind,
                    new Location("a.gl", i + 1, 1),
                    names.IndexOf(names[i][..Math.Max(0, names[i].LastIndexOf('.'))])
                )
            );
            Array.ForEach(words[1..], need => graph.AddEdge(i, names.IndexOf(need)));
        }

        return graph;
    }

    private static DependencyGraph RandomGraph(Random random)
    {
        var graph = new DependencyGraph();
        List<int> groups = [-1];
        var count = random.Next(2, 16);
        for (var node = 0; node < count; node++)
        {
            var kind = (NodeKind)random.Next(4);
            graph.Add(new DependencyNode($"n{node}", kind, Location.None, groups[random.Next(groups.Count)]));
            if (kind == NodeKind.Group)
            {
                groups.Add(node);
            }

            while (kind != NodeKind.Group && random.Next(2) == 0)
            {
                graph.AddEdge(node, random.Next(count));
            }
        }

        return graph;
    }

    private static HashSet<int> Reach(DependencyGraph graph, int start)
    {
        var found = new HashSet<int>();
        var pending = new Stack<int>([start]);
        while (pending.TryPop(out var node))
        {
            var members = Enumerable.Range(0, graph.Nodes.Count).Where(member => graph.Nodes[member].Group == node);
            foreach (var next in graph.Edges.Where(edge => edge.From == node).Select(edge => edge.To).Concat(members).Where(found.Add))
            {
                pending.Push(next);
            }
        }

        return found;
    }
}
