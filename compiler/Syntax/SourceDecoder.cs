using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;

namespace GLang.Compiler.Syntax;

/// <summary>Turns a file's bytes into text: UTF-8 with or without a byte-order mark, or UTF-16 with one.</summary>
public static class SourceDecoder
{
    private const string SaveAsUtf8 = "Save the file as UTF-8.";

    /// <summary>With an error, the text serves only to show where the error is, and is not to be parsed.</summary>
    public static (SourceText Source, Diagnostic? Error) Decode(string path, ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > Limits.FileBytes)
        {
            return (new SourceText(path, ""), TooLarge(path));
        }

        var (text, fault) = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..] => (
                "",
                new Fault(0, "The file's encoding is UTF-32, and only UTF-8 and UTF-16 are read")
            ),
            [0xFF, 0xFE, .. var rest] => FromUtf16(rest, bigEndian: false),
            [0xFE, 0xFF, .. var rest] => FromUtf16(rest, bigEndian: true),
            [0xEF, 0xBB, 0xBF, .. var rest] => FromUtf8(rest),
            [0, not 0, ..] or [not 0, 0, ..] => ("", new Fault(0, "The file's encoding looks like UTF-16, but it has no byte-order mark")),
            _ => FromUtf8(bytes),
        };
        var source = new SourceText(path, text, new Seq<byte>(SHA256.HashData(bytes)));
        return (
            source,
            fault is null
                ? null
                : new Diagnostic(Code.Encoding, source.Locate(new TextSpan(fault.Offset, 1)), fault.Message) { Hint = SaveAsUtf8 }
        );
    }

    /// <summary>The error for a file past the limit, which a caller that knows the size can give without reading it.</summary>
    public static Diagnostic TooLarge(string path) =>
        new(Code.Limit, new Location(path, 1, 1), $"The file is larger than the limit of {Limits.FileBytes >> 20} MB")
        {
            Hint = "Split it into several components.",
        };

    private static (string Text, Fault? Fault) FromUtf8(ReadOnlySpan<byte> bytes)
    {
        var text = Encoding.UTF8.GetString(bytes);
        if (Utf8.IsValid(bytes))
        {
            return (text, null);
        }

        Utf8.ToUtf16(bytes, new char[text.Length], out var read, out var written, replaceInvalidSequences: false);
        return (
            text,
            new Fault(
                written,
                $"Byte 0x{bytes[read]:X2} is not valid UTF-8; the file's encoding may be a legacy code page such as Windows-1252"
            )
        );
    }

    private static (string Text, Fault? Fault) FromUtf16(ReadOnlySpan<byte> bytes, bool bigEndian)
    {
        var units = new char[bytes.Length / 2];
        var high = bigEndian ? 0 : 1;
        for (var i = 0; i < units.Length; i++)
        {
            units[i] = (char)((bytes[(2 * i) + high] << 8) | bytes[(2 * i) + 1 - high]);
        }

        var valid = 0;
        while (Rune.DecodeFromUtf16(units.AsSpan(valid), out _, out var length) == OperationStatus.Done)
        {
            valid += length;
        }

        var fault =
            2 * valid == bytes.Length
                ? null
                : new Fault(valid, "The file's encoding is marked as UTF-16, but these bytes are not valid UTF-16");
        return (new string(units, 0, valid), fault);
    }

    private sealed record Fault(int Offset, string Message);
}
