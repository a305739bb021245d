using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Metadata;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>
/// The classes behind delegates: closures, adapters between function types, and bridges between <c>()</c> and <c>void</c>.
/// </summary>
internal sealed class ClosureCatalog(Linkage linkage)
{
    private readonly Dictionary<(Variant Target, int Captured), Holder> closures = [];
    private readonly Dictionary<(FunctionType From, FunctionType To, string? Position), Holder> adapters = [];
    private readonly Dictionary<(int Parameters, bool ToAction), Holder> bridges = [];

    public static NamedType ActionOf(Seq<GType> parameters) =>
        BuiltIn.CoreReference(Representation.Generic("System.Action", parameters.Count), parameters);

    /// <summary>
    /// Captures the values on the stack, with the dictionaries and the table that the function needs. One that captures nothing is made
    /// once.
    /// </summary>
    public void Make(Frame frame, Callee callee, int captured)
    {
        var il = frame.Il;
        var target = linkage.Binder.BindClosure(callee, frame.Scope);
        var holder = closures.Memoise((target.Variant, captured), _ => DefineClosure(target, captured));
        var parameters = target.Signature.ParameterTypes;
        var type = linkage.Types.Owner(new FunctionType(parameters.Slice(captured, parameters.Count - captured), target.Signature.Result));
        if (holder.Cache is null)
        {
            CallEmitter.LoadHidden(frame, target);
            holder.Wrap(il, target.TypeArguments, type);
            return;
        }

        var (cache, made) = (holder.Cache.Substitute(target.TypeArguments), il.NewLabel());
        il.Field(cache).Op(ILOpCode.Dup).JumpIf(made).Op(ILOpCode.Pop);
        holder.Wrap(il, target.TypeArguments, type);
        il.Op(ILOpCode.Dup).StoreField(cache).Label(made);
    }

    /// <summary>
    /// A function that is converted back to the type it came from sheds its adapter, so that a loop does not pile them up.
    /// </summary>
    public void Adapt(Frame frame, FunctionType from, FunctionType to, bool isChecked)
    {
        var (il, variables) = (frame.Il, frame.Relations.Variables);
        variables = from.HasVariables || to.HasVariables ? variables : default;
        var key = (from, to, isChecked ? frame.Position : null);
        var holder = variables.IsEmpty
            ? adapters.Memoise(key, _ => DefineAdapter(frame, from, to, isChecked, default))
            : DefineAdapter(frame, from, to, isChecked, variables);
        var (function, done) = (il.Spill(from), il.NewLabel());
        if (
            !to.Mentions(static part => part is IntersectionType or GroupType)
            && !from.Mentions(static part => part is IntersectionType or GroupType)
        )
        {
            il.Load(function).Call(Known.Unwrap).Op(ILOpCode.Isinst, to).Op(ILOpCode.Dup).JumpIf(done).Op(ILOpCode.Pop);
        }

        holder.Wrap(il.Load(function).Release(function), Signature.Variables(variables), linkage.Types.Owner(to));
        il.Label(done);
    }

    /// <summary>From a function to the delegate type whose <c>Invoke</c> is given.</summary>
    public void ToDelegate(Frame frame, ClrMember invoke)
    {
        var parameters = invoke.Parameters.Map(type => type.Substitute(invoke.Owner.Arguments));
        if (invoke.Result is null)
        {
            bridges.Memoise((parameters.Count, true), DefineBridge).Wrap(frame.Il, parameters, invoke.Owner);
            return;
        }

        var function = linkage.Types.Owner(new FunctionType(parameters, invoke.Result.Substitute(invoke.Owner.Arguments)));
        frame.Il.Op(ILOpCode.Dup).Op(ILOpCode.Ldvirtftn, (MethodRef)Known.Invoke(function)).New(Known.NewDelegate(invoke.Owner));
    }

    /// <summary>From an <c>Action</c> to a function that returns <c>()</c>.</summary>
    public void FromAction(Frame frame, FunctionType function) =>
        bridges
            .Memoise((function.Parameters.Count, false), DefineBridge)
            .Wrap(frame.Il, function.Parameters, linkage.Types.Owner(function));

    private static MethodDef AddInvoke(TypeDef type, Seq<GType> parameters, GType? result) =>
        type.AddMethod("Invoke", MethodAttributes.Assembly, parameters.Map(each => new Parameter("", each)), result);

    /// <summary>In Release a lambda's code is the delegate's own method, which saves a call that the JIT cannot always remove.</summary>
    private bool HoldsCode(Function function) =>
        linkage.Optimize
        && function is { Kind: FunctionKind.Nested, IsDispatcher: false }
        && !function.Code.Any(each => each.Op is Op.Store or Op.Address && each.Number < function.Signature.Parameters.Count);

