using GLang.Compiler.DotNet;
using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;

namespace GLang.Compiler.Incremental;

internal sealed record ProjectApi(ApiRecord Record, Artifact<ApiInterface> File);

/// <summary>The APIs that one source file gives, and what parsing it and building them reported.</summary>
internal sealed record FileInterfaces(ProjectFile Source, Seq<ProjectApi> Apis, Seq<Diagnostic> Diagnostics, bool IsReused)
{
    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.IsError);
}

/// <summary><paramref name="Strays"/> are diagnostics that lie in no source file.</summary>
internal sealed record ProjectInterfaces(Seq<FileInterfaces> Files, Seq<Diagnostic> Strays, ulong Outlines)
{
    public IEnumerable<ProjectApi> Apis => Files.SelectMany(file => file.Apis);

    public bool HasErrors => Strays.Any(diagnostic => diagnostic.IsError) || Files.Any(file => file.HasErrors);
}

/// <summary>
/// Brings the <c>.gli</c> files up to date. It first builds only those of changed files. That stands if no outline has
/// changed, since an outline is all that building one API reads of another; otherwise it builds them all.
/// </summary>
internal sealed class InterfaceStep(OutputFolder outputs, VisibleInterfaces outside, Lazy<ClrCatalog> clr, ulong references)
{
    public ProjectInterfaces Run(Seq<ProjectFile> files)
    {
        var reused = Workers.Map(files, Reuse);
        var result = Build(files, reused);
        if (reused.Any(file => file is not null && (result.HasErrors || file.Source.Record!.Outlines != result.Outlines)))
        {
            result = Build(files, new(new FileInterfaces?[files.Count]));
        }

        if (!result.HasErrors)
        {
            Workers.Map([.. result.Files.Where(file => !file.IsReused).SelectMany(file => file.Apis)], api => outputs.Store(api.File));
        }

        return result;
    }

    private static ProjectApi Encode(ApiInterface api)
    {
        var file = Artifact.Of(api);
        return new ProjectApi(new ApiRecord(api.Name, file.Fingerprint, InterfaceBuilder.Outline(api)), file);
    }

    private FileInterfaces? Reuse(ProjectFile file)
    {
        if (file.Record is not { } record)
        {
            return null;
        }

        var apis = record.Apis.Map(api => outputs.FindInterface(api.Name, api.File) is { } found ? new ProjectApi(api, found) : null);
        return apis.All(api => api is not null) ? new FileInterfaces(file, apis!, record.Warnings, IsReused: true) : null;
    }

    private ProjectInterfaces Build(Seq<ProjectFile> files, Seq<FileInterfaces?> reused)
    {
        var trees = Workers.Map([.. files.Where((_, i) => reused[i] is null)], file => file.Tree);
        var units = trees
            .SelectMany(tree => tree.Units.Where(InterfaceBuilder.HasInterface).Select(unit => new SourceUnit(tree.Source, unit)))
            .ToSeq();
        var built = units.IsEmpty
            ? new InterfaceResult([], [])
            : InterfaceBuilder.Build(units, outside.With(reused.SelectMany(file => file?.Apis ?? [])), clr.Value);

        var apis = Workers.Map(built.Interfaces, Encode).ToDictionary(api => api.Record.Name);
        var reports = built.Diagnostics.ToLookup(diagnostic => diagnostic.Location.File);
        var all = files
            .Select(
                (file, i) =>
                    reused[i]
                    ?? new FileInterfaces(
                        file,
                        file.Units.Where(unit => unit.HasInterface && apis.ContainsKey(unit.Name)).Select(unit => apis[unit.Name]).ToSeq(),
                        [.. file.Tree.Diagnostics, .. reports[file.Name]],
                        IsReused: false
                    )
            )
            .ToSeq();

        var rebuilt = trees.Select(tree => tree.Source.Path).ToHashSet();
        return new ProjectInterfaces(all, built.Diagnostics.Where(each => !rebuilt.Contains(each.Location.File)).ToSeq(), Outlines(all));
    }

    private ulong Outlines(Seq<FileInterfaces> files) =>
        Fingerprints.Of(files.SelectMany(file => file.Apis).ToSeq(), (e, apis) =>
            e.Fingerprint(references).List(apis, static (e, api) => e.Text(api.Record.Name).Fingerprint(api.Record.Outline))
        );
}
