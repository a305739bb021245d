using GLang.Compiler.Syntax;
using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Incremental;

/// <summary>
/// The top-level items, in files with syntax errors, that those errors cannot affect: each parsed whole, and mentions nothing that the
/// damaged text may have defined, directly or through other items. What the checker says of these is a mistake of its own.
/// </summary>
internal sealed class SoundItems
{
    private readonly List<Item> items = [];
    private readonly HashSet<string> damagedWords = [];
    private readonly Stack<string> lostNames = [];
    private bool isHopeless;

    public SoundItems(IEnumerable<SyntaxTree> trees)
    {
        foreach (var tree in trees)
        {
            Survey(tree);
        }

        var mentioners = items.SelectMany(item => item.Words, (item, word) => (item, word)).ToLookup(pair => pair.word, pair => pair.item);
        HashSet<string> seen = [];
        HashSet<Item> doubtful = [];
        while (lostNames.TryPop(out var name))
        {
            foreach (var item in seen.Add(name) ? mentioners[name].Where(doubtful.Add) : [])
            {
                isHopeless |= item.IsAmbient;
                item.Defined.ForEach(lostNames.Push);
            }
        }

        items.RemoveAll(item => isHopeless || doubtful.Contains(item));
    }

    public bool IsEmpty => items.Count == 0;

    /// <summary>An unknown name is left out if the damaged text spells it anywhere: it may be a local whose block was cut short.</summary>
    public bool Vouches(Diagnostic error) =>
        items.Find(item => item.Holds(error.Location)) is { IsAmbient: false } item
        && (error.Code != Code.UnknownName || !item.Words.Any(word => damagedWords.Contains(word) && error.Message.Contains($"'{word}'")));

    private void Survey(SyntaxTree tree)
    {
        var tokens = Lexer.Read(tree.Source.Text, new SyntaxErrors(tree.Source));
        var errors = tree.Diagnostics.Map(error => error.Location);
        var (at, margin) = (0, 0);
        Item? previous = null;
        foreach (var unit in tree.Units)
        {
            SkipTo(unit.Span.Start, isDamage: true);
            SkipTo(unit.Name.Span.End, isDamage: false);
            isHopeless |= !unit.IsImplicit && errors.Any(error => error.Line == tree.Source.Position(unit.Span.Start).Line);
            margin = tokens.Indentation(at);
            foreach (var span in unit.Items.Map(item => item.Span))
            {
                SkipTo(span.Start, isDamage: true);
                var item = Read(span.End);

                if (errors.Any(item.Holds) || item.Indentation != margin)
                {
                    Damage(item);
                }
                else
                {
                    items.Add(previous = item);
                }
            }

            SkipTo(unit.Span.End, isDamage: true);
        }

        SkipTo(int.MaxValue, isDamage: true);

        void SkipTo(int offset, bool isDamage)
        {
            var first = at;
            if (Read(offset) is var text && isDamage && at > first)
            {
                Damage(text);
            }
        }

        // Text that stands off the margin, or a stray `end`, may be the rest of an item that ended too early.
        void Damage(Item text)
        {
            if (
                previous is not null
                && (text.Indentation < 0 || text.Indentation > margin || (text.StartsWithEnd && errors.Any(text.Holds)))
            )
            {
                items.RemoveAt(items.Count - 1);
                Lose(previous);
            }

            previous = null;
            Lose(text);
        }

        Item Read(int end)
        {
            var first = at;
            while (tokens[at].Kind != TokenKind.EndOfFile && tokens[at].Start < end)
            {
                at++;
            }

            return new Item(tree.Source, tokens, first, at);
        }
    }

    private void Lose(Item text)
    {
        isHopeless |= text.IsAmbient || text.IsNameless;
        damagedWords.UnionWith(text.Words);
        text.Defined.ForEach(lostNames.Push);
    }

