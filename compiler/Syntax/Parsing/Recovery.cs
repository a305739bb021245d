using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>
/// Finds where an item that failed to parse ends. Its own openers and closers cannot be trusted, so indentation has the first word.
/// </summary>
internal static class Recovery
{
    /// <summary>
    /// The first token, from <paramref name="failure"/> on, that is no part of the item at <paramref name="start"/>. The item's list
    /// begins at <paramref name="firstItem"/>, and lies directly in <paramref name="block"/>, or else in braces or in the file.
    /// </summary>
    public static int EndOfItem(TokenList tokens, int start, int failure, int firstItem, Block? block)
    {
        var margin = tokens[firstItem].StartsLine
            ? Math.Min(tokens.Indentation(firstItem), tokens.Indentation(start))
            : tokens.Indentation(start);
        var ownsMargin = tokens[start].StartsLine && margin > (block?.Margin ?? -1);
        var (blocks, brackets, awaitsDo, bracketsEnd) = (0, 0, false, -1);
        for (var at = start; ; at++)
        {
            var token = tokens[at];
            var isWord = (at == 0 || tokens[at - 1].Kind != TokenKind.Dot) && (token.StartsLine || tokens[at + 1].Kind != TokenKind.Colon);
            if (token.Kind == TokenKind.EndOfFile || (at >= failure && at > start && isWord && Ends(at)))
            {
                return at;
            }

            brackets +=
                token.IsOpeningBracket ? 1
                : token.IsClosingBracket && brackets > 0 ? -1
                : 0;
            bracketsEnd = token.IsOpeningBracket ? Math.Max(bracketsEnd, token.Data) : bracketsEnd;
            if (isWord)
            {
                blocks +=
                    token.Kind == TokenKind.End && blocks > 0 ? -1
                    : Opens(token.Kind) || (token.Kind == TokenKind.Do && !awaitsDo) ? 1
                    : 0;
                awaitsDo = token.Kind is TokenKind.While or TokenKind.For || (awaitsDo && token.Kind != TokenKind.Do);
            }
        }

        bool Ends(int at)
        {
            var token = tokens[at];
            var depth = token.StartsLine ? tokens.Indentation(at) - margin : 1;
            return token switch
            {
                { IsClosingBracket: true } => token.Data >= 0 && token.Data < start,
                { EndsArm: true } when tokens[at + 1].Kind is not (TokenKind.Equal or TokenKind.Colon) => depth < 0
                    || (blocks == 0 && (token.StartsLine ? !ownsMargin : at > bracketsEnd)),
                { Kind: TokenKind.Semicolon } => blocks == 0
                    && brackets == 0
                    && (!tokens[start].StartsLine || tokens.Indentation(at) <= margin),
                { Kind: TokenKind.OpenBrace or TokenKind.Dot or TokenKind.Then or TokenKind.Foreign } or { IsOperator: true } => false,
                _ => depth <= 0,
            };
        }
    }

    private static bool Opens(TokenKind kind) =>
        kind
            is TokenKind.If
                or TokenKind.While
                or TokenKind.For
                or TokenKind.Match
                or TokenKind.Try
                or TokenKind.Mix
                or TokenKind.Trait
                or TokenKind.Object
                or TokenKind.TypeClass;
}
