using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;
using static GLang.Linker.Verification.FaultException;

namespace GLang.Linker.Verification;

/// <summary>
/// Checks all of a module but its instructions: that its tables agree with each other, and that its types are well formed.
/// </summary>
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
                VerifyServes(global.Initialiser, 0, [], global.Type);
            }

            foreach (var type in module.Object.Types)
            {
                VerifyDefinition(type);
            }

            foreach (var (declaration, defaults, _) in module.Object.Classes)
            {
                VerifyMethods(defaults, declaration.TypeParameters.Count, declaration.Self, constraints: 1);
            }

            foreach (var (declaration, methods, _) in module.Object.Instances)
            {
                VerifyMethods(methods, declaration.TypeParameters.Count, declaration.Head, declaration.Context.Count);
            }

            VerifyEntry();
            foreach (var view in module.Object.Views.Where(view => program.FindExporter(view.Api) is { IsOwn: true }))
            {
                foreach (var (key, function) in view.Bindings)
                {
                    var open = program.Export(view.Api, key).Signature;
                    VerifyServes(function, open.TypeParameters.Count, open.ParameterTypes, open.Result);
                }
            }
        }
        catch (FaultException fault)
        {
            throw LinkException.Invalid(module.Object.Location, $"in {module.Description}, {fault.Message}");
        }
    }

    private void VerifyEntry() =>
        Require(
            module.Object.Entry < 0
                || (
                    module.Function(module.Object.Entry).Signature is { TypeParameters.IsEmpty: true, Constraints.IsEmpty: true } run
                    && (run.Parameters.IsEmpty || run.ParameterTypes == [new ArrayType(BuiltIn.String)])
                    && (run.Result == BuiltIn.Unit || run.Result == BuiltIn.Int)
                ),
            "its entry is no 'run'"
        );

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
        Require(ReferenceEquals(module.FindType(declaration.Identity)!.Definition, type), "a type is defined twice");
        Require(type.Methods.Count == declaration.Methods.Count, "a type's methods do not fit its declaration");
        Require(declaration.Kind != TypeKind.ValueObject || !declaration.Fields.Any(field => field.IsMutable), "a value has a 'var'");
        Require(!program.Hierarchy.Ancestors(declaration.Identity).ContainsKey(declaration.Identity), "a type extends itself");
        foreach (
            var mentioned in (Seq<GType>)[.. declaration.Extends, .. declaration.Comprises, .. declaration.Fields.Map(field => field.Type)]
        )
        {
            VerifyType(mentioned, count);
        }

        if (type.Constructor >= 0)
        {
            VerifyServes(type.Constructor, count, declaration.Constructor.ParameterTypes, declaration.Self);
        }

        foreach (var (member, function) in type.Overrides)
        {
            var body = module.Function(function).Signature;
            var own = body.TypeParameters.Skip(count).ToSeq();
            Seq<GType> arguments = [.. member.Owner.Arguments, .. Signature.Variables(own, count)];
            VerifyServes(
                function,
                count + own.Count,
                [declaration.Self, .. member.Parameters.Map(each => each.Substitute(arguments))],
                member.Result?.Substitute(arguments) ?? BuiltIn.Unit
            );
        }

        foreach (var (method, definition) in declaration.Methods.Zip(type.Methods))
        {
            VerifySignature(method.Signature, count);
            if (definition.Function >= 0)
            {
                VerifyServes(
                    definition.Function,
                    count + method.Signature.TypeParameters.Count,
                    [declaration.Self, .. method.Signature.ParameterTypes],
                    method.Signature.Result
                );
            }
        }
    }

    /// <summary>A class's defaults or an instance's methods, where <paramref name="outer"/> type parameters and some constraints precede their own.</summary>
    private void VerifyMethods(Seq<KeyedFunction> methods, int outer, NamedType head, int constraints)
    {
        foreach (var (key, function) in methods)
        {
            var declared = program.ClassMethod(new ClassCallee(head, key, default)).Signature;
            var wanted = declared.Substitute([.. head.Arguments, .. Signature.Variables(declared.TypeParameters, outer)]);
            VerifyServes(function, outer + declared.TypeParameters.Count, wanted.ParameterTypes, wanted.Result);
            Require(
                module.Function(function).Signature.Constraints.Count == constraints + declared.Constraints.Count,
                "a method does not have the constraints that its place asks for"
            );
        }
    }

    private void VerifyServes(int function, int typeParameters, Seq<GType> parameters, GType result)
    {
        var signature = module.Function(function).Signature;
        Require(
            signature.TypeParameters.Count == typeParameters
                && signature.ParameterTypes.Pairwise(parameters, types.AreSame)
                && types.AreSame(signature.Result, result),
            "a function does not have the types that its place asks for"
        );
    }

    private void VerifyGroup(int group) =>
        Require(group == -1 || ((uint)group < module.Object.Globals.Count && module.Object.Globals[group].IsGroup), "a group is not there");

    private void VerifySignature(Signature signature, int outer)
    {
        var count = outer + signature.TypeParameters.Count;
        VerifyType(signature.Result, count);
        Require(
            signature.TypeParameters.IsEmpty
                || !signature.TypeParameters.Where((each, i) => TypeParameter.LeadsBack(each.Bound, outer + i)).Any(),
            "a type variable is its own bound"
        );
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
                NamedType { Name.IsClr: false } named when program.Home(named.Name) is { IsOwn: true } home => home.FindType(named.Name)
                    is not { } found
                    || found.Declaration.TypeParameters.Count == named.Arguments.Count,
                _ => type is not ErrorType,
            },
            "a type is malformed"
        );
        foreach (var part in type.Parts)
        {
            VerifyType(part, variables);
        }
    }
}
