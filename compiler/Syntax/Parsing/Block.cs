using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>A form that is open and waits for its <c>end</c>.</summary>
internal sealed class Block
{
    private readonly Cursor cursor;
    private readonly Block? outer;
    private readonly int item;
    private readonly int recoveries;
    private int margin = -1;

    /// <summary>Opens a block at the current token, and takes that token.</summary>
    public Block(Cursor cursor)
    {
        this.cursor = cursor;
        (outer, item, recoveries, Start) = (cursor.Block, cursor.ItemStart, cursor.Recoveries, cursor.Position);
        cursor.Block = this;
        if (!IsUnit)
        {
            cursor.Enter();
        }

        cursor.Advance();
    }

    public int Start { get; }

    /// <summary>The indentation of the item that holds the opener.</summary>
    public int Margin => margin >= 0 ? margin : margin = cursor.Tokens.Indentation(item);

    /// <summary>Whether the current token ends the items in this block, rightly or because an <c>end</c> is missing.</summary>
    public bool IsAtEnd => cursor.Kind is TokenKind.End || Takes(cursor.Kind) || IsCutShort;

    /// <summary>Whether a faulty item in it was skipped, perhaps along with words that were the block's own.</summary>
    public bool HasRecovered => cursor.Recoveries != recoveries;

    private TokenKind Opener => cursor.Tokens[Start].Kind;

    private bool IsUnit => Opener is TokenKind.Api or TokenKind.Component;

    private bool IsDedented =>
        cursor.TrustsIndentation
        && cursor.Current.StartsLine
        && !IsUnit
        && cursor.Tokens.Indentation(cursor.Position) < Margin + (cursor.Current.EndsArm ? 0 : 1);

    /// <summary>Whether the current token belongs to something around this block.</summary>
    private bool IsCutShort =>
        cursor.Kind switch
        {
            TokenKind.EndOfFile => true,
            TokenKind.Api or TokenKind.Component when cursor.Peek() == TokenKind.Name => true,
            _ when cursor.Current.IsClosingBracket => cursor.Current.Data >= 0 && cursor.Current.Data < Start,
            _ => IsDedented || (cursor.Current.EndsArm && OuterTakes(cursor.Kind)),
        };

    /// <summary>Takes the word that starts this block's next arm.</summary>
    public bool TakeArm(TokenKind kind) => cursor.Kind == kind && !IsDedented && cursor.Take(kind);

    /// <summary>
    /// Takes the <c>end</c>. <paramref name="elseIf"/> is an <c>else if</c> in this block, which would explain a missing one.
    /// </summary>
    public void Close(TextSpan? elseIf = null)
    {
        if (!TakeArm(TokenKind.End))
        {
            ReportMissingEnd(elseIf);
        }

        cursor.Block = outer;
        if (!IsUnit)
        {
            cursor.Leave();
        }
    }

    private bool Takes(TokenKind arm) =>
        (Opener, arm)
            is
                (TokenKind.If, TokenKind.Elif or TokenKind.Else)
                or
                (TokenKind.Match, TokenKind.Case)
                or
                (TokenKind.Try, TokenKind.Catch or TokenKind.Finally);

    private bool OuterTakes(TokenKind arm)
    {
        var block = outer;
        while (block is not null && !block.Takes(arm))
        {
            block = block.outer;
        }

        return block is not null;
    }

    private void ReportMissingEnd(TextSpan? elseIf)
    {
        if (!IsCutShort)
        {
            cursor.Unexpected("'end'");
        }
        else if (HasRecovered && !IsDedented)
        {
            return;
        }
        else if (elseIf is { } span)
        {
            cursor.Report(span, "'else if' opens a second 'if', which needs an 'end' of its own", "write 'elif'");
        }
        else
        {
            var place =
                cursor.Kind == TokenKind.EndOfFile ? "the end of the file"
                : cursor.Current.StartsLine ? $"line {cursor.Line}"
                : $"the '{cursor.Tokens.Text(cursor.Position)}' on line {cursor.Line}";
            cursor.Report(cursor.Tokens[Start].Span, $"this '{cursor.Tokens.Text(Start)}' has no 'end'", $"add 'end' before {place}");
        }
    }
}
