using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GLang.Runtime;

/// <summary>
/// Remembers which case of one dispatcher serves each combination of exact types, for one to three arguments. The low bits of an object's
/// type handle pick a slot, which holds that type's offsets into a matrix. So a look-up costs the same however many types and cases there
/// are, allocates nothing, and takes no branch that depends on the types. An answer of 0 means that the combination was not found.
/// </summary>
/// <remarks>
/// The jump on the answer is often mispredicted, so each cycle before it counts: there is no hashing, scaling or bounds check on the way.
/// Readers take no lock. A new type gives a new table, and a cell changes only from 0 to its final value.
/// </remarks>
public sealed class DispatchTable
{
    private const int MaxCells = 1 << 22;
    private const int MaxTypes = 1 << 12;

    /// <summary>No two handles are closer than this, so a masked handle is a slot's offset as it stands.</summary>
    private const int SlotBytes = 32;

    /// <summary>The slots grow until no two types share one, or else to these limits.</summary>
    private const int MaxSlotsPerType = 256;
    private const int MaxSlots = 1 << 13;

    private const int PairSlots = 256;

    private static readonly Lock Learning = new();

    /// <summary>Holding a type keeps it loaded, so that its handle cannot pass to another.</summary>
    private readonly (nint Handle, Type Type)[] types = [];
    private readonly Slot[] slots = new Slot[1];
    private readonly ushort[] cells = new ushort[1];
    private readonly nint mask;

    /// <summary>For two arguments and few slots, the cells again, by the slots' own numbers: one load less before the jump.</summary>
    private byte[]? pairs;

    public DispatchTable() { }

    /// <summary>
    /// A type whose slot is taken has the next free one; at least half stay free. A matrix that must grow is learnt again.
    /// </summary>
    private DispatchTable(DispatchTable earlier, object value, int arity)
    {
        types = [.. earlier.types, (HandleOf(value), value.GetType())];
        var stride = Stride(types.Length);
        var count = Math.Max(earlier.slots.Length, 2 * stride);
        HashSet<nint> taken = [];
        while (
            count < Math.Min(MaxSlotsPerType * types.Length, MaxSlots)
            && !Array.TrueForAll(types, type => taken.Add((type.Handle / SlotBytes) & (count - 1)))
        )
        {
            taken.Clear();
            count *= 2;
        }

        (slots, mask) = (new Slot[count], (count - 1) * SlotBytes);
        cells = stride == Stride(earlier.types.Length) ? earlier.cells : new ushort[(int)Math.Pow(stride, arity)];
        for (var number = 1; number <= types.Length; number++)
        {
            var handle = types[number - 1].Handle;
            Probe(handle) = new Slot(handle, (nint)number * stride * stride, number * stride, number);
        }

        pairs = arity == 2 && count <= PairSlots ? new byte[count * PairSlots] : null;
        foreach (var (b, _) in pairs is null ? [] : types)
        {
            Array.ForEach(types, c => SetPair(b, c.Handle, cells[Probe(b).Middle + Probe(c.Handle).Last]));
        }
    }

    /// <summary>Past its limits a table learns no new type, and the dispatcher tests such arguments each time.</summary>
    public static void Learn(ref DispatchTable table, object? a, object? b, object? c, int arity, int choice)
    {
        ReadOnlySpan<object?> arguments = [a, b, c];
        arguments = arguments[^arity..];
        if (choice > ushort.MaxValue || !table.CanLearn(arguments))
        {
            return;
        }

        lock (Learning)
        {
            var grown = table;
            if (grown.CanLearn(arguments))
            {
                foreach (var argument in arguments)
                {
                    grown = grown.SlotOf(argument).Last == 0 ? new DispatchTable(grown, argument!, arity) : grown;
                }

                grown.cells[grown.IndexOf(a, b, c)] = (ushort)choice;
                grown.SetPair(arity == 2 ? HandleOf(b!) : 0, HandleOf(c!), choice);
                Volatile.Write(ref table, grown);
            }
        }
    }

    /// <summary>Looks only in each type's first slot, where nearly all are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(object? c) => c is null || !IsHome(c) ? 0 : Cell(Home(c).Last);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(object? b, object? c) =>
        b is null || c is null || !IsHome(b) || !IsHome(c) ? 0
        : pairs is { } direct ? Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(direct), PairIndex(HandleOf(b), HandleOf(c)))
        : Cell(Home(b).Middle + Home(c).Last);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(object? a, object? b, object? c) =>
        a is null || b is null || c is null || !IsHome(a) || !IsHome(b) || !IsHome(c)
            ? 0
            : Cell(Home(a).First + Home(b).Middle + Home(c).Last);

    /// <summary>Looks everywhere. Here and in <see cref="Learn"/>, nulls come first where there are fewer than three arguments.</summary>
    public int Search(object? a, object? b, object? c) => cells[IndexOf(a, b, c)];

    /// <summary>Types are numbered from 1, so every cell that an unknown type leads to stays 0.</summary>
    private static int Stride(int types) => (int)BitOperations.RoundUpToPowerOf2((uint)types + 1);

    /// <summary>The word before an object's first field identifies its exact type, in CoreCLR and in Native AOT.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint HandleOf(object value) => Unsafe.Add(ref Unsafe.As<RawObject>(value).FirstField, -1);

    private bool CanLearn(ReadOnlySpan<object?> arguments)
    {
        var count = types.Length;
        foreach (var argument in arguments)
        {
            if (argument is null or IDynamicInterfaceCastable)
            {
                return false;
            }

            count += SlotOf(argument).Last == 0 ? 1 : 0;
        }

        return count <= MaxTypes && Math.Pow(Stride(count), arguments.Length) <= MaxCells;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Home(object value) => ref Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(slots), HandleOf(value) & mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsHome(object value) => Home(value).Handle == HandleOf(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Cell(nint index) => Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(cells), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint PairIndex(nint b, nint c) => ((b & mask) * (PairSlots / SlotBytes)) + (nint)((nuint)(c & mask) / SlotBytes);

    private void SetPair(nint b, nint c, int choice)
    {
        if (choice > byte.MaxValue)
        {
            pairs = null;
        }
        else if (pairs is not null && slots[(b & mask) / SlotBytes].Handle == b && slots[(c & mask) / SlotBytes].Handle == c)
        {
            pairs[PairIndex(b, c)] = (byte)choice;
        }
    }

    private nint IndexOf(object? a, object? b, object? c) => SlotOf(a).First + SlotOf(b).Middle + SlotOf(c).Last;

    private Slot SlotOf(object? value) => value is null ? default : Probe(HandleOf(value));

    /// <summary>The slot that has the handle, or else the free one where it belongs.</summary>
    private ref Slot Probe(nint handle)
    {
        var index = (handle & mask) / SlotBytes;
        while (slots[index].Handle != handle && slots[index].Handle != 0)
        {
            index = (index + 1) & (slots.Length - 1);
        }

        return ref slots[index];
    }

    /// <summary>A type's offset into the matrix, for each place among the arguments.</summary>
    [StructLayout(LayoutKind.Sequential, Size = SlotBytes)]
    private readonly record struct Slot(nint Handle, nint First, nint Middle, nint Last);

    private sealed class RawObject
    {
        public nint FirstField = 1;
    }
}
