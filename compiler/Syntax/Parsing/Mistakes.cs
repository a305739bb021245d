using System.Text;
using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

internal sealed record Mistake(TextSpan Span, string Message, string? Hint);

/// <summary>
/// Words the error at a token that no rule could take. It runs only after a failure, so the habits of other languages that it
/// recognises cost correct programs nothing, and reserve no name.
/// </summary>
internal static class Mistakes
{
    private const int LongestQuote = 24;

    /// <summary><paramref name="item"/> is the first token of the item that failed at the token <paramref name="at"/>.</summary>
    public static Mistake Explain(TokenList tokens, int item, int at, string expected, string? hint) =>
        ForeignWord(tokens, item, at)
        ?? ForeignSymbol(tokens, at)
        ?? AngleBrackets(tokens, Math.Max(item, tokens[at].Kind == TokenKind.Comma ? at - 3 : at - 1), at + 1)
        ?? (hint is null || tokens[at].Kind == TokenKind.Name ? Juxtaposition(tokens, item, at, hint) : null)
        ?? (hint is null ? Punctuation(tokens, item, at) : null)
        ?? Expected(tokens, item, at, expected, hint);

    /// <summary><c>List&lt;T&gt;</c>, if its <c>&lt;</c> lies between the two tokens.</summary>
    public static Mistake? AngleBrackets(TokenList tokens, int from, int to)
    {
        for (var at = from + 1; at < to; at++)
        {
            if (tokens[at].Kind == TokenKind.Less && tokens[at - 1].Kind == TokenKind.Name && InSquareBrackets(tokens, at) is { } arguments)
            {
                return new Mistake(tokens[at].Span, "type arguments stand in square brackets", $"write '{tokens.Text(at - 1)}{arguments}'");
            }
        }

        return null;
    }

    private static string? InSquareBrackets(TokenList tokens, int at)
    {
        var text = new StringBuilder();
        var depth = 0;
        do
        {
            var (part, step) = tokens[at].Kind switch
            {
                TokenKind.Less => ("[", 1),
                TokenKind.Greater => ("]", -1),
                TokenKind.ShiftRight => ("]]", -2),
                TokenKind.Comma => (", ", 0),
                TokenKind.Name or TokenKind.Dot => (ForeignWords.TypeFor(tokens.Text(at)), 0),
                _ => (null, 0),
            };
            if (part is null)
            {
                return null;
            }

            text.Append(part);
            depth += step;
            at++;
        } while (depth > 0);

        return text.ToString();
    }

    /// <summary>A foreign keyword just before the failure, at it, or at the head of the item.</summary>
    private static Mistake? ForeignWord(TokenList tokens, int item, int at)
    {
        var head = tokens[item + 1].Kind is TokenKind.Equal or TokenKind.Colon or TokenKind.Dot or TokenKind.Assign ? -1 : item;
        var isStatementHead = head >= 0 && tokens.Text(head) is "foreach" or "switch" or "elseif" or "elsif";
        var startsOperand =
            tokens[at]
            is { StartsLine: false, Kind: TokenKind.Number or TokenKind.Text or TokenKind.InterpolationStart }
                or { StartsLine: false, IsWord: true, EndsArm: false };
        ReadOnlySpan<int> suspects =
        [
            isStatementHead ? head : -1,
            startsOperand && at > item ? at - 1 : -1,
            tokens.Text(at) is "with" or "mod" or "switch" ? at : -1,
        ];
        foreach (var suspect in suspects)
        {
            var isMember = suspect > 0 && tokens[suspect - 1].Kind == TokenKind.Dot;
            if (
                suspect >= 0
                && !isMember
                && tokens[suspect].Kind == TokenKind.Name
                && ForeignWords.HintFor(tokens.Text(suspect)) is { } hint
            )
            {
                return new Mistake(tokens[suspect].Span, $"GLang has no '{tokens.Text(suspect)}'", hint);
            }
        }

        if (
            tokens.IsName(item, "open")
            && at == item + 2
            && (tokens[at].StartsLine || tokens[at].Kind is TokenKind.Dot or TokenKind.EndOfFile)
        )
        {
            return new Mistake(
                tokens[item].Span,
                "'open' marks a function, and imports nothing",
                "write 'using System' for a .NET namespace, or 'import A.{ ... }' for an API"
            );
        }

        return tokens[item].Kind == TokenKind.Fn && at == item + 2 && tokens[at].Kind == TokenKind.OpenParen
            ? new Mistake(
                tokens[item].Span,
                "'fn' makes a lambda, which has no name",
                $"define a function as '{tokens.Text(item + 1)}(x: Int): Int = ...'"
            )
            : null;
    }

