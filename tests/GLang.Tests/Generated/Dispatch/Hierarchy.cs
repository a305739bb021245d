using GLang.Interfaces;

namespace GLang.Tests.Generated.Dispatch;

/// <summary>
/// A type of the model, as the set of named types at or above it, one bit each. So <c>Any</c> is the empty set, and an intersection is a
/// union.
/// </summary>
internal readonly record struct Ty(uint Above)
{
    public static Ty Any => default;

    public static Ty operator &(Ty a, Ty b) => new(a.Above | b.Above);

    public bool IsBelow(Ty other) => (Above & other.Above) == other.Above;
}

/// <summary>A trait or an object. <paramref name="Value"/> is an expression for the object, and null for a trait.</summary>
internal sealed record Named(string Name, Ty Type, int Component, Seq<Named> Parents, string? Value)
{
    public bool IsObject => Value is not null;
}

/// <summary>
/// A random, lawful hierarchy over some components, each of which sees the earlier ones. It shares no code with the compiler.
/// </summary>
internal sealed class Hierarchy
{
    public const int Components = 3;

    private readonly List<Named> types = [];
    private readonly Dictionary<Named, Seq<Named>> comprises = [];
    private readonly List<(Named Declarer, Named Excluded)> excludes = [];

    public Hierarchy(Random random)
    {
        var (traits, objects) = (random.Next(2, 7), random.Next(2, 6));
        for (var i = 0; i < traits + objects; i++)
        {
            var parents = types.Where(type => !type.IsObject && random.Chance(i < traits ? 30 : 40)).ToSeq();
            var component = Math.Max(
                parents.Select(parent => parent.Component).DefaultIfEmpty().Max(),
                random.Chance(65) ? 0 : random.Next(Components)
            );
            var name = i < traits ? $"T{i}" : $"O{i}";
            var type = parents.Aggregate(new Ty(1u << i), (all, parent) => all & parent.Type);
            types.Add(new Named(name, type, component, parents, i < traits ? null : random.OneOf(name, $"{name}({i})")));
        }

        foreach (var trait in Traits)
        {
            var children = types.Where(type => type.Parents.Contains(trait)).ToSeq();
            if (!children.IsEmpty && children.All(child => child.Component == trait.Component) && random.Chance(55))
            {
                comprises[trait] = children;
            }

            excludes.AddRange(
                Traits
                    .Where(other =>
                        other.Component <= trait.Component
                        && !types.Any(type => type.Type.IsBelow(trait.Type & other.Type))
                        && random.Chance(20)
                    )
                    .Select(other => (trait, other))
            );
        }

        types.Add(new Named("Int", new Ty(1u << types.Count), -1, [], "7"));
        Ilks =
        [
            .. Objects.Select(each => each.Type),
            .. Enumerable.Range(0, 1 << traits).Select(set => new Ty((uint)set)).Where(MayBeDeclared),
        ];
    }

    public IReadOnlyList<Named> Types => types;

    public IEnumerable<Named> Traits => types.Where(type => !type.IsObject);

    public IEnumerable<Named> Objects => types.Where(type => type.IsObject);

    /// <summary>Every run-time type that a value could have: the objects, and all that another component could yet declare.</summary>
    public Seq<Ty> Ilks { get; }

    /// <summary>Exclusion by the rules that the language states, which prove less than <see cref="Ilks"/> do.</summary>
    public bool Excludes(Ty a, Ty b) => Members(a & b).Any(x => Members(a & b).Any(y => Excludes(x, y)));

    /// <summary>
    /// Whether <paramref name="holds"/> accepts <paramref name="region"/>, as a whole or case by case through <c>comprises</c>.
    /// </summary>
    public bool ByCases(Seq<Ty> region, Func<Seq<Ty>, bool> holds) =>
        region.Any(type => Excludes(type, type))
        || holds(region)
        || region
            .Index()
            .Any(at =>
                Members(at.Item)
                    .Any(member =>
                        comprises.TryGetValue(member, out var cases)
                        && cases.All(part => ByCases([.. region[..at.Index], at.Item & part.Type, .. region[(at.Index + 1)..]], holds))
                    )
            );

    /// <summary>A type that <paramref name="component"/> can write, and that some value could have.</summary>
    public Ty RandomType(Random random, int component)
    {
        var seen = types.Where(type => type.Component <= component).ToList();
        var (one, other) = (random.Pick(seen).Type, random.Pick(seen).Type);
        return random.Chance(20) ? Ty.Any
            : random.Chance(15) && IsInhabited(one & other) ? one & other
            : one;
    }

    /// <summary>A type above <paramref name="type"/> that <paramref name="component"/> can write.</summary>
    public Ty RandomAbove(Random random, Ty type, int component) =>
        types
            .Where(above => above.Component <= component && type.IsBelow(above.Type) && random.Chance(35))
            .Aggregate(Ty.Any, (all, above) => all & above.Type);

    public bool IsInhabited(Ty type) => Ilks.Any(ilk => ilk.IsBelow(type));

    public string Write(Ty type) => type == Ty.Any ? "Any" : string.Join(" & ", Members(type).Select(member => member.Name));

    public IEnumerable<string> Declarations(int component, Func<Named, IEnumerable<string>> members) =>
        from type in types
        where type.Component == component
        let head = type.Value is null ? $"trait {type.Name}"
        : type.Value == type.Name ? $"object {type.Name}"
        : $"{(type.Parents.Count % 2 == 0 ? "value " : "")}object {type.Name}(n: Int)"
        let excluded = excludes.Where(pair => pair.Declarer == type).Select(pair => pair.Excluded)
        let clauses = Clause("extends", type.Parents)
            + Clause("comprises", comprises.GetValueOrDefault(type))
            + Clause("excludes", excluded)
        select $"public {head}{clauses}{string.Concat(members(type).Select(member => $"\n    {member}"))} end";

    private static string Clause(string word, IEnumerable<Named> listed) =>
        listed.Any() ? $" {word} {{ {string.Join(", ", listed.Select(type => type.Name))} }}" : "";

    /// <summary>The lowest named types of an intersection.</summary>
    private List<Named> Members(Ty type)
    {
        var above = types.FindAll(each => type.IsBelow(each.Type));
        return above.FindAll(each => !above.Any(other => other.Type != each.Type && other.Type.IsBelow(each.Type)));
    }

    private bool Excludes(Named a, Named b) =>
        !a.Type.IsBelow(b.Type)
        && !b.Type.IsBelow(a.Type)
        && (a.IsObject || b.IsObject || IsDeclaredEmpty(a.Type & b.Type) || CasesExclude(a, b) || CasesExclude(b, a));

    private bool CasesExclude(Named closed, Named other) =>
        comprises.TryGetValue(closed, out var cases) && cases.All(part => Excludes(part, other));

    private bool IsDeclaredEmpty(Ty type) => excludes.Any(pair => type.IsBelow(pair.Declarer.Type & pair.Excluded.Type));

    private bool MayBeDeclared(Ty traits) =>
        Members(traits).Aggregate(Ty.Any, (all, member) => all & member.Type) == traits
        && !IsDeclaredEmpty(traits)
        && comprises.All(closed => !traits.IsBelow(closed.Key.Type) || closed.Value.Any(part => traits.IsBelow(part.Type)));
}
