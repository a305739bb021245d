namespace GLang.Linker.Resolution;

/// <summary>Gathers the modules of a link and binds each API to its one exporter.</summary>
internal sealed class Resolver
{
    private readonly LinkRequest request;
    private readonly List<Diagnostic> diagnostics;
    private readonly List<ModuleSymbol> modules = [];
    private readonly List<ModuleSymbol> withInstances = [];
    private readonly Dictionary<string, ModuleSymbol> exporters = [];

    private Resolver(LinkRequest request, List<Diagnostic> diagnostics) => (this.request, this.diagnostics) = (request, diagnostics);

    /// <summary>The program is fit for later phases only if nothing was reported and it is not <see cref="Resolution.Deferred"/>.</summary>
    public static Resolution Resolve(LinkRequest request, List<Diagnostic> diagnostics) => new Resolver(request, diagnostics).Run();

    private Resolution Run()
    {
        var libraries = request
            .Libraries.DistinctBy(file => file.AssemblyName)
            .OrderBy(file => file.AssemblyName, StringComparer.Ordinal)
            .Select(file => new Library(file))
            .ToSeq();
        var absorbed = libraries
            .Where(library => library.IsLinked)
            .SelectMany(library => library.Index.Modules)
            .Select(module => module.Scope)
            .ToHashSet();
        var waiting = libraries.Where(library => !library.IsLinked && !absorbed.Contains(library.Name)).ToSeq();
        RefuseSecondLink(libraries);
        foreach (var library in libraries.Where(library => library.IsLinked).Concat(waiting))
        {
            AddLibrary(library, libraries);
        }

        AddOwn();
        CheckDeferred(libraries);
        var deferred =
            request.Kind != OutputKind.Library
                ? default
                : request
                    .DeferredApis.Concat(waiting.SelectMany(library => library.Index.Deferred))
                    .Where(api => !exporters.ContainsKey(api))
                    .Distinct()
                    .Order(StringComparer.Ordinal)
                    .ToSeq();
        var program = new LinkedProgram(
            modules.OrderBy(module => module.Name, StringComparer.Ordinal).ToSeq(),
            libraries,
            exporters,
            withInstances.ToSeq()
        )
        {
            Entry = request.Kind == OutputKind.Library ? null : FindEntry(),
        };

        CheckUses(program, deferred);
        if (diagnostics.Count == 0)
        {
            InterfaceCheck.Run(program, diagnostics);
        }

        if (diagnostics.Count == 0)
        {
            program.Instances.CheckCoherence(diagnostics);
        }

        return new Resolution(program, deferred);
    }

    /// <summary>Each library that linked an unlinked one has its own copy of that one's types and values.</summary>
    private static void RefuseSecondLink(Seq<Library> libraries)
    {
        if (libraries.Count < 2)
        {
            return;
        }

        var twice = libraries
            .Where(library => library.IsLinked)
            .SelectMany(library => library.Index.Modules.Select(module => module.Scope).Distinct(), (library, scope) => (library, scope))
            .GroupBy(each => each.scope, each => each.library)
            .FirstOrDefault(linkers => linkers.Count() > 1);
        if (twice?.ToList() is [var first, var second, ..])
        {
            throw new LinkException(
                new Diagnostic(
                    Code.TwoExporters,
                    second.Location,
                    $"the library '{twice.Key}', which waits for a deferred API, was linked into both '{first.Name}' and '{second.Name}'"
                )
                {
                    Hint = "its types and values must exist once: let one project link it, and have the other reference that one",
                }
            );
        }
    }

    /// <summary>A misspelt name would leave the library unlinked for good.</summary>
    private void CheckDeferred(Seq<Library> libraries)
    {
        var known = request.Interfaces.Select(api => api.Name).Concat(libraries.SelectMany(library => library.File.ApiNames));
        foreach (var api in request.Kind == OutputKind.Library ? request.DeferredApis.Except(known.Concat(exporters.Keys)) : [])
        {
            diagnostics.Add(
                new Diagnostic(Code.UnknownName, Location.None, $"GLangDeferredApi names '{api}', and there is no such API")
                {
                    Hint = "declare the API in this library or in one that it references",
                }
            );
        }
    }

