using System.Globalization;
using System.Numerics;
using System.Text;

namespace GLang.Compiler.Syntax.Lexing;

/// <summary>Where a literal ends, and its value; null if it was reported and has none.</summary>
internal readonly record struct Scanned(int End, object? Value)
{
    public bool IsClosed(string text) => End < text.Length && text[End] == '"';
}

/// <summary>Reads numbers, characters and the text of strings.</summary>
internal sealed class LiteralScanner(string text, SyntaxErrors errors)
{
    private readonly StringBuilder buffer = new();

    public static bool IsCurlyQuote(char quote) => quote is (>= '\u2018' and <= '\u201F') or '\u00AB' or '\u00BB';

    public Scanned Number(int start)
    {
        var style = (At(start), At(start + 1)) switch
        {
            ('0', 'x' or 'X') => NumberStyles.AllowHexSpecifier,
            ('0', 'b' or 'B') => NumberStyles.AllowBinarySpecifier,
            _ => NumberStyles.None,
        };
        var first = style == NumberStyles.None ? start : start + 2;
        var whole = Digits(first, style);
        var end = style == NumberStyles.None ? Exponent(Fraction(whole)) : whole;
        var span = new TextSpan(start, Words.End(text, end) - start);
        if (span.Length > Limits.NumberLength)
        {
            return Refuse(span, "the number is longer than the limit of 100,000 digits", "compute it instead", Code.Limit);
        }

        if (span.End > end || end == first)
        {
            var isSuffix = end > first && text[end..span.End].ToUpperInvariant() is "L" or "F" or "D" or "M" or "U" or "UL" or "I";
            var hint = isSuffix
                ? "a number takes no suffix: it has the type that its context asks for, as in 'n: Long = 1'"
                : "a name cannot start with a digit";
            return Refuse(span, $"'{text[start..span.End]}' is not a number", hint);
        }

        var digits = text.AsSpan(first, end - first);
        digits = digits.Contains('_') ? digits.ToString().Replace("_", "", StringComparison.Ordinal) : digits;
        if (end == whole)
        {
            return new Scanned(end, Whole(digits, style));
        }

        var value = double.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(value)
            ? new Scanned(end, value)
            : Refuse(span, "the number is too large for a Double", "the largest is about 1.8e308");
    }

    /// <summary>Reads up to the closing quote, the next hole or the end of the line, whichever is first.</summary>
    public Scanned Text(int at, bool interpolated)
    {
        buffer.Clear();
        while (!IsLineEnd(at) && text[at] != '"')
        {
            if (interpolated && text[at] is '{' or '}')
            {
                if (At(at + 1) == text[at])
                {
                    at++;
                }
                else if (text[at] == '{')
                {
                    break;
                }
                else
                {
                    errors.Add(new TextSpan(at, 1), "this '}' closes no hole", "write '}}' for a brace in an interpolated string");
                }
            }

            at = ReadCharacter(at);
        }

        return new Scanned(at, buffer.ToString());
    }

    public Scanned Character(int start)
    {
        buffer.Clear();
        var at = start + 1;
        while (!IsLineEnd(at) && text[at] != '\'')
        {
            at = ReadCharacter(at);
        }

        if (IsLineEnd(at))
        {
            return Refuse(
                new TextSpan(start, at - start),
                "this character literal is not closed",
                "a character is written as 'c', and a type parameter as [T], without a quote"
            );
        }

        // An editor may have saved an accented letter as a letter and a combining mark.
        var value = buffer.ToString();
        value = value.Length > 1 && Words.End(value, 0) == value.Length ? Words.Normalise(value) : value;
        return value.Length == 1
            ? new Scanned(at + 1, value[0])
            : Refuse(
                new TextSpan(start, at + 1 - start),
                "single quotes hold exactly one UTF-16 character",
                "a string takes double quotes: \"text\""
            );
    }

    /// <summary>Reports text that opens with a curly quote, and reads it as the string that was meant.</summary>
    public Scanned CurlyQuoted(int start)
    {
        errors.Add(
            new TextSpan(start, 1),
            $"'{text[start]}' is a curly quote, which does not start a string",
            "write straight quotes: \"text\" for a string, and 'c' for a character"
        );
        var at = start + 1;
        while (!IsLineEnd(at) && text[at] != '"' && !IsCurlyQuote(text[at]))
        {
            at++;
        }

        return new Scanned(IsLineEnd(at) ? at : at + 1, null);
    }

    private static BigInteger Whole(ReadOnlySpan<char> digits, NumberStyles style) =>
        style == NumberStyles.None && digits.Length <= 18
            ? long.Parse(digits, style, CultureInfo.InvariantCulture)
            : BigInteger.Parse(string.Concat("0", digits), style, CultureInfo.InvariantCulture);

    private char At(int at) => at < text.Length ? text[at] : '\n';

    private bool IsLineEnd(int at) => At(at) is '\r' or '\n';

    /// <summary>Underscores count only where a digit follows them.</summary>
    private int Digits(int at, NumberStyles style)
    {
        for (var next = at; ; next++)
        {
            var digit = At(next);
            if (
                style == NumberStyles.AllowHexSpecifier
                    ? char.IsAsciiHexDigit(digit)
                    : char.IsBetween(digit, '0', style == NumberStyles.None ? '9' : '1')
            )
            {
                at = next + 1;
            }
            else if (digit != '_')
            {
                return at;
            }
        }
    }

    private int Fraction(int at) => At(at) == '.' && char.IsAsciiDigit(At(at + 1)) ? Digits(at + 1, NumberStyles.None) : at;

    private int Exponent(int at)
    {
        var first = At(at + 1) is '+' or '-' ? at + 2 : at + 1;
        return At(at) is 'e' or 'E' && char.IsAsciiDigit(At(first)) ? Digits(first, NumberStyles.None) : at;
    }

    private int ReadCharacter(int at)
    {
        if (text[at] != '\\' || IsLineEnd(at + 1))
        {
            buffer.Append(text[at]);
            return at + 1;
        }

        const string Letters = "'\"\\0abefnrtv";
        const string Meanings = "'\"\\\0\a\b\e\f\n\r\t\v";
        var letter = text[at + 1];
        if (Letters.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index)
        {
            buffer.Append(Meanings[index]);
            return at + 2;
        }

        var (least, most) = letter switch
        {
            'x' => (1, 4),
            'u' => (4, 4),
            'U' => (8, 8),
            _ => (1, 0),
        };
        var count = 0;
        while (count < most && char.IsAsciiHexDigit(At(at + 2 + count)))
        {
            count++;
        }

        var code =
            count < least
                ? uint.MaxValue
                : uint.Parse(text.AsSpan(at + 2, count), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        if (code > 0x10FFFF)
        {
            errors.Add(
                new TextSpan(at, 2 + count),
                $"'{text.AsSpan(at, 2 + count)}' is not an escape",
                @"write '\\' for a backslash; the escapes are those of C#, such as '\n', '\t' and '\u00E9'"
            );
            code = '?';
        }

        buffer.Append(code <= char.MaxValue ? ((char)code).ToString() : char.ConvertFromUtf32((int)code));
        return at + 2 + count;
    }

    private Scanned Refuse(TextSpan span, string message, string hint, Code code = Code.Syntax)
    {
        errors.Add(span, message, hint, code);
        return new Scanned(span.End, null);
    }
}
