using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;

namespace GLang.Linker.Incremental;

/// <summary>
/// Links a project and writes its outputs, unless nothing that the last link read or wrote has changed.
/// It throws nothing; every failure is a diagnostic.
/// </summary>
public static class ProjectLinker
{
    public static LinkOutcome Link(LinkJob job, IFileSystem files)
    {
        try
        {
            return job.StatePath is null
                ? new LinkOutcome(LinkAndWrite(job, files, []), "it was asked for")
                : LinkIfStale(job, files, new StateFile(files, job.StatePath));
        }
        catch (Exception exception)
        {
            return new LinkOutcome(
                new LinkResult([Faults.Describe(exception, $"linking '{job.Settings.AssemblyName}'", Location.None)]),
                "of a fault"
            );
        }
    }

    private static LinkOutcome LinkIfStale(LinkJob job, IFileSystem files, StateFile memory)
    {
        using var exclusive = memory.Lock();
        var (previous, inputs) = (memory.Read(LinkState.Read), Inputs(job));
        var reason = previous switch
        {
            null => "no earlier link is recorded",
            _ when previous.Settings != inputs.Settings => "an option, a resource or the linker changed",
            _ when previous.Objects != inputs.Objects => "a component or an API changed",
            _ when previous.References != inputs.References => "a reference changed",
            _ when !ProgramLinker.IsCurrent(previous.Reads, job.Libraries) => "something that it read of a library changed",
            _ when previous.Outputs.Any(file => files.Read(file.Path) is not { } bytes || Fingerprints.Of(bytes) != file.Fingerprint) =>
                "an output was missing or damaged",
            _ => null,
        };
        if (reason is null)
        {
            return new LinkOutcome(new LinkResult(previous!.Warnings), null);
        }

        List<WrittenFile> written = [];
        var result = LinkAndWrite(job, files, written);
        if (result.Succeeded)
        {
            memory.Write(inputs with { Reads = result.Reads, Outputs = [.. written], Warnings = result.Diagnostics }, LinkState.Write);
        }

        return new LinkOutcome(result, reason);
    }

    private static LinkResult LinkAndWrite(LinkJob job, IFileSystem files, List<WrittenFile> written)
    {
        var result = ProgramLinker.Link(
            job.Settings with
            {
                Modules = Workers.Map(job.Artifacts.Objects, module => module.Content),
                Interfaces = job.Settings.Kind == OutputKind.Program ? [] : Workers.Map(job.Artifacts.Interfaces, api => api.Content),
                Files = job.Artifacts,
                References = job.References.Paths,
                Libraries = job.Libraries,
            }
        );

        Write(job.Outputs.Symbols, result.Symbols);
        Write(job.Outputs.Documentation, result.Documentation);
        Write(job.Outputs.ReferenceAssembly, result.ReferenceAssembly);
        Write(job.Outputs.Assembly, result.Assembly);
        return result;

        void Write(string? path, byte[]? content)
        {
            if (path is not null && content is not null)
            {
                files.Update(path, content);
                written.Add(new WrittenFile(path, Fingerprints.Of(content)));
            }
        }
    }

    private static LinkState Inputs(LinkJob job)
    {
        // A record's text names every property, so a new setting cannot be forgotten here.
        var settings = Fingerprints.Of(job.Settings, (e, each) =>
            e.Text($"{StateFile.Toolchain(typeof(ProjectLinker))} {each} {job.Outputs}")
                .List(each.Resources, static (e, resource) => e.Fingerprint(Fingerprints.Of(resource.Content.Span)))
        );

        // A sum, since the order of the files does not matter.
        var objects = 0UL;
        foreach (
            var fingerprint in job
                .Artifacts.Objects.Map(each => each.Fingerprint)
                .Concat(job.Artifacts.Interfaces.Map(each => each.Fingerprint))
        )
        {
            objects = unchecked(objects + fingerprint);
        }

        return new LinkState(settings, objects, job.References.Fingerprint);
    }
}
