using System.Text;

namespace GLang.Compiler.Syntax.Lexing;

/// <summary>Splits text into tokens, and pairs the brackets so that the parser can look past them at no cost.</summary>
internal sealed class Lexer
{
    private readonly string text;
    private readonly SyntaxErrors errors;
    private readonly TokenList tokens;
    private readonly LiteralScanner literals;
    private readonly Dictionary<string, Word> words = [];

    /// <summary>The tokens of the brackets and holes that are open, innermost last.</summary>
    private readonly List<int> open = [];
    private StringBuilder? documentation;
    private bool startsLine = true;
    private int at;

    private Lexer(string text, SyntaxErrors errors)
    {
        this.text = text;
        this.errors = errors;
        tokens = new TokenList(text);
        literals = new LiteralScanner(text, errors);
    }

    public static TokenList Read(string text, SyntaxErrors errors)
    {
        var lexer = new Lexer(text, errors);
        while (lexer.at < text.Length && !errors.IsFatal)
        {
            lexer.Next();
        }

        lexer.Add(TokenKind.EndOfFile, lexer.at);
        return lexer.tokens;
    }

    private char Peek(int distance) => at + distance < text.Length ? text[at + distance] : '\0';

    private void Next()
    {
        switch (text[at])
        {
            case ' ' or '\t':
                at++;
                break;
            case '\r' or '\n':
                startsLine = true;
                at++;
                break;
            case (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_':
                ReadWord();
                break;
            case >= '0' and <= '9':
                Add(TokenKind.Number, literals.Number(at));
                break;
            case '"':
                ReadString();
                break;
            case '\'':
                Add(TokenKind.Text, literals.Character(at));
                break;
            case '$' when Peek(1) == '"':
                Add(TokenKind.InterpolationStart, at + 2);
                ReadInterpolatedText();
                break;
            case '/' when Peek(1) == '/':
                ReadLineComment();
                break;
            case '/' when Peek(1) == '*':
                ReadBlockComment();
                break;
            case '(':
                Open(TokenKind.OpenParen);
                break;
            case '[':
                Open(TokenKind.OpenBracket);
                break;
            case '{':
                Open(TokenKind.OpenBrace);
                break;
            case ')':
                Close(TokenKind.CloseParen, Innermost(TokenKind.OpenParen));
                break;
            case ']':
                Close(TokenKind.CloseBracket, Innermost(TokenKind.OpenBracket));
                break;
            case '}':
                CloseBraceOrHole();
                break;
            case >= '!' and <= '~':
                var (kind, length) = Symbols.Read(text.AsSpan(at));
                Add(kind, at + length);
                break;
            default:
                ReadUnusual();
                break;
        }
    }

    private void ReadUnusual()
    {
        Rune.DecodeFromUtf16(text.AsSpan(at), out var rune, out var length);
        if (Rune.IsWhiteSpace(rune) || rune.Value is 0xFEFF or 0x200B)
        {
            at += length;
        }
        else if (Words.CanStart(rune))
        {
            ReadWord();
        }
        else if (LiteralScanner.IsCurlyQuote(text[at]))
        {
            Add(TokenKind.Text, literals.CurlyQuoted(at));
        }
        else
        {
            Add(TokenKind.Foreign, at + length);
        }
    }

    private void ReadWord()
    {
        var end = Words.End(text, at);
        if (end < text.Length && text[end] == '?')
        {
            end++;
        }

        var spelling = text.AsSpan(at, end - at);
        if (!words.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(spelling, out var word))
        {
            var written = spelling.ToString();
            var name = Words.Normalise(written);
            words[written] = word = new Word(Words.Classify(name), tokens.AddValue(name));
        }

        Add(word.Kind, end, word.Value);
    }

    private void ReadString()
    {
        var piece = literals.Text(at + 1, interpolated: false);
        if (piece.IsClosed(text))
        {
            Add(TokenKind.Text, piece with { End = piece.End + 1 });
        }
        else if (open.FindLastIndex(index => tokens[index].Kind == TokenKind.HoleStart) is >= 0 and var hole)
        {
            errors.Add(
                tokens[open[hole]].Span,
                "this '{' in an interpolated string has no '}'",
                "close the hole with '}', or write '{{' for a brace"
            );
            open.RemoveRange(hole, open.Count - hole);
            Add(TokenKind.Bad, piece.End);
        }
        else
        {
            AddUnclosedString(piece.End);
        }
    }

    /// <summary>Reads up to the next hole, or to the end of the string.</summary>
    private void ReadInterpolatedText()
    {
        var piece = literals.Text(at, interpolated: true);
        var hasHole = piece.End < text.Length && text[piece.End] == '{';
        if (!hasHole && !piece.IsClosed(text))
        {
            AddUnclosedString(piece.End);
            return;
        }

        if (piece.End > at)
        {
            Add(TokenKind.Text, piece);
        }

        if (hasHole)
        {
            Open(TokenKind.HoleStart);
        }
        else
        {
            Add(TokenKind.InterpolationEnd, at + 1);
        }
    }

    private void AddUnclosedString(int end)
    {
        var hint = text.AsSpan(at, end - at).ContainsAny('\u201C', '\u201D')
            ? "a curly quote does not close a string; write the straight quote '\"'"
            : "close it with '\"'; a string stays on one line, and '\\n' is a line break";
        errors.Add(new TextSpan(at, end - at), "this string is not closed before the end of the line", hint);
        Add(TokenKind.Bad, end);
    }

    private void ReadLineComment()
    {
        var rest = text.AsSpan(at);
        var comment = rest.IndexOfAny('\r', '\n') is >= 0 and var length ? rest[..length] : rest;
        if (startsLine && comment is ['/', '/', '/', .. var line] and not [_, _, _, '/', ..])
        {
            documentation = documentation?.Append('\n') ?? new StringBuilder();
            documentation.Append((line is [' ', .. var unindented] ? unindented : line).TrimEnd());
        }

        tokens.Comments.Add(new TextSpan(at, comment.Length));
        at += comment.Length;
    }

    private void ReadBlockComment()
    {
        var start = at;
        var depth = 0;
        do
        {
            var step = (text[at], Peek(1)) switch
            {
                ('/', '*') => 1,
                ('*', '/') => -1,
                _ => 0,
            };
            startsLine |= text[at] is '\r' or '\n';
            depth += step;
            at += step == 0 ? 1 : 2;
        } while (depth > 0 && at < text.Length);

        tokens.Comments.Add(new TextSpan(start, at - start));
        if (depth > 0)
        {
            errors.Add(new TextSpan(start, 2), "this comment is not closed", "comments nest, so each '/*' needs a '*/' of its own");
            Add(TokenKind.Bad, at);
        }
    }

    private void Open(TokenKind kind)
    {
        open.Add(tokens.Count);
        if (open.Count > Limits.Nesting)
        {
            errors.AddTooDeep(new TextSpan(at, 1));
        }

        Add(kind, at + 1);
    }

    /// <summary>
    /// The place in <see cref="open"/> of the innermost such bracket, or -1. Nothing inside a hole closes what is outside it.
    /// </summary>
    private int Innermost(TokenKind kind)
    {
        for (var i = open.Count - 1; i >= 0; i--)
        {
            var found = tokens[open[i]].Kind;
            if (found == kind || found == TokenKind.HoleStart)
            {
                return found == kind ? i : -1;
            }
        }

        return -1;
    }

    private void CloseBraceOrHole()
    {
        var brace = Innermost(TokenKind.OpenBrace);
        if (brace < 0 && Innermost(TokenKind.HoleStart) is >= 0 and var hole)
        {
            Close(TokenKind.HoleEnd, hole);
            ReadInterpolatedText();
        }
        else
        {
            Close(TokenKind.CloseBrace, brace);
        }
    }

    private void Close(TokenKind kind, int partner)
    {
        Add(kind, at + 1);
        if (partner >= 0)
        {
            tokens.Pair(open[partner], tokens.Count - 1);
            open.RemoveRange(partner, open.Count - partner);
        }
    }

    private void Add(TokenKind kind, Scanned literal)
    {
        if (literal.Value is null)
        {
            Add(TokenKind.Bad, literal.End);
        }
        else
        {
            Add(kind, literal.End, tokens.AddValue(literal.Value));
        }
    }

    private void Add(TokenKind kind, int end, int data = -1)
    {
        if (documentation is not null)
        {
            tokens.Document(documentation.ToString());
            documentation = null;
        }

        tokens.Add(new Token(kind, startsLine, at, end - at, data));
        startsLine = false;
        at = end;
    }

    private sealed record Word(TokenKind Kind, int Value);
}
