using System.Reflection;
using GLang.Linker.Inheritance;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>
/// The hooks of traits' methods. A slot is an interface method named by its key, which each object fills with a stub that calls its
/// dispatcher.
/// </summary>
internal sealed class SlotCatalog(Linkage linkage)
{
    public const MethodAttributes Slot = MethodAttributes.Public | MethodAttributes.Virtual | MethodAttributes.NewSlot;

    /// <summary>Besides its plain meaning, this keeps a method out of stack traces.</summary>
    public const MethodImplAttributes Stub = MethodImplAttributes.AggressiveInlining;

    private readonly Dictionary<TypeName, List<TypeSymbol>> objectsBelow = [];
    private readonly HashSet<MethodSymbol> defined = [];

    public static ClrMember Member(NamedType owner, MethodDeclaration method, Seq<GType> typeArguments) =>
        Known.Instance(owner, method.Key, method.Signature.Result, Frame.AllParameters(method.Signature).Map(each => each.Type)) with
        {
            TypeArguments = typeArguments,
        };

    /// <summary>
    /// Hands <c>self</c> and the arguments of an instance method to <paramref name="target"/>; a tail call unless the method is
    /// <c>void</c>.
    /// </summary>
    public static void CallOnSelf(Frame frame, TypeSymbol type, Target target)
    {
        TypeCatalog.LoadSelf(frame, type);
        ConversionEmitter.Convert(frame, type.Self, target.Signature.Parameters[0].Type);
        CallEmitter.PassArguments(frame, target, taken: 1);
        CallEmitter.Call(frame, target, frame.Method.Result);
    }

    /// <summary>
    /// Notes an object of this assembly, and fills the slots that libraries declare. Every object is added before any slot is used.
    /// </summary>
    public void Add(TypeSymbol type)
    {
        var table = linkage.Tables.Of(type);
        foreach (var owner in table.Owners.Where(owner => owner.Name != type.Name))
        {
            objectsBelow.GetOrAdd(owner.Name).Add(type);
        }

        foreach (var slot in table.Slots.Where(slot => !slot.Method.Owner.Module.IsOwn))
        {
            Fill(type, slot);
        }
    }

    public ClrMember Use(MethodSymbol slot, NamedType owner, Seq<GType> typeArguments)
    {
        if (slot.Owner.Module.IsOwn)
        {
            Define(slot, null);
        }

        return Member(linkage.Types.Owner(owner), slot.Declaration, typeArguments);
    }

    /// <summary>What stands for the slot in the graph of tail calls: itself, if only this assembly's objects can fill it.</summary>
    public object Node(MethodSymbol slot) =>
        slot.Owner.Module.IsOwn
        && (!linkage.IsExposed || slot.Owner.Name.Origin == TypeOrigin.Component || linkage.Tables.Leaves(slot.Owner) is not null)
            ? slot
            : TailCalls.Unknown;

    /// <param name="byDefault">Writes what the slot does in a type that was built without knowing of it.</param>
    public void Define(MethodSymbol slot, Action<Frame>? byDefault)
    {
        if (!defined.Add(slot))
        {
            return;
        }

        var signature = slot.Declaration.Signature;
        var flags = byDefault is null ? Slot | MethodAttributes.Abstract : Slot;
        var method = linkage
            .Objects[slot.Owner]
            .AddMethod(slot.Key, flags, Frame.AllParameters(signature), signature.Result, signature.TypeParameters);
        method.Attributes = linkage.IsExposed ? [CoreAttributes.NeverBrowsable] : default;
        if (byDefault is not null)
        {
            method.ImplementationFlags = Stub;
            linkage.Generate(linkage.TailCalls.Escapes(method), slot.Owner.Module, frame =>
            {
                frame.Receive(signature.Constraints);
                byDefault(frame);
            });
        }

        foreach (var type in objectsBelow.GetOrAdd(slot.Owner.Name))
        {
            Fill(type, linkage.Tables.Of(type).Shape(slot));
        }
    }

    private void Fill(TypeSymbol type, MethodShape slot)
    {
        var (signature, method) = (slot.Signature, slot.Method);
        var name = $"{method.Owner.Name.Owner}.{method.Owner.Name.Name}.{method.Key}";
        var stub = linkage
            .Objects[type]
            .AddMethod(name, ClassCatalog.Override, Frame.AllParameters(signature), signature.Result, signature.TypeParameters);
        stub.ImplementationFlags = Stub;
        stub.Implements = [Member(linkage.Types.Owner(slot.Owner), method.Declaration, slot.Variables)];
        linkage.TailCalls.Leads(Node(method), linkage.IsExposed ? linkage.TailCalls.Escapes(stub) : stub);
        linkage.Generate(stub, type.Module, frame =>
        {
            frame.Receive(signature.Constraints);
            CallOnSelf(frame, type, linkage.Binder.Hook(type, slot, frame.Scope));
        });
    }
}
