using System.Collections;
using System.Runtime.CompilerServices;

namespace GLang.Interfaces;

/// <summary>An immutable array that is equal by its items, so that records holding one compare by value.</summary>
[CollectionBuilder(typeof(Seq), nameof(Seq.Create))]
public readonly struct Seq<T> : IReadOnlyList<T>, IEquatable<Seq<T>>
{
    private readonly T[]? items;

    /// <summary>Takes ownership of <paramref name="items"/>, which must not change afterwards.</summary>
    public Seq(T[] items) => this.items = items;

    public int Count => items?.Length ?? 0;

    public bool IsEmpty => Count == 0;

    public T this[int index] => Items[index];

    private T[] Items => items ?? [];

    public static bool operator ==(Seq<T> left, Seq<T> right) => left.Equals(right);

    public static bool operator !=(Seq<T> left, Seq<T> right) => !left.Equals(right);

    public ReadOnlySpan<T> AsSpan() => items;

    public Seq<T> Slice(int start, int length) => new(AsSpan().Slice(start, length).ToArray());

    public Seq<TResult> Map<TResult>(Func<T, TResult> map)
    {
        if (items is not { Length: > 0 } source)
        {
            return default;
        }

        var results = new TResult[source.Length];
        for (var i = 0; i < source.Length; i++)
        {
            results[i] = map(source[i]);
        }

        return new(results);
    }

    public bool Any(Predicate<T> test) => Array.Exists(Items, test);

    public bool All(Predicate<T> test) => Array.TrueForAll(Items, test);

    public int FindIndex(Predicate<T> test) => Array.FindIndex(Items, test);

    /// <summary>Whether both have one length and every pair of items passes the test.</summary>
    public bool Pairwise<TOther>(Seq<TOther> other, Func<T, TOther, bool> test)
    {
        if (Count != other.Count)
        {
            return false;
        }

        for (var i = 0; i < Count; i++)
        {
            if (!test(this[i], other[i]))
            {
                return false;
            }
        }

        return true;
    }

    public bool Equals(Seq<T> other) => items == other.items || AsSpan().SequenceEqual(other.AsSpan(), EqualityComparer<T>.Default);

    public override bool Equals(object? obj) => obj is Seq<T> other && Equals(other);

    public override int GetHashCode()
    {
        var hash = Count;
        foreach (var item in Items)
        {
            hash = (hash * 31) + (item?.GetHashCode() ?? 0);
        }

        return hash;
    }

    public override string ToString() => string.Join(", ", Items);

    public Enumerator GetEnumerator() => new(Items);

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => Items.GetEnumerator();

    public struct Enumerator(T[] items)
    {
        private int index = -1;

        public readonly T Current => items[index];

        public bool MoveNext() => ++index < items.Length;
    }
}

public static class Seq
{
    public static Seq<T> Create<T>(ReadOnlySpan<T> items) => items.IsEmpty ? default : new(items.ToArray());

    public static Seq<T> ToSeq<T>(this IEnumerable<T> items) => new(items.ToArray());
}
