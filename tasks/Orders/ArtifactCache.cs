using System.Collections.Concurrent;
using GLang.Interfaces.Files;

namespace GLang.Tasks.Orders;

/// <summary>
/// Spares a link the reading of what this process has just compiled, and the decoding of modules that it has seen before.
/// All is found by fingerprint, so a stale entry can waste memory but cannot be used.
/// </summary>
internal sealed class ArtifactCache
{
    private const int MaxProjects = 32;

    private readonly ConcurrentDictionary<string, Entry> byFolder = new();

    /// <summary>The project's artifacts as the last compilation left them, whichever process made it.</summary>
    public Artifacts Find(ProjectPaths project) =>
        byFolder.GetValueOrDefault(project.Objects) is { } known
        && Disk.Instance.Read(project.CompileState) is { } state
        && state.AsSpan().SequenceEqual(known.State)
            ? known.Artifacts
            : Artifacts.Read(Disk.Instance, Disk.Instance.List(project.Objects));

    /// <summary>
    /// <paramref name="state"/> is the state file that the compilation wrote, which names each artifact by its fingerprint.
    /// </summary>
    public void Keep(ProjectPaths project, Artifacts artifacts, byte[] state)
    {
        var decoded = (byFolder.GetValueOrDefault(project.Objects)?.Artifacts.Objects ?? []).ToDictionary(module => module.Fingerprint);
        if (byFolder.Count >= MaxProjects)
        {
            byFolder.Clear();
        }

        byFolder[project.Objects] = new Entry(
            artifacts with
            {
                Objects = artifacts.Objects.Map(module => decoded.GetValueOrDefault(module.Fingerprint, module)),
            },
            state
        );
    }

    private sealed record Entry(Artifacts Artifacts, byte[] State);
}
