using GLang.Interfaces.Diagnostics;

namespace GLang.Interfaces.Formats;

/// <summary>Lets a build keep its warnings, to replay them when it has nothing to do.</summary>
public static class DiagnosticCodec
{
    public static Encoder Diagnostics(this Encoder e, Seq<Diagnostic> diagnostics) =>
        e.List(diagnostics, static (e, each) =>
            e.Array(6)
                .Int((int)each.Code)
                .Location(each.Location)
                .Text(each.Message)
                .Int((int)each.Severity)
                .List(each.Notes, static (e, note) => e.Array(2).Location(note.Location).Text(note.Message))
                .OptionalText(each.Hint)
        );

    public static Seq<Diagnostic> Diagnostics(this Decoder d) =>
        d.List(static d => new Diagnostic((Code)d.Array(6).Int(), d.Location(), d.Text())
        {
            Severity = (Severity)d.Int(),
            Notes = d.List(static d => new Note(d.Array(2).Location(), d.Text())),
            Hint = d.OptionalText(),
        });
}
