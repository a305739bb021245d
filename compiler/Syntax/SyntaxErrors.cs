namespace GLang.Compiler.Syntax;

/// <summary>The errors of one reading of a file.</summary>
internal sealed class SyntaxErrors(SourceText source)
{
    /// <summary>A file with more errors than this is hardly GLang, and the rest would help nobody.</summary>
    private const int Most = 100;

    private readonly List<Diagnostic> all = [];

    public SourceText Source => source;

    public IReadOnlyList<Diagnostic> All => all;

    /// <summary>Whether reading should stop: there are too many errors, or the input is nested too deeply.</summary>
    public bool IsFatal { get; private set; }

    public static string Sentence(string phrase) => Capitalised(phrase) + ".";

    public void Add(TextSpan span, string message, string? hint = null, Code code = Code.Syntax)
    {
        // Recovery may resume at the very token that an item failed at, which is no second mistake.
        var location = source.Locate(span);
        if (!IsFatal && (all is not [.., var last] || last.Location != location))
        {
            all.Add(new Diagnostic(code, location, Capitalised(message)) { Hint = hint is null ? null : Sentence(hint) });
            IsFatal = all.Count == Most;
        }
    }

    public void AddTooDeep(TextSpan span)
    {
        Add(span, "nesting is deeper than the limit of 1,000", "give some of the inner parts names of their own", Code.Limit);
        IsFatal = true;
    }

    /// <summary>The parser's rules word their errors as phrases, since they put them together from parts.</summary>
    private static string Capitalised(string phrase) => char.ToUpperInvariant(phrase[0]) + phrase[1..];
}
