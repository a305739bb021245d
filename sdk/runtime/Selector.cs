using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>
/// One place in a program that selects a member at run time. It remembers where the last two shapes that it met keep that member.
/// </summary>
[StackTraceHidden]
public sealed class Selector(string name, string position)
{
    private Shape.Slot first = Shape.Slot.None;
    private Shape.Slot second = Shape.Slot.None;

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

        var slot = second;
        if (slot.Shape != group.Shape)
        {
            var index = group.Shape.IndexOf(name);
            slot = index >= 0 ? group.Shape.SlotAt(index) : throw Failures.NoMember("select", name, group, position);
            (first, second) = (slot, first);
        }

        return group.Values[slot.Index];
    }
}
