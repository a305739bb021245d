using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Dependencies;

/// <summary>Which overloads a call can reach, judging by its <see cref="Callee.ArgumentTypes"/>.</summary>
internal static class Applicability
{
    /// <summary>The cases that are not ruled out, up to the first that is sure to apply.</summary>
    public static Seq<DispatchCase> Cases(TypeRelations relations, Seq<DispatchCase> cases, Seq<GType> arguments)
    {
        // A reference from .NET may be null, which passes no test.
        var certain = arguments.Map(type => type is NamedType { Name.Origin: TypeOrigin.ClrReference } ? BuiltIn.Any : type);
        var last = cases.FindIndex(each => each.Found.IsEmpty && certain.Pairwise(each.Tests, relations.IsSubtype));
        return cases.Take(last < 0 ? cases.Count : last + 1).Where(each => !RulesOut(relations, arguments, each.Tests)).ToSeq();
    }

    /// <summary>
    /// What lies above a .NET type is known only if some module has compared it, so only built-in ones count as parameters.
    /// </summary>
    public static bool RulesOut(TypeRelations relations, Seq<GType> arguments, Seq<GType> parameters) =>
        arguments
            .Zip(parameters)
            .Any(pair =>
                !pair.Second.Mentions(static part =>
                    part is NamedType { Name.IsClr: true } named && !BuiltIn.Primitives.Values.Contains(named)
                )
                && (pair.First is not NamedType { Name.Origin: TypeOrigin.ClrReference } || pair.First == BuiltIn.String)
                && relations.Excludes(pair.First, pair.Second)
            );
}
