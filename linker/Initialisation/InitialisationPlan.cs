using GLang.Linker.Resolution;

namespace GLang.Linker.Initialisation;

internal sealed class InitialisationPlan(Seq<(ModuleSymbol Module, int Global)> order, HashSet<FunctionSymbol> calledBack)
{
    /// <summary>Every global that this link emits. Those of linked libraries are computed before any of them.</summary>
    public Seq<(ModuleSymbol Module, int Global)> Order => order;

    /// <summary>Whether the function may run before a global that it reads is computed, by a way that no analysis sees.</summary>
    public bool NeedsChecks(FunctionSymbol function) => calledBack.Contains(function.Original ?? function);
}
