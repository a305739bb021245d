namespace GLang.Compiler.Mixins;

/// <summary>Reads off the text of a <c>mix</c> what needs no inference: its graph, and the types that are written.</summary>
internal sealed class MixHeaders(TypeScope scope, Seq<TypeParameter> variables, Reporter report)
{
    /// <summary>
    /// The signature of a <c>mix</c>, whose edges are its members' mentions or, where they have no bodies, their <c>uses</c>. The graph is
    /// checked before any type is asked for, since inferring types on an unsafe cycle would report it again.
    /// </summary>
    public MixinSignature? Read(MixExpression mix, Func<DefinitionSyntax, GType> typeOf)
    {
        Dictionary<string, TextSpan> names = [];
        foreach (var member in mix.Members.Where(member => !names.TryAdd(member.Name.Text, member.Name.Span)))
        {
            report.DefinedTwice(
                member.Name,
                names[member.Name.Text],
                "A member of a mixin has one type, so it cannot be overloaded, nor both needed and defined."
            );
        }

        var members = mix.Members.Map(member => new PlacedMember(
            member.Name.Text,
            RoleOf(member),
            BuiltIn.Error,
            Uses(member, names),
            report.Locate(member.Name.Span)
        ));
        return names.Count == members.Count && MixinTerms.Safe(new MixinSignature(members), report) is not null
            ? new MixinSignature(members.Zip(mix.Members, (member, syntax) => member with { Type = typeOf(syntax) }).ToSeq())
            : null;
    }

    public MixinSignature? Written(MixExpression signature) => Read(signature, WrittenType);

    /// <summary>The type of a need, of a member of a signature, or of a member of a public mixin.</summary>
    public GType WrittenType(DefinitionSyntax member)
    {
        switch (member)
        {
            case MixinSyntax { Signature: { } signature }:
                return Written(signature)?.Type ?? BuiltIn.Error;
            case ValueSyntax { Type: { } type }:
                return scope.Resolve(type, variables);
            case FunctionSyntax { Result: not null } function when function.Parameters.All(parameter => parameter.Type is not null):
                var header = new HeaderResolver(scope, report).Signature(function, variables);
                return Erased(header.TypeParameters, new FunctionType(header.ParameterTypes, header.Result));
            default:
                report.Error(
                    Code.PublicWithoutTypes,
                    member.Name.Span,
                    $"The type of '{member.Name.Text}' must be written, because it is part of a mixin's signature",
                    member is FunctionSyntax ? $"Write {member.Name.Text}(n: Int): Int, say." : $"Write {member.Name.Text}: Int, say."
                );
                return BuiltIn.Error;
        }
    }

    /// <summary>The type of a function member. A cell holds one function, so a generic one is erased, as it is in a group value.</summary>
    public GType Erased(Routine function, GType result) =>
        Erased(function.TypeParameters[variables.Count..], new FunctionType(function.Parameters.Map(parameter => parameter.Type), result));

    private static MixinRole RoleOf(DefinitionSyntax member) =>
        member switch
        {
            _ when member.Has(Modifiers.Need) => MixinRole.Need,
            MixinSyntax => MixinRole.Mixin,
            FunctionSyntax or ValueSyntax { Value: LambdaExpression } => MixinRole.Function,
            _ => MixinRole.Value,
        };

    private FunctionType Erased(Seq<TypeParameter> own, FunctionType type) => ErasedFunctions.TypeOf(type, variables, own);

    /// <summary>Sorted, so that an edit which only moves a mention leaves the interface as it was.</summary>
    private Seq<string> Uses(DefinitionSyntax member, Dictionary<string, TextSpan> names)
    {
        foreach (var unknown in member.Uses.Where(used => !names.ContainsKey(used.Text)))
        {
            report.Error(
                Code.NoSuchMember,
                unknown.Span,
                $"The mixin has no member '{unknown.Text}'",
                Spelling.Suggest(unknown.Text, names.Keys)
            );
        }

        return FreeNames
            .Of(member)
            .Union(member.Uses.Select(used => used.Text))
            .Where(names.ContainsKey)
            .Order(StringComparer.Ordinal)
            .ToSeq();
    }
}
