using GLang.Interfaces.Formats;

namespace GLang.Linker.Incremental;

internal sealed record WrittenFile(string Path, ulong Fingerprint);

/// <summary>What one link leaves for the next: the fingerprints of all that went in and of all that came out.</summary>
internal sealed record LinkState(ulong Settings, ulong Objects, ulong References)
{
    public Seq<LibraryRead> Reads { get; init; }

    public Seq<WrittenFile> Outputs { get; init; }

    public Seq<Diagnostic> Warnings { get; init; }

    public static void Write(Encoder e, LinkState state) =>
        e.Array(6)
            .Fingerprint(state.Settings)
            .Fingerprint(state.Objects)
            .Fingerprint(state.References)
            .List(state.Reads, static (e, read) => e.Array(3).Text(read.Library).Text(read.Part).Fingerprint(read.Fingerprint))
            .List(state.Outputs, static (e, file) => e.Array(2).Text(file.Path).Fingerprint(file.Fingerprint))
            .Diagnostics(state.Warnings);

    public static LinkState Read(Decoder d) =>
        new(d.Array(6).Fingerprint(), d.Fingerprint(), d.Fingerprint())
        {
            Reads = d.List(static d => new LibraryRead(d.Array(3).Text(), d.Text(), d.Fingerprint())),
            Outputs = d.List(static d => new WrittenFile(d.Array(2).Text(), d.Fingerprint())),
            Warnings = d.Diagnostics(),
        };
}
