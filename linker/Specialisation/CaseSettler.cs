namespace GLang.Linker.Specialisation;

/// <summary>Restates a dispatcher's cases at the types of one call, without the tests and cases that those types settle.</summary>
internal static class CaseSettler
{
    /// <summary>Variables that remain to be found are numbered after those of <paramref name="relations"/>.</summary>
    public static Seq<DispatchCase> Run(Function dispatcher, Seq<GType> arguments, TypeRelations relations)
    {
        var parameters = dispatcher.Signature.Parameters.Map(parameter => parameter.Type.Substitute(arguments));
        List<DispatchCase> cases = [];
        foreach (var original in dispatcher.Cases)
        {
            var each = arguments.IsEmpty
                ? original
                : Substitute(original, [.. arguments, .. Signature.Variables(original.Found, relations.Variables.Count)]);
            each = each.Found.IsEmpty ? each : Determine(each, parameters, relations);
            if (!arguments.IsEmpty)
            {
                var within = relations.With(each.Found);
                if (!parameters.Pairwise(each.Tests, (type, test) => !Representation.NeverPasses(type, test, within)))
                {
                    continue;
                }

                each = each with
                {
                    Tests = parameters.Zip(each.Tests, (type, test) => within.IsSubtype(type, test) ? BuiltIn.Any : test).ToSeq(),
                };
            }

            cases.Add(each);
            if (AlwaysApplies(each))
            {
                break;
            }
        }

        return cases.ToSeq();
    }

    public static bool AlwaysApplies(DispatchCase each) =>
        each.Found.IsEmpty && each.Tests.All(static test => test is AnyType or DynamicType);

    /// <summary>
    /// Which of the dispatcher's arguments the case's target takes at <paramref name="position"/>: a method's receiver comes first.
    /// </summary>
    public static int ArgumentAt(DispatchCase each, int position) =>
        each.Target is not MethodCallee { SelfPosition: var self } || position > self ? position
        : position == 0 ? self
        : position - 1;

    private static DispatchCase Substitute(DispatchCase each, Seq<GType> arguments) =>
        new(each.Tests.Map(test => test.Substitute(arguments)), each.Target.Substitute(arguments))
        {
            Found = each.Found.Map(parameter => parameter with { Bound = parameter.Bound.Substitute(arguments) }),
        };

    /// <summary>Type arguments are invariant, so a static type that has them leaves nothing to find at run time.</summary>
    private static DispatchCase Determine(DispatchCase each, Seq<GType> parameters, TypeRelations relations)
    {
        var first = relations.Variables.Count;
        Dictionary<int, GType> bound = [];
        foreach (var (type, test) in parameters.Zip(each.Tests))
        {
            (GType? pattern, GType? known) = (type, test) switch
            {
                (_, NamedType { Name.IsClr: false } named) when relations.Supertypes(type, named.Name) is [var above] => (test, above),
                (NamedType { Name.IsClr: false } named, NamedType) when relations.Supertypes(test, named.Name) is [var above] => (
                    above,
                    type
                ),
                (ArrayType, ArrayType) => (test, type),
                _ => ((GType?)null, (GType?)null),
            };
            if (pattern is not null && !Unifier.Unify(pattern, known!, bound, first))
            {
                return each;
            }
        }

        if (bound.Count < each.Found.Count)
        {
            return each;
        }

        var all = Signature.Variables([.. relations.Variables, .. each.Found]).Map(variable => Unifier.Resolve(variable, bound));
        var settled = Substitute(each, all);
        return all.Slice(first, each.Found.Count).Pairwise(settled.Found, (type, parameter) => relations.IsSubtype(type, parameter.Bound))
            ? settled with
            {
                Found = default,
            }
            : each;
    }
}
