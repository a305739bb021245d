using System.Numerics;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;
using static GLang.Linker.Verification.FaultException;

namespace GLang.Linker.Verification;

/// <summary>Runs a function's instructions over types instead of values.</summary>
internal sealed class CodeVerifier(LinkedProgram program, Representation types)
{
    private readonly TypedStack stack = new(types);
    private readonly ControlFlow flow = new();
    private ModuleSymbol module = null!;
    private Function function = null!;

    /// <summary>The instruction that was reached.</summary>
    public int Index { get; private set; }

    private Instruction Current => function.Code[Index];

    /// <param name="floors">Receives what a <see cref="StackTrail"/> is made of.</param>
    public void Verify(ModuleSymbol owner, Function code, List<int>? floors = null)
    {
        (module, function) = (owner, code);
        flow.Start(code.Code, stack);
        for (Index = 0; Index < code.Code.Count; Index++)
        {
            stack.Floor = flow.IsReachable ? stack.Height : int.MaxValue;
            if (!flow.Step(Current, stack) && flow.IsReachable)
            {
                Step(Current.Op, Current.Number);
            }

            floors?.Add(stack.Floor);
        }

        flow.End();
    }

    private static NamedType TypeOf(object? constant) =>
        constant switch
        {
            long => BuiltIn.Long,
            double => BuiltIn.Double,
            bool => BuiltIn.Bool,
            char => BuiltIn.Char,
            string => BuiltIn.String,
            BigInteger => BuiltIn.BigInt,
            _ => throw new FaultException("a constant is of no built-in type"),
        };

    private static bool IsInScope(GType type, int variables) =>
        type is NamedType { Arguments.IsEmpty: true }
        || !type.Mentions(part => part is ErrorType || (part is TypeVariable variable && variable.Index >= variables));

    private T Operand<T>() =>
        Current.Operand is T operand ? operand : throw new FaultException($"{Current.Op} has the wrong kind of operand");

    private GType Type() => Known(Operand<GType>());

    private GType Known(GType type)
    {
        Require(IsInScope(type, function.Signature.TypeParameters.Count), "a type is not in scope");
        return type;
    }

    private GType Variable(int number)
    {
        var parameters = function.Signature.Parameters;
        Require((uint)number < parameters.Count + function.Locals.Count, "a variable is not there");
        return number < parameters.Count ? parameters[number].Type : function.Locals[number - parameters.Count].Type;
    }

    private GType Global(int number) =>
        (uint)number < module.Object.Globals.Count ? module.Object.Globals[number].Type : throw new FaultException("a global is not there");

    private void Step(Op op, int number)
    {
        switch (op)
        {
            case Op.Mark:
                break;
            case Op.Store or Op.StoreGlobal:
                stack.Pop(op == Op.Store ? Variable(number) : Global(number));
                break;
            case Op.Pop:
                stack.Pop();
                break;
            case Op.Duplicate:
                var top = stack.Pop();
                stack.Push(top);
                stack.Push(top);
                break;
            case Op.Return:
                stack.Pop(function.Signature.Result);
                flow.Leave(stack);
                break;
            case Op.TailCall or Op.TailInvoke:
                _ = op == Op.TailCall ? Call() : Invoke();
                flow.Leave(stack);
                break;
            case Op.StoreField:
                stack.Pop(Field());
                stack.Pop(Operand<FieldReference>().Owner);
                break;
            case Op.StoreElement:
                stack.Pop([new ArrayType(Type()), BuiltIn.Int, Type()]);
                break;
            case Op.Clr:
                Clr(Operand<ClrMember>());
                break;
            default:
                stack.Push(Value(op, number));
                break;
        }
    }

    private GType Value(Op op, int number) =>
        op switch
        {
            Op.Int when Current.Operand is null => BuiltIn.Int,
            Op.Constant => TypeOf(Current.Operand),
            Op.Default => Type(),
            Op.Load => Variable(number),
            Op.Address => new ByRefType(Variable(number)),
            Op.LoadGlobal => Global(number),
            Op.GlobalAddress => new ByRefType(Global(number)),
            Op.FieldAddress => Apply([Operand<FieldReference>().Owner], new ByRefType(Field())),
            Op.Call => Call(),
            Op.Invoke => Invoke(),
            Op.Closure => Closure(number),
            Op.Convert => Convert(),
            Op.Test => Test(),
            Op.NewTuple => Apply(Operand<TupleType>().Items.AsSpan(), Type()),
            Op.Item => (uint)number < Operand<TupleType>().Items.Count
                ? Apply([Type()], Operand<TupleType>().Items[number])
                : throw new FaultException("an item is not there"),
            Op.New => Apply(
                Object(Operand<NamedType>()).Fields.Map(field => field.Type.Substitute(Operand<NamedType>().Arguments)).AsSpan(),
                Type()
            ),
            Op.Singleton => Object(Operand<NamedType>()).Kind == TypeKind.Singleton
                ? Type()
                : throw new FaultException("a type is no singleton"),
            Op.LoadField => Apply([Operand<FieldReference>().Owner], Field()),
            Op.NewArray => Apply([BuiltIn.Int], new ArrayType(Type())),
            Op.LoadElement => Apply([new ArrayType(Type()), BuiltIn.Int], Type()),
            Op.Length => Apply([BuiltIn.Any], BuiltIn.Int),
            Op.NewGroup when Current.Operand is GroupShape => Apply([BuiltIn.Any], BuiltIn.Group),
            Op.Select when Current.Operand is string => Apply([BuiltIn.Any], BuiltIn.Any),
            Op.Primitive => Primitive((PrimitiveOp)number, Type()),
            Op.Delegate => Apply([BuiltIn.Any], Operand<ClrMember>().Owner),
            _ => throw new FaultException($"{op} is unknown, or has the wrong kind of operand"),
        };