    private static Mistake? ForeignSymbol(TokenList tokens, int at)
    {
        if (tokens[at].Kind != TokenKind.Foreign)
        {
            return null;
        }

        var symbol = tokens.Text(at);
        var operand = at > 0 && tokens.Follows(at, TokenKind.Foreign) && tokens[at - 1].Kind == TokenKind.Name ? tokens.Text(at - 1) : "x";
        Rune.DecodeFromUtf16(symbol, out var rune, out _);
        var message = rune.Value is > ' ' and <= '~'
            ? $"GLang has no '{symbol}'"
            : $"the character U+{rune.Value:X4} cannot stand outside a string or a comment";
        return new Mistake(tokens[at].Span, message, ForeignWords.HintForSymbol(symbol, operand) ?? "remove it");
    }

    /// <summary>Two operands side by side: <c>int x = 1</c>, <c>open System</c> or <c>f x</c>.</summary>
    private static Mistake? Juxtaposition(TokenList tokens, int item, int at, string? hint)
    {
        if (at == item || tokens[at].StartsLine || tokens[at - 1].Kind != TokenKind.Name)
        {
            return null;
        }

        var (first, second) = (tokens.Text(at - 1), tokens.Text(at));
        var span = tokens[at - 1].Span.To(tokens[at].Span);
        if (tokens[at].Kind == TokenKind.Name && at >= 2 && tokens[at - 2].Kind == TokenKind.Is)
        {
            return new Mistake(
                tokens[at].Span,
                "'is' only tests, and gives the value no name",
                $"use 'match' with 'case {second}: {first} => ...'"
            );
        }

        var startsItem = at - 1 == item || tokens.IsName(at - 2, "public") || tokens.IsName(at - 2, "private");
        var isType = ForeignWords.TypeFor(first) != first || char.IsUpper(first[0]);
        return (tokens[at].Kind, tokens[at + 1].Kind) switch
        {
            (TokenKind.Name, TokenKind.Equal or TokenKind.Semicolon) when startsItem && isType => new Mistake(
                span,
                "a value's type comes after its name",
                $"write '{second}: {ForeignWords.TypeFor(first)} = ...', or just '{second} = ...'"
            ),
            (TokenKind.Name, TokenKind.OpenParen) when startsItem && isType => new Mistake(
                span,
                "a function's result type comes after its parameters",
                $"write '{second}(...): {ForeignWords.TypeFor(first)} = ...'"
            ),
            (TokenKind.Name or TokenKind.Number or TokenKind.Text or TokenKind.InterpolationStart, _)
                when hint is null && !IsInType(tokens, at - 1) => new Mistake(
                tokens[at].Span,
                $"expected an operator or '(' after '{first}'",
                $"a call takes parentheses: '{first}(...)'"
            ),
            _ => null,
        };
    }

    private static bool IsInType(TokenList tokens, int name) =>
        name > 0
        && tokens[name - 1].Kind
            is TokenKind.Colon
                or TokenKind.Arrow
                or TokenKind.Is
                or TokenKind.As
                or TokenKind.End
                or TokenKind.Using
                or TokenKind.Export;

