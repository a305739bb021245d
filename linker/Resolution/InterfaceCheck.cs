using GLang.Interfaces.Formats;

namespace GLang.Linker.Resolution;

/// <summary>
/// Refuses code that was compiled against declarations which the exporter does not have. The exporter may have more,
/// so an API can grow without breaking what was built on it.
/// </summary>
internal sealed class InterfaceCheck(LinkedProgram program)
{
    private readonly Dictionary<(string Api, string Name), Seq<ulong>> offered = [];

    public static void Run(LinkedProgram program, List<Diagnostic> diagnostics)
    {
        var check = new InterfaceCheck(program);
        foreach (var module in program.Own)
        {
            foreach (var (api, names) in check.Stale(module.Object.Lookups))
            {
                var location = module.Object.Uses.FirstOrDefault(use => use.Api == api)?.Location ?? module.Object.Location;
                diagnostics.Add(check.Report(location, module.Description, api, names));
            }
        }

        foreach (var library in program.Libraries.Where(library => library.IsLinked))
        {
            foreach (var (api, names) in check.Stale(library.Index.Lookups))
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

    private IEnumerable<(string Api, string Names)> Stale(Seq<Lookup> lookups) =>
        !lookups.Any(IsStale)
            ? []
            : lookups
                .Where(IsStale)
                .GroupBy(
                    lookup => lookup.Api,
                    lookup => lookup.Name == InstanceDeclaration.SharedName ? "its instances" : $"'{lookup.Name}'"
                )
                .Select(names => (names.Key, string.Join(", ", names.Distinct())));

    private bool IsStale(Lookup lookup)
    {
        if (!Binds(lookup) || program.FindExporter(lookup.Api) is not { } exporter)
        {
            return false;
        }

        if (!offered.TryGetValue((lookup.Api, lookup.Name), out var present))
        {
            var api = exporter.Library?.File.Find(lookup.Api) ?? exporter.FindApi(lookup.Api);
            offered[(lookup.Api, lookup.Name)] = present = api?.Find(lookup.Name).Map(Fingerprints.Of) ?? default;
        }

        foreach (var fingerprint in lookup.Fingerprints)
        {
            if (!present.AsSpan().Contains(fingerprint))
            {
                return true;
            }
        }

        return false;
    }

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
