using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Metadata;
using MethodBody = GLang.Linker.Metadata.MethodBody;

namespace GLang.Linker.Emit;

/// <summary>
/// Serves the cycles of tail calls on which a result is narrowed, as between <c>Dynamic</c> and <c>Int</c>: .NET makes a tail call only
/// between equal results. Each method on such a cycle gets a twin, a copy of its finished body that returns an object and takes a relay,
/// with which it leaves its checks. A call that narrows goes over to the twins once the stack is deep.
/// </summary>
internal sealed class RelayEmitter
{
    private const MethodAttributes Helper = MethodAttributes.PrivateScope | MethodAttributes.Static;

    private static readonly Parameter RelayParameter = new("relay", Known.Relay);

    private readonly Linkage linkage;
    private readonly Dictionary<MethodDef, MethodDef> twins = [];
    private readonly TypeDef helpers;

    private RelayEmitter(Linkage linkage) => (this.linkage, helpers) = (linkage, linkage.Classes.Generated("relays"));

    public static void Emit(Linkage linkage)
    {
        // An interface's own method serves only objects that are older than it.
        var callers = linkage
            .TailCalls.OnNarrowingCycles()
            .Where(call => !call.Caller.Owner.Flags.HasFlag(TypeAttributes.Interface))
            .GroupBy(call => call.Caller)
            .ToList();
        if (callers.Count == 0)
        {
            return;
        }

        var emitter = new RelayEmitter(linkage);
        callers.ForEach(calls => emitter.twins[calls.Key] = DefineTwin(calls.Key));
        foreach (var calls in callers)
        {
            emitter.twins[calls.Key].Body = emitter.TwinBody(calls.Key, [.. calls]);
            foreach (var call in calls.Where(call => call.Conversion is { Narrows: true }))
            {
                calls.Key.Body!.Code[call.Code.Start] = CallOf(emitter.Starter(call), call.Caller);
            }
        }

        foreach (var methods in callers.Select(calls => calls.Key).Where(method => !method.IsStatic).GroupBy(method => method.Owner))
        {
            RelayedMethods.Implement(methods.Key, methods.Select(method => (method, emitter.twins[method])));
        }

        linkage.Drain();
    }

    /// <summary>It bears the method's name, for stack traces.</summary>
    private static MethodDef DefineTwin(MethodDef method) =>
        method.Owner.AddMethod(
            method.Name,
            !method.IsStatic ? MethodAttributes.Assembly
                : method.Owner.Parameters.IsEmpty ? Helper
                : MethodAttributes.Assembly | MethodAttributes.Static,
            [.. method.Parameters, RelayParameter],
            BuiltIn.Any,
            method.TypeParameters
        );

    private static IlInstruction CallOf(MethodDef helper, MethodDef caller) =>
        new(ILOpCode.Call, 0, helper.At(Signature.Variables(caller.AllTypeParameters)));

    /// <summary>The types of what the call takes from the stack, and of its result.</summary>
    private static (Seq<GType> Inputs, GType Result) Shape(MethodRef callee)
    {
        if (callee is DefinedMethod(var method, var arguments))
        {
            return (method.Parameters.Map(each => each.Type.Substitute(arguments)), method.Result!.Substitute(arguments));
        }

        var member = ((NamedMethod)callee).Member;
        Seq<GType> all = [.. member.Owner.Arguments, .. member.TypeArguments];
        var parameters = member.Parameters.Map(type => type.Substitute(all));
        return (member.IsStatic ? parameters : [member.Owner, .. parameters], member.Result!.Substitute(all));
    }

    private MethodBody TwinBody(MethodDef method, Seq<TailCall> calls)
    {
        var body = method.Body!;
        var relay = new IlInstruction(ILOpCode.Ldarg, method.Parameters.Count + (method.IsStatic ? 0 : 1), null);
        var starts = calls.ToDictionary(call => call.Code.Start.Value);
        List<IlInstruction> code = [];
        for (var i = 0; i < body.Code.Length; i++)
        {
            if (starts.TryGetValue(i, out var call))
            {
                code.AddRange(relay, new(ILOpCode.Tail, 0, TailPrefix.Needed), CallOf(Onward(call), method), new(ILOpCode.Ret, 0, null));
                i = call.Code.End.Value - 1;
            }
            else if (body.Code[i].Code == ILOpCode.Ret)
            {
                code.AddRange(new IlInstruction(ILOpCode.Box, 0, method.Result), body.Code[i]);
            }
            else if (body.Code[i].Code != ILOpCode.Tail)
            {
                code.Add(body.Code[i]);
            }
        }

        return body with
        {
            Code = [.. code],
            MaxStack = body.MaxStack + 1,
        };
    }

