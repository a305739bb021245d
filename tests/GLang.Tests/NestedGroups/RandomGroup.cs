using GLang.Interfaces.Diagnostics;

namespace GLang.Tests.NestedGroups;

/// <summary>
/// A random nest of groups over a few much-shadowed names, with a reference evaluator that follows the language's rules naively.
/// </summary>
internal sealed class RandomGroup
{
    private const int Modulus = 1009;
    private const int Fuel = 2;

    private static readonly string[] Names = ["a", "b", "c", "d"];

    private readonly Random random;
    private readonly Definition root = new("Root", Kind.Group, null);
    private readonly List<Definition> all = [];
    private readonly Dictionary<Definition, int> values = [];

    public RandomGroup(int seed)
    {
        random = new Random(seed);
        Populate(root, depth: 0);
        foreach (var alias in all.Where(each => each.Kind == Kind.Alias))
        {
            // The name of a sibling that is no alias, or a path from it.
            var path = PathFrom(alias.Parent!.Members[0], stopChance: 2, throughAliases: false);
            alias.Mentions.Add(path);
        }

        foreach (var user in all.Where(each => each.Kind is Kind.Value or Kind.Function))
        {
            for (var count = random.Next(user.Kind == Kind.Value ? 2 : 3); count > 0; count--)
            {
                var visible = Names
                    .Select(name => Lookup(user.Parent, name))
                    .OfType<Definition>()
                    .Where(each => each != user || random.Next(8) == 0)
                    .ToList();
                user.Mentions.AddRange(
                    visible.Count == 0 ? [] : [PathFrom(visible[random.Next(visible.Count)], stopChance: 12, throughAliases: true)]
                );
            }
        }
    }

    private enum Kind
    {
        Value,
        Function,
        Group,
        Alias,
    }

    /// <summary>The error that the group must get, if any.</summary>
    public Code? Refusal => all.Exists(each => each.Kind != Kind.Function && Reach(each).Contains(each)) ? Code.UnsafeCycle : null;

    /// <summary>Each value prints its path when it is computed.</summary>
    public IEnumerable<string> ValuePaths => all.Where(each => each.Kind == Kind.Value).Select(each => each.Path);

    /// <summary>Pairs of values of which the first must be computed before the second.</summary>
    public IEnumerable<(string Before, string After)> Precedences =>
        all.Where(each => each.Kind == Kind.Value)
            .SelectMany(value => Reach(value).Where(need => need.Kind == Kind.Value), (value, need) => (need.Path, value.Path));

    /// <summary>What the program prints last: every value, and a call of every function.</summary>
    public string Result => string.Join(' ', Observed.Select(each => Evaluate(each, Fuel)));

    private IEnumerable<Definition> Observed => all.Where(each => Target(each).Kind != Kind.Group);

    public string Program(bool isLocal)
    {
        var (group, show) = (
            Text(root),
            $"println($\"{string.Join(' ', Observed.Select(each => $"{{{Use(each.Path, each, $"{Fuel}")}}}"))}\")"
        );
        return "note(path: String, n: Int): Int = do println(path); n end\nweigh(g: Group): Int = 1\n"
            + (isLocal ? $"run(): () = do\n{group}\n{show}\nend" : $"{group}\nrun(): () = {show}");
    }

    private static Definition? Lookup(Definition? scope, string name) =>
        scope is null ? null : scope.Members.Find(member => member.Name == name) ?? Lookup(scope.Parent, name);

    private static Definition Target(Definition definition) =>
        definition.Kind == Kind.Alias ? Resolve(definition, definition.Mentions[0]) : definition;

    private static Definition Resolve(Definition user, string[] path) =>
        path.Skip(1)
            .Aggregate(Target(Lookup(user.Parent, path[0])!), (group, name) => Target(group.Members.Single(member => member.Name == name)));

    private static HashSet<Definition> Reach(Definition start)
    {
        HashSet<Definition> reached = [];
        Visit(start);
        return reached;

        void Visit(Definition user) =>
            user.Members.Concat(user.Mentions.Select(path => Resolve(user, path))).Where(reached.Add).ToList().ForEach(Visit);
    }

    private static string Use(string path, Definition definition, string fuel) =>
        Target(definition).Kind switch
        {
            Kind.Function => $"{path}({fuel})",
            Kind.Group => $"weigh({path})",
            _ => path,
        };

    private string Text(Definition definition)
    {
        var terms = definition.Mentions.Select(path =>
            Use(string.Join('.', path), Resolve(definition, path), definition.Kind == Kind.Value ? $"{Fuel}" : "n - 1")
        );
        var sum = $"({string.Join(" + 3 * ", terms.Prepend($"{all.IndexOf(definition)}"))}) % {Modulus}";
        return definition.Name
            + definition.Kind switch
            {
                Kind.Value => $"{(all.IndexOf(definition) % 2 == 0 ? ": Int" : "")} = note(\"{definition.Path}\", {sum})",
                Kind.Function => $"(n: Int): Int = if n == 0 then 1 else {sum} end",
                Kind.Alias => $" = {string.Join('.', definition.Mentions[0])}",
                _ => $" = {{\n{string.Join('\n', definition.Members.Select(Text))}\n}}",
            };
    }

    private int Evaluate(Definition definition, int fuel)
    {
        return definition.Kind switch
        {
            Kind.Value => values.TryGetValue(definition, out var known) ? known : values[definition] = Sum(Fuel),
            Kind.Function => fuel == 0 ? 1 : Sum(fuel - 1),
            Kind.Alias => Evaluate(Target(definition), fuel),
            _ => 1,
        };

        int Sum(int left) =>
            (all.IndexOf(definition) + definition.Mentions.Sum(path => 3 * Evaluate(Resolve(definition, path), left))) % Modulus;
    }

    private void Populate(Definition group, int depth)
    {
        string[] names = [.. Names];
        random.Shuffle(names);
        foreach (var name in names.Take(random.Next(depth == 0 ? 3 : 1, Names.Length + 1)))
        {
            var kind = random.Next(10) switch
            {
                0 when group.Members.Count > 0 => Kind.Alias,
                < 4 when depth < 3 => Kind.Group,
                < 7 => Kind.Function,
                _ => Kind.Value,
            };
            var member = new Definition(name, kind, group);
            group.Members.Add(member);
            all.Add(member);
            if (kind == Kind.Group)
            {
                Populate(member, depth + 1);
            }
        }
    }

    private string[] PathFrom(Definition head, int stopChance, bool throughAliases)
    {
        List<string> path = [head.Name];
        for (var at = Target(head); at.Kind == Kind.Group && random.Next(stopChance) > 0; at = Target(at))
        {
            var members = at.Members.FindAll(member => throughAliases || member.Kind != Kind.Alias);
            at = members[random.Next(members.Count)];
            path.Add(at.Name);
        }

        return [.. path];
    }

    private sealed class Definition(string name, Kind kind, Definition? parent)
    {
        public string Name => name;

        public Kind Kind => kind;

        public Definition? Parent => parent;

        public string Path => parent is null ? name : $"{parent.Path}.{name}";

        public List<Definition> Members { get; } = [];

        public List<string[]> Mentions { get; } = [];
    }
}
