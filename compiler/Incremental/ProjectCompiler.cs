using GLang.Compiler.DotNet;
using GLang.Compiler.Syntax;
using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;

namespace GLang.Compiler.Incremental;

/// <summary>
/// Compiles a project's sources to interface files and object modules, doing again only what has changed.
/// Content decides: no timestamp is ever read. It throws nothing; every failure is a diagnostic.
/// </summary>
public sealed class ProjectCompiler
{
    /// <summary>A file with more is too far from GLang for the checker to be of help.</summary>
    private const int MostSyntaxErrors = 20;

    private readonly CompileRequest request;
    private readonly IFileSystem files;
    private readonly Lazy<ClrCatalog> clr;
    private readonly BuildState blank;
    private readonly List<Diagnostic> diagnostics = [];

    private ProjectCompiler(CompileRequest request, IFileSystem files)
    {
        (this.request, this.files) = (request, files);
        clr = new Lazy<ClrCatalog>(() => new ClrCatalog(request.References.Paths));
        blank = new BuildState(StateFile.Toolchain(typeof(ProjectCompiler)), request.Options.ToString(), [], []);
    }

    public static CompileResult Compile(CompileRequest request, IFileSystem files)
    {
        try
        {
            return new ProjectCompiler(request, files).Run(request.StatePath is null ? null : new StateFile(files, request.StatePath));
        }
        catch (Exception exception)
        {
            return new CompileResult([Faults.Describe(exception, "building the interfaces", Location.None)], new Artifacts([], []));
        }
    }

    private CompileResult Run(StateFile? memory)
    {
        using var exclusive = memory?.Lock();
        var (previous, unrecorded) = memory?.Read(BuildState.Read) switch
        {
            null => (blank, "no earlier build is recorded"),
            var state when state.Toolchain != blank.Toolchain => (blank, "the compiler changed"),
            var state when state.Options != blank.Options => (state with { Components = [] }, "an option changed"),
            var state => (state, "it is new"),
        };

        var sources = ReadSources(previous);
        var outputs = new OutputFolder(files, request.OutputFolder, sources.SelectMany(file => file.Units));
        if (memory is not null)
        {
            outputs.Prune();
        }

        var outside = VisibleInterfaces.Outside(files, request);
        var interfaces = new InterfaceStep(outputs, outside, clr, request.References.Fingerprint).Run(WellFormed(sources));
        var step = new ComponentStep(
            outputs,
            new(() => new Compilation(outside.With(interfaces.Apis), clr.Value, request.Options)),
            World(interfaces),
            unrecorded
        );
        var records = previous.Components.ToDictionary(record => record.Name);
        var outcomes = Workers.Map(Components(WellDeclared(interfaces)), each =>
            step.Run(each.File, each.Index, records.GetValueOrDefault(each.Name))
        );
        diagnostics.AddRange(outcomes.SelectMany(outcome => outcome.Diagnostics));
        diagnostics.AddRange(
            Workers.Map(Components(WithUnknownNames(interfaces)), each => step.Check(each.File, each.Index)).SelectMany(found => found)
        );

        diagnostics.AddRange(BesideSyntaxErrors(sources, outside));

        var components = Components(sources);
        return new CompileResult(
            Sorted(),
            new Artifacts(
                interfaces.Apis.Select(api => api.File).ToSeq(),
                outcomes.Select(each => each.File).OfType<Artifact<ObjectModule>>().ToSeq()
            )
        )
        {
            State = memory?.Write(Remember(interfaces, components, records, outcomes), BuildState.Write) ?? [],
            ComponentCount = components.Count,
            Compiled = outcomes
                .Where(outcome => outcome.Reason is not null)
                .Select(outcome => new CompileReason(outcome.Name, outcome.Reason!))
                .ToSeq(),
            Parsed = sources.Where(file => file.IsParsed).Select(file => file.Name).ToSeq(),
        };
    }

    private static List<Component> Components(Seq<ProjectFile> sources) =>
        [
            .. sources.SelectMany(file =>
                Enumerable
                    .Range(0, file.Units.Count)
                    .Where(i => file.Units[i].Kind == UnitKind.Component)
                    .Select(i => new Component(file, i))
            ),
        ];

    private Seq<ProjectFile> ReadSources(BuildState previous)
    {
        var records = previous.Files.ToDictionary(record => record.Name);
        return Workers.Map([.. request.Sources.Distinct().Order(StringComparer.Ordinal)], name => new ProjectFile(
            files,
            request.Root,
            name,
            records.GetValueOrDefault(name)
        ));
    }

