using GLang.Linker.Inheritance;
using GLang.Linker.Resolution;

namespace GLang.Linker.Specialisation;

/// <summary>
/// Tells whether a library's function can pass control, by tail calls alone, to code that it does not name. A call of one that
/// cannot lies on no cycle of tail calls, so in Release it needs no prefix and the JIT may inline it.
/// </summary>
internal sealed class LibraryExits(LinkedProgram program, MethodTables tables)
{
    private readonly Dictionary<FunctionSymbol, bool> known = [];

    public bool HasExit(FunctionSymbol function) => known.Memoise(function, Search);

    private bool Search(FunctionSymbol start)
    {
        HashSet<FunctionSymbol> seen = [start];
        var pending = new Stack<FunctionSymbol>(seen);
        while (pending.TryPop(out var function))
        {
            foreach (var callee in Mentions.TailCallees(function.Function))
            {
                var next = callee switch
                {
                    null or OpenCallee or ApiCallee { View: >= 0 } => null,
                    _ when AsIf.Marks(callee) => null,
                    MethodCallee { Exact: false } hook => tables.Direct(hook)
                        ?? (program.Method(hook) is var method && tables.IsFinal(method) ? method.Body : null),
                    _ => program.Resolve(function.Module, callee),
                };
                if (next is null)
                {
                    return true;
                }

                if (seen.Add(next))
                {
                    pending.Push(next);
                }
            }
        }

        return false;
    }
}
