namespace GLang.Linker.Emit;

/// <summary>The members of the framework and of the run-time library that generated code calls.</summary>
internal static class Known
{
    public static readonly GType T0 = new TypeVariable(0, "T");
    public static readonly NamedType Object = BuiltIn.CoreReference("System.Object");
    public static readonly NamedType ValueType = BuiltIn.CoreReference("System.ValueType");
    public static readonly NamedType Type = BuiltIn.CoreReference("System.Type");
    public static readonly NamedType Delegate = BuiltIn.CoreReference("System.Delegate");
    public static readonly NamedType Action = BuiltIn.CoreReference("System.Action");
    public static readonly NamedType Tuple = BuiltIn.CoreReference("System.Runtime.CompilerServices.ITuple");
    public static readonly NamedType Adapter = BuiltIn.Runtime("Adapter");
    public static readonly NamedType Dynamics = BuiltIn.Runtime("Dynamics");
    public static readonly NamedType Group = BuiltIn.Runtime("Group");
    public static readonly NamedType Shape = BuiltIn.Runtime("Shape");
    public static readonly NamedType Selector = BuiltIn.Runtime("Selector");
    public static readonly NamedType GenericCase = BuiltIn.Runtime("GenericCase");
    public static readonly NamedType DispatchTable = BuiltIn.Runtime("DispatchTable");
    public static readonly NamedType Initialiser = BuiltIn.Runtime("Initialiser");
    public static readonly NamedType Relay = BuiltIn.Runtime("Relay");
    public static readonly NamedType Relayed = BuiltIn.Runtime("IRelayed");
    public static readonly FunctionType RelayCheck = new([BuiltIn.Any], BuiltIn.Any);
    public static readonly ArrayType Values = new(BuiltIn.Any);
    public static readonly ArrayType Texts = new(BuiltIn.String);

    private static readonly NamedType Pointer = BuiltIn.CoreValue("System.IntPtr");
    private static readonly NamedType MethodHandle = BuiltIn.CoreValue("System.RuntimeMethodHandle");
    private static readonly NamedType Failures = BuiltIn.Runtime("Failures");
    private static readonly NamedType Objects = BuiltIn.Runtime("Objects");

    public static ClrMember NewObject { get; } = Constructor(Object);

    public static ClrMember TypeOf { get; } = Static(Type, "GetTypeFromHandle", Type, BuiltIn.CoreValue("System.RuntimeTypeHandle"));

    public static ClrMember TupleLength { get; } = Instance(Tuple, "get_Length", BuiltIn.Int);

    public static ClrMember TupleItem { get; } = Instance(Tuple, "get_Item", BuiltIn.Any, BuiltIn.Int);

    public static ClrMember ThrowIfNull { get; } =
        Static(BuiltIn.CoreReference("System.ArgumentNullException"), "ThrowIfNull", null, BuiltIn.Any, BuiltIn.String);

    public static ClrMember NewAdapter { get; } = Constructor(Adapter, Delegate);

    public static ClrMember Unwrap { get; } = Static(Adapter, "Unwrap", Delegate, Delegate);

    public static ClrMember NewGroup { get; } = Constructor(Group, Shape, Values);

    public static ClrMember TryGetMember { get; } = Instance(Group, "TryGet", BuiltIn.Bool, BuiltIn.String, new ByRefType(BuiltIn.Any));

    public static ClrMember ShapeOf { get; } = Static(Shape, "Of", Shape, Texts);

    public static ClrMember NewSelector { get; } = Constructor(Selector, BuiltIn.String, BuiltIn.String);

    public static ClrMember Select { get; } = Instance(Selector, "Select", BuiltIn.Any, BuiltIn.Any);

    public static ClrMember NewGenericCase { get; } = Constructor(GenericCase, MethodHandle, MethodHandle);

    public static ClrMember NewDispatchTable { get; } = Constructor(DispatchTable);

    public static ClrMember Learn { get; } =
        Static(DispatchTable, "Learn", null, new ByRefType(DispatchTable), BuiltIn.Any, BuiltIn.Any, BuiltIn.Any, BuiltIn.Int, BuiltIn.Int);

    public static ClrMember Search { get; } = Instance(DispatchTable, "Search", BuiltIn.Int, BuiltIn.Any, BuiltIn.Any, BuiltIn.Any);

    public static ClrMember NewRelay { get; } = Constructor(Relay);

    public static ClrMember RelayIsDue { get; } = Static(Relay, "IsDue", BuiltIn.Bool);

    public static ClrMember RelayThroughMethod { get; } = Static(Relay, "Through", Relayed, BuiltIn.Any, BuiltIn.String);

    public static ClrMember RelayThroughFunction { get; } = Instance(Relay, "Through", Relayed, Delegate, Values);

    public static ClrMember Expect { get; } = Instance(Relay, "Expect", null, RelayCheck, Type, BuiltIn.String);

    public static ClrMember FinishRelay { get; } = Instance(Relay, "Finish", BuiltIn.Any, BuiltIn.Any);

