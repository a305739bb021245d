using GLang.Interfaces.Dependencies;

namespace GLang.Compiler.Mixins;

/// <summary>A member of a signature, with the place that messages give for it: its own, or where its imported mixin is named.</summary>
internal sealed record PlacedMember(string Name, MixinRole Role, GType Type, Seq<string> Uses, Location Location)
{
    /// <summary>Null unless it is a definition whose text is in this component.</summary>
    public MemberSource? Source { get; init; }

    /// <summary>Whether it is only the public name of the frozen definition that it uses.</summary>
    public bool IsAlias { get; init; }

    public bool IsNeed => Role == MixinRole.Need;

    public bool IsFrozen => Name[0] == '$';

    /// <summary>A frozen definition is named <c>$name</c>, with a further <c>$</c> and a number if that is taken.</summary>
    public string DisplayName => IsFrozen ? "frozen " + Name.Split('$')[1] : Name;

    public DependencyNode Node =>
        new(
            DisplayName,
            Role switch
            {
                MixinRole.Value => NodeKind.Value,
                MixinRole.Mixin => NodeKind.Mixin,
                _ => NodeKind.Function,
            },
            Location
        );

    public PlacedMember Renamed(Dictionary<string, string> names) =>
        names.Count == 0
            ? this
            : this with
            {
                Name = names.GetValueOrDefault(Name, Name),
                Uses = Uses.Map(name => names.GetValueOrDefault(name, name)),
            };
}

/// <summary>A definition, with the names that its text uses. They run parallel to <see cref="PlacedMember.Uses"/>.</summary>
internal sealed record MemberSource(MixMember Member, Seq<string> Uses);

/// <summary>
/// A mixin's needs, definitions and dependency graph (Hirschowitz and Leroy). The operations here cannot fail:
/// <see cref="MixinTerms"/> checks their conditions. <c>GLang.Runtime.Mixin</c> does the same to the definitions themselves.
/// </summary>
internal sealed class MixinSignature(Seq<PlacedMember> members)
{
    public Seq<PlacedMember> Members => members;

    public MixinType Type => new(members.Map(member => new MixinMember(member.Name, member.Role, member.Type, member.Uses)));

    public IEnumerable<PlacedMember> NamedDefinitions => members.Where(member => !member.IsNeed && !member.IsFrozen);

    private Dictionary<string, PlacedMember> ByName => field ??= members.ToDictionary(member => member.Name);

    public static MixinSignature Of(MixinType type, Location location) =>
        new(type.Members.Map(member => new PlacedMember(member.Name, member.Role, member.Type, member.Uses, location)));

    public static string FrozenName(string name, Predicate<string> isTaken)
    {
        var stem = "$" + name.TrimStart('$').Split('$')[0];
        var candidate = stem;
        for (var i = 2; isTaken(candidate); i++)
        {
            candidate = $"{stem}${i}";
        }

        return candidate;
    }

    public PlacedMember? Find(string name) => ByName.GetValueOrDefault(name);

    public MixinSignature Rename(Dictionary<string, string> names) => new(members.Map(member => member.Renamed(names)));

    /// <summary>
    /// Each definition becomes a nameless one, which takes over its mentions and whose type no longer matters, and a name for that.
    /// </summary>
    public MixinSignature Freeze(IEnumerable<string> names)
    {
        var frozen = names.Distinct().ToDictionary(name => name, name => FrozenName(name, ByName.ContainsKey));
        return new(
            members
                .SelectMany(member =>
                    frozen.TryGetValue(member.Name, out var hidden)
                        ?
                        [
                            member.Renamed(frozen) with
                            {
                                Type = BuiltIn.Any,
                            },
                            member with
                            {
                                Uses = [hidden],
                                Source = null,
                                IsAlias = true,
                            },
                        ]
                        : (PlacedMember[])[member.Renamed(frozen)]
                )
                .ToSeq()
        );
    }

    /// <summary>What only the dropped definitions reached goes with them: frozen definitions, and needs.</summary>
    public MixinSignature Without(IEnumerable<string> names)
    {
        var dropped = names.ToHashSet();
        var before = Mentioned(members);
        var after = Mentioned(NamedDefinitions.Where(member => !dropped.Contains(member.Name)));
        return new(
            members
                .Where(member =>
                    after.Contains(member.Name)
                    || !(dropped.Contains(member.Name) || member.IsFrozen || (member.IsNeed && before.Contains(member.Name)))
                )
                .Select(member => dropped.Contains(member.Name) ? member with { Role = MixinRole.Need, Uses = default } : member)
                .ToSeq()
        );
    }

    /// <summary>The names that <paramref name="users"/> mention, themselves or through frozen definitions.</summary>
    public HashSet<string> Mentioned(IEnumerable<PlacedMember> users)
    {
        HashSet<string> mentioned = [];
        var pending = new Stack<PlacedMember>(users);
        while (pending.TryPop(out var user))
        {
            foreach (var name in user.Uses)
            {
                if (mentioned.Add(name) && ByName[name] is { IsFrozen: true } frozen)
                {
                    pending.Push(frozen);
                }
            }
        }

        return mentioned;
    }

    public Seq<Diagnostic> UnsafeCycles()
    {
        var graph = new DependencyGraph();
        var nodes = members.ToDictionary(member => member.Name, member => graph.Add(member.Node));
        foreach (var member in members)
        {
            foreach (var name in member.Uses)
            {
                graph.AddEdge(nodes[member.Name], nodes[name]);
            }
        }

        return graph.UnsafeCycles().Map(cycle => graph.Describe(cycle, Code.UnsafeCycle));
    }
}