    /// <summary>Reports syntax errors and duplicate units, and gives the files that they cannot affect.</summary>
    private Seq<ProjectFile> WellFormed(Seq<ProjectFile> sources)
    {
        var broken = sources.Where(file => file.HasSyntaxErrors).ToHashSet();
        var duplicates = DuplicateUnits.Find(sources.Where(file => !broken.Contains(file)));
        diagnostics.AddRange(broken.SelectMany(file => file.Tree.Diagnostics).Concat(duplicates));

        // Nothing says which APIs a file holds if it could not even be decoded.
        if (broken.Any(file => file.Units.IsEmpty))
        {
            return [];
        }

        var doubled = duplicates.SelectMany(error => new[] { error.Location.File, error.Notes[0].Location.File }).ToHashSet();
        broken.UnionWith(sources.Where(file => doubled.Contains(file.Name)));
        return Quarantine.Survivors(sources, broken);
    }

    /// <summary>Reports what building the interfaces found, and gives the files that its errors cannot affect.</summary>
    private Seq<ProjectFile> WellDeclared(ProjectInterfaces interfaces)
    {
        diagnostics.AddRange(interfaces.Files.SelectMany(file => file.Diagnostics).Concat(interfaces.Strays));
        return interfaces.Strays.Any(diagnostic => diagnostic.IsError)
            ? []
            : Quarantine.Survivors(
                interfaces.Files.Map(file => file.Source),
                [.. interfaces.Files.Where(file => file.HasErrors).Select(file => file.Source)]
            );
    }

    /// <summary>
    /// The files whose interfaces lack only some types. The checker forgives such gaps, so their bodies can still be checked.
    /// </summary>
    private static Seq<ProjectFile> WithUnknownNames(ProjectInterfaces interfaces) =>
        interfaces
            .Files.Where(file =>
                file.HasErrors && file.Diagnostics.All(each => !each.IsError || each.Code is Code.UnknownName or Code.PublicWithoutTypes)
            )
            .Select(file => file.Source)
            .ToSeq();

    /// <summary>Checks what did parse of the files that have syntax errors, and keeps the errors that those cannot have caused.</summary>
    private IEnumerable<Diagnostic> BesideSyntaxErrors(Seq<ProjectFile> sources, VisibleInterfaces outside)
    {
        var broken = sources.Where(file => file.HasSyntaxErrors).ToSeq();
        if (
            broken.IsEmpty
            || broken.Any(file =>
                file.Units.IsEmpty
                || file.Tree.Diagnostics.Count > MostSyntaxErrors
                || file.Tree.Diagnostics.Any(each => each.Code != Code.Syntax)
            )
            || DuplicateUnits.Find(sources).Count > 0
            || new SoundItems(broken.Map(file => file.Tree)) is not { IsEmpty: false } sound
        )
        {
            return [];
        }

        var nowhere = new OutputFolder(files, null, []);
        var interfaces = new InterfaceStep(nowhere, outside, clr, request.References.Fingerprint).Run(sources);
        var step = new ComponentStep(nowhere, new(() => new Compilation(outside.With(interfaces.Apis), clr.Value, request.Options)), 0, "");
        return Components(broken).SelectMany(each => step.Check(each.File, each.Index)).Where(sound.Vouches);
    }

    private ulong World(ProjectInterfaces interfaces) =>
        Fingerprints.Of(interfaces.Apis.ToSeq(), (e, apis) =>
            e.Fingerprint(request.References.Fingerprint).List(apis, static (e, api) => e.Fingerprint(api.Record.File))
        );

    /// <summary>A component that failed, or was not reached, keeps its old record, which still describes its old object file.</summary>
    private BuildState Remember(
        ProjectInterfaces interfaces,
        List<Component> components,
        Dictionary<string, ComponentRecord> records,
        Seq<ComponentOutcome> outcomes
    )
    {
        foreach (var outcome in outcomes.Where(outcome => outcome.Record is not null))
        {
            records[outcome.Name] = outcome.Record!;
        }

        return blank with
        {
            Files = interfaces.HasErrors
                ? []
                : interfaces.Files.Map(file => new FileRecord(
                    file.Source.Name,
                    file.Source.Fingerprint,
                    file.Source.Units,
                    interfaces.Outlines,
                    file.Apis.Map(api => api.Record),
                    file.Diagnostics
                )),
            Components = components.Select(each => each.Name).Distinct().Where(records.ContainsKey).Select(name => records[name]).ToSeq(),
        };
    }

    private Seq<Diagnostic> Sorted() =>
        diagnostics
            .Distinct()
            .OrderBy(each => each.Location.File, StringComparer.Ordinal)
            .ThenBy(each => each.Location.Line)
            .ThenBy(each => each.Location.Column)
            .ToSeq();

    private sealed record Component(ProjectFile File, int Index)
    {
        public string Name => File.Units[Index].Name;
    }
}
