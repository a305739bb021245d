using System.Diagnostics;

namespace GLang.Runtime;

/// <summary>
/// A mixin as object code passes it: its definitions, in order. A need is a name that is used and not defined. The compiler
/// has checked each operation against the signatures, so none can fail.
/// </summary>
[StackTraceHidden]
public sealed class Mixin
{
    private static long frozenCount;

    private readonly MixinDefinition[] definitions;

    private Mixin(MixinDefinition[] definitions) => this.definitions = definitions;

    public static Mixin Of(MixinDefinition[] definitions) => new(definitions);

    /// <summary>Frozen definitions get new names, since two of the parts may have been made from the same mixin.</summary>
    public static Mixin Sum(Mixin[] parts) =>
        new([
            .. parts.SelectMany(part =>
            {
                var fresh = part.definitions.Where(each => each.IsFrozen).ToDictionary(each => each.Name, _ => FrozenName());
                return part.definitions.Select(each => Renamed(each, fresh));
            }),
        ]);

    public Mixin Rename(string[] from, string[] to)
    {
        var names = from.Zip(to).ToDictionary();
        return new(Array.ConvertAll(definitions, each => Renamed(each, names)));
    }

    public Mixin Freeze(string[] names)
    {
        var frozen = names.Distinct().ToDictionary(name => name, _ => FrozenName());
        var result = new List<MixinDefinition>();
        foreach (var definition in definitions)
        {
            result.Add(Renamed(definition, frozen));
            if (frozen.TryGetValue(definition.Name, out var hidden))
            {
                result.Add(definition with { Uses = [hidden], Code = null });
            }
        }

        return new([.. result]);
    }

    public Mixin Without(string[] names)
    {
        var dropped = names.ToHashSet();
        var frozen = definitions.Where(each => each.IsFrozen).ToDictionary(each => each.Name);
        var kept = definitions.Where(each => !each.IsFrozen && !dropped.Contains(each.Name)).ToList();
        for (var i = 0; i < kept.Count; i++)
        {
            foreach (var name in kept[i].Uses)
            {
                if (frozen.Remove(name, out var reached))
                {
                    kept.Add(reached);
                }
            }
        }

        return new(Array.FindAll(definitions, each => !dropped.Contains(each.Name) && !frozen.ContainsKey(each.Name)));
    }

    /// <summary>Hides the definitions that a signature leaves out. Its members go on using them.</summary>
    public Mixin Restrict(string[] visible)
    {
        var hidden = definitions.Where(each => !each.IsFrozen).Select(each => each.Name).Except(visible).ToArray();
        return hidden.Length == 0 ? this : Freeze(hidden).Without(hidden);
    }

    public Group Close() => new Fixpoint(definitions).Compute();

    private static string FrozenName() => "$" + Text.Of(Interlocked.Increment(ref frozenCount));

    private static MixinDefinition Renamed(MixinDefinition definition, Dictionary<string, string> names) =>
        names.Count == 0
            ? definition
            : definition with
            {
                Name = names.GetValueOrDefault(definition.Name, definition.Name),
                Uses = Array.ConvertAll(definition.Uses, name => names.GetValueOrDefault(name, name)),
            };
}
