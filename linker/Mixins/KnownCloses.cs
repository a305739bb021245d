using GLang.Linker.Emit;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;
using GLang.Linker.Verification;
using GLang.Runtime;

namespace GLang.Linker.Mixins;

/// <summary>
/// Takes fixpoints at link time. The compiler knows an imported mixin only by its signature, so it leaves the <c>close</c> to the run-time
/// library, where members call each other through cells. Release has the code, and gives such a close a <see cref="CloseWriter"/>.
/// </summary>
internal sealed class KnownCloses(Linkage linkage, Verifier verifier)
{
    /// <summary>Bounds the code that each close adds.</summary>
    private const int MaxMembers = 256;

    private const int MaxDepth = 64;

    private readonly Dictionary<FunctionSymbol, Mixin?> named = [];
    private readonly Dictionary<Mixin, FunctionSymbol?> closes = [];

    /// <summary>A member may close a term that holds that member, so its copies must share what was made for the original.</summary>
    private readonly Dictionary<(FunctionSymbol Function, int Number), FunctionSymbol?> sites = [];

    private readonly List<ClosedMember> built = [];
    private int depth;

    /// <summary>The code, with one call in place of each term and its close where the term is known.</summary>
    public Seq<Instruction> Rewrite(FunctionSymbol function)
    {
        var module = function.Module;
        try
        {
            return Replace(function);
        }
        catch (Exception exception) when (exception is ArgumentException or KeyNotFoundException or IndexOutOfRangeException)
        {
            throw LinkException.Invalid(module.Object.Location, $"in {module.Description}, a mixin's definitions do not fit together");
        }
    }

    private Seq<Instruction> Replace(FunctionSymbol function)
    {
        var (module, site) = (function.Module, 0);
        List<Instruction> result = [];
        var evaluator = Evaluator(module);
        foreach (var instruction in function.Body.Code)
        {
            if (
                TermEvaluator.IsClose(instruction)
                && evaluator.Top is (Mixin mixin, var start)
                && sites.Memoise((function.Original ?? function, site++), _ => Close(module, mixin)) is { } close
            )
            {
                var marks = result[start..].FindAll(each => each.Op == Op.Mark);
                result = [.. result[..start], .. marks, new Instruction(Op.Call, 0, new LinkedCallee(close))];
                evaluator = Evaluator(module);
                continue;
            }

            evaluator.Step(instruction, result.Count);
            result.Add(instruction);
        }

        return result.ToSeq();
    }

    private TermEvaluator Evaluator(ModuleSymbol module) => new(module, Call, built.Add);

    private Mixin? Call(ModuleSymbol caller, Callee callee)
    {
        if (
            callee is not (LocalCallee or ApiCallee)
            || depth == MaxDepth
            || linkage.Program.Resolve(caller, callee)
                is not { Signature: { TypeParameters.IsEmpty: true, Parameters.IsEmpty: true } signature } function
            || signature.Result != BuiltIn.Runtime(nameof(Mixin))
        )
        {
            return null;
        }

        if (named.TryAdd(function, null) && !linkage.Binder.Views.Holds(function))
        {
            verifier.Verify(function);
            depth++;
            named[function] = Evaluator(function.Module).Run(function.Body.Code) as Mixin;
            depth--;
        }

        return named[function];
    }

    private FunctionSymbol? Close(ModuleSymbol module, Mixin mixin) => closes.Memoise(mixin, _ =>
        {
            built.Clear();
            var group = mixin.Close();
            return built.Count > MaxMembers || built.Any(member => linkage.Binder.Views.Holds(member.Builder))
                ? null
                : new CloseWriter(linkage, verifier, built.ToSeq(), Made).Write(module, group);
        });

    /// <summary>The function that a member's builder makes, if all that the builder does is to hand it cells.</summary>
    private KnownClosure? Made(ClosedMember member)
    {
        verifier.Verify(member.Builder);
        var cells = member.Cells.ToArray<object>();
        return member.IsFunction ? Evaluator(member.Builder.Module).Run(member.Builder.Body.Code, [cells]) as KnownClosure : null;
    }
}
