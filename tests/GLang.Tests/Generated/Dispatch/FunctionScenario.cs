using GLang.Interfaces;
using GLang.Interfaces.Diagnostics;

namespace GLang.Tests.Generated.Dispatch;

/// <summary>
/// Overloads of one function: public, hidden and abstract ones, written plainly, with bounded type parameters, or over one tuple.
/// </summary>
internal sealed class FunctionScenario : Scenario
{
    private readonly int arity;
    private readonly bool isTupled;
    private readonly bool hasGenerics;

    public FunctionScenario(Random random)
        : base(random)
    {
        arity = random.OneOf(1, 1, 2, 2, 2, 3);
        isTupled = arity > 1 && random.Chance(20);
        hasGenerics = random.Chance(20);
        for (var component = 0; component < Hierarchy.Components; component++)
        {
            AddOverloads(component);
        }

        for (var component = 0; component < Hierarchy.Components; component++)
        {
            foreach (var definition in Visible(component).Where(_ => random.Chance(60)))
            {
                AddProbe(component, definition);
            }
        }
    }

    /// <summary>Each set that is formed: what a component sees, and what its API has.</summary>
    private IEnumerable<List<Definition>> Sets =>
        Enumerable.Range(0, Hierarchy.Components).SelectMany(component => new[] { Visible(component), Exported(component) });

    protected override IEnumerable<Code> BrokenRules() =>
        Sets.SelectMany(set => SignatureFaults(set).Concat(MissingMeets(set).Select(_ => Code.MeetRule)))
            .Concat(All.Where(each => !each.HasBody && !IsCovered(each)).Select(_ => Code.AbstractNotCovered));

    protected override IEnumerable<Code> Dangers()
    {
        var ilks = Hierarchy.Ilks.Lists(arity).Take(4000).ToList();
        return Sets.SelectMany(set => SignatureFaults(set).Concat(ilks.Where(set.IsAmbiguous).Take(1).Select(_ => Code.MeetRule)))
            .Concat(
                All.Where(each => !each.HasBody && ilks.Any(ilk => Visible(each.Component).MostSpecific(ilk) == each))
                    .Select(_ => Code.AbstractNotCovered)
            );
    }

    protected override IEnumerable<string> Functions(int component) =>
        All.Where(each => each.Component == component).Select(each => $"{(each.IsPublic ? "public " : "")}f{Header(each)}{each.Ending}");

    private static IEnumerable<Code> SignatureFaults(List<Definition> set) =>
        from pair in set.Pairs()
        let isTwice = pair.A.Parameters == pair.B.Parameters
        where isTwice || Widens(pair.A, pair.B) || Widens(pair.B, pair.A)
        select isTwice ? Code.DefinedTwice : Code.ResultRule;

    private static bool Widens(Definition specific, Definition general) => specific.IsBelow(general) && specific.IsWide && !general.IsWide;

    private string Header(Definition definition)
    {
        var types = definition.Parameters.Map(Hierarchy.Write);
        var isGeneric = hasGenerics && definition.Id % 2 == 0;
        var written = isGeneric ? ["X", .. types[1..]] : types;
        return (isGeneric ? $"[X extends {types[0]}]" : "")
            + (isTupled ? $"(p: ({written}))" : $"({string.Join(", ", written.Select((type, i) => $"p{i}: {type}"))})");
    }

    private List<Definition> Visible(int component) =>
        All.FindAll(each => each.Component == component || (each.Component < component && each.IsPublic));

    private List<Definition> Exported(int component) => All.FindAll(each => each.Component == component && each.IsPublic);

    private IEnumerable<Seq<Ty>> MissingMeets(List<Definition> set) =>
        from pair in set.Pairs()
        where !pair.A.IsOrderedWith(pair.B) && !Hierarchy.ByCases(pair.A.Meet(pair.B), region => set.Any(each => each.Parameters == region))
        select pair.A.Meet(pair.B);

    private bool IsCovered(Definition bodiless) =>
        Hierarchy.ByCases(bodiless.Parameters, region =>
            Visible(bodiless.Component).Any(each => each.HasBody && each.IsBelow(bodiless) && each.AppliesTo(region))
        );

    /// <summary>The visible overloads choose, and then the exporter of the chosen one chooses again.</summary>
    private Definition? Reaches(int component, Seq<Ty> ilks) =>
        Visible(component).MostSpecific(ilks) switch
        {
            { } chosen when chosen.Component != component => Reaches(chosen.Component, ilks),
            var chosen => chosen,
        };

    private void AddOverloads(int component)
    {
        for (var count = Random.Next(arity == 3 ? 3 : 4); count > 0; count--)
        {
            var parameters = Enumerable.Range(0, arity).Select(_ => Hierarchy.RandomType(Random, component)).ToSeq();
            if (Visible(component).All(each => each.Parameters != parameters) || Random.Chance(5))
            {
                var hasBody = !Hierarchy.ByCases(parameters, region => region != parameters) || Random.Chance(60);
                All.Add(new Definition(All.Count, component, parameters, Random.Chance(60), hasBody) { IsWide = Random.Chance(4) });
                AddCases(component, hasBody ? [] : [parameters], isPublic: false, percent: 92);
            }
        }

        // Few random sets keep the Meet Rule, so most are mended.
        for (var budget = Random.Chance(92) ? 12 : 0; budget > 0; budget--)
        {
            var forApi = MissingMeets(Exported(component)).Take(1).ToList();
            var missing = forApi.Count > 0 ? forApi : [.. MissingMeets(Visible(component)).Take(1)];
            if (Random.Chance(30))
            {
                AddCases(component, missing, isPublic: forApi.Count > 0, percent: 100);
            }
            else
            {
                missing.ForEach(meet => Add(component, meet, forApi.Count > 0 || Random.Chance(50)));
            }
        }
    }

    /// <summary>Adds overloads for the cases of the first closed trait in each region.</summary>
    private void AddCases(int component, List<Seq<Ty>> regions, bool isPublic, int percent) =>
        regions.ForEach(whole => Hierarchy.ByCases(whole, region =>
            {
                if (region != whole && Random.Chance(percent))
                {
                    Add(component, region, isPublic);
                }

                return region != whole;
            }));

    private void Add(int component, Seq<Ty> parameters, bool isPublic)
    {
        if (Visible(component).Find(each => each.Parameters == parameters) is not { } present)
        {
            All.Add(new Definition(All.Count, component, parameters, isPublic));
        }
        else if (present.Component == component && isPublic)
        {
            All[present.Id] = present with { IsPublic = true };
        }
    }

    private void AddProbe(int component, Definition applicable)
    {
        var statics = applicable.Parameters.Map(type => Narrow(type, component));
        if (!isTupled && Hierarchy.Ilks.Contains(statics[0]) && Random.Chance(25))
        {
            // 'asif' is tried where no hidden overload could take part.
            if (All.All(each => each.HasBody && (each.IsPublic || each.Component >= component)))
            {
                Probe(
                    component,
                    statics,
                    names => $"f({Seq.Create([$"a0 asif ({Hierarchy.Write(statics[0])})", .. names[1..]])})",
                    ilks => Visible(component).MostSpecific([statics[0], .. ilks[1..]])
                );
            }

            return;
        }

        Probe(
            component,
            statics,
            names => isTupled ? $"f(({names}))" : $"f({names})",
            ilks => Reaches(component, ilks),
            isDynamic: Random.Chance(10)
        );
    }
}