    private Holder DefineClosure(VariantTarget target, int captured)
    {
        var (variant, signature) = (target.Variant, target.Variant.Signature);
        var (module, function, takesView) = (variant.Function.Module, variant.Function.Body, variant.View == ViewValue.Passed);
        var (all, visible) = (Frame.AllParameters(signature, takesView).Map(each => each.Type), signature.Parameters.Count);
        var open = all.Slice(captured, visible - captured);
        var type = HoldsCode(function)
            ? linkage.Classes.Lambda(module, signature.TypeParameters)
            : linkage.Classes.Generated("closure", signature.TypeParameters);
        var (constructor, fields) = ClassCatalog.AddFields(type, [.. all.Take(captured), .. all.Skip(visible)]);
        var places = all.Select(
                (_, i) =>
                    i < captured ? new Place(0, fields[i])
                    : i < visible ? new Place(1 + i - captured)
                    : new Place(0, fields[i - open.Count])
            )
            .ToSeq();
        var invoke = HoldsCode(function)
            ? linkage.Generate(
                type.AddMethod(
                    function.DisplayName,
                    MethodAttributes.Assembly,
                    signature.Parameters.Slice(captured, open.Count),
                    signature.Result
                ),
                linkage.Functions.ScopeOf(variant, target.Lineage),
                frame =>
                {
                    frame.Receive(signature.Constraints, takesView, i => places[visible + i]);
                    linkage.Functions.Emit(frame, variant, places);
                }
            )
            : linkage.Generate(AddInvoke(type, open, signature.Result), module, frame =>
            {
                foreach (var place in places)
                {
                    place.Load(frame.Il);
                }

                var method = linkage.Functions.Of(target);
                CallEmitter.Finish(frame, method.At(type.Self.Arguments), isVirtual: false, method, signature.Result, signature.Result);
            });
        linkage.TailCalls.Escapes(invoke);
        var cache = fields.IsEmpty
            ? type.AddField("cache", new FunctionType(open, signature.Result), FieldAttributes.Assembly | FieldAttributes.Static)
            : null;
        return new Holder(constructor, invoke, cache);
    }

    private Holder DefineAdapter(Frame site, FunctionType from, FunctionType to, bool isChecked, Seq<TypeParameter> variables)
    {
        var (location, mark) = (site.Location, site.Mark);
        var type = linkage.Classes.Generated("adapter", variables, Known.Adapter);
        var (constructor, fields) = ClassCatalog.AddFields(type, [from], il => il.Argument(1).Call(Known.NewAdapter));
        var invoke = linkage.Generate(linkage.TailCalls.Escapes(AddInvoke(type, to.Parameters, to.Result)), site.Scope.Module, frame =>
        {
            (frame.Location, frame.Mark) = (location, mark);
            frame.Il.Argument(0).Field(fields[0]);
            for (var i = 0; i < to.Parameters.Count; i++)
            {
                frame.Il.Argument(i + 1);
                ConversionEmitter.Convert(frame, to.Parameters[i], from.Parameters[i], isChecked);
            }

            CallEmitter.Invoke(frame, from, to.Result);
        });
        return new Holder(constructor, invoke, null);
    }

    private Holder DefineBridge((int Parameters, bool ToAction) shape)
    {
        var type = linkage.Classes.Generated(
            "bridge",
            Enumerable.Range(0, shape.Parameters).Select(i => new TypeParameter($"T{i}", BuiltIn.Any)).ToSeq()
        );
        var parameters = type.Self.Arguments;
        var inner = shape.ToAction ? linkage.Types.Owner(new FunctionType(parameters, BuiltIn.Unit)) : ActionOf(parameters);
        var (constructor, fields) = ClassCatalog.AddFields(type, [inner]);
        var invoke = Linkage.Write(AddInvoke(type, parameters, shape.ToAction ? null : BuiltIn.Unit), il =>
        {
            il.Argument(0).Field(fields[0]).Arguments(1, parameters.Count).CallVirtual(Known.Invoke(inner, shape.ToAction));
            _ = shape.ToAction ? il.Op(ILOpCode.Pop).Return(hasValue: false) : il.Load(il.Temporary(BuiltIn.Unit)).Return();
        });
        return new Holder(constructor, invoke, null);
    }

    private sealed record Holder(MethodDef Constructor, MethodDef Invoke, ClrMember? Cache)
    {
        /// <summary>From the contents of the fields to a delegate.</summary>
        public void Wrap(IlBuilder il, Seq<GType> arguments, NamedType type) =>
            il.New(Constructor.At(arguments)).Op(ILOpCode.Ldftn, Invoke.At(arguments)).New(Known.NewDelegate(type));
    }
}
