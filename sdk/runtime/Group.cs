namespace GLang.Runtime;

/// <summary>A group as a value. It owns <paramref name="values"/>, which runs parallel to the names of <paramref name="shape"/>.</summary>
public sealed class Group(Shape shape, object?[] values)
{
    /// <summary>The members' names, in ordinal order.</summary>
    public IReadOnlyList<string> Names => Array.AsReadOnly(Shape.Names);

    internal Shape Shape { get; } = shape;

    internal object?[] Values { get; } = values;

    /// <summary>The member of that name, for callers in other .NET languages.</summary>
    public object? this[string name] =>
        TryGet(name, out var value) ? value : throw new KeyNotFoundException($"The group has no member '{name}'.");

    public bool TryGet(string name, out object? value)
    {
        var index = Shape.IndexOf(name);
        value = index >= 0 ? Values[index] : null;
        return index >= 0;
    }

    public override string ToString() => Text.Of(this);
}
