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

            Assert.True(
                outcome.Errors.Select(error => error.Code).Distinct().SequenceEqual(group.Refusal is { } code ? [code] : []),
                account
            );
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
    public void The_functions_of_a_large_local_group_reach_all_of_its_values()
    {
        var members = Enumerable.Range(0, 2000).Select(i => $"v{i} = k + {i}\nf{i}(sum: Int): Int = f{i + 1}(sum + v{i})");
        var program = $$"""
            make(k: Int) = {
              {{string.Join('\n', members)}}
              f2000(sum: Int): Int = do (a, b) = pair; twice(sum + a) + v1.CompareTo(0) end
              pair = (k, "b")
              twice = do fn (n: Int) => 2 * n end
            }
            run(): () = do (one, two) = (make(1), make(2)); println(one.f0(0)); println(two.f0(0)) end
            """;

        Assert.Equal(["4002003", "4006005"], Glang.Prints(program));
    }

    [Fact]
    public void A_cycle_of_twenty_thousand_definitions_is_one_error_with_every_step()
    {
        var members = Enumerable.Range(0, 20_000).Select(i => $"v{i}: Int = v{(i + 1) % 20_000}");

        Assert.Equal(20_000, Glang.Error($"G = {{\n{string.Join('\n', members)}\n}}\nrun(): () = ()").Notes.Count);
    }
}
