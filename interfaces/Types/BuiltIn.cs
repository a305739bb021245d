namespace GLang.Interfaces.Types;

/// <summary>The types that the language itself names.</summary>
public static class BuiltIn
{
    public const string CoreAssembly = "System.Runtime";
    public const string RuntimeAssembly = "GLang.Runtime";
    public const string PreludeApi = "Prelude";
    public const string ExecutableApi = "Executable";

    public static GType Any { get; } = new AnyType();

    public static GType Dynamic { get; } = new DynamicType();

    public static GType Never { get; } = new NeverType();

    public static GType Error { get; } = new ErrorType();

    public static GType Unit { get; } = new TupleType([]);

    public static GType Group { get; } = new GroupType([]);

    public static NamedType Int { get; } = CoreValue("System.Int32");

    public static NamedType Long { get; } = CoreValue("System.Int64");

    public static NamedType Double { get; } = CoreValue("System.Double");

    public static NamedType Bool { get; } = CoreValue("System.Boolean");

    public static NamedType Char { get; } = CoreValue("System.Char");

    public static NamedType BigInt { get; } =
        new(new TypeName(TypeOrigin.ClrValue, "System.Runtime.Numerics", "System.Numerics.BigInteger"));

    public static NamedType String { get; } = CoreReference("System.String");

    public static NamedType Exception { get; } = CoreReference("System.Exception");

    /// <summary>The built-in object types, by the names that programs write.</summary>
    public static IReadOnlyDictionary<string, NamedType> Primitives { get; } =
        new Dictionary<string, NamedType>
        {
            ["Int"] = Int,
            ["Long"] = Long,
            ["Double"] = Double,
            ["BigInt"] = BigInt,
            ["Bool"] = Bool,
            ["Char"] = Char,
            ["String"] = String,
        };

    public static NamedType CoreValue(string name, params Seq<GType> arguments) =>
        new(new TypeName(TypeOrigin.ClrValue, CoreAssembly, name), arguments);

    public static NamedType CoreReference(string name, params Seq<GType> arguments) =>
        new(new TypeName(TypeOrigin.ClrReference, CoreAssembly, name), arguments);

    /// <summary>A class of the <c>GLang.Runtime</c> namespace and assembly.</summary>
    public static NamedType Runtime(string name, params Seq<GType> arguments) =>
        new(new TypeName(TypeOrigin.ClrReference, RuntimeAssembly, "GLang.Runtime." + name), arguments);

    public static NamedType Prelude(string name, params Seq<GType> arguments) =>
        new(new TypeName(TypeOrigin.Api, PreludeApi, name), arguments);
}
