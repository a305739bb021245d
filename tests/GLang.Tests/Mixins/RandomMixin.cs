using GLang.Interfaces.Diagnostics;

namespace GLang.Tests.Mixins;

/// <summary>
/// A program that closes a random mixin term. Some of its parts are public mixins of other components, known by their derived signatures
/// alone.
/// </summary>
internal sealed class RandomMixin
{
    private static readonly string[] Names = ["a", "b", "c", "d", "f", "g", "h"];

    private readonly Random random;
    private readonly List<string> components = [];
    private readonly bool hasComponents;
    private int nextId;

    public RandomMixin(int seed)
    {
        random = new Random(seed);
        (hasComponents, var isGlobal) = (random.Next(2) == 0, random.Next(2) == 0);
        var (text, mixin) = Term(depth: 3);
        if (random.Next(8) > 0)
        {
            var (supplyText, supply) = Literal(
                [.. mixin.Needed.Select(name => Define(name, mixin.Types.GetValueOrDefault(name), [.. mixin.Defined]))],
                mixin.Types
            );
            (text, mixin) = ($"{text} + {supplyText}", mixin.Sum(supply));
        }

        Refusal = mixin.Refusal ?? (mixin.Needed.Any() ? Code.UnmetNeed : null);
        Output = Refusal is null ? [.. mixin.Close()] : [];
        var members = mixin.Defined.Select(name =>
            $"{{{Use("m." + name, mixin.Types.GetValueOrDefault(name), $"{ReferenceMixin.Fuel}")}}}"
        );
        Program = $"""
            component Log public note(id: Int, n: Int): Int = do println(id); n end end
            {string.Join('\n', components)}
            component Main
              export Executable
              {(isGlobal ? $"m = close({text}); run(): () = do" : $"run(): () = do m = close({text})")}
                println($"{string.Join(' ', members)}")
              end
            end
            """;
    }

    public string Program { get; }

    public Code? Refusal { get; }

    public string[] Output { get; }

    private static string Use(string name, bool isFunction, string fuel) => isFunction ? $"{name}({fuel})" : name;

    private static string Header(string name, bool isFunction) => isFunction ? $"{name}(n: Int): Int" : $"{name}: Int";

    private static (string Text, ReferenceMixin Mixin) Literal(ReferenceDefinition[] definitions, Dictionary<string, bool> known)
    {
        var names = definitions.SelectMany(each => each.Mentions.Append(each.Name)).Distinct();
        var mixin = new ReferenceMixin(
            definitions,
            names.ToDictionary(name => name, name => known.GetValueOrDefault(name, IsUsuallyFunction(name)))
        ).Checked();
        var needs = mixin.Needed.Select(name => "need " + Header(name, mixin.Types[name]));
        return ($"mix {string.Join("; ", needs.Concat(definitions.Select(Text)))} end", mixin);

        string Text(ReferenceDefinition definition)
        {
            var terms = definition.Mentions.Select(name =>
                Use(name, mixin.Types[name], definition.IsFunction ? "n - 1" : $"{ReferenceMixin.Fuel}")
            );
            var sum = $"({string.Join(" + 3 * ", terms.Prepend($"{definition.Id}"))}) % {ReferenceMixin.Modulus}";
            return $"{Header(definition.Name, definition.IsFunction)} = {(definition.IsFunction ? $"if n == 0 then 1 else {sum} end" : $"Log.note({definition.Id}, {sum})")}";
        }
    }

    private static bool IsUsuallyFunction(string name) => name[0] >= 'f';

    private ReferenceDefinition Define(string name, bool isFunction, string[] mentionable)
    {
        string[] others = [.. mentionable.Where(other => isFunction || other != name)];
        return new(name, isFunction, nextId++, others.Length == 0 ? [] : random.GetItems(others, random.Next(isFunction ? 3 : 2)));
    }

    /// <summary>Mostly one of the names that suit, and now and then any.</summary>
    private string Pick(IEnumerable<string> suitable) =>
        random.GetItems(suitable.ToArray() is [_, ..] names && random.Next(30) > 0 ? names : Names, 1)[0];

    private (string Text, ReferenceMixin Mixin) Term(int depth)
    {
        var (text, mixin) =
            depth == 0
                ? Literal([.. random.GetItems(Names, 3).Distinct().Select(name => Define(name, IsUsuallyFunction(name), Names))], [])
                : Compound(depth);
        if (!hasComponents || random.Next(3) > 0)
        {
            return (text, mixin);
        }

        components.Add($"component C{components.Count} public mixin M = {text} end");
        return ($"C{components.Count - 1}.M", mixin);
    }

    private (string Text, ReferenceMixin Mixin) Compound(int depth)
    {
        var (text, mixin) = Term(depth - 1);
        var name = Pick(mixin.Defined);
        switch (random.Next(6))
        {
            case 0:
                return ($"({text}) without ({name})", mixin.Without(name));
            case 1:
                return ($"({text}) freeze ({name})", mixin.Freeze(name, $"#{nextId++}"));
            case 2:
                return ($"({text}) freeze ({name}) without ({name})", mixin.Freeze(name, $"#{nextId++}").Without(name));
            case 3:
                var from = Pick(mixin.Types.Keys);
                var to = Pick(Names.Except(mixin.Types.Keys).Where(each => IsUsuallyFunction(each) == IsUsuallyFunction(from)));
                return ($"({text}) rename ({from} as {to})", mixin.Rename(from, to));
            default:
                var (otherText, other) = Term(depth - 1);
                foreach (var clash in mixin.Defined.Intersect(other.Defined).Where(_ => random.Next(20) > 0).ToList())
                {
                    (text, mixin) = ($"({text}) without ({clash})", mixin.Without(clash));
                }

                return ($"{text} + ({otherText})", mixin.Sum(other));
        }
    }
}
