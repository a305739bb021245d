using GLang.Interfaces.Dependencies;

namespace GLang.Compiler.Binding.Symbols;

/// <summary>A definition whose type may have to be found from its right side.</summary>
internal interface IInferred
{
    DependencyNode Node { get; }

    Reporter Report { get; }

    /// <summary>A function's own routine, or the one that a value stands in.</summary>
    Routine Routine { get; }

    /// <summary>Fixes its type without its right side, because that leads back to it; false if only an annotation can.</summary>
    bool SettleRecursion();
}

/// <summary>
/// The definitions whose types are being inferred, each waiting for the next. One that is asked for again lies on a cycle.
/// </summary>
internal sealed class InferenceStack
{
    private readonly List<IInferred> waiting = [];
    private readonly HashSet<IInferred> blamed = [];

    public bool IsIdle => waiting.Count == 0;

    public void Run(IInferred definition, Action infer)
    {
        waiting.Add(definition);
        if (DeepRecursion.StackIsLow)
        {
            DeepRecursion.Continue(infer, static action => action());
        }
        else
        {
            infer();
        }

        waiting.RemoveAt(waiting.Count - 1);
    }

    public void ResolveCycle(IInferred definition)
    {
        var cycle = waiting[waiting.LastIndexOf(definition)..];

        // A definition inside one of the cycle's functions is made anew by each call, so it is that function that is recursive.
        var functions = cycle.OfType<FunctionDefinition>().Select(function => function.Routine).ToHashSet();
        cycle.RemoveAll(each => each.Routine.Enclosing().Skip(each is FunctionDefinition ? 1 : 0).Any(functions.Contains));
        var value = cycle.FindIndex(each => each.Node.Kind == NodeKind.Value) is >= 0 and var found
            ? found
            : cycle.FindIndex(each => each.Node.Kind == NodeKind.Group);
        var unsettled = value >= 0 ? cycle : cycle.FindAll(each => !each.SettleRecursion());
        if (unsettled.Count == 0 || unsettled.Exists(blamed.Contains))
        {
            return;
        }

        blamed.UnionWith(unsettled);
        if (value >= 0)
        {
            definition.Report.Add(CycleReport.Of([.. cycle[value..].Concat(cycle[..value]).Select(each => each.Node)], Code.UnsafeCycle));
            return;
        }

        unsettled[0].Report.Add(MissingResult(unsettled[0].Node.Name, unsettled[0].Node.Location));
    }

    public static Diagnostic MissingResult(string name, Location location) =>
        new(Code.RecursiveWithoutResult, location, $"'{name}' is recursive, so its result type must be written")
        {
            Hint = $"Write it after the parameters: {name}(...): Int = ..., say.",
        };
}