    /// <summary>A run of tokens, judged by its words alone.</summary>
    private sealed class Item
    {
        private readonly string file;
        private readonly (int Line, int Column) start;
        private readonly (int Line, int Column) end;

        public Item(SourceText source, TokenList tokens, int first, int after)
        {
            (file, start, end) = (
                source.Path,
                source.Position(tokens[first].Start),
                source.Position(tokens[Math.Max(first, after - 1)].End)
            );
            Indentation = first < after && tokens[first].StartsLine ? tokens.Indentation(first) : -1;
            StartsWithEnd = tokens[first].Kind == TokenKind.End;
            var (isHead, hasMethods) = (false, false);
            for (var i = first; i < after; i++)
            {
                var token = tokens[i];
                IsAmbient |=
                    token.Kind
                        is TokenKind.Import
                            or TokenKind.Use
                            or TokenKind.Using
                            or TokenKind.Instance
                            or TokenKind.Operator
                            or TokenKind.Api
                            or TokenKind.Component
                            or TokenKind.Ellipsis
                            or TokenKind.Bad;
                hasMethods |= token.Kind is TokenKind.Trait or TokenKind.Object or TokenKind.TypeClass;
                var starts = i == first || token.StartsLine || tokens[i - 1].Kind == TokenKind.Semicolon;
                isHead =
                    token.IsWord
                    && (
                        starts
                            ? hasMethods || Indentation < 0 || tokens.Indentation(i) <= Indentation
                            : isHead && tokens[i - 1].Kind != TokenKind.End
                    );
                IsNameless |=
                    starts && token.Kind != TokenKind.End && (i == first || tokens.Indentation(i) <= Indentation) && !HasName(tokens, i);
                if (token.Kind == TokenKind.Name)
                {
                    Words.Add(tokens.Text(i));
                    if (
                        (isHead || tokens[i + 1].Kind == TokenKind.OpenParen && DeclaresParameters(tokens, i + 1)) && !IsModifier(tokens, i)
                    )
                    {
                        Defined.Add(tokens.Text(i));
                    }
                }
            }
        }

        /// <summary>Negative if it does not start its line.</summary>
        public int Indentation { get; }

        public bool StartsWithEnd { get; }

        /// <summary>Whether it can matter to an item that spells none of its names.</summary>
        public bool IsAmbient { get; }

        /// <summary>Whether it may be a definition that has lost its name.</summary>
        public bool IsNameless { get; }

        public HashSet<string> Words { get; } = [];

        /// <summary>The names that it may define for other items.</summary>
        public List<string> Defined { get; } = [];

        public bool Holds(Location location) =>
            location.File == file
            && start.CompareTo((location.Line, location.Column)) <= 0
            && end.CompareTo((location.Line, location.Column)) >= 0;

        private static bool HasName(TokenList tokens, int index)
        {
            while (
                IsModifier(tokens, index)
                || tokens[index].Kind is TokenKind.Trait or TokenKind.Object or TokenKind.TypeClass or TokenKind.Mixin or TokenKind.Var
            )
            {
                index++;
            }

            return tokens[index].Kind == TokenKind.Name
                && tokens.Text(index) is not ("public" or "extends" or "comprises" or "excludes")
                && !(
                    index > 0
                    && tokens[index - 1].Kind == TokenKind.Trait
                    && (tokens[index].StartsLine || tokens[index + 1].Kind is TokenKind.OpenParen or TokenKind.Colon)
                )
                && tokens[index + 1] is not { Kind: TokenKind.Name, StartsLine: false };
        }

        private static bool DeclaresParameters(TokenList tokens, int open) =>
            tokens[tokens.After(open)].Kind is TokenKind.Colon or TokenKind.Equal;

        private static bool IsModifier(TokenList tokens, int index) =>
            tokens.Text(index) is "public" or "private" or "open" or "sealed" or "value"
            && tokens[index + 1] is { IsWord: true, StartsLine: false };
    }
}
