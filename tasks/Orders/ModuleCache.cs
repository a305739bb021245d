using System.Collections.Concurrent;
using GLang.Interfaces;
using GLang.Interfaces.Files;
using GLang.Interfaces.Objects;

namespace GLang.Tasks.Orders;

/// <summary>
/// Spares a link the decoding of modules that this process has compiled or linked before. A module is found by the
/// fingerprint of its file, so a stale entry can waste memory but cannot be used.
/// </summary>
internal sealed class ModuleCache
{
    private const int MaxProjects = 32;

    private readonly ConcurrentDictionary<string, Dictionary<ulong, Artifact<ObjectModule>>> byFolder = new();

    /// <summary>Gives the same modules, preferring the copies that were last shared for the folder, and forgets its others.</summary>
    public Seq<Artifact<ObjectModule>> Share(string folder, Seq<Artifact<ObjectModule>> modules)
    {
        var known = byFolder.GetValueOrDefault(folder);
        var shared = modules.Map(module => known?.GetValueOrDefault(module.Fingerprint) ?? module);
        if (byFolder.Count >= MaxProjects)
        {
            byFolder.Clear();
        }

        byFolder[folder] = shared.DistinctBy(module => module.Fingerprint).ToDictionary(module => module.Fingerprint);
        return shared;
    }
}
