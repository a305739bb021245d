using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>
/// One place in a program that selects a member at run time. It remembers where the first shape that it met, and recent others, keep that member.
/// </summary>
[StackTraceHidden]
public sealed class Selector(string name, string position)
{
    private const int RecentCount = 16;

    private Shape.Slot first = Shape.Slot.None;
    private Shape.Slot?[]? recent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? Select(object? target)
    {
        var slot = first;
        return target is Group group && group.Shape == slot.Shape ? group.Values[slot.Index] : Search(target);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private object? Search(object? target)
    {
        if (target is not Group group)
        {
            return Members.Read(target, name, position);
        }

        var shape = group.Shape;
        return group.Values[(recent?[shape.Number & (RecentCount - 1)] is { } known && known.Shape == shape ? known : Learn(group)).Index];
    }

    private Shape.Slot Learn(Group group)
    {
        var index = group.Shape.IndexOf(name);
        var slot = index >= 0 ? group.Shape.SlotAt(index) : throw Failures.NoMember("select", name, group, position);
        return first == Shape.Slot.None
            ? first = slot
            : (recent ??= new Shape.Slot?[RecentCount])[group.Shape.Number & (RecentCount - 1)] = slot;
    }
}
