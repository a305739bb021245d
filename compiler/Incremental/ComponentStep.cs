using GLang.Interfaces.Files;

namespace GLang.Compiler.Incremental;

/// <summary>
/// A component that failed has no <paramref name="Record"/> and no <paramref name="File"/>; one that was current has no
/// <paramref name="Reason"/>.
/// </summary>
internal sealed record ComponentOutcome(
    string Name,
    ComponentRecord? Record,
    Artifact<ObjectModule>? File,
    Seq<Diagnostic> Diagnostics,
    string? Reason
);

/// <summary>
/// Brings one <c>.glo</c> file up to date, from any thread. While <paramref name="world"/>, the fingerprint of all interfaces and
/// references, is as it was, no look-up can have another answer, so none is asked again.
/// </summary>
/// <param name="unrecorded">The reason to give for a component of which nothing is remembered.</param>
internal sealed class ComponentStep(OutputFolder outputs, Lazy<Compilation> compilation, ulong world, string unrecorded)
{
    public ComponentOutcome Run(ProjectFile file, int index, ComponentRecord? record)
    {
        var unit = file.Units[index];
        try
        {
            if (record is null || (record.Source != file.Fingerprint && record.Text != file.FingerprintOfUnit(index)))
            {
                return Compile(file, index, record is null ? unrecorded : "its text changed");
            }

            if (outputs.FindObject(unit.Name, record.File) is not { } stored)
            {
                return Compile(file, index, "its object file was missing or damaged");
            }

            return
                record.World != world
                && stored.Content.Lookups.FirstOrDefault(lookup => !compilation.Value.IsCurrent(lookup)) is { } changed
                ? Compile(file, index, Describe(changed))
                : Keep(file, index, record, stored);
        }
        catch (Exception exception)
        {
            return new ComponentOutcome(
                unit.Name,
                null,
                null,
                [Faults.Describe(exception, $"compiling the component '{unit.Name}'", unit.Location)],
                "of a fault"
            );
        }
    }

    /// <summary>
    /// Finds the other mistakes of a component whose interface has some, so that one build reports them all. It stores nothing.
    /// </summary>
    public Seq<Diagnostic> Check(ProjectFile file, int index)
    {
        try
        {
            return compilation
                .Value.Compile(file.Unit(index))
                .Diagnostics.Where(each => each.IsError && each.Code != Code.ExportMismatch)
                .ToSeq();
        }
        catch (Exception exception)
        {
            return [Faults.Describe(exception, $"checking the component '{file.Units[index].Name}'", file.Units[index].Location)];
        }
    }

    private static string Describe(Lookup lookup) =>
        lookup switch
        {
            { Kind: LookupKind.Assembly, Api: "" } => "the set of referenced assemblies changed",
            { Kind: LookupKind.Assembly } => $"the assembly '{lookup.Api}' changed",
            { Kind: LookupKind.Whole } => $"the API '{lookup.Api}', which it exports, changed",
            { Kind: LookupKind.SharedNames } => $"the names that the APIs '{lookup.Api}' share changed",
            { Kind: LookupKind.SharedClasses } => $"the classes of which several of the APIs '{lookup.Api}' have instances changed",
            { Name: "" } => $"the API '{lookup.Api}' changed",
            _ => $"{InstanceDeclaration.Describe(lookup.Name)} changed in the API '{lookup.Api}'",
        };

    private ComponentOutcome Keep(ProjectFile file, int index, ComponentRecord record, Artifact<ObjectModule> stored)
    {
        if (record.Source != file.Fingerprint)
        {
            // Another part of its file changed, and the debugger knows a file by the checksum of the whole.
            var line = file.LineOfUnit(index);
            var shift = new LineShift(file.Name, record.Line, line - record.Line);
            var module = line == record.Line ? stored.Content : shift.Apply(stored.Content);
            stored = outputs.Store(Artifact.Of(module with { SourceChecksum = file.Tree.Source.Checksum }));
            record = record with { Line = line, Warnings = record.Warnings.Map(shift.Apply) };
        }

        return new ComponentOutcome(
            record.Name,
            record with
            {
                Source = file.Fingerprint,
                World = world,
                File = stored.Fingerprint,
            },
            stored,
            record.Warnings,
            null
        );
    }

    private ComponentOutcome Compile(ProjectFile file, int index, string reason)
    {
        var name = file.Units[index].Name;
        var result = compilation.Value.Compile(file.Unit(index));
        if (result.Module is null)
        {
            return new ComponentOutcome(name, null, null, result.Diagnostics, reason);
        }

        var stored = outputs.Store(Artifact.Of(result.Module));
        var record = new ComponentRecord(
            name,
            file.Fingerprint,
            file.FingerprintOfUnit(index),
            file.LineOfUnit(index),
            world,
            stored.Fingerprint,
            result.Diagnostics
        );
        return new ComponentOutcome(name, record, stored, result.Diagnostics, reason);
    }
}
