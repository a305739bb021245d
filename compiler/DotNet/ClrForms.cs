namespace GLang.Compiler.DotNet;

/// <summary>The .NET types that GLang has forms of its own for. The linker represents those forms by exactly these types.</summary>
internal static class ClrForms
{
    private const string Func = "System.Func`";
    private const string ValueTuple = "System.ValueTuple";

    /// <summary>A longer <c>ValueTuple</c> keeps the rest of its items in one more.</summary>
    private const int FlatItems = 7;

    public static NamedType Object { get; } = BuiltIn.CoreReference("System.Object");

    public static GType Normalise(NamedType type) =>
        (type.Name.Owner, type.Name.Name) switch
        {
            _ when !type.Name.IsClr => type,
            (BuiltIn.CoreAssembly, "System.Object") => BuiltIn.Any,
            (BuiltIn.CoreAssembly, var name) when name.StartsWith(Func, StringComparison.Ordinal) && !type.Arguments.IsEmpty =>
                new FunctionType(type.Arguments[..^1], type.Arguments[^1]),
            (BuiltIn.CoreAssembly, var name)
                when name.StartsWith(ValueTuple, StringComparison.Ordinal) && (name == ValueTuple || !type.Arguments.IsEmpty) => Tuple(
                type
            ),
            (BuiltIn.RuntimeAssembly, "GLang.Runtime.Group") => BuiltIn.Group,
            _ => type,
        };

    /// <summary>A nested type has the parameters of the types around it too, and each states its own number in its name.</summary>
    public static int Arity(TypeName name) =>
        name
            .Name.Split('+')
            .Sum(part => int.TryParse(part.AsSpan(part.IndexOf('`', StringComparison.Ordinal) + 1), out var count) ? count : 0);

    private static GType Tuple(NamedType type) =>
        type.Arguments switch
        {
            { Count: 1 } => type,
            { Count: <= FlatItems } items => new TupleType(items),
            [.. var first, TupleType { Items.IsEmpty: false } rest] => new TupleType([.. first, .. rest.Items]),
            [.. var first, NamedType { Name.Name: ValueTuple + "`1" } rest] => new TupleType([.. first, .. rest.Arguments]),
            _ => type,
        };
}
