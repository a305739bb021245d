using System.Globalization;
using System.Text;

namespace GLang.Compiler.Syntax.Lexing;

/// <summary>What a name is made of, and which words are reserved.</summary>
internal static class Words
{
    public static TokenKind Classify(string word) =>
        word switch
        {
            "and" => TokenKind.And,
            "api" => TokenKind.Api,
            "as" => TokenKind.As,
            "asif" => TokenKind.AsIf,
            "case" => TokenKind.Case,
            "catch" => TokenKind.Catch,
            "component" => TokenKind.Component,
            "do" => TokenKind.Do,
            "elif" => TokenKind.Elif,
            "else" => TokenKind.Else,
            "end" => TokenKind.End,
            "export" => TokenKind.Export,
            "extend" => TokenKind.Extend,
            "false" => TokenKind.False,
            "finally" => TokenKind.Finally,
            "fn" => TokenKind.Fn,
            "for" => TokenKind.For,
            "if" => TokenKind.If,
            "import" => TokenKind.Import,
            "in" => TokenKind.In,
            "instance" => TokenKind.Instance,
            "is" => TokenKind.Is,
            "match" => TokenKind.Match,
            "mix" => TokenKind.Mix,
            "mixin" => TokenKind.Mixin,
            "not" => TokenKind.Not,
            "object" => TokenKind.Object,
            "operator" => TokenKind.Operator,
            "or" => TokenKind.Or,
            "self" => TokenKind.Self,
            "then" => TokenKind.Then,
            "throw" => TokenKind.Throw,
            "trait" => TokenKind.Trait,
            "true" => TokenKind.True,
            "try" => TokenKind.Try,
            "typeclass" => TokenKind.TypeClass,
            "use" => TokenKind.Use,
            "using" => TokenKind.Using,
            "var" => TokenKind.Var,
            "while" => TokenKind.While,
            _ => TokenKind.Name,
        };

    public static bool CanStart(Rune rune) =>
        rune.Value == '_' || Rune.IsLetter(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.LetterNumber;

    public static bool CanContinue(Rune rune) =>
        CanStart(rune)
        || Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.DecimalDigitNumber
                or UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.EnclosingMark;

    /// <summary>Where the run of name characters that starts at <paramref name="at"/> ends.</summary>
    public static int End(string text, int at)
    {
        while (at < text.Length)
        {
            var next = text[at];
            if (char.IsAsciiLetterOrDigit(next) || next == '_')
            {
                at++;
            }
            else if (next > 127 && Rune.TryGetRuneAt(text, at, out var rune) && CanContinue(rune))
            {
                at += rune.Utf16SequenceLength;
            }
            else
            {
                break;
            }
        }

        return at;
    }

    /// <summary>The NFC form, in which names are compared.</summary>
    public static string Normalise(string word) => Ascii.IsValid(word) ? word : word.Normalize(NormalizationForm.FormC);
}
