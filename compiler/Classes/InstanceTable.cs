namespace GLang.Compiler.Classes;

/// <summary>An instance that the component sees; <paramref name="Api"/> is null for one of its own.</summary>
internal sealed record VisibleInstance(InstanceDeclaration Declaration, string? Api, TextSpan Span);

/// <summary>
/// Decides whether constraints hold. A program has one instance for a class and type, so the checker needs only to know that it
/// exists; the linker finds it again, and passes it or compiles it in.
/// </summary>
internal sealed class InstanceTable(Component component)
{
    private const int DeepestContext = 200;

    private readonly Dictionary<(string Api, TypeName Class), Seq<VisibleInstance>> byApi = [];
    private readonly Dictionary<TypeName, Seq<VisibleInstance>> imported = [];

    public List<VisibleInstance> Own { get; } = [];

    /// <summary>The classes of which several imported APIs have instances.</summary>
    public IEnumerable<TypeName> Contested => Sources.Count > 1 ? component.Apis.SharedClasses(Sources.Select(each => each.Api)) : [];

    /// <summary>The APIs that the component imports anything from.</summary>
    private List<Source> Sources =>
        field ??= [
            .. component
                .TypeScope.Imports.Statements.SelectMany(import =>
                    import
                        .Selection.Names.SelectMany(each => component.Apis.Origins(import.Api, each.Name.Text))
                        .Select(origin => origin.Api)
                        .Prepend(import.Api)
                        .Select(api => new Source(api, import.ApiSpan))
                )
                .DistinctBy(each => each.Api)
                .Where(each => !component.Exports(each.Api)),
        ];

    /// <summary>Instances are asked for class by class, so that a new one leaves the users of other classes alone.</summary>
    public Seq<VisibleInstance> Imported(TypeName typeClass) =>
        imported.TryGetValue(typeClass, out var known)
            ? known
            : imported[typeClass] = Sources
                .SelectMany(each => Of(each.Api, typeClass).Select(instance => instance with { Span = each.Span }))
                .ToSeq();

    public bool AreOfferedBy(string api) => !component.Exports(api) && component.Apis.Declares(api, InstanceDeclaration.SharedName);

    public Seq<VisibleInstance> Of(string api, TypeName typeClass) =>
        byApi.TryGetValue((api, typeClass), out var known)
            ? known
            : byApi[(api, typeClass)] = component.Exports(api)
                ? default
                : component
                    .Apis.Find(api, InstanceDeclaration.NameFor(typeClass))
                    .OfType<InstanceDeclaration>()
                    .Select(each => new VisibleInstance(each, api, default))
                    .ToSeq();

    /// <summary>
    /// The constraint that nothing supplies, if <paramref name="wanted"/> does not hold inside <paramref name="routine"/>.
    /// </summary>
    public NamedType? Missing(Routine routine, NamedType wanted) => Missing(routine, wanted, 0);

    /// <summary>The instance for a constraint, with the types that its parameters then stand for.</summary>
    public (InstanceDeclaration Instance, Seq<GType> Arguments)? Find(NamedType wanted)
    {
        foreach (var candidate in Near(wanted))
        {
            var instance = candidate.Declaration;
            if (
                instance.Head.Name == wanted.Name
                && !instance.IsFallback
                && Unifier.Match(instance.Head, instance.TypeParameters.Count, wanted) is { } arguments
            )
            {
                return (instance, arguments);
            }
        }

        return null;
    }

    /// <summary>The named types, and Dynamic, for which an instance of a class of one parameter is visible.</summary>
    public IEnumerable<GType> TypesWithInstances(TypeName typeClass) =>
        Near(new NamedType(typeClass))
            .Select(each => each.Declaration.Head)
            .Where(head => head.Name == typeClass && head.Arguments is [NamedType { HasVariables: false } or DynamicType])
            .Select(head => head.Arguments[0])
            .Distinct();

    /// <summary>A constraint and all that its superclasses imply.</summary>
    public IEnumerable<NamedType> WithSuperclasses(NamedType constraint)
    {
        List<NamedType> found = [constraint];
        for (var i = 0; i < found.Count && found.Count < DeepestContext; i++)
        {
            found.AddRange(
                (component.FindClass(found[i].Name)?.Extends ?? [])
                    .Select(above => above.Substitute(found[i].Arguments))
                    .Except(found)
                    .ToList()
            );
        }

        return found;
    }

    /// <summary>Whatever is imported, and the APIs of the class and of the types, which need no import to be meant.</summary>
    private IEnumerable<VisibleInstance> Near(NamedType wanted) =>
        Own.Concat(Imported(wanted.Name))
            .Concat(
                wanted
                    .Arguments.Prepend(wanted)
                    .OfType<NamedType>()
                    .Where(type => type.Name.Origin == TypeOrigin.Api)
                    .SelectMany(type => Of(type.Name.Owner, wanted.Name))
            );

    private NamedType? Missing(Routine routine, NamedType wanted, int depth)
    {
        if (wanted.Mentions(static part => part is ErrorType) || routine.Constraints.Any(given => WithSuperclasses(given).Contains(wanted)))
        {
            return null;
        }

        if (depth > DeepestContext)
        {
            return wanted;
        }

        if (Find(wanted) is var (instance, arguments))
        {
            return Inference.WithinBounds(
                routine.Types,
                arguments,
                instance.TypeParameters.Map(each => each with { Bound = each.Bound.Substitute(arguments) })
            )
                ? instance
                    .Context.Select(needed => Missing(routine, needed.Substitute(arguments), depth + 1))
                    .FirstOrDefault(missing => missing is not null)
                : wanted;
        }

        return wanted.Name == BuiltIn.Prelude("Eq").Name && HasStructuralEquality(routine.Types, wanted) || MayBeLost(routine, wanted)
            ? null
            : wanted;
    }

    /// <summary>Whether a constraint or an instance with a misspelt name may have been meant to supply it.</summary>
    private bool MayBeLost(Routine routine, NamedType wanted) =>
        component.Root.Report.HasErrors
        && (
            component.TypeScope.HasUnknownClass
            || routine.Constraints.Any(given => given.Mentions(static part => part is ErrorType))
            || Own.Concat(Imported(wanted.Name))
                .Any(each => each.Declaration.Head.Name == wanted.Name && each.Declaration.Head.Mentions(static part => part is ErrorType))
        );

    /// <summary>
    /// Whether the prelude's fall-back, which is .NET's equality, serves. It does for value objects; for options and long tuples it does
    /// unless it would pass over an instance of the program's for what they hold.
    /// </summary>
    private bool HasStructuralEquality(TypeRelations types, NamedType equality) =>
        Find(equality) is var (instance, arguments)
            ? Of(BuiltIn.PreludeApi, equality.Name).Any(each => ReferenceEquals(each.Declaration, instance))
                && arguments.All(part => HasStructuralEquality(types, equality with { Arguments = [part] }))
            : equality.Arguments[0] switch
            {
                NamedType named when named.Name != BuiltIn.Prelude("Option").Name => types.Hierarchy.Find(named.Name)?.Kind
                    == TypeKind.ValueObject,
                (TupleType or NamedType) and var holder => holder.Parts.All(part =>
                    HasStructuralEquality(types, equality with { Arguments = [part] })
                ),
                _ => false,
            };

    private sealed record Source(string Api, TextSpan Span);
}
