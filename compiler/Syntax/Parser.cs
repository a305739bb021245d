using GLang.Compiler.Syntax.Lexing;
using GLang.Compiler.Syntax.Parsing;

namespace GLang.Compiler.Syntax;

/// <summary>Turns text into a tree. It always gives one: an item that does not parse is reported and left out.</summary>
public static class Parser
{
    public static SyntaxTree Parse(SourceText source)
    {
        var lexical = new SyntaxErrors(source);
        var tokens = Lexer.Read(source.Text, lexical);
        if (lexical.IsFatal)
        {
            return new SyntaxTree(source, [], tokens.Comments.ToSeq(), lexical.All.ToSeq());
        }

        var reading = Read(source, tokens, trustIndentation: false);
        if (reading.Errors.Count > 0)
        {
            // Indentation means nothing in a correct program, but in a faulty one it shows which block lacks its `end`.
            var second = Read(source, tokens, trustIndentation: true);
            reading = second.Errors.Count <= reading.Errors.Count ? second : reading;
        }

        var diagnostics =
            lexical.All.Count + reading.Errors.Count == 0
                ? []
                : lexical.All.Concat(reading.Errors).OrderBy(error => error.Location.Line).ThenBy(error => error.Location.Column).ToSeq();
        return new SyntaxTree(source, reading.Units, new Seq<TextSpan>([.. tokens.Comments]), diagnostics);
    }

    private static Reading Read(SourceText source, TokenList tokens, bool trustIndentation)
    {
        var errors = new SyntaxErrors(source);
        return new Reading(UnitParser.ParseFile(new Cursor(tokens, errors, trustIndentation), source.Path), errors.All);
    }

    private sealed record Reading(Seq<UnitSyntax> Units, IReadOnlyList<Diagnostic> Errors);
}