    public static ClrMember Relays { get; } = Instance(Relayed, "Relays", BuiltIn.Bool, BuiltIn.String);

    public static ClrMember Resume { get; } = Instance(Relayed, "Resume", BuiltIn.Any, BuiltIn.String, Values, Relay);

    public static ClrMember IsUntypedOrRelayed { get; } = Static(Dynamics, "IsUntypedOrRelayed", BuiltIn.Bool, BuiltIn.Any, BuiltIn.Int);

    public static ClrMember SameText { get; } = Static(BuiltIn.String, "op_Equality", BuiltIn.Bool, BuiltIn.String, BuiltIn.String);

    public static ClrMember NewInitialiser { get; } = Constructor(Initialiser, Action);

    public static ClrMember EnsureInitialised { get; } = Instance(Initialiser, "Ensure", null);

    public static ClrMember NoOverload { get; } = Static(Failures, "NoOverload", BuiltIn.Exception, BuiltIn.String, Values, BuiltIn.String);

    public static ClrMember Uninitialised { get; } = Static(Failures, "Uninitialised", BuiltIn.Exception, BuiltIn.String);

    public static ClrMember FailedCast { get; } = Static(Failures, "Cast", BuiltIn.Exception, BuiltIn.Any, BuiltIn.String, BuiltIn.String);

    public static ClrMember Report { get; } = Static(Failures, "Report", BuiltIn.Int, BuiltIn.Exception);

    public static ClrMember Describe { get; } = Static(Objects, "Describe", BuiltIn.String, BuiltIn.String, Values);

    public static ClrMember ParseBigInt { get; } = Static(Objects, "ParseBigInt", BuiltIn.BigInt, BuiltIn.String);

    public static ClrMember AreEqual(GType type) => Static(Objects, "AreEqual", BuiltIn.Bool, T0, T0) with { TypeArguments = [type] };

    public static ClrMember Hash(GType type) => Static(Objects, "Hash", BuiltIn.Int, BuiltIn.Int, T0) with { TypeArguments = [type] };

    public static ClrMember CastList(GType type) => Cast(type) with { Owner = BuiltIn.Runtime("UntypedLists") };

    public static ClrMember Cast(GType type) =>
        Static(BuiltIn.Runtime("Conversions"), "Cast", T0, BuiltIn.Any, BuiltIn.String) with
        {
            TypeArguments = [type],
        };

    public static ClrMember FindInstance(NamedType constraint) =>
        Static(BuiltIn.Runtime("Instances"), "Find", T0, BuiltIn.CoreValue("System.RuntimeTypeHandle")) with
        {
            TypeArguments = [constraint],
        };

    public static ClrMember Is(GType type) =>
        Static(BuiltIn.Runtime("RuntimeTypes"), "Is", BuiltIn.Bool, BuiltIn.Any) with
        {
            TypeArguments = [type],
        };

    public static ClrMember Assume(GType type) =>
        Static(BuiltIn.CoreReference("System.Runtime.CompilerServices.Unsafe"), "As", T0, BuiltIn.Any) with
        {
            TypeArguments = [type],
        };

    public static ClrMember FindCase(GType function) =>
        Instance(GenericCase, "Find", T0, new ArrayType(Type), Values) with
        {
            TypeArguments = [function],
        };

    public static ClrMember Lookup(int arguments) =>
        Instance(DispatchTable, "Find", BuiltIn.Int, Enumerable.Repeat(BuiltIn.Any, arguments).ToSeq());

    public static ClrMember NewDelegate(NamedType type) => Constructor(type, BuiltIn.Any, Pointer);

    /// <summary>The <c>Invoke</c> of a <c>Func</c>, or of an <c>Action</c>.</summary>
    public static ClrMember Invoke(NamedType function, bool hasResult = true)
    {
        var variables = Variables(function);
        return hasResult
            ? Instance(function, "Invoke", variables[^1], variables.Slice(0, variables.Count - 1))
            : Instance(function, "Invoke", null, variables);
    }

    public static ClrMember NewTuple(NamedType tuple) => Constructor(tuple, Variables(tuple));

    public static ClrMember Field(NamedType owner, string name, GType type, bool isStatic = false) =>
        new(ClrMemberKind.FieldRead, owner, name, isStatic, default, type);

    public static ClrMember Constructor(NamedType owner, params Seq<GType> parameters) =>
        new(ClrMemberKind.Constructor, owner, ".ctor", false, parameters, null);

    public static ClrMember Static(NamedType owner, string name, GType? result, params Seq<GType> parameters) =>
        new(ClrMemberKind.Method, owner, name, true, parameters, result);

    public static ClrMember Instance(NamedType owner, string name, GType? result, params Seq<GType> parameters) =>
        new(ClrMemberKind.Method, owner, name, false, parameters, result);

    private static Seq<GType> Variables(NamedType type) => type.Arguments.Select(GType (_, i) => new TypeVariable(i, "T")).ToSeq();
}
