using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Verification;

/// <summary>
/// Checks a function's object code before anything is generated from it, so that a faulty module gives an error and not invalid IL.
/// It follows the stack by representation: any reference fits any other, since the compiler has judged subtyping.
/// </summary>
internal sealed class Verifier(LinkedProgram program, Representation types)
{
    private readonly HashSet<FunctionSymbol> verified = [];
    private readonly CodeVerifier code = new(program, types);

    /// <summary>All that this link emits, which the analyses can then trust.</summary>
    public void VerifyOwn()
    {
        foreach (var module in program.Own)
        {
            new ModuleVerifier(program, types, module).Verify();
            for (var i = 0; i < module.Object.Functions.Count; i++)
            {
                Check(module.Function(i));
            }
        }
    }

    /// <summary>A function that is about to be copied; a library's is verified only then.</summary>
    public void Verify(FunctionSymbol symbol)
    {
        if (!symbol.Module.IsOwn && symbol.Index >= 0 && verified.Add(symbol))
        {
            Check(symbol);
        }
    }

    public StackTrail Trace(FunctionSymbol symbol)
    {
        List<int> floors = [];
        Check(symbol, floors);
        return new StackTrail(symbol.Body.Code, floors);
    }

    private void Check(FunctionSymbol symbol, List<int>? floors = null)
    {
        var function = symbol.Body;
        try
        {
            if (function.IsDispatcher)
            {
                VerifyCases(symbol.Module, function);
            }
            else
            {
                code.Verify(symbol.Module, function, floors);
            }
        }
        catch (FaultException fault)
        {
            var place = function.IsDispatcher ? "" : $" at instruction {code.Index}";
            throw LinkException.Invalid(function.Location, $"in '{function.Name}' of {symbol.Module.Description}{place}, {fault.Message}");
        }
    }

    private void VerifyCases(ModuleSymbol module, Function function)
    {
        var count = function.Signature.Parameters.Count;
        foreach (var each in function.Cases)
        {
            var target = CalleeSignature.Of(program, module, each.Target);
            FaultException.Require(each.Tests.Count == count && target.Parameters.Count == count, "a case does not fit its dispatcher");
            FaultException.Require(each.Target is not MethodCallee method || (uint)method.SelfPosition < count, "a case has no receiver");
        }
    }
}

/// <summary>A fault, before the function and the place have been added to its message.</summary>
internal sealed class FaultException(string message) : Exception(message)
{
    public static void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw new FaultException(fault);
        }
    }
}
