using GLang.Interfaces.Formats;

namespace GLang.Linker.Resolution;

/// <summary>
/// Refuses code that was compiled against declarations which the exporter does not have. The exporter may have more,
/// so an API can grow without breaking what was built on it.
/// </summary>
internal sealed class InterfaceCheck(LinkedProgram program)
{
    private readonly Dictionary<(string Api, string Name), Seq<ulong>> offered = [];
    private readonly Dictionary<(string Api, string Name), HashSet<ulong>> parts = [];

    public static void Run(LinkedProgram program, List<Diagnostic> diagnostics)
    {
        var check = new InterfaceCheck(program);
        foreach (var module in program.Own)
        {
            foreach (var (api, names) in check.Stale(module.Object.Lookups, isLinked: false))
            {
                var location = module.Object.Uses.FirstOrDefault(use => use.Api == api)?.Location ?? module.Object.Location;
                diagnostics.Add(check.Report(module.Place(location), module.Description, api, names));
            }
        }

        foreach (var library in program.Libraries.Where(library => library.IsLinked))
        {
            foreach (var (api, names) in check.Stale(library.Index.Lookups, isLinked: true))
            {
                diagnostics.Add(check.Report(library.Location, $"the library '{library.Name}'", api, names));
            }

            foreach (
                var api in library.Index.Lookups.Select(lookup => lookup.Api).Distinct().Where(api => program.FindExporter(api) is null)
            )
            {
                diagnostics.Add(
                    new Diagnostic(
                        Code.NoExporter,
                        library.Location,
                        $"no component exports the API '{api}', which the library '{library.Name}' uses"
                    )
                    {
                        Hint = "reference the library that exports it",
                    }
                );
            }
        }
    }

    /// <summary>Whether a look-up found declarations, and so binds their exporter.</summary>
    public static bool Binds(Lookup lookup) => lookup is { Kind: LookupKind.Name, Fingerprints.IsEmpty: false };

    /// <summary>
    /// What a linked library requires of its dependencies from now on. A type or a class may gain methods, unless the library has
    /// something below it, which would lack their entry points.
    /// </summary>
    public static Seq<Lookup> Requirements(LinkedProgram program, IEnumerable<Lookup> lookups)
    {
        HashSet<TypeName> extended =
        [
            .. program.Own.SelectMany(module => module.Types).SelectMany(type => program.Hierarchy.Ancestors(type.Name).Keys),
            .. program
                .Own.SelectMany(module => module.Instances)
                .SelectMany(instance => program.WithSuperclasses(instance.Declaration.Head))
                .Select(constraint => constraint.Name),
        ];
        return lookups
            .Select(lookup =>
                Declarations(program.FindExporter(lookup.Api)!, lookup) is var found && found.Any(each => NameOf(each) is not null)
                    ? lookup with
                    {
                        Fingerprints = found
                            .Where(each => lookup.Fingerprints.Contains(Fingerprints.Of(each)))
                            .SelectMany(each =>
                                NameOf(each) is { } name && !extended.Contains(name) ? Parts(each) : [Fingerprints.Of(each)]
                            )
                            .ToSeq(),
                    }
                    : lookup
            )
            .ToSeq();

        static TypeName? NameOf(Declaration declaration) =>
            (declaration as TypeDeclaration)?.Identity ?? (declaration as ClassDeclaration)?.Identity;
    }

    private static Seq<Declaration> Declarations(ModuleSymbol exporter, Lookup lookup) =>
        (exporter.Library?.File.Find(lookup.Api) ?? exporter.FindApi(lookup.Api))?.Find(lookup.Name) ?? default;

    /// <summary>A type or a class without its methods, and then with each alone. Inverted, so that no part passes for a whole.</summary>
    private static Seq<ulong> Parts(Declaration declaration)
    {
        Seq<Declaration> parts = declaration switch
        {
            TypeDeclaration type => [type with { Methods = [] }, .. type.Methods.Map(method => type with { Methods = [method] })],
            ClassDeclaration all => [all with { Methods = [] }, .. all.Methods.Map(method => all with { Methods = [method] })],
            _ => [],
        };
        return parts.Map(part => ~Fingerprints.Of(part));
    }

    private IEnumerable<(string Api, string Names)> Stale(Seq<Lookup> lookups, bool isLinked) =>
        !lookups.Any(lookup => IsStale(lookup, isLinked))
            ? []
            : lookups
                .Where(lookup => IsStale(lookup, isLinked))
                .GroupBy(lookup => lookup.Api, lookup => InstanceDeclaration.Describe(lookup.Name))
                .Select(names => (names.Key, string.Join(", ", names.Distinct())));

    private bool IsStale(Lookup lookup, bool isLinked)
    {
        if (!Binds(lookup) || program.FindExporter(lookup.Api) is not { } exporter)
        {
            return false;
        }

        if (!offered.TryGetValue((lookup.Api, lookup.Name), out var present))
        {
            offered[(lookup.Api, lookup.Name)] = present = Declarations(exporter, lookup).Map(Fingerprints.Of);
        }

        foreach (var fingerprint in lookup.Fingerprints)
        {
            if (!present.AsSpan().Contains(fingerprint) && !(isLinked && PartsOffered(exporter, lookup).Contains(fingerprint)))
            {
                return true;
            }
        }

        return false;
    }

    private HashSet<ulong> PartsOffered(ModuleSymbol exporter, Lookup lookup) =>
        parts.Memoise((lookup.Api, lookup.Name), _ => [.. Declarations(exporter, lookup).SelectMany(each => Parts(each))]);

    private Diagnostic Report(Location location, string user, string api, string names) =>
        new(
            Code.StaleInterface,
            location,
            $"{user} was built against another version of the API '{api}' than {program.FindExporter(api)!.Description} exports: they differ in {names}"
        )
        {
            Hint = "build both against the same interface",
        };
}
