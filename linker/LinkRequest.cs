using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;

namespace GLang.Linker;

public enum OutputKind
{
    /// <summary>Has an entry point, and nothing that the entry does not need. Nothing can reference it.</summary>
    Program,

    /// <summary>Carries its interfaces and objects, its entry points for later links, and its face for C#.</summary>
    Library,

    /// <summary>A program that other projects, such as its tests, can reference as they would a library.</summary>
    ReferenceableProgram,
}

public enum DebugType
{
    None,
    Portable,
    Embedded,
}

public sealed record EmbeddedResource(string Name, ReadOnlyMemory<byte> Content, bool IsPublic = true);

/// <summary>All that decides the bytes of one assembly. The order of <paramref name="Modules"/> does not.</summary>
public sealed record LinkRequest(string AssemblyName, OutputKind Kind, Seq<ObjectModule> Modules)
{
    /// <summary>
    /// Every GLang library in reach, transitive ones and the prelude included, each opened from its implementation assembly.
    /// </summary>
    public Seq<LibraryFile> Libraries { get; init; }

    /// <summary>
    /// The paths of the .NET assemblies in reach, the runtime library among them. Only those that the code names are opened.
    /// </summary>
    public Seq<string> References { get; init; }

    /// <summary>
    /// The project's interfaces that no module exports: those that only import, and deferred ones. Others may be listed too.
    /// </summary>
    public Seq<ApiInterface> Interfaces { get; init; }

    /// <summary>
    /// The files that the modules and interfaces were read from, if they are at hand; a library then need not encode them again.
    /// </summary>
    public Artifacts? Files { get; init; }

    /// <summary>APIs that a library leaves to its user. While one has no exporter, the library's objects are shipped unlinked.</summary>
    public Seq<string> DeferredApis { get; init; }

    public Seq<EmbeddedResource> Resources { get; init; }

    public Version Version { get; init; } = new(1, 0, 0, 0);

    public Seq<AssemblyDescription> Descriptions { get; init; }

    /// <summary>The moniker for <c>TargetFrameworkAttribute</c>.</summary>
    public string TargetFramework { get; init; } = ".NETCoreApp,Version=v10.0";

    public string RootNamespace { get; init; } = "";

    public bool Optimize { get; init; }

    public DebugType DebugType { get; init; } = DebugType.Portable;

    /// <summary>The folder that source paths are relative to. It appears in the PDB, and nowhere else.</summary>
    public string SourceRoot { get; init; } = "";
}

/// <summary>A <paramref name="Kind"/> such as <c>Company</c> stands for <c>AssemblyCompanyAttribute</c>.</summary>
public sealed record AssemblyDescription(string Kind, string Text);
