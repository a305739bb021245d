using System.Reflection.Metadata;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>
/// Emits calls whose ordinary arguments are on the stack. A call that is given an exit is a tail call, and ends its path.
/// </summary>
internal static class CallEmitter
{
    /// <param name="caller">The function whose code makes the call, if any does.</param>
    /// <param name="start">The label that a self tail call jumps to, or -1.</param>
    public static void Call(Frame frame, Target target, Exit? returns = null, FunctionSymbol? caller = null, int start = -1)
    {
        var (il, linkage, signature) = (frame.Il, frame.Linkage, target.Signature);
        if (target is InlineTarget inline)
        {
            foreach (var instruction in inline.Code)
            {
                ValueEmitter.Emit(frame, instruction, inline.Function, caller);
            }

            Return(frame, signature.Result, returns);
            return;
        }

        if (target is DictionaryTarget dictionary)
        {
            Under(il, signature.ParameterTypes, () => linkage.Dictionaries.Load(frame, dictionary.Class));
        }

        LoadHidden(frame, target);
        var (method, node) = Resolve(linkage, target);
        if (
            returns is { Drops: false }
            && start >= 0
            && node == frame.Method
            && ((DefinedMethod)method).Arguments == Signature.Variables(frame.Method.TypeParameters)
        )
        {
            for (var i = frame.Method.Parameters.Count - 1; i >= 0; i--)
            {
                il.StoreArgument(i);
            }

            il.Jump(start);
            return;
        }

        Finish(frame, method, target is SlotTarget or DictionaryTarget, node, signature.Result, returns);
    }

    /// <summary>
    /// Pushes the method's own arguments, from <paramref name="first"/> on, as the target's parameters from <paramref name="taken"/> on.
    /// </summary>
    public static void PassArguments(Frame frame, Target target, int first = 0, int taken = 0)
    {
        var offset = frame.Method.IsStatic ? 0 : 1;
        for (var i = taken; i < target.Signature.Parameters.Count; i++)
        {
            frame.Il.Argument(offset + first + i - taken);
            ConversionEmitter.Convert(frame, frame.Method.Parameters[first + i - taken].Type, target.Signature.Parameters[i].Type);
        }
    }

    /// <summary>The whole body of a method that hands its arguments to <paramref name="target"/>.</summary>
    public static void Forward(Frame frame, Target target)
    {
        PassArguments(frame, target);
        Call(frame, target, frame.Method.Result);
    }

    public static void Invoke(Frame frame, FunctionType function, Exit? returns) =>
        Finish(frame, Known.Invoke(frame.Types.Owner(function)), isVirtual: true, TailCalls.Unknown, function.Result, returns);

    /// <summary>
    /// Emits the call itself. <paramref name="node"/> stands for it in the graph of tail calls; null if it can lie on no cycle.
    /// </summary>
    public static void Finish(Frame frame, MethodRef method, bool isVirtual, object? node, GType result, Exit? returns)
    {
        var (il, start) = (frame.Il, frame.Il.Count);
        if (returns is not { } exit || node is null || !il.IsReachable)
        {
            il.Call(method, isVirtual);
            Return(frame, result, returns);
        }
        else if (!exit.Drops && NeedsNoCode(frame, result, exit.Type))
        {
            var prefix = new TailPrefix();
            il.Op(ILOpCode.Tail, prefix).Call(method, isVirtual).Return();
            frame.Linkage.TailCalls.Add(Made() with { Prefix = prefix });
        }
        else
        {
            il.Call(method, isVirtual);
            Return(frame, result, returns);
            var narrows = exit.Drops || !frame.Relations.IsSubtype(result, exit.Type);
            var conversion = new ResultConversion(result, exit, narrows, narrows && result.IsGradual, frame.Marked);
            frame.Linkage.TailCalls.Add(Made() with { Conversion = conversion });
        }

        TailCall Made() => new(frame.Method, frame.Scope.Module, start..il.Count, method, isVirtual, node);
    }

    public static void Return(Frame frame, GType result, Exit? returns)
    {
        if (returns is { } exit)
        {
            exit.Convert(frame, result);
            frame.Il.Return();
        }
    }

    public static void LoadHidden(Frame frame, Target target)
    {
        foreach (var constraint in target.Signature.Constraints)
        {
            frame.Linkage.Dictionaries.Load(frame, constraint);
        }

        if (target.Table is { } view)
        {
            frame.Linkage.Views.Load(frame, view);
        }
    }

    /// <summary>A value object must be boxed for a trait's body, though other arguments lie on top of it.</summary>
    public static void ConvertReceiver(Frame frame, GType receiver, Seq<GType> parameters)
    {
        if (!frame.Types.IsFree(receiver, parameters[0], frame.Relations))
        {
            Under(frame.Il, parameters.Slice(1, parameters.Count - 1), () => ConversionEmitter.Convert(frame, receiver, parameters[0]));
        }
    }

    public static ClrMember Member(EntryPoint entry, Seq<GType> typeArguments, Representation types) =>
        Known.Static(
            new NamedType(types.Class(entry.Class, entry.Module)),
            entry.Name,
            entry.Signature.Result,
            Frame.AllParameters(entry.Signature, entry.TakesView).Map(each => each.Type)
        ) with
        {
            TypeArguments = typeArguments,
        };

    /// <summary>
    /// An intersection is an <c>object</c> that is known to be each of its members, and a cast would cost the call its stack frame.
    /// </summary>
    private static bool NeedsNoCode(Frame frame, GType result, GType returns) =>
        ReferenceEquals(result, returns)
        || (frame.Types.IsFree(result, returns, frame.Relations) && (!result.IsGradual || frame.Relations.IsSubtype(result, returns)))
        || (result is IntersectionType && returns is NamedType && frame.Types.IsReference(returns));

    private static (MethodRef Method, object? Node) Resolve(Linkage linkage, Target target)
    {
        switch (target)
        {
            case VariantTarget own:
                var method = linkage.Functions.Of(own);
                return (method.At(own.TypeArguments), method);
            case EntryTarget entry:
                return (Member(entry.Entry, entry.TypeArguments, linkage.Types), entry.Returns ? null : TailCalls.Unknown);
            case SlotTarget slot:
                return (linkage.Slots.Use(slot.Slot, slot.Owner, slot.TypeArguments), linkage.Slots.Node(slot.Slot));
            case DictionaryTarget dictionary:
                return (linkage.Dictionaries.Member(dictionary.Class, dictionary.Method, dictionary.TypeArguments), TailCalls.Unknown);
            default:
                var callee = ((OpenTarget)target).Callee;
                var router = linkage.Views.Router(callee.Api, callee.Key);
                return (router.At(callee.TypeArguments), router);
        }
    }

    /// <summary>Lifts <paramref name="values"/> off the stack while <paramref name="emit"/> runs.</summary>
    private static void Under(IlBuilder il, Seq<GType> values, Action emit)
    {
        var temporaries = new int[values.Count];
        for (var i = values.Count - 1; i >= 0; i--)
        {
            temporaries[i] = il.Spill(values[i]);
        }

        emit();
        foreach (var temporary in temporaries)
        {
            il.Load(temporary).Release(temporary);
        }
    }
}
