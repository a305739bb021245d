using GLang.Linker.Resolution;

namespace GLang.Linker.Verification;

internal static class CalleeSignature
{
    /// <summary>The signature that a caller sees, at the call's types and with any receiver first.</summary>
    public static Signature Of(LinkedProgram program, ModuleSymbol caller, Callee callee)
    {
        FaultException.Require(
            callee is not ApiCallee api || api.View < caller.Object.Views.Count,
            "a call names a view that is not there"
        );
        var (declared, outer) = callee switch
        {
            MethodCallee method => (program.Method(method).Declaration.Signature, method.Owner.Arguments),
            ClassCallee method => (program.ClassMethod(method).Signature, method.Class.Arguments),
            _ => (program.Resolve(caller, callee)!.Signature, default),
        };
        FaultException.Require(
            declared.TypeParameters.Count == callee.TypeArguments.Count,
            "a call has the wrong number of type arguments"
        );
        var signature = declared.Substitute(outer.IsEmpty ? callee.TypeArguments : [.. outer, .. callee.TypeArguments]);
        return callee is MethodCallee { Receiver: var receiver }
            ? signature with
            {
                Parameters = [new Parameter("self", receiver), .. signature.Parameters],
            }
            : signature;
    }
}
