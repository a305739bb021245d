using System.Runtime.InteropServices;

namespace GLang.Linker;

internal static class Collections
{
    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> table, TKey key)
        where TKey : notnull
        where TValue : class, new() => CollectionsMarshal.GetValueRefOrAddDefault(table, key, out _) ??= new();

    /// <summary><paramref name="make"/> may itself add to the table.</summary>
    public static TValue Memoise<TKey, TValue>(this Dictionary<TKey, TValue> table, TKey key, Func<TKey, TValue> make)
        where TKey : notnull => table.TryGetValue(key, out var value) ? value : table[key] = make(key);
}
