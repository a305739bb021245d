using System.IO.Compression;
using GLang.Cli;
using GLang.Compiler.Incremental;
using GLang.Interfaces.Files;
using GLang.Linker;
using GLang.Tests.Harness;

namespace GLang.Tests.Formats;

/// <summary>Files that a released version wrote must open, link and run in this one.</summary>
public sealed class ReleasedFormatTests : IDisposable
{
    private readonly Workspace workspace = new();

    public static TheoryData<string, bool> Links => new() { { "format1", false }, { "format1", true } };

    public void Dispose() => workspace.Dispose();

    [Theory]
    [MemberData(nameof(Links))]
    public void A_new_client_compiles_against_the_interface_and_links_with_the_object(string format, bool optimize)
    {
        var folder = Repository.PathOf("tests", "fixtures", format);
        var compiled = ProjectCompiler.Compile(
            new CompileRequest(folder, ["Client.gl"], Glang.References) { InterfaceFolders = [folder] },
            Disk.Instance
        );
        Assert.True(compiled.Succeeded, Glang.Describe(compiled.Diagnostics, Disk.Instance, folder).Messages);
        var stored = Artifacts.Read(Disk.Instance, [Path.Combine(folder, "Everything.glo")]).Objects;

        var linked = Glang.Link(compiled.Artifacts with { Objects = [.. compiled.Artifacts.Objects, .. stored] }, optimize);

        Run(folder, linked);
    }

    [Theory]
    [MemberData(nameof(Links))]
    public void A_new_program_uses_the_packed_library(string format, bool optimize)
    {
        var (folder, library) = (Repository.PathOf("tests", "fixtures", format), Path.Combine(workspace.Folder, "Everything.dll"));
        using (var package = ZipFile.OpenRead(Path.Combine(folder, "Everything.1.0.0.nupkg")))
        {
            package.GetEntry("lib/net10.0/Everything.dll")!.ExtractToFile(library);
        }

        var references = new ReferenceSet(Disk.Instance, Glang.Framework, [.. Installation.RuntimeLibraries, library]);

        var (outcome, _, linked) = Glang.Build([Client(folder).Program], optimize, references: references);

        Assert.True(linked is not null, outcome.Messages);
        Run(folder, new LinkResult([]) { Assembly = File.ReadAllBytes(library) }, linked);
    }

    private static LanguageCase Client(string folder) => new(File.ReadAllText(Path.Combine(folder, "Client.gl")));

    private static void Run(string folder, params LinkResult[] assemblies)
    {
        var built = Glang.Describe(assemblies[^1].Diagnostics, Disk.Instance, folder);
        Assert.True(built.Errors.IsEmpty, built.Messages);
        Client(folder).Judge(new LoadedProgram(assemblies).Run(built));
    }
}
