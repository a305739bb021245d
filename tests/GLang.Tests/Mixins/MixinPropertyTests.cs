using GLang.Tests.Harness;

namespace GLang.Tests.Mixins;

public class MixinPropertyTests
{
    private const int Seeds = 250;

    [Fact]
    public void Random_terms_are_refused_and_evaluated_as_the_reference_does()
    {
        var terms = Enumerable.Range(0, Seeds).Select(seed => new RandomMixin(seed)).ToList();
        Assert.InRange(terms.Count(term => term.Refusal is null), Seeds / 4, Seeds * 3 / 4);
        foreach (var (seed, term, optimize) in terms.SelectMany((term, seed) => new[] { (seed, term, false), (seed, term, true) }))
        {
            var outcome = Glang.Run(term.Program, optimize);
            var account =
                $"seed {seed} wants {term.Refusal} {string.Join('|', term.Output)}:\n{term.Program}\n{outcome.Messages}{outcome.Output}{outcome.Error}";

            // A term with several mistakes may be refused for any of them.
            Assert.True(outcome.Errors.IsEmpty == term.Refusal is null, account);
            Assert.True(outcome.Errors.All(error => (int)error.Code is 2002 or 2003 or (> 4000 and < 5000)), account);
            Assert.True(outcome.Lines.SequenceEqual(term.Output), account);
        }
    }

    [Fact]
    public void A_sum_of_a_thousand_mixins_in_one_chain_closes()
    {
        var parts = Enumerable.Range(0, 1000).Select(i => $"mix need v{i + 1}: Int; v{i} = v{i + 1} + 1 end");

        Assert.Equal(["1000"], Glang.Run($"run(): () = println(close({string.Join(" +\n", parts)} + mix v1000 = 0 end).v0)").Lines);
    }
}
