using System.Reflection.Metadata;

namespace GLang.Linker.Emit;

/// <summary>Changes the value on top of the stack from one type's representation to another's.</summary>
internal static class ConversionEmitter
{
    public static void Convert(Frame frame, GType from, GType to, bool isChecked = false)
    {
        if (ReferenceEquals(from, to))
        {
            return;
        }

        // Subtyping counts Dynamic as Any, so a function that takes Dynamic passes here and checks its own arguments.
        isChecked = isChecked && !frame.Relations.IsSubtype(from, to);
        if (!isChecked && frame.Types.IsFree(from, to, frame.Relations))
        {
            return;
        }

        switch (from, to)
        {
            case (TupleType source, TupleType target) when source.Items.Count == target.Items.Count:
                Items(frame, source, target, isChecked);
                break;
            case (FunctionType source, FunctionType target)
                when source.Parameters.Count == target.Parameters.Count && (!isChecked || from.IsGradual || to.IsGradual):
                frame.Linkage.Closures.Adapt(frame, source, target, isChecked);
                break;
            case (DynamicType or NamedType { Arguments: [DynamicType] }, NamedType list)
                when isChecked && list.Name == BuiltIn.Prelude("List").Name:
                Box(frame, from);
                frame.Il.Text(frame.Position).Call(Known.CastList(to));
                break;
            default:
                Box(frame, from);
                if (isChecked)
                {
                    Check(frame, to);
                }
                else if (!frame.Types.IsValue(from) || !frame.Types.IsReference(to) || !frame.Relations.IsSubtype(from, to))
                {
                    Unbox(frame, to);
                }

                break;
        }
    }

    public static void Box(Frame frame, GType type)
    {
        if (!frame.Types.IsReference(type))
        {
            frame.Il.Op(ILOpCode.Box, type);
        }
    }

    private static void Items(Frame frame, TupleType from, TupleType to, bool isChecked)
    {
        var tuple = frame.Il.Spill(from);
        for (var i = 0; i < from.Items.Count; i++)
        {
            frame.Il.Load(tuple);
            TupleEmitter.Item(frame, from, i);
            Convert(frame, from.Items[i], to.Items[i], isChecked);
        }

        frame.Il.Release(tuple);
        TupleEmitter.New(frame, to);
    }

    /// <summary>
    /// From an object that is known to be below the type, though a tuple or a function may have a narrower representation.
    /// </summary>
    private static void Unbox(Frame frame, GType to)
    {
        switch (to)
        {
            case TupleType tuple:
                UnboxTuple(frame, tuple);
                break;
            case FunctionType or TypeVariable:
                frame.Il.Text(frame.Position).Call(Known.Cast(to));
                break;
            case var _ when frame.Types.Head(to) is not AnyType:
                frame.Il.Op(frame.Types.IsValue(to) ? ILOpCode.Unbox_any : ILOpCode.Castclass, to);
                break;
        }
    }

    private static void UnboxTuple(Frame frame, TupleType to)
    {
        var il = frame.Il;
        if (to.Items.IsEmpty)
        {
            il.Op(ILOpCode.Unbox_any, to);
            return;
        }

        var (other, done) = (il.NewLabel(), il.NewLabel());
        il.Op(ILOpCode.Dup).Op(ILOpCode.Isinst, to).JumpUnless(other).Op(ILOpCode.Unbox_any, to).Jump(done);
        var tuple = il.Label(other).Op(ILOpCode.Castclass, Known.Tuple).Spill(Known.Tuple);
        for (var i = 0; i < to.Items.Count; i++)
        {
            il.Load(tuple).Int(i).CallVirtual(Known.TupleItem);
            Unbox(frame, to.Items[i]);
        }

        TupleEmitter.New(frame, to);
        il.Release(tuple).Label(done);
    }

    /// <summary>
    /// The run-time library checks the representation; what that leaves out of an intersection or a group type is checked here.
    /// </summary>
    private static void Check(Frame frame, GType to)
    {
        var il = frame.Il;
        frame.Linkage.TailCalls.ChecksFunctions |= to.Mentions(static part => part is FunctionType);
        switch (to)
        {
            case AnyType or DynamicType:
                break;
            case IntersectionType or NeverType or GroupType { Members.IsEmpty: false }:
                // A member's own type is checked where it is selected, and a function's when it is called.
                var wanted = to is GroupType group ? group.MapParts(_ => BuiltIn.Any) : to;
                var (failed, passed) = (il.NewLabel(), il.NewLabel());
                il.Op(ILOpCode.Dup);
                TestEmitter.JumpUnless(frame, BuiltIn.Any, wanted, failed);
                il.Jump(passed)
                    .Label(failed)
                    .Text(to.ToString())
                    .Text(frame.Position)
                    .Call(Known.FailedCast)
                    .Op(ILOpCode.Throw)
                    .Label(passed);
                Unbox(frame, to);
                break;
            case TupleType tuple when tuple.Items.Any(static item => item is IntersectionType or GroupType or TupleType):
                var loose = (TupleType)tuple.MapParts(_ => BuiltIn.Dynamic);
                Check(frame, loose);
                Items(frame, loose, tuple, isChecked: true);
                break;
            default:
                il.Text(frame.Position).Call(Known.Cast(to));
                break;
        }
    }
}
