using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>
/// The parser's place in the tokens. After <see cref="Fail"/> it shows only the end of the file, so every rule in progress
/// returns at once and in silence, until the nearest list of items calls <see cref="Recover"/>. That is why one mistake gives one error.
/// </summary>
internal sealed class Cursor(TokenList tokens, SyntaxErrors errors, bool trustIndentation)
{
    private bool isTrying;
    private int brackets;
    private int arrows;

    public TokenList Tokens => tokens;

    /// <summary>Whether a block is taken to lack its <c>end</c> where the text goes back to the margin of its opener.</summary>
    public bool TrustsIndentation => trustIndentation;

    public int Position { get; private set; }

    /// <summary>The first token of the innermost definition or statement.</summary>
    public int ItemStart { get; set; }

    /// <summary>Whether a line end means nothing here, as inside parentheses.</summary>
    public bool JoinsLines { get; set; }

    public Block? Block { get; set; }

    public bool HasFailed { get; private set; }

    /// <summary>How often tokens have been skipped. An <c>end</c> may have been among them.</summary>
    public int Recoveries { get; private set; }

    public ref readonly Token Current => ref tokens[Position];

    public TokenKind Kind => HasFailed ? TokenKind.EndOfFile : Current.Kind;

    public bool AtLineBreak => Current.StartsLine && !JoinsLines;

    /// <summary>The current token's text if it is a name, for telling the contextual words apart.</summary>
    public string? Word => Kind == TokenKind.Name ? tokens.Text(Position) : null;

    public int Line => errors.Source.Position(Current.Start).Line;

    public TokenKind Peek(int distance = 1) => tokens[Position + distance].Kind;

    /// <summary>The text from the token at <paramref name="start"/> to the last one taken.</summary>
    public TextSpan From(int start) =>
        Position > start ? tokens[start].Span.To(tokens[Position - 1].Span) : new TextSpan(tokens[start].Start, 0);

    /// <summary>Whether such a token carries on the line.</summary>
    public bool Continues(TokenKind kind) => Kind == kind && !AtLineBreak;

    public void Advance()
    {
        if (Kind != TokenKind.EndOfFile)
        {
            Position++;
        }
    }

    public bool Take(TokenKind kind)
    {
        var found = Kind == kind;
        Position += found ? 1 : 0;
        return found;
    }

    public bool Take(string word) => Word == word && Take(TokenKind.Name);

    public void Expect(TokenKind kind, string expected, string? hint = null)
    {
        if (!Take(kind))
        {
            Unexpected(expected, hint);
        }
    }

    /// <summary>Takes the current token, whatever it is, as a name.</summary>
    public Identifier TakeIdentifier()
    {
        var identifier = new Identifier(Current.Span, HasFailed ? "" : tokens.Text(Position));
        Advance();
        return identifier;
    }

    /// <summary>Reports an error after which parsing can go on as if nothing were wrong.</summary>
    public void Report(TextSpan span, string message, string? hint = null, Code code = Code.Syntax)
    {
        if (!HasFailed && !isTrying)
        {
            errors.Add(span, message, hint, code);
        }

        HasFailed |= isTrying || errors.IsFatal;
    }

    /// <summary>Reports an error, and gives up the current item.</summary>
    public void Fail(TextSpan span, string message, string? hint = null)
    {
        Report(span, message, hint);
        HasFailed = true;
    }

    /// <summary>Fails at the current token. A habit from another language is named as such, in place of what was expected.</summary>
    public void Unexpected(string expected, string? hint = null)
    {
        if (!HasFailed && !isTrying && Kind != TokenKind.Bad)
        {
            var mistake = Mistakes.Explain(tokens, ItemStart, Position, expected, hint);
            Report(mistake.Span, mistake.Message, mistake.Hint);
        }

        HasFailed = true;
    }

    /// <summary>Goes on after the failed item, which starts at <see cref="ItemStart"/>. False if parsing cannot go on.</summary>
    public bool Recover(int firstItem, bool inBraces)
    {
        if (isTrying || errors.IsFatal)
        {
            return false;
        }

        Position = Recovery.EndOfItem(tokens, ItemStart, Position, firstItem, inBraces ? null : Block);
        HasFailed = false;
        Recoveries++;
        return true;
    }

    /// <summary>Runs a rule that may not fit. If it does not, nothing is reported or taken, and the result is empty.</summary>
    public Seq<T> Try<T>(Func<Cursor, Seq<T>> rule)
    {
        var (start, wasTrying, hadFailed) = (Position, isTrying, HasFailed);
        isTrying = true;
        var result = rule(this);
        isTrying = wasTrying;
        if (!HasFailed)
        {
            return result;
        }

        (Position, HasFailed) = (start, hadFailed || errors.IsFatal);
        return [];
    }

    public void MoveTo(int position) => Position = position;

    /// <summary>Goes into brackets or a block, until <see cref="Leave"/>.</summary>
    public void Enter() => CheckDepth(++brackets);

    public void Leave() => brackets--;

    /// <summary>
    /// Goes past the arrow of a lambda or a function type. These are counted apart, so that <c>f(fn x =&gt; ...)</c> is one level and not
    /// two.
    /// </summary>
    public void EnterArrow() => CheckDepth(++arrows);

    public void LeaveArrow() => arrows--;

    private void CheckDepth(int depth)
    {
        if (depth > Limits.Nesting && !HasFailed)
        {
            errors.AddTooDeep(Current.Span);
            HasFailed = true;
        }
    }
}
