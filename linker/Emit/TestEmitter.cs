using System.Reflection.Metadata;

namespace GLang.Linker.Emit;

/// <summary>Tests the run-time type of the value on top of the stack, and takes it off.</summary>
internal static class TestEmitter
{
    /// <summary>Leaves the outcome as a Bool.</summary>
    public static void Evaluate(Frame frame, GType from, GType to)
    {
        var il = frame.Il;
        if (to is NamedType)
        {
            ConversionEmitter.Box(frame, from);
            il.Op(ILOpCode.Isinst, to).Op(ILOpCode.Ldnull).Op(ILOpCode.Cgt_un);
            return;
        }

        var (failed, done) = (il.NewLabel(), il.NewLabel());
        JumpUnless(frame, from, to, failed);
        il.Int(1).Jump(done).Label(failed).Int(0).Label(done);
    }

    public static void JumpUnless(Frame frame, GType from, GType to, int failed)
    {
        var il = frame.Il;
        if (to is AnyType or DynamicType)
        {
            il.Op(ILOpCode.Pop);
            return;
        }

        if ((from, to) is (TupleType source, TupleType target) && source.Items.Count == target.Items.Count)
        {
            Each(frame, source, target.Items, failed, i =>
            {
                TupleEmitter.Item(frame, source, i);
                return source.Items[i];
            });
            return;
        }

        ConversionEmitter.Box(frame, from);
        switch (to)
        {
            case NeverType:
                il.Op(ILOpCode.Pop).Jump(failed);
                break;
            case IntersectionType both:
                Each(frame, BuiltIn.Any, both.Members, failed, _ => BuiltIn.Any);
                break;
            case TupleType { Items.IsEmpty: false } tuple:
                BoxedTuple(frame, tuple, failed);
                break;
            case GroupType { Members.IsEmpty: false } group:
                Group(frame, group, failed);
                break;

            // The CLR's own test knows neither the variance of functions and tuples nor the invariance of arrays.
            case FunctionType
            or TypeVariable
            or ArrayType:
                il.Call(Known.Is(to)).JumpUnless(failed);
                break;
            default:
                il.Op(ILOpCode.Isinst, to).JumpUnless(failed);
                break;
        }
    }

    /// <summary>
    /// Tests the parts of a value. <paramref name="select"/> replaces the value by a part, and gives the part's static type.
    /// </summary>
    private static void Each(Frame frame, GType whole, Seq<GType> tests, int failed, Func<int, GType> select)
    {
        var value = frame.Il.Spill(whole);
        for (var i = 0; i < tests.Count; i++)
        {
            if (tests[i] is not (AnyType or DynamicType))
            {
                frame.Il.Load(value);
                JumpUnless(frame, select(i), tests[i], failed);
            }
        }

        frame.Il.Release(value);
    }

    private static void BoxedTuple(Frame frame, TupleType to, int failed)
    {
        var il = frame.Il;
        var tuple = il.Op(ILOpCode.Isinst, Known.Tuple).Spill(Known.Tuple);
        il.Load(tuple).Op(ILOpCode.Isinst, Known.ValueType).JumpUnless(failed);
        il.Load(tuple).CallVirtual(Known.TupleLength).Int(to.Items.Count).Jump(failed, ILOpCode.Bne_un).Load(tuple).Release(tuple);
        Each(frame, Known.Tuple, to.Items, failed, i =>
        {
            il.Int(i).CallVirtual(Known.TupleItem);
            return BuiltIn.Any;
        });
    }

    private static void Group(Frame frame, GroupType to, int failed)
    {
        var il = frame.Il;
        var (group, value) = (il.Op(ILOpCode.Isinst, Known.Group).Spill(Known.Group), il.Temporary(BuiltIn.Any));
        il.Load(group).JumpUnless(failed);
        foreach (var member in to.Members)
        {
            il.Load(group).Text(member.Name).Address(value).CallVirtual(Known.TryGetMember).JumpUnless(failed).Load(value);
            JumpUnless(frame, BuiltIn.Any, member.Type, failed);
        }

        il.Release(group).Release(value);
    }
}
