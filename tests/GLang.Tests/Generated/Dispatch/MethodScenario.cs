using GLang.Interfaces;
using GLang.Interfaces.Diagnostics;

namespace GLang.Tests.Generated.Dispatch;

/// <summary>Overloads of one method of one argument, dotted or functional: public, hidden and abstract ones.</summary>
internal sealed class MethodScenario : Scenario
{
    /// <summary>The method's header around its parameter, and a call around its receiver and argument.</summary>
    private readonly (Func<string, string> Header, Func<string, string, string> Call) form;

    public MethodScenario(Random random, bool isFunctional)
        : base(random)
    {
        form =
            !isFunctional ? (parameter => $"m({parameter})", (self, argument) => $"{self}.m({argument})")
            : random.Chance(50) ? (parameter => $"m(self, {parameter})", (self, argument) => $"m({self}, {argument})")
            : (parameter => $"m({parameter}, self)", (self, argument) => $"m({argument}, {self})");
        var hiding = random.OneOf(0, 25, 50);
        foreach (var type in Owners)
        {
            AddMethods(type, hiding);
        }

        for (var component = 0; component < Hierarchy.Components; component++)
        {
            foreach (var method in Visible(component).Where(_ => random.Chance(60)))
            {
                AddProbe(component, method);
            }
        }
    }

    private IEnumerable<Named> Owners => Hierarchy.Types.Where(type => type.Component >= 0);

    protected override IEnumerable<Code> BrokenRules() =>
        Owners.SelectMany(type =>
            (IEnumerable<Code>)
                [
                    .. MissingMeets(type, Visible(type.Component))
                        .Concat(MissingMeets(type, type.IsObject ? All : []))
                        .Select(_ => Code.MeetRule),
                    .. Uncovered(type).Select(_ => Code.AbstractNotCovered),
                ]
        );

    protected override IEnumerable<Code> Dangers() =>
        from type in Owners
        from ilk in Hierarchy.Ilks
        let arguments = (Seq<Ty>)[type.Type, ilk]
        let seen = Visible(type.Component).FindAll(each => each.AppliesTo(arguments))
        let lacksBody = type.IsObject && seen.Count > 0 && !seen.Any(each => each.HasBody)
        let hidesConflict = type.IsObject
            && seen.Any(chosen =>
                chosen.IsPublic
                && Bodies(All).Where(each => each.IsBelow(chosen)).IsAmbiguous(arguments)
                && chosen == seen.MostSpecific(arguments)
            )
        where lacksBody || hidesConflict || Bodies(seen).IsAmbiguous(arguments)
        select lacksBody ? Code.AbstractNotCovered : Code.MeetRule;

    protected override IEnumerable<string> Methods(Named type) =>
        All.Where(each => each.Parameters[0] == type.Type)
            .Select(each => (each.IsPublic ? "" : "private ") + form.Header($"p: {Hierarchy.Write(each.Parameters[1])}") + each.Ending);

    private static List<Definition> Bodies(List<Definition> methods) => methods.FindAll(each => each.HasBody);

    private static List<Definition> Of(Named type, List<Definition> methods) =>
        methods.FindAll(each => type.Type.IsBelow(each.Parameters[0]));

    private List<Definition> Visible(int component) =>
        All.FindAll(each => each.Component == component || (each.Component < component && each.IsPublic));

    /// <summary>
    /// The argument types for which <paramref name="type"/> lacks a meet: a definition of its own, or one inherited from below both.
    /// </summary>
    private IEnumerable<Ty> MissingMeets(Named type, List<Definition> methods) =>
        from pair in Bodies(Of(type, methods)).Pairs()
        let meet = pair.A.Meet(pair.B)
        where
            !pair.A.IsOrderedWith(pair.B)
            && !Hierarchy.ByCases([meet[1]], region =>
                Bodies(Of(type, methods)).Any(each => each.Parameters[0].IsBelow(meet[0]) && each.Parameters[1] == region[0])
            )
        select meet[1];

    private IEnumerable<Ty> Uncovered(Named type) =>
        from method in Of(type, Visible(type.Component))
        where
            type.IsObject
            && !Hierarchy.ByCases([method.Parameters[1]], region =>
                Bodies(Visible(type.Component)).Any(each => each.AppliesTo([type.Type, region[0]]))
            )
        select method.Parameters[1];

    /// <summary>
    /// The visible methods choose, and then all that are more specific than the chosen one, unless that is hidden and so cannot be
    /// overridden. Null where the methods that one side cannot see leave no single answer.
    /// </summary>
    private Definition? Reaches(int component, Seq<Ty> ilks)
    {
        var seen = Bodies(Visible(component));
        var chosen = seen.MostSpecific(ilks);
        var best = Bodies(All).MostSpecific(ilks);
        return seen.IsAmbiguous(ilks) ? null
            : chosen is { IsPublic: false }
                ? (Visible(component).Any(each => !each.HasBody && each.AppliesTo(ilks)) && best != chosen ? null : chosen)
            : chosen is null && best is { IsPublic: false } && best.Component != Owners.First(type => type.Type == ilks[0]).Component ? null
            : best;
    }

    private void AddMethods(Named type, int hiding)
    {
        for (var count = Random.OneOf(0, 0, 1, 1, 2); count > 0; count--)
        {
            Add(
                type,
                Random.Chance(30) ? Ty.Any : Hierarchy.RandomType(Random, type.Component),
                hiding,
                hasBody: type.IsObject || Random.Chance(80)
            );
        }

        // Few random types keep the rules, so most are mended; some also for what they cannot see.
        var seesAll = Random.Chance(85);
        for (var budget = Random.Chance(97) ? 8 : 0; budget > 0; budget--)
        {
            var missing = MissingMeets(type, Visible(type.Component))
                .Concat(Uncovered(type))
                .Concat(MissingMeets(type, seesAll && type.IsObject ? All : []));
            foreach (var parameter in missing.Take(1).ToList())
            {
                Add(type, parameter, hiding, hasBody: true);
            }
        }
    }

    private void Add(Named type, Ty parameter, int hiding, bool hasBody)
    {
        Seq<Ty> parameters = [type.Type, parameter];
        if (All.All(each => each.Parameters != parameters))
        {
            // An API must list a trait's abstract methods and overrides.
            var mayHide = hasBody && (type.IsObject || !Of(type, All).Any(each => each.Parameters[0] != type.Type));
            All.Add(new Definition(All.Count, type.Component, parameters, IsPublic: !mayHide || !Random.Chance(hiding), hasBody));
        }
    }

    private void AddProbe(int component, Definition applicable)
    {
        var receivers = Owners.Where(type => type.Component <= component && type.Type.IsBelow(applicable.Parameters[0])).ToList();
        var receiver = Random.Chance(50) ? applicable.Parameters[0] : Random.Pick(receivers).Type;
        Seq<Ty> statics = [Narrow(receiver, component), Narrow(applicable.Parameters[1], component)];
        Probe(component, statics, names => form.Call(names[0], names[1]), ilks => Reaches(component, ilks));
    }
}
