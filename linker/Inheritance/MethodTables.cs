using GLang.Linker.Resolution;

namespace GLang.Linker.Inheritance;

/// <summary>The method table of each type of a program, built when it is first asked for.</summary>
internal sealed class MethodTables(LinkedProgram program)
{
    private readonly Dictionary<TypeSymbol, MethodTable> tables = [];

    public MethodTable Of(TypeSymbol type) => tables.TryGetValue(type, out var table) ? table : tables[type] = new MethodTable(program, type);

    /// <summary>The dispatcher that a call reaches when its receiver is an object; null when the receiver is a trait.</summary>
    public FunctionSymbol? Direct(MethodCallee callee) =>
        program.Type(callee.Receiver.Name) is { Declaration.IsLeaf: true } receiver ? Of(receiver).Implementation(program.Method(callee)) : null;
}
