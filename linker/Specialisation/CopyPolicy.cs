using GLang.Linker.Resolution;

namespace GLang.Linker.Specialisation;

/// <summary>
/// Decides which calls get a copy of their function. The bounds make polymorphic recursion and cyclic views fall back to dictionaries and
/// tables.
/// </summary>
internal sealed class CopyPolicy
{
    private const int MaxGrowths = 6;
    private const int MaxTypeSize = 400;
    private const int MaxViewDepth = 8;
    private const int MaxCopies = 1024;

    private readonly LinkedProgram program;
    private readonly HashSet<(FunctionSymbol Function, Seq<GType> Arguments)> requested = [];
    private readonly HashSet<NamedType> requestedInstances = [];
    private readonly Dictionary<FunctionSymbol, bool> gains = [];
    private readonly Dictionary<FunctionSymbol, HashSet<Variant>> copies = [];

    public CopyPolicy(LinkedProgram program)
    {
        this.program = program;
        foreach (var module in program.Own)
        {
            requestedInstances.UnionWith(module.Object.SpecialisedInstances);
            foreach (var callee in module.Object.SpecialisedFunctions)
            {
                if (program.Resolve(module, callee) is { } function)
                {
                    requested.Add((function, callee.TypeArguments));
                }
            }
        }
    }

    public static bool AreKnown(Seq<GType> arguments) => !arguments.IsEmpty && !arguments.Any(static type => type.HasVariables);

    public bool IsRequested(FunctionSymbol function, Seq<GType> arguments) =>
        !arguments.IsEmpty && requested.Contains((function, arguments));

    public bool IsRequested(NamedType instance) => requestedInstances.Contains(instance);

    public bool CopiesTypes(FunctionSymbol function, Seq<GType> arguments, Scope scope) =>
        scope.Specialises
        && AreKnown(arguments)
        && scope.Lineage.Then(arguments) is { Growths: <= MaxGrowths, Size: <= MaxTypeSize }
        && GainsFromTypes(function);

    public static bool CopiesView(ViewValue view) => view.KnownDepth <= MaxViewDepth;

    /// <summary>Counts the copy against its function's allowance, unless that is spent.</summary>
    public bool Admit(Variant copy) =>
        copies.GetOrAdd(copy.Function) is var made && (made.Contains(copy) || (made.Count < MaxCopies && made.Add(copy)));

    /// <summary>
    /// The CLR specialises plain generic code as well as a copy would. A copy gains only where the types settle a dictionary,
    /// a dispatch or a test, in the function or in one that it hands them to.
    /// </summary>
    private bool GainsFromTypes(FunctionSymbol function)
    {
        if (!function.Signature.Constraints.IsEmpty)
        {
            return true;
        }

        if (gains.TryGetValue(function, out var known))
        {
            return known;
        }

        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue(function, GainsFromTypes);
        }

        gains[function] = false;
        var code = function.Function;
        return gains[function] =
            code.Cases.Count > 1
            || code.Code.Any(static each =>
                each is { Op: Op.Test, Operand: Conversion test } && (test.From is TypeVariable || test.To is TypeVariable)
            )
            || Mentions.Callees(code).Any(callee => Gains(function.Module, callee));
    }

    private bool Gains(ModuleSymbol module, Callee callee) =>
        callee switch
        {
            ClassCallee method => method.Class.HasVariables,
            MethodCallee { Exact: false } method => !program.Method(method).Declaration.Signature.Constraints.IsEmpty,
            MethodCallee method => (method.Owner.HasVariables || !AreKnown(method.TypeArguments))
                && program.Resolve(module, callee) is { } body
                && GainsFromTypes(body),
            _ => callee.TypeArguments.Any(static type => type.HasVariables) && GainsFromTypes(program.Resolve(module, callee)!),
        };
}
