using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GLang.Runtime;

/// <summary>
/// Remembers which case of one dispatcher serves each combination of exact types, for one to three arguments. A perfect hash of an
/// object's type handle gives its type a number, and the numbers index a matrix; so a look-up costs the same however many types and
/// cases there are, allocates nothing, and takes no branch that depends on the types. An answer of 0 means that the combination is new.
/// </summary>
public sealed class DispatchTable(int arity)
{
    private const int MaxCells = 1 << 22;
    private const int MaxHashBits = 18;
    private const int TriesPerSize = 200;

    private readonly Lock learning = new();

    /// <summary>Holding a type keeps it loaded, so that its handle cannot pass to another.</summary>
    private readonly List<(nint Handle, Type Type)> types = [];
    private Snapshot current = new(new Slot[2], 0, 63, new ushort[1], 0);
    private bool isFull;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(object? a)
    {
        var table = current;
        return table.Cell(table.Number(a));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(object? a, object? b)
    {
        var table = current;
        return table.Cell((table.Number(a) << table.NumberBits) | table.Number(b));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(object? a, object? b, object? c)
    {
        var table = current;
        return table.Cell((((table.Number(a) << table.NumberBits) | table.Number(b)) << table.NumberBits) | table.Number(c));
    }

    /// <summary>Past its limits the table learns no new type, and the dispatcher tests such arguments each time.</summary>
    public void Learn(object?[] arguments, int choice)
    {
        if (choice > ushort.MaxValue || Array.Exists(arguments, argument => argument is null or IDynamicInterfaceCastable || (isFull && current.Number(argument) == 0)))
        {
            return;
        }

        lock (learning)
        {
            if (Array.TrueForAll(arguments, argument => current.Number(argument) != 0 || TryAdd(argument!)))
            {
                var cell = 0;
                foreach (var argument in arguments)
                {
                    cell = (cell << current.NumberBits) | current.Number(argument);
                }

                current.Cells[cell] = (ushort)choice;
            }
        }
    }

    /// <summary>The word before an object's first field identifies its exact type, in CoreCLR and in Native AOT.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint HandleOf(object value) => Unsafe.Add(ref Unsafe.As<RawObject>(value).FirstField, -1);

    /// <summary>Types are numbered from 1, so every cell that an unknown type leads to stays 0.</summary>
    private bool TryAdd(object value)
    {
        types.Add((HandleOf(value), value.GetType()));
        var bits = BitOperations.Log2((uint)types.Count) + 1;
        if (1L << (bits * arity) > MaxCells || !TryHash(out var slots, out var multiplier))
        {
            types.RemoveAt(types.Count - 1);
            isFull = true;
            return false;
        }

        // A matrix that must grow starts empty, and is learnt again.
        var cells = bits == current.NumberBits ? current.Cells : new ushort[1 << (bits * arity)];
        Volatile.Write(ref current, new Snapshot(slots, multiplier, 64 - BitOperations.Log2((uint)slots.Length), cells, bits));
        return true;
    }

    /// <summary>Tries the present multiplier and size first, then other multipliers, then larger tables.</summary>
    private bool TryHash(out Slot[] slots, out ulong multiplier)
    {
        (slots, multiplier) = ([], current.Multiplier);
        for (var bits = 64 - current.Shift; bits <= MaxHashBits; bits++)
        {
            slots = new Slot[1 << bits];
            for (var tries = 0; tries < TriesPerSize && slots.Length >= types.Count; tries++)
            {
                if (TryFill(slots, multiplier, 64 - bits))
                {
                    return true;
                }

                multiplier = (multiplier * 6364136223846793005) + 0x9E3779B97F4A7C15;
            }
        }

        return false;
    }

    private bool TryFill(Slot[] slots, ulong multiplier, int shift)
    {
        for (var i = 0; i < types.Count; i++)
        {
            ref var slot = ref slots[((ulong)types[i].Handle * multiplier) >> shift];
            if (slot.Number != 0)
            {
                while (--i >= 0)
                {
                    slots[((ulong)types[i].Handle * multiplier) >> shift] = default;
                }

                return false;
            }

            slot = new Slot(types[i].Handle, i + 1);
        }

        return true;
    }

    private readonly record struct Slot(nint Handle, int Number);

    /// <summary>Readers take no lock: all that they read together is replaced together, and a cell changes only from 0 to its final value.</summary>
    private sealed record Snapshot(Slot[] Slots, ulong Multiplier, int Shift, ushort[] Cells, int NumberBits)
    {
        /// <summary>The shift keeps the hash inside the slots, as the numbers' width keeps an index inside the cells.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Number(object? value)
        {
            if (value is null)
            {
                return 0;
            }

            var handle = HandleOf(value);
            ref var slot = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(Slots), (nuint)(((ulong)handle * Multiplier) >> Shift));
            return slot.Handle == handle ? slot.Number : 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Cell(int index) => Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(Cells), (uint)index);
    }

    private sealed class RawObject
    {
        public nint FirstField = 1;
    }
}
