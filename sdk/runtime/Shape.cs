using System.Collections.Concurrent;

namespace GLang.Runtime;

/// <summary>
/// The member names of a group, in ordinal order. Groups with the same names share one shape, so shapes compare by reference.
/// </summary>
public sealed class Shape
{
    private static readonly ConcurrentDictionary<string[], Shape> Interned = new(new SequenceComparer<string>());

    private static int count;

    private readonly Slot?[] slots;

    private Shape(string[] names)
    {
        Names = names;
        slots = new Slot?[names.Length];
    }

    internal string[] Names { get; }

    internal int Number { get; } = Interlocked.Increment(ref count);

    /// <summary>Takes ownership of <paramref name="names"/>, which are distinct and in ordinal order.</summary>
    public static Shape Of(string[] names) => Interned.GetOrAdd(names, static key => new Shape(key));

    /// <summary>Negative if there is no such member.</summary>
    internal int IndexOf(string name) => Array.BinarySearch(Names, name, StringComparer.Ordinal);

    internal Slot SlotAt(int index) => slots[index] ??= new Slot(this, index);

    /// <summary>A shape and an index in one object, so that a cache can change both at once without a lock.</summary>
    internal sealed class Slot(Shape? shape, int index)
    {
        internal static readonly Slot None = new(null, 0);

        internal Shape? Shape { get; } = shape;

        internal int Index { get; } = index;
    }
}
