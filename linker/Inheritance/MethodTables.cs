using GLang.Linker.Resolution;

namespace GLang.Linker.Inheritance;

/// <summary>The method table of each type of a program, built when it is first asked for.</summary>
internal sealed class MethodTables(LinkedProgram program)
{
    private readonly Dictionary<TypeSymbol, MethodTable> tables = [];
    private readonly Dictionary<TypeSymbol, Seq<TypeSymbol>?> leaves = [];
    private readonly Dictionary<MethodSymbol, bool> finals = [];

    public MethodTable Of(TypeSymbol type) =>
        tables.TryGetValue(type, out var table) ? table : tables[type] = new MethodTable(program, type);

    /// <summary>The dispatcher that a call reaches when its receiver is an object; null when the receiver is a trait.</summary>
    public FunctionSymbol? Direct(MethodCallee callee) =>
        program.Type(callee.Receiver.Name) is { Declaration.IsLeaf: true } receiver
            ? Of(receiver).Implementation(program.Method(callee))
            : null;

    /// <summary>The objects of a trait that <c>comprises</c> closes all the way down; null if any other may lie below it.</summary>
    public Seq<TypeSymbol>? Leaves(TypeSymbol trait) => leaves.Memoise(trait, FindLeaves);

    /// <summary>Whether every call of a trait's method is sure to run that method's own body.</summary>
    public bool IsFinal(MethodSymbol method) =>
        finals.Memoise(method, _ =>
            Leaves(method.Owner) is { } all && all.All(type => Of(type).Bodies(method) is [var only] && only.Method == method)
        );

    private Seq<TypeSymbol>? FindLeaves(TypeSymbol trait)
    {
        List<TypeSymbol> found = [trait];
        HashSet<TypeSymbol> seen = [trait];
        for (var i = 0; i < found.Count; i++)
        {
            if (found[i].Declaration is { IsLeaf: false, Comprises.IsEmpty: true })
            {
                return null;
            }

            found.AddRange(found[i].Declaration.Comprises.Select(part => program.Type(part.Name)).Where(seen.Add));
        }

        return found.Where(type => type.Declaration.IsLeaf).ToSeq();
    }
}
