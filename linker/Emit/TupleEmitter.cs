using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>Makes and reads <c>ValueTuple</c>s, which nest past their seventh item.</summary>
internal static class TupleEmitter
{
    public static void New(Frame frame, TupleType tuple)
    {
        if (tuple.Items.IsEmpty)
        {
            frame.LoadZero(tuple);
            return;
        }

        var owner = frame.Types.Owner(tuple);
        if (tuple.Items.Count > Representation.InlineItems)
        {
            New(frame, (TupleType)owner.Arguments[^1]);
        }

        frame.Il.New(Known.NewTuple(owner));
    }

    public static void Item(Frame frame, TupleType tuple, int index)
    {
        var owner = frame.Types.Owner(tuple);
        var position = Math.Min(index, Representation.InlineItems);
        var isNested = position == Representation.InlineItems;
        frame.Il.Field(Known.Field(owner, isNested ? "Rest" : $"Item{index + 1}", new TypeVariable(position, "T")));
        if (isNested)
        {
            Item(frame, (TupleType)owner.Arguments[^1], index - position);
        }
    }
}