    private GType Apply(ReadOnlySpan<GType> inputs, GType result)
    {
        for (var i = inputs.Length - 1; i >= 0; i--)
        {
            stack.Pop(inputs[i]);
        }

        return result;
    }

    private TypeDeclaration Object(NamedType type) =>
        program.Type(type.Name).Declaration is { IsLeaf: true } declaration && declaration.TypeParameters.Count == type.Arguments.Count
            ? declaration
            : throw new FaultException($"{type} is no object");

    private GType Field()
    {
        var (owner, name) = Operand<FieldReference>();
        var fields = Object(owner).Fields;
        var index = fields.FindIndex(field => field.Name == name);
        return index >= 0 ? fields[index].Type.Substitute(owner.Arguments) : throw new FaultException($"{owner} has no field '{name}'");
    }

    private Signature Callee(Callee callee)
    {
        foreach (var argument in callee.TypeArguments)
        {
            Known(argument);
        }

        if (callee is MethodCallee method)
        {
            Known(method.Owner);
            Known(method.Receiver);
        }
        else if (callee is ClassCallee classMethod)
        {
            Known(classMethod.Class);
        }

        return CalleeSignature.Of(program, module, callee);
    }

    private GType Convert() => Apply([Known(Operand<Conversion>().From)], Known(Operand<Conversion>().To));

    private NamedType Test()
    {
        Convert();
        return BuiltIn.Bool;
    }

    private GType Call()
    {
        var signature = Callee(Operand<Callee>());
        return Apply(signature.ParameterTypes.AsSpan(), signature.Result);
    }

    private GType Invoke()
    {
        var type = Operand<FunctionType>();
        stack.Pop(type.Parameters);
        return Apply([Type()], type.Result);
    }

    private GType Closure(int captured)
    {
        var signature = Callee(Operand<LocalCallee>());
        var all = signature.ParameterTypes;
        Require((uint)captured <= all.Count, "a closure captures more than its function takes");
        return Apply(all.AsSpan()[..captured], new FunctionType(all.Slice(captured, all.Count - captured), signature.Result));
    }

    private GType Primitive(PrimitiveOp op, GType type)
    {
        Require(op is >= 0 and <= PrimitiveOp.ToDouble, "a primitive operation is unknown");
        Require(
            op is PrimitiveOp.Equal or PrimitiveOp.NotEqual
                || type is NamedType { Name.Origin: TypeOrigin.ClrValue }
                || (
                    type == BuiltIn.String
                    && op is PrimitiveOp.Add or PrimitiveOp.AddChecked or (>= PrimitiveOp.Less and <= PrimitiveOp.GreaterOrEqual)
                ),
            "a primitive operation is on no built-in type"
        );
        return op switch
        {
            PrimitiveOp.Negate or PrimitiveOp.NegateChecked or PrimitiveOp.Not => Apply([type], type),
            PrimitiveOp.ShiftLeft or PrimitiveOp.ShiftRight => Apply([type, BuiltIn.Int], type),
            >= PrimitiveOp.Equal and <= PrimitiveOp.GreaterOrEqual => Apply([type, type], BuiltIn.Bool),
            >= PrimitiveOp.ToInt => Apply(
                [type],
                op == PrimitiveOp.ToInt ? BuiltIn.Int
                    : op == PrimitiveOp.ToLong ? BuiltIn.Long
                    : BuiltIn.Double
            ),
            _ => Apply([type, type], type),
        };
    }

    private void Clr(ClrMember member)
    {
        Seq<GType> arguments = member.TypeArguments.IsEmpty ? member.Owner.Arguments : [.. member.Owner.Arguments, .. member.TypeArguments];
        Require(
            member.Parameters.Append(member.Result ?? BuiltIn.Any).All(type => IsInScope(type, arguments.Count))
                && arguments.All(type => IsInScope(type, function.Signature.TypeParameters.Count)),
            "a .NET member's type is not in scope"
        );
        var result = member.Kind == ClrMemberKind.Constructor ? member.Owner : member.Result?.Substitute(arguments);
        Require(result is not null || member.Kind == ClrMemberKind.Method, "a field has no type");
        stack.Pop(member.Kind == ClrMemberKind.FieldWrite ? [result!] : member.Parameters.Map(type => type.Substitute(arguments)));
        if (!member.IsStatic && member.Kind != ClrMemberKind.Constructor)
        {
            var receiver = stack.Pop();
            var isValue = member.Owner.Name.Origin == TypeOrigin.ClrValue;
            Require(
                isValue ? receiver is ByRefType || member.Kind == ClrMemberKind.FieldRead : types.IsReference(receiver),
                "a receiver has the wrong form"
            );
        }

        if (result is not null && member.Kind != ClrMemberKind.FieldWrite)
        {
            stack.Push(member.Kind == ClrMemberKind.FieldAddress ? new ByRefType(result) : result);
        }
    }
}
