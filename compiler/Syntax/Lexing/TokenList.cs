namespace GLang.Compiler.Syntax.Lexing;

/// <summary><paramref name="Data"/> is the index of a bracket's partner (or -1), or that of a word's or a literal's value.</summary>
internal readonly record struct Token(TokenKind Kind, bool StartsLine, int Start, int Length, int Data)
{
    public TextSpan Span => new(Start, Length);

    public int End => Start + Length;

    public bool IsWord => Kind >= TokenKind.Name;

    public bool IsReserved => Kind > TokenKind.Name;

    public bool IsOperator => Kind is >= TokenKind.Star and <= TokenKind.GreaterEqual;

    public bool IsOpeningBracket => Kind is TokenKind.OpenParen or TokenKind.OpenBracket or TokenKind.OpenBrace or TokenKind.HoleStart;

    public bool IsClosingBracket => Kind is TokenKind.CloseParen or TokenKind.CloseBracket or TokenKind.CloseBrace or TokenKind.HoleEnd;

    /// <summary>Whether it is a word that ends the statements before it.</summary>
    public bool EndsArm =>
        Kind is TokenKind.End or TokenKind.Else or TokenKind.Elif or TokenKind.Case or TokenKind.Catch or TokenKind.Finally;
}

/// <summary>The tokens of a file. The last is the end of the file, which also answers for every index past it.</summary>
internal sealed class TokenList(string text)
{
    private const int TabWidth = 4;

    private readonly List<object> values = [];
    private Token[] tokens = new Token[Math.Min(text.Length / 3, 1 << 20) + 4];
    private Dictionary<int, string>? documentation;

    public int Count { get; private set; }

    public List<TextSpan> Comments { get; } = [];

    public ref readonly Token this[int index] => ref tokens[Math.Min(index, Count - 1)];

    public void Add(Token token)
    {
        if (Count == tokens.Length)
        {
            Array.Resize(ref tokens, Math.Min(2 * Count, (2 * text.Length) + 4));
        }

        tokens[Count++] = token;
    }

    public int AddValue(object value)
    {
        values.Add(value);
        return values.Count - 1;
    }

    public void Pair(int open, int close)
    {
        tokens[open] = tokens[open] with { Data = close };
        tokens[close] = tokens[close] with { Data = open };
    }

    /// <summary>Attaches <c>///</c> text to the token that is added next.</summary>
    public void Document(string lines) => (documentation ??= [])[Count] = lines;

    public string? Documentation(int index) => documentation?.GetValueOrDefault(index);

    public object Value(int index) => values[this[index].Data];

    /// <summary>A word in NFC, or any other token as it is written.</summary>
    public string Text(int index) => this[index].IsWord ? (string)Value(index) : text.Substring(this[index].Start, this[index].Length);

    public bool IsName(int index, string name) => this[index].Kind == TokenKind.Name && (string)Value(index) == name;

    /// <summary>Whether the token is of that kind, and on the line of the one before it.</summary>
    public bool Follows(int index, TokenKind kind) => this[index].Kind == kind && !this[index].StartsLine;

    /// <summary>The index after the partner of the bracket at <paramref name="index"/>; past the end if it has none.</summary>
    public int After(int index) => this[index].Data < 0 ? Count : this[index].Data + 1;

    /// <summary>How far the line that holds a token is indented.</summary>
    public int Indentation(int index)
    {
        while (!this[index].StartsLine)
        {
            index--;
        }

        var before = text.AsSpan(0, this[index].Start);
        var margin = before[(before.LastIndexOfAny('\r', '\n') + 1)..];
        return margin.Length + ((TabWidth - 1) * margin.Count('\t'));
    }
}
