namespace GLang.Compiler.Binding;

/// <summary>Builds the bound trees that several binders need.</summary>
internal static class Make
{
    public static Bound Unit { get; } = Default(BuiltIn.Unit);

    public static Bound True { get; } = Constant(BuiltIn.Bool, true);

    public static Bound False { get; } = Constant(BuiltIn.Bool, false);

    /// <summary>Stands for an expression whose error has been reported.</summary>
    public static Bound Error { get; } = Default(BuiltIn.Error);

    public static BoundOperation Operation(GType type, Op op, object? operand, params Seq<Bound> operands) =>
        new(type, new Instruction(op, 0, operand), operands);

    public static BoundOperation Effect(Op op, object? operand, params Seq<Bound> operands) =>
        Operation(BuiltIn.Unit, op, operand, operands) with
        {
            IsVoid = true,
        };

    public static Bound Default(GType type) => Operation(type, Op.Default, type);

    public static Bound Constant(GType type, object value) => Operation(type, Op.Constant, value);

    public static Bound Int(int value) => new BoundOperation(BuiltIn.Int, new Instruction(Op.Int, value), []);

    public static Bound Text(string value) => Constant(BuiltIn.String, value);

    public static Bound Primitive(GType result, PrimitiveOp op, params Seq<Bound> operands) =>
        new BoundOperation(result, new Instruction(Op.Primitive, (int)op, operands[0].Type), operands);

    public static Bound Not(Bound operand) => Primitive(BuiltIn.Bool, PrimitiveOp.Not, operand);

    public static Bound If(Bound condition, Bound then, Bound otherwise) =>
        new BoundIf(then.Type, [new BoundArm(condition, then)], otherwise);

    public static Bound And(Bound left, Bound right) =>
        ReferenceEquals(left, True) ? right
        : ReferenceEquals(right, True) ? left
        : If(left, right, False);

    public static Bound Or(Bound left, Bound right) => If(left, True, right);

    public static Bound Block(Seq<Bound> statements, Bound result) =>
        statements.IsEmpty ? result : new BoundBlock(statements, result) { Known = result.Known };

    public static Bound Let(Local local, Bound value) => new BoundStore(local, value, Declares: true);

    public static Bound Assign(Local local, Bound value) => new BoundStore(local, value, Declares: false);

    public static Bound While(Bound condition, Bound body) => new BoundLoop(condition, body, True, Unit);

    public static Bound Convert(Bound value, GType type, ConversionKind kind) =>
        value.Type == type ? value : new BoundConversion(type, value, kind);

    public static Bound Widen(Bound value, GType type) => Convert(value, type, ConversionKind.Widening);

    public static Bound Narrow(Bound value, GType type) => Convert(value, type, ConversionKind.Narrowing);

    public static Bound Test(Bound value, GType type) => Operation(BuiltIn.Bool, Op.Test, new Conversion(value.Type, type), value);

    public static Bound Tuple(Seq<Bound> items)
    {
        var type = new TupleType(items.Map(item => item.Type));
        return items.IsEmpty ? Unit : Operation(type, Op.NewTuple, type, items);
    }

    public static Bound Item(Bound tuple, int index) =>
        new BoundOperation(tuple.Type.Parts[index], new Instruction(Op.Item, index, tuple.Type), [tuple]);

    public static Bound Field(Bound target, string name, GType type) =>
        Operation(type, Op.LoadField, new FieldReference((NamedType)target.Type, name), target);

    public static Bound Array(Context context, GType element, Seq<Bound> items)
    {
        var array = context.Temporary(new ArrayType(element));
        var stores = items.Select((item, i) => Effect(Op.StoreElement, element, array.Read(), Int(i), Widen(item, element)));
        return Block([Let(array, Operation(array.Type, Op.NewArray, element, Int(items.Count))), .. stores], array.Read());
    }

    public static Bound Texts(Context context, IEnumerable<string> texts) => Array(context, BuiltIn.String, texts.Select(Text).ToSeq());

    /// <summary>Calls a static .NET method whose parameters have exactly the arguments' types; a null result is <c>void</c>.</summary>
    public static Bound StaticCall(NamedType owner, string name, GType? result, params Seq<Bound> arguments) =>
        Clr(
            new ClrMember(ClrMemberKind.Method, owner, name, IsStatic: true, arguments.Map(argument => argument.Type), result),
            result ?? BuiltIn.Unit,
            arguments
        );

    public static Bound RuntimeCall(string owner, string name, GType? result, params Seq<Bound> arguments) =>
        StaticCall(BuiltIn.Runtime(owner), name, result, arguments);

    public static Bound Clr(ClrMember member, GType result, params Seq<Bound> operands) =>
        Operation(result, Op.Clr, member, operands) with
        {
            IsVoid = member.Kind == ClrMemberKind.FieldWrite || (member.Kind == ClrMemberKind.Method && member.Result is null),
        };

    /// <summary>A value that .NET code gave as an object, and that the program sees as Dynamic.</summary>
    public static Bound AsDynamic(Bound value) => Widen(value, BuiltIn.Dynamic);

    public static Bound AsAny(Bound value) => Widen(value, BuiltIn.Any);
}
