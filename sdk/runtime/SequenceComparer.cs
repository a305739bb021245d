namespace GLang.Runtime;

/// <summary>Compares arrays by their items, for the keys of caches.</summary>
internal sealed class SequenceComparer<T> : IEqualityComparer<T[]>
{
    public bool Equals(T[]? x, T[]? y) => x.AsSpan().SequenceEqual(y, EqualityComparer<T>.Default);

    public int GetHashCode(T[] items)
    {
        var hash = items.Length;
        foreach (var item in items)
        {
            hash = (hash * 31) + (item?.GetHashCode() ?? 0);
        }

        return hash;
    }
}
