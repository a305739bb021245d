using GLang.Interfaces.Files;
using Microsoft.Build.Framework;

namespace GLang.Tasks;

/// <summary>What <see cref="GLangCompile"/> leaves in memory for <see cref="GLangLink"/>, which otherwise reads the same from disk.</summary>
internal sealed record Handover(Artifacts Artifacts, ReferenceSet References)
{
    public static Handover? Take(IBuildEngine4 engine, string folder) => engine.UnregisterTaskObject(Key(folder), RegisteredTaskObjectLifetime.Build) as Handover;

    public void Leave(IBuildEngine4 engine, string folder)
    {
        // MSBuild keeps the first object of a key, and one may be left from a build that never reached its link.
        Take(engine, folder);
        engine.RegisterTaskObject(Key(folder), this, RegisteredTaskObjectLifetime.Build, allowEarlyCollection: false);
    }

    private static string Key(string folder) => "GLang " + folder;
}