    private void AddLibrary(Library library, Seq<Library> libraries)
    {
        foreach (var entry in library.Index.Modules)
        {
            var source =
                entry.Scope == library.Name
                    ? library
                    : libraries.FirstOrDefault(each => each.Name == entry.Scope)
                        ?? throw new LinkException(
                            new Diagnostic(
                                Code.NoExporter,
                                library.Location,
                                $"'{library.Name}' is built on '{entry.Scope}', which is not referenced"
                            )
                        );
            var module = new ModuleSymbol(entry.Name, source, new(() => library.Read(entry), LazyThreadSafetyMode.None))
            {
                Library = library.IsLinked ? library : null,
            };
            Add(module, entry.Apis, entry.HasInstances);
        }
    }

    private void AddOwn()
    {
        ObjectModule? previous = null;
        foreach (
            var module in request
                .Modules.OrderBy(module => module.Name, StringComparer.Ordinal)
                .ThenBy(module => module.Location.File, StringComparer.Ordinal)
        )
        {
            if (previous?.Name == module.Name)
            {
                diagnostics.Add(
                    new Diagnostic(Code.DefinedTwice, module.Location, $"the component '{module.Name}' is linked twice")
                    {
                        Notes = [new Note(previous.Location, "the other is here")],
                    }
                );
                continue;
            }

            Add(new ModuleSymbol(module), module.ExportedApis.Map(api => api.Name), !module.Instances.IsEmpty);
            previous = module;
        }
    }

    private void Add(ModuleSymbol module, Seq<string> apis, bool hasInstances)
    {
        modules.Add(module);
        if (hasInstances)
        {
            withInstances.Add(module);
        }

        foreach (var api in apis)
        {
            if (!exporters.TryAdd(api, module) && !IsOnlyImports(module, api))
            {
                var first = exporters[api];
                diagnostics.Add(
                    new Diagnostic(
                        Code.TwoExporters,
                        module.Place(module.Object.Location),
                        $"the API '{api}' is exported by both {first.Description} and {module.Description}"
                    )
                    {
                        Notes = [new Note(first.Place(first.Object.Location), "the other exporter is here")],
                        Hint = "link only one of them",
                    }
                );
            }
        }
    }

    private static bool IsOnlyImports(ModuleSymbol module, string api) =>
        module.FindApi(api) is { Declarations.IsEmpty: true, Imports.IsEmpty: false };

    private FunctionSymbol? FindEntry()
    {
        var entries = modules.FindAll(module => module.Source is null && module.Object.Entry >= 0);
        switch (entries)
        {
            case [var only]:
                return only.Function(only.Object.Entry);
            case []:
                diagnostics.Add(
                    new Diagnostic(Code.Entry, Location.None, "the program has no entry: no component exports 'Executable'")
                    {
                        Hint = "add 'export Executable' and 'run(): ()' to one component",
                    }
                );
                return null;
            default:
                var names = string.Join(", ", entries.Select(module => $"'{module.Name}'"));
                diagnostics.Add(
                    new Diagnostic(Code.Entry, entries[1].Object.Location, $"the program has several entries: {names} export 'Executable'")
                    {
                        Notes = entries
                            .Where((_, i) => i != 1)
                            .Select(module => new Note(module.Object.Location, $"'{module.Name}' is here"))
                            .ToSeq(),
                    }
                );
                return null;
        }
    }

    private void CheckUses(LinkedProgram program, Seq<string> deferred)
    {
        var unbound = program
            .Own.SelectMany(module => module.Object.Uses, (module, use) => (Module: module, Use: use))
            .Where(each => !exporters.ContainsKey(each.Use.Api) && !deferred.Contains(each.Use.Api));
        foreach (var users in unbound.GroupBy(each => each.Use.Api))
        {
            var (module, use) = users.First();
            diagnostics.Add(
                new Diagnostic(
                    Code.NoExporter,
                    module.Place(use.Location),
                    $"no component exports the API '{use.Api}', which {module.Description} uses"
                )
                {
                    Notes = users
                        .Skip(1)
                        .Take(5)
                        .Select(other => new Note(other.Module.Place(other.Use.Location), $"{other.Module.Description} uses it too"))
                        .ToSeq(),
                    Hint = $"add a component with 'export {use.Api}', or reference a library that has one",
                }
            );
        }
    }
}

/// <param name="Deferred">The APIs that a library still waits for; if there are any, its objects are shipped unlinked.</param>
internal sealed record Resolution(LinkedProgram Program, Seq<string> Deferred);
