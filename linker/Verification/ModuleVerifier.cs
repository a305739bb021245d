using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;
using static GLang.Linker.Verification.FaultException;

namespace GLang.Linker.Verification;

/// <summary>Checks all of a module but its instructions: that its tables agree with each other, and that its types are well formed.</summary>
internal sealed class ModuleVerifier(LinkedProgram program, Representation types, ModuleSymbol module)
{
    public void Verify()
    {
        try
        {
            foreach (var function in module.Object.Functions)
            {
                VerifyFunction(function);
            }

            foreach (var global in module.Object.Globals)
            {
                VerifyType(global.Type, 0);
                VerifyGroup(global.Group);
                Require(types.AreSame(Shaped(global.Initialiser, 0, 0).Result, global.Type), "a value's initialiser gives another type");
            }

            foreach (var type in module.Object.Types)
            {
                VerifyDefinition(type);
            }
        }
        catch (FaultException fault)
        {
            throw LinkException.Invalid(module.Object.Location, $"in {module.Description}, {fault.Message}");
        }
    }

    private void VerifyFunction(Function function)
    {
        var count = function.Signature.TypeParameters.Count;
        VerifyGroup(function.Group);
        VerifySignature(function.Signature, 0);
        foreach (var local in function.Locals)
        {
            VerifyType(local.Type, count);
        }

        foreach (var each in function.Cases)
        {
            foreach (var type in (Seq<GType>)[.. each.Tests, .. each.Target.TypeArguments, .. each.Found.Map(found => found.Bound)])
            {
                VerifyType(type, count + each.Found.Count);
            }
        }
    }

    private void VerifyDefinition(TypeDefinition type)
    {
        var (declaration, count) = (type.Declaration, type.Declaration.TypeParameters.Count);
        Require(program.Home(declaration.Identity) == module, "a type belongs to another component");
        Require(type.Methods.Count == declaration.Methods.Count, "a type's methods do not fit its declaration");
        Require(!program.Hierarchy.Ancestors(declaration.Identity).ContainsKey(declaration.Identity), "a type extends itself");
        foreach (var mentioned in (Seq<GType>)[.. declaration.Extends, .. declaration.Comprises, .. declaration.Fields.Map(field => field.Type)])
        {
            VerifyType(mentioned, count);
        }

        foreach (var (method, definition) in declaration.Methods.Zip(type.Methods))
        {
            VerifySignature(method.Signature, count);
            if (definition.Function >= 0)
            {
                var body = Shaped(definition.Function, count + method.Signature.TypeParameters.Count, 1 + method.Signature.Parameters.Count);
                Require(body.ParameterTypes.Pairwise([declaration.Self, .. method.Signature.ParameterTypes], types.AreSame) && types.AreSame(body.Result, method.Signature.Result), "a method's body has other types");
            }
        }
    }

    private Signature Shaped(int function, int typeParameters, int parameters)
    {
        var signature = module.Function(function).Signature;
        Require(signature.TypeParameters.Count == typeParameters && signature.Parameters.Count == parameters, "a function does not have the parameters that its place asks for");
        return signature;
    }

    private void VerifyGroup(int group) => Require(group == -1 || ((uint)group < module.Object.Globals.Count && module.Object.Globals[group].IsGroup), "a group is not there");

    private void VerifySignature(Signature signature, int outer)
    {
        var count = outer + signature.TypeParameters.Count;
        VerifyType(signature.Result, count);
        foreach (var parameter in signature.Parameters)
        {
            VerifyType(parameter.Type, count);
        }

        foreach (var constraint in signature.Constraints)
        {
            VerifyType(constraint, count);
        }
    }

    /// <summary>A library's declarations are left unread, since what a link reads decides when it must run again.</summary>
    private void VerifyType(GType type, int variables)
    {
        Require(
            type switch
            {
                TypeVariable variable => variable.Index < variables,
                NamedType { Name.IsClr: false } named when program.Home(named.Name) is { IsOwn: true } home =>
                    home.FindType(named.Name) is not { } found || found.Declaration.TypeParameters.Count == named.Arguments.Count,
                _ => type is not ErrorType,
            },
            "a type is malformed");
        foreach (var part in type.Parts)
        {
            VerifyType(part, variables);
        }
    }
}
