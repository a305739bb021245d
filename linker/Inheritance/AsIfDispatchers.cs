using GLang.Linker.Resolution;

namespace GLang.Linker.Inheritance;

/// <summary>Makes the dispatchers that choose, among hidden overloads and methods too, for a call that <see cref="AsIf"/> marks.</summary>
internal sealed class AsIfDispatchers(LinkedProgram program, MethodTables tables)
{
    private readonly Dictionary<(object Source, Seq<DispatchCase> Cases), FunctionSymbol> made = [];

    /// <summary>Null if the export's exact function serves.</summary>
    public FunctionSymbol? Of(ApiCallee callee, TypeRelations relations)
    {
        var entry = program.Export(callee.Api, callee.Key);
        if (!entry.Function.IsDispatcher)
        {
            return null;
        }

        var cases = AsIf.Cases(relations, entry.Body.Cases, callee.ArgumentTypes, callee.TypeArguments)
            .Map(each => each with { Target = AsIf.Mark(each.Target, Within(callee.ArgumentTypes, entry.Signature.ParameterTypes)) });
        return cases.IsEmpty ? null : Make(entry, entry.Module, entry.Body, cases);
    }

    /// <summary>
    /// A dispatcher that is generic over the owner's parameters and then the method's. Null if a plain callee serves: the very body where
    /// the receiver is fixed, and otherwise the hook.
    /// </summary>
    public FunctionSymbol? Of(MethodCallee callee, TypeRelations relations)
    {
        var method = program.Method(callee);
        var (owner, declared) = (method.Owner, method.Declaration.Signature);
        var signature = declared with
        {
            TypeParameters = [.. owner.Declaration.TypeParameters, .. declared.TypeParameters],
            Parameters = [new Parameter("self", owner.Self), .. declared.Parameters],
        };
        var own = Signature.Variables(declared.TypeParameters, owner.Self.Arguments.Count);
        Seq<GType> types = [AsIf.Free, .. callee.ArgumentTypes.Skip(1)];
        List<DispatchCase> cases = [];
        foreach (var receiver in Receivers(callee))
        {
            var all = tables.Of(receiver).Implementation(method).Body.Cases.Map(each => Below(receiver, each, signature, own));
            var kept = AsIf.Cases(relations, all, types, [.. callee.Owner.Arguments, .. callee.TypeArguments]);
            var isPlain = AsIf.FreesReceiver(callee) ? kept == all : kept.All(each => program.Method((MethodCallee)each.Target) == method);
            cases.AddRange(isPlain ? [] : kept);
        }

        if (cases.Count == 0)
        {
            return null;
        }

        var rest = new MethodCallee(owner.Self, method.Key, own, owner.Self, Exact: !AsIf.FreesReceiver(callee));
        var name = $"{owner.Name.Name}.{method.Declaration.Name}";
        return Make(
            method,
            owner.Module,
            new Function($"{owner.Name.Name}${method.Key}", name, FunctionKind.Helper, signature, method.Definition.Location),
            [.. cases, new DispatchCase(signature.Parameters.Map(_ => BuiltIn.Any), rest)]
        );
    }

    /// <summary>The caller's variables mean nothing in a dispatcher, where such an argument is fixed at its parameter's type.</summary>
    private static Seq<GType> Within(Seq<GType> types, Seq<GType> parameters) =>
        types.Zip(parameters, (type, parameter) => type.HasVariables ? parameter : type).ToSeq();

    /// <summary>A case of one type's own dispatcher, restated for a receiver that is not known to have that type.</summary>
    private static DispatchCase Below(TypeSymbol receiver, DispatchCase each, Signature signature, Seq<GType> own)
    {
        Seq<TypeParameter> found = [.. receiver.Declaration.TypeParameters, .. each.Found];
        var (variables, count) = (Signature.Variables(found, signature.TypeParameters.Count), receiver.Self.Arguments.Count);
        Seq<GType> arguments = [.. variables[..count], .. own, .. variables[count..]];
        return new DispatchCase(
            [receiver.Self.Substitute(arguments), .. each.Tests.Skip(1).Select(test => test.Substitute(arguments))],
            each.Target.Substitute(arguments)
        )
        {
            Found = found.Map(parameter => parameter with { Bound = parameter.Bound.Substitute(arguments) }),
        };
    }

    /// <summary>An object that a later link adds is not among them, and gets its hook.</summary>
    private IEnumerable<TypeSymbol> Receivers(MethodCallee callee) =>
        AsIf.FreesReceiver(callee)
            ? program
                .Modules.SelectMany(module => module.Types)
                .Where(type => type.Declaration.IsLeaf && !program.Relations.Supertypes(type.Self, callee.Owner.Name).IsEmpty)
            : [program.Type((callee.ArgumentTypes[0] as NamedType ?? callee.Owner).Name)];

    private FunctionSymbol Make(object source, ModuleSymbol module, Function like, Seq<DispatchCase> cases) =>
        made.Memoise((source, cases), _ => new FunctionSymbol(
            module,
            -1,
            like with
            {
                Name = $"{like.Name}$asif{made.Count}",
                Cases = cases,
            }
        )
        {
            Original = source as FunctionSymbol,
        });
}