    /// <summary>What a twin calls in place of <paramref name="call"/> and its conversion.</summary>
    private MethodDef Onward(TailCall call)
    {
        var inputs = Shape(call.Callee).Inputs;
        var check = call.Conversion is { IsChecked: true } or { Exit.Drops: true } ? Check(call, call.Conversion) : null;
        return AddHelper(call, [.. inputs, Known.Relay], BuiltIn.Any, frame =>
        {
            var relay = frame.Il.Argument(inputs.Count).Spill(Known.Relay);
            if (check is not null)
            {
                frame.Il.Load(relay).Op(ILOpCode.Ldnull).Op(ILOpCode.Ldftn, check.At(Signature.Variables(check.TypeParameters)));
                frame.Il.New(Known.NewDelegate(linkage.Types.Owner(Known.RelayCheck)));
                frame.Il.Op(ILOpCode.Ldtoken, call.Conversion!.Exit.Type).Call(Known.TypeOf).Text(frame.Position).Call(Known.Expect);
            }

            Continue(frame, call, relay, next => frame.Il.Op(ILOpCode.Tail, TailPrefix.Needed).Call(next, next is NamedMethod).Return());
            ConversionEmitter.Box(frame, Plainly(frame, call));
            frame.Il.Return();
        });
    }

    /// <summary>What the method itself calls in place of the callee; its conversion follows as before.</summary>
    private MethodDef Starter(TailCall call)
    {
        var (inputs, result) = Shape(call.Callee);
        return AddHelper(call, inputs, result, frame =>
        {
            var (il, shallow) = (frame.Il, frame.Il.NewLabel());
            var relay = il.Call(Known.RelayIsDue).JumpUnless(shallow).New(Known.NewRelay).Spill(Known.Relay);
            Continue(frame, call, relay, next =>
            {
                var value = il.Call(next, next is NamedMethod).Spill(BuiltIn.Any);
                il.Load(relay).Load(value).Call(Known.FinishRelay);
                ConversionEmitter.Convert(frame, BuiltIn.Dynamic, result, isChecked: true);
                il.Return();
            });
            il.Label(shallow);
            Plainly(frame, call);
            il.Return();
        });
    }

    /// <summary>Pushes the twin's arguments and has <paramref name="enter"/> call it; falls through if the callee has none.</summary>
    private void Continue(Frame frame, TailCall call, int relay, Action<MethodRef> enter)
    {
        var (il, inputs) = (frame.Il, Shape(call.Callee).Inputs);
        if (call.Callee is DefinedMethod direct && twins.TryGetValue(direct.Method, out var twin))
        {
            il.Arguments(0, inputs.Count).Load(relay);
            enter(twin.At(direct.Arguments));
        }
        else if (call is { IsVirtual: true, Callee: NamedMethod { Member: { TypeArguments.IsEmpty: true } member } })
        {
            Frame.NewArray(il, BuiltIn.Any, inputs.Count - 1, i => il.Argument(i + 1).Op(ILOpCode.Box, inputs[i + 1]));
            var (arguments, name, none) = (il.Spill(Known.Values), RelayedMethods.NameOf(member), il.NewLabel());
            _ = name == RelayedMethods.Closure
                ? il.Load(relay).Argument(0).Load(arguments).Call(Known.RelayThroughFunction)
                : il.Argument(0).Text(name).Call(Known.RelayThroughMethod);
            il.Op(ILOpCode.Dup).JumpUnless(none).Text(name).Load(arguments).Load(relay);
            enter(Known.Resume);
            il.Label(none).Op(ILOpCode.Pop);
        }
    }

    private static GType Plainly(Frame frame, TailCall call)
    {
        var (inputs, result) = Shape(call.Callee);
        frame.Il.Arguments(0, inputs.Count).Call(call.Callee, call.IsVirtual);
        return result;
    }

    /// <summary>A relay drops repeated checks, so this one cannot assume that another has run.</summary>
    private MethodDef Check(TailCall call, ResultConversion conversion) =>
        AddHelper(call, [BuiltIn.Any], BuiltIn.Any, frame =>
        {
            frame.Il.Argument(0);
            ConversionEmitter.Convert(frame, BuiltIn.Dynamic, conversion.From, isChecked: true);
            conversion.Exit.Convert(frame, conversion.From);
            ConversionEmitter.Box(frame, conversion.Exit.Type);
            frame.Il.Return();
        });

    private MethodDef AddHelper(TailCall call, Seq<GType> inputs, GType result, Action<Frame> write)
    {
        var helper = linkage
            .Classes.WithRoom(helpers)
            .AddMethod(call.Caller.Name, Helper, inputs.Map(type => new Parameter("", type)), result, call.Caller.AllTypeParameters);
        return linkage.Generate(helper, call.Module, frame =>
        {
            frame.Location = call.Conversion?.Location ?? frame.Location;
            write(frame);
        });
    }
}
