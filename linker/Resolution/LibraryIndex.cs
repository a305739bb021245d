using GLang.Interfaces.Formats;

namespace GLang.Linker.Resolution;

/// <summary>
/// One module of a library. <paramref name="Scope"/> is the library that compiled it, which differs from the one that linked it if
/// it was deferred.
/// </summary>
internal sealed record IndexedModule(string Name, string Scope, Seq<string> Apis, bool HasInstances);

/// <summary>What a later link must know of a library before it decodes any of its objects.</summary>
/// <param name="Deferred">The APIs that it waits for. If there are any, it holds objects and no code.</param>
/// <param name="Lookups">What its modules asked of APIs that other libraries export.</param>
internal sealed record LibraryIndex(string RootNamespace, Seq<IndexedModule> Modules, Seq<string> Deferred, Seq<Lookup> Lookups)
{
    public const string FileName = "link.index";

    private static readonly FileFormat Format = new("glx", 1);

    /// <summary>Covers all but the look-ups, which an edit to a body can change.</summary>
    public ulong Outline => Fingerprints.Of(this with { Lookups = default }, Encode);

    public static LibraryIndex Read(ReadOnlyMemory<byte> bytes) =>
        Format.Read(bytes, static d => new LibraryIndex(
            d.Array(4).Text(),
            d.List(static d => new IndexedModule(d.Array(4).Text(), d.Text(), d.Texts(), d.Bool())),
            d.Texts(),
            d.List(ObjectFile.ReadLookup)
        ));

    public byte[] Write() => Format.Write(this, Encode);

    private static void Encode(Encoder e, LibraryIndex index) =>
        e.Array(4)
            .Text(index.RootNamespace)
            .List(index.Modules, static (e, module) =>
                e.Array(4).Text(module.Name).Text(module.Scope).Texts(module.Apis).Bool(module.HasInstances)
            )
            .Texts(index.Deferred)
            .List(index.Lookups, ObjectFile.WriteLookup);
}
