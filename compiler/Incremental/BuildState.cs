using GLang.Compiler.Syntax;
using GLang.Interfaces.Formats;

namespace GLang.Compiler.Incremental;

/// <summary>All that is known of a unit without parsing its file.</summary>
internal sealed record UnitSummary(UnitKind Kind, string Name, bool HasInterface, Location Location);

internal sealed record ApiRecord(string Name, ulong File, ulong Outline);

/// <summary>
/// A file without syntax or interface errors. Its APIs hold while the project's outlines are <paramref name="Outlines"/>.
/// </summary>
internal sealed record FileRecord(
    string Name,
    ulong Source,
    Seq<UnitSummary> Units,
    ulong Outlines,
    Seq<ApiRecord> Apis,
    Seq<Diagnostic> Warnings
);

/// <param name="Source">The fingerprint of its whole file.</param>
/// <param name="Text">The fingerprint of its own part of that file.</param>
/// <param name="Line">Where that part starts.</param>
/// <param name="World">The fingerprint of all interfaces and references, when its look-ups last held.</param>
internal sealed record ComponentRecord(string Name, ulong Source, ulong Text, int Line, ulong World, ulong File, Seq<Diagnostic> Warnings);

/// <summary>What one compilation of a project leaves for the next.</summary>
internal sealed record BuildState(string Toolchain, string Options, Seq<FileRecord> Files, Seq<ComponentRecord> Components)
{
    public static void Write(Encoder e, BuildState state) =>
        e.Array(4).Text(state.Toolchain).Text(state.Options).List(state.Files, WriteFile).List(state.Components, WriteComponent);

    public static BuildState Read(Decoder d) => new(d.Array(4).Text(), d.Text(), d.List(ReadFile), d.List(ReadComponent));

    private static void WriteFile(Encoder e, FileRecord file) =>
        e.Array(6)
            .Text(file.Name)
            .Fingerprint(file.Source)
            .List(file.Units, static (e, unit) =>
                e.Array(4).Int((int)unit.Kind).Text(unit.Name).Bool(unit.HasInterface).Location(unit.Location)
            )
            .Fingerprint(file.Outlines)
            .List(file.Apis, static (e, api) => e.Array(3).Text(api.Name).Fingerprint(api.File).Fingerprint(api.Outline))
            .Diagnostics(file.Warnings);

    private static FileRecord ReadFile(Decoder d) =>
        new(
            d.Array(6).Text(),
            d.Fingerprint(),
            d.List(static d => new UnitSummary((UnitKind)d.Array(4).Int(), d.Text(), d.Bool(), d.Location())),
            d.Fingerprint(),
            d.List(static d => new ApiRecord(d.Array(3).Text(), d.Fingerprint(), d.Fingerprint())),
            d.Diagnostics()
        );

    private static void WriteComponent(Encoder e, ComponentRecord each) =>
        e.Array(7)
            .Text(each.Name)
            .Fingerprint(each.Source)
            .Fingerprint(each.Text)
            .Int(each.Line)
            .Fingerprint(each.World)
            .Fingerprint(each.File)
            .Diagnostics(each.Warnings);

    private static ComponentRecord ReadComponent(Decoder d) =>
        new(d.Array(7).Text(), d.Fingerprint(), d.Fingerprint(), d.Int(), d.Fingerprint(), d.Fingerprint(), d.Diagnostics());
}
