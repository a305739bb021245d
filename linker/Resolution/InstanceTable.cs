namespace GLang.Linker.Resolution;

/// <summary>An instance, with the types that make its head equal to the constraint that was asked for.</summary>
internal sealed record InstanceMatch(InstanceSymbol Instance, Seq<GType> Arguments)
{
    public Seq<NamedType> Context => Instance.Declaration.Context.Map(constraint => constraint.Substitute(Arguments));
}

/// <summary>All instances of the program, by class.</summary>
internal sealed class InstanceTable(Seq<ModuleSymbol> modules)
{
    private readonly Dictionary<NamedType, InstanceMatch?> matches = [];

    private ILookup<TypeName, InstanceSymbol> ByClass =>
        field ??= modules
            .SelectMany(module => module.Instances)
            .OrderBy(instance => instance.Declaration.IsFallback)
            .ToLookup(instance => instance.Declaration.Head.Name);

    /// <summary>In order of module, with a fallback last.</summary>
    public IEnumerable<InstanceSymbol> Of(TypeName typeClass) => ByClass[typeClass];

    /// <summary>The instance that serves <paramref name="constraint"/>, whatever its variables stand for.</summary>
    public InstanceMatch? Find(NamedType constraint)
    {
        if (!matches.TryGetValue(constraint, out var match))
        {
            matches[constraint] = match = Of(constraint.Name)
                .Select(instance => Match(instance, constraint))
                .FirstOrDefault(found => found is not null);
        }

        return match;
    }

    /// <summary>Reports each instance that overlaps an earlier one.</summary>
    public void CheckCoherence(List<Diagnostic> diagnostics)
    {
        foreach (var instances in ByClass)
        {
            // Heads that start with different named types cannot overlap, so most pairs need no test.
            Dictionary<TypeName, List<InstanceSymbol>> named = [];
            List<InstanceSymbol> others = [];
            List<InstanceSymbol> all = [];
            foreach (var instance in instances.Where(each => !each.Declaration.IsFallback))
            {
                var alike = instance.Declaration.Head.Arguments is [NamedType first, ..] ? named.GetOrAdd(first.Name) : others;
                var rivals = alike == others ? all : alike.Concat(others);
                if (rivals.FirstOrDefault(earlier => Overlap(earlier.Declaration, instance.Declaration)) is { } rival)
                {
                    diagnostics.Add(Clash(rival, instance));
                }

                alike.Add(instance);
                all.Add(instance);
            }
        }
    }

    private static InstanceMatch? Match(InstanceSymbol instance, NamedType constraint) =>
        Unifier.Match(instance.Declaration.Head, instance.Declaration.TypeParameters.Count, constraint) is { } arguments
            ? new(instance, arguments)
            : null;

    private static bool Overlap(InstanceDeclaration a, InstanceDeclaration b) =>
        Unifier.Overlap(a.Head, a.TypeParameters, b.Head, b.TypeParameters);

    private static Diagnostic Clash(InstanceSymbol first, InstanceSymbol second) =>
        new(
            Code.TwoInstances,
            second.Module.Place(second.Definition.Location),
            $"the instance {second.Declaration.Head} in {second.Module.Description} overlaps the instance {first.Declaration.Head} in {first.Module.Description}"
        )
        {
            Notes = [new Note(first.Module.Place(first.Definition.Location), "the other instance is here")],
            Hint = "a program has one instance for a class and type: keep one and import it, or wrap the type in a value object",
        };
}
