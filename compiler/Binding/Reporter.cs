namespace GLang.Compiler.Binding;

/// <summary>Collects the diagnostics of a unit, or of one attempt at an expression that may yet be thrown away.</summary>
internal sealed class Reporter(SourceText source)
{
    // Attempts are absorbed at each level of nesting, so repeats are dropped as they come, or they would double with each.
    private OrderedDictionary<(Location, Code, string), Diagnostic>? diagnostics;

    public SourceText Source => source;

    public bool HasErrors { get; private set; }

    /// <summary>Whether an error came from the lack of an expected type, so that another attempt with one may succeed.</summary>
    public bool NeedsContext { get; private set; }

    /// <summary>In source order, with one diagnostic for each place and code.</summary>
    public Seq<Diagnostic> Diagnostics =>
        (diagnostics?.Values ?? Enumerable.Empty<Diagnostic>()).OrderBy(each => (each.Location.Line, each.Location.Column)).ToSeq();

    public Location Locate(TextSpan span) => source.Locate(span);

    public void Add(Diagnostic diagnostic)
    {
        (diagnostics ??= []).TryAdd((diagnostic.Location, diagnostic.Code, diagnostic.Message), diagnostic);
        HasErrors |= diagnostic.IsError;
    }

    public void Error(Code code, TextSpan span, string message, string? hint = null, Seq<Note> notes = default) =>
        Add(new Diagnostic(code, Locate(span), message) { Hint = hint, Notes = notes });

    public void Warning(Code code, TextSpan span, string message, string? hint = null) =>
        Add(new Diagnostic(code, Locate(span), message) { Severity = Severity.Warning, Hint = hint });

    public void DefinedTwice(Identifier name, TextSpan first, string? hint = null) =>
        Error(Code.DefinedTwice, name.Span, $"'{name.Text}' is defined twice", hint, [new Note(Locate(first), "the other definition")]);

    public void CannotInfer(TextSpan span, string message, string hint)
    {
        NeedsContext = true;
        Error(Code.TypeMismatch, span, message, hint);
    }

    public void Absorb(Reporter attempt)
    {
        if (attempt != this && attempt.diagnostics is { } found)
        {
            foreach (var diagnostic in found.Values)
            {
                Add(diagnostic);
            }

            NeedsContext |= attempt.NeedsContext;
        }
    }
}
