using GLang.Tests.Harness;

namespace GLang.Tests.NestedGroups;

public class GroupPropertyTests
{
    private const int Seeds = 150;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Random_groups_are_refused_and_evaluated_as_the_reference_does(bool isLocal)
    {
        var groups = Enumerable.Range(0, Seeds).Select(seed => new RandomGroup(seed)).ToList();
        Assert.InRange(groups.Count(group => group.Refusal is null), Seeds / 4, Seeds * 3 / 4);
        foreach (var (seed, group) in groups.Index())
        {
            var program = group.Program(isLocal);
            var outcome = Glang.Run(program, optimize: seed % 2 == 0);
            var account = $"seed {seed}:\n{program}\n{outcome.Messages}{outcome.Output}{outcome.Error}";

            Assert.True(outcome.Errors.Select(error => error.Code).Distinct().SequenceEqual(group.Refusal is { } code ? [code] : []), account);
            if (group.Refusal is null)
            {
                var computed = outcome.Lines.SkipLast(1).ToList();
                Assert.True(outcome.Lines.LastOrDefault() == group.Result, $"wanted {group.Result} from {account}");
                Assert.True(computed.Order().SequenceEqual(group.ValuePaths.Order()), account);
                Assert.True(group.Precedences.All(pair => computed.IndexOf(pair.Before) < computed.IndexOf(pair.After)), account);
            }
        }
    }

    [Theory]
    [InlineData("G = {0}\nrun(): () = println(G.v0)")]
    [InlineData("run(): () = println({0}.v0)")]
    public void A_group_of_twenty_thousand_definitions_in_one_chain_runs(string frame)
    {
        var members = Enumerable.Range(0, 10_000).Select(i => $"v{i} = f{i}() + 1\nf{i}() = v{i + 1}");

        Assert.Equal(["10000"], Glang.Run(frame.Replace("{0}", $"{{\n{string.Join('\n', members)}\nv10000 = 0\n}}")).Lines);
    }

    [Fact]
    public void A_cycle_of_twenty_thousand_definitions_is_one_error_with_every_step()
    {
        var members = Enumerable.Range(0, 20_000).Select(i => $"v{i}: Int = v{(i + 1) % 20_000}");

        Assert.Equal(20_000, Glang.Error($"G = {{\n{string.Join('\n', members)}\n}}\nrun(): () = ()").Notes.Count);
    }
}
