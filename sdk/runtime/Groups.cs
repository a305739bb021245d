using System.Diagnostics;

namespace GLang.Runtime;

/// <summary>
/// The forms that test and reshape a group whose members are known only at run time. Each ignores a name that the group lacks.
/// </summary>
[StackTraceHidden]
public static class Groups
{
    public static bool Contains(object? value, string name) => value is Group group && group.Shape.IndexOf(name) >= 0;

    /// <summary><paramref name="names"/> are distinct.</summary>
    public static bool Defines(object? value, string[] names)
    {
        if (value is not Group group || group.Values.Length != names.Length)
        {
            return false;
        }

        foreach (var name in names)
        {
            if (group.Shape.IndexOf(name) < 0)
            {
                return false;
            }
        }

        return true;
    }

    public static Group Only(object? value, string[] names, string position) =>
        Filter(Require(value, "only", position), names, keepNamed: true);

    public static Group Without(object? value, string[] names, string position) =>
        Filter(Require(value, "without", position), names, keepNamed: false);

    /// <summary>Renames all at once, so two members may swap names.</summary>
    public static Group Rename(object? value, string[] from, string[] to, string position)
    {
        var group = Require(value, "rename", position);
        string[] names = [.. group.Shape.Names];
        for (var i = 0; i < from.Length; i++)
        {
            if (group.Shape.IndexOf(from[i]) is >= 0 and var index)
            {
                names[index] = to[i];
            }
        }

        return Sorted(names, [.. group.Values], "rename", position);
    }

    public static Group Extend(object? value, Group added, string position)
    {
        var group = Require(value, "extend", position);
        return Sorted([.. group.Shape.Names, .. added.Shape.Names], [.. group.Values, .. added.Values], "extend", position);
    }

    private static Group Require(object? value, string form, string position) =>
        value as Group ?? throw Failures.At(position, $"'{form}' needs a group, but the value has type {TypeNames.OfValue(value)}");

    private static Group Filter(Group group, string[] names, bool keepNamed)
    {
        var named = new bool[group.Values.Length];
        foreach (var name in names)
        {
            if (group.Shape.IndexOf(name) is >= 0 and var index)
            {
                named[index] = true;
            }
        }

        var count = named.AsSpan().Count(keepNamed);
        var (keptNames, keptValues) = (new string[count], new object?[count]);
        for (int from = 0, to = 0; to < count; from++)
        {
            if (named[from] == keepNamed)
            {
                (keptNames[to], keptValues[to]) = (group.Shape.Names[from], group.Values[from]);
                to++;
            }
        }

        return new Group(Shape.Of(keptNames), keptValues);
    }

    private static Group Sorted(string[] names, object?[] values, string form, string position)
    {
        Array.Sort(names, values, StringComparer.Ordinal);
        for (var i = 1; i < names.Length; i++)
        {
            if (names[i] == names[i - 1])
            {
                throw Failures.At(position, $"'{form}' would define the member '{names[i]}' twice");
            }
        }

        return new Group(Shape.Of(names), values);
    }
}