    private static Mistake? Punctuation(TokenList tokens, int item, int at)
    {
        var span = tokens[at].Span;
        var enclosing = EnclosingBracket(tokens, item, at);
        return tokens[at].Kind switch
        {
            TokenKind.Equal when enclosing is null => new Mistake(
                span,
                "'=' defines a name, and does not assign",
                "write ':=' to assign, or '==' to compare"
            ),
            TokenKind.Equal => new Mistake(
                span,
                "'=' defines a name, and cannot stand in an expression",
                "write '==' to compare; arguments are passed by position, without names"
            ),
            TokenKind.Colon when enclosing == TokenKind.OpenParen => new Mistake(
                span,
                "an argument takes no name and no type",
                "pass arguments by position; a lambda starts with 'fn'"
            ),
            TokenKind.Name
            or TokenKind.Number
                when at >= item + 3
                    && tokens.Follows(at, tokens[at].Kind)
                    && tokens[at - 1].Data == at - 3
                    && tokens[at - 1].Kind == TokenKind.CloseParen
                    && ForeignWords.TypeFor(tokens.Text(at - 2)) is [>= 'A' and <= 'Z', ..] type
                    && tokens[Math.Max(0, at - 4)].Kind != TokenKind.Name => new Mistake(
                tokens[at - 3].Span.To(tokens[at - 1].Span),
                "a type in parentheses is no cast",
                type is "Int" or "Long" or "Double" ? $"write 'to{type}(x)'" : $"write 'x as {type}'"
            ),
            TokenKind.FatArrow when at == item + 1 && tokens[item].StartsLine && tokens.Text(item) is "default" or "_" => new Mistake(
                tokens[item].Span,
                "each case of a 'match' starts with 'case'",
                "write 'case _ => ...' for all other values"
            ),
            TokenKind.FatArrow => new Mistake(
                span,
                "'=>' belongs to 'fn', 'case' and 'catch'",
                "a lambda is written 'fn x => ...', and a function's type 'Int -> Int'"
            ),
            TokenKind.Arrow => new Mistake(
                span,
                "'->' belongs in a function's type",
                "a lambda is written 'fn x => ...'; after 'as' or 'is', a function's type needs parentheses"
            ),
            TokenKind.Semicolon when enclosing is TokenKind.OpenBracket or TokenKind.OpenParen && tokens[at + 1] is { StartsLine: false } =>
                new Mistake(span, "the items in brackets are separated by commas", "write ','; statements need 'do ... end' around them"),
            TokenKind.OpenBrace when !tokens[at].StartsLine => new Mistake(
                span,
                "braces make a group, and cannot follow an expression",
                "a block of statements is written 'do ... end'"
            ),
            TokenKind.Dot when tokens[at + 1].Kind == TokenKind.Number => new Mistake(
                span,
                "a number starts with a digit",
                $"write '0.{tokens.Text(at + 1)}'"
            ),
            TokenKind.End when at == item => new Mistake(span, "this 'end' closes nothing", "remove it, or open the block with 'do'"),
            TokenKind.Else or TokenKind.Elif when at == item || tokens[at - 1].Kind == TokenKind.End => new Mistake(
                span,
                $"this '{tokens.Text(at)}' belongs to no 'if'",
                "one 'end' closes the whole 'if', after its last arm; the last case of a 'match' is 'case _ =>'"
            ),
            _ when tokens[at] is { IsClosingBracket: true, Data: < 0 } && enclosing is null => new Mistake(
                span,
                $"this '{tokens.Text(at)}' closes nothing",
                "remove it"
            ),
            _ => null,
        };
    }

    private static TokenKind? EnclosingBracket(TokenList tokens, int item, int at)
    {
        for (at--; at >= item; at--)
        {
            if (tokens[at].IsOpeningBracket)
            {
                return tokens[at].Kind;
            }

            at = tokens[at] is { IsClosingBracket: true, Data: >= 0 } ? tokens[at].Data : at;
        }

        return null;
    }

    private static Mistake Expected(TokenList tokens, int item, int at, string expected, string? hint)
    {
        // What is missing at the end of a line is reported there, and not at the innocent line after it.
        if (at > item && (tokens[at].StartsLine || tokens[at].Kind == TokenKind.EndOfFile))
        {
            return new Mistake(new TextSpan(tokens[at - 1].End, 0), $"expected {expected} after {Quote(tokens, at - 1)}", hint);
        }

        return new Mistake(tokens[at].Span, $"expected {expected}, but found {Quote(tokens, at)}", hint);
    }

    private static string Quote(TokenList tokens, int at) =>
        tokens[at] switch
        {
            { Kind: TokenKind.EndOfFile } => "the end of the file",
            { Length: > LongestQuote, Kind: TokenKind.Text } => "a string",
            { Length: > LongestQuote, Kind: TokenKind.Number } => "a number",
            _ => $"'{tokens.Text(at)}'",
        };
}
