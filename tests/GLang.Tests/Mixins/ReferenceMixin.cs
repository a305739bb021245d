using GLang.Interfaces.Diagnostics;

namespace GLang.Tests.Mixins;

/// <summary>A definition of a random mixin. It mentions names, or once those are frozen, the keys of nameless definitions.</summary>
internal sealed record ReferenceDefinition(string Name, bool IsFunction, int Id, string[] Mentions)
{
    public bool IsFrozen => Name[0] == '#';
}

/// <summary>
/// The rules of mixins, followed naively. A name's type is whether it is a function. An operation that the
/// language refuses gives a mixin with a <see cref="Refusal"/>, which all that is made from it keeps.
/// </summary>
internal sealed record ReferenceMixin(ReferenceDefinition[] Definitions, Dictionary<string, bool> Types, Code? Refusal = null)
{
    public const int Fuel = 2;
    public const int Modulus = 1009;

    public IEnumerable<string> Defined => Definitions.Where(each => !each.IsFrozen).Select(each => each.Name);

    public IEnumerable<string> Needed => Definitions.SelectMany(each => each.Mentions).Where(name => name[0] != '#').Except(Defined);

    public ReferenceMixin Checked() =>
        Refusing(Definitions.Any(each => !each.IsFunction && Reach([each], _ => true).Contains(each)), Code.UnsafeCycle);

    public ReferenceMixin Sum(ReferenceMixin other) =>
        new ReferenceMixin(
            [.. Definitions, .. other.Definitions],
            Types.UnionBy(other.Types, type => type.Key).ToDictionary(),
            Refusal ?? other.Refusal
        )
            .Refusing(Defined.Intersect(other.Defined).Any(), Code.MixinsBothDefine)
            .Refusing(
                Defined.Concat(Needed).Intersect(other.Defined.Concat(other.Needed)).Any(name => Types[name] != other.Types[name]),
                Code.MixinsDisagree
            )
            .Checked();

    public ReferenceMixin Without(string name)
    {
        var named = Definitions.Where(each => !each.IsFrozen && each.Name != name).ToList();
        var reached = Reach(named, each => each.IsFrozen);
        return (this with { Definitions = [.. Definitions.Where(each => each.IsFrozen ? reached.Contains(each) : named.Contains(each))] })
            .Refusing(!Defined.Contains(name), Code.NoSuchMember)
            .Tidied();
    }

    /// <summary>The public name is a definition with no id, which gives what it mentions.</summary>
    public ReferenceMixin Freeze(string name, string key) =>
        (
            this with
            {
                Definitions =
                [
                    .. Definitions.SelectMany(each =>
                        each.Name == name
                            ? [Renamed(each, name, key), each with { Id = -1, Mentions = [key] }]
                            : new[] { Renamed(each, name, key) }
                    ),
                ],
            }
        ).Refusing(!Defined.Contains(name), Code.NoSuchMember);

    public ReferenceMixin Rename(string from, string to) =>
        new ReferenceMixin(
            [.. Definitions.Select(each => Renamed(each, from, to))],
            new(Types) { [to] = Types.GetValueOrDefault(from) },
            Refusal
        )
            .Refusing(!Types.ContainsKey(from), Code.NoSuchMember)
            .Refusing(from != to && Types.ContainsKey(to), Code.DefinedTwice)
            .Tidied();

    /// <summary>What closing prints: the id of each value as it is computed, and then every member.</summary>
    public IEnumerable<string> Close()
    {
        List<string> printed = [];
        Dictionary<string, int> values = [];
        Array.ForEach(Definitions, Compute);
        return [.. printed, string.Join(' ', Defined.Select(name => Evaluate(name, Fuel)))];

        void Compute(ReferenceDefinition value)
        {
            if (!value.IsFunction && !values.ContainsKey(value.Name))
            {
                Definitions.Where(Reach([value], each => each.IsFunction).Contains).ToList().ForEach(Compute);
                values[value.Name] = Body(value, Fuel);
                printed.AddRange(value.Id < 0 ? [] : [$"{value.Id}"]);
            }
        }

        int Evaluate(string name, int fuel) =>
            Definitions.Single(each => each.Name == name) switch
            {
                { IsFunction: false } => values[name],
                { Id: < 0 } alias => Body(alias, fuel),
                var function => fuel == 0 ? 1 : Body(function, fuel - 1),
            };

        int Body(ReferenceDefinition definition, int fuel) =>
            definition.Id < 0
                ? Evaluate(definition.Mentions[0], fuel)
                : (definition.Id + definition.Mentions.Sum(name => 3 * Evaluate(name, fuel))) % Modulus;
    }

    private static ReferenceDefinition Renamed(ReferenceDefinition definition, string from, string to) =>
        definition with
        {
            Name = definition.Name == from ? to : definition.Name,
            Mentions = [.. definition.Mentions.Select(name => name == from ? to : name)],
        };

    private ReferenceMixin Refusing(bool isWrong, Code code) => isWrong && Refusal is null ? this with { Refusal = code } : this;

    private ReferenceMixin Tidied() => this with { Types = Types.IntersectBy(Defined.Concat(Needed), type => type.Key).ToDictionary() };

    private HashSet<ReferenceDefinition> Reach(List<ReferenceDefinition> users, Predicate<ReferenceDefinition> follows)
    {
        HashSet<ReferenceDefinition> reached = [];
        users.ForEach(Visit);
        return reached;

        void Visit(ReferenceDefinition user) =>
            Definitions.Where(each => user.Mentions.Contains(each.Name) && reached.Add(each) && follows(each)).ToList().ForEach(Visit);
    }
}
