using System.Text.RegularExpressions;
using GLang.Tests.Harness;
using GLang.Tests.Syntax;

namespace GLang.Tests.Generated.Fuzzing;

/// <summary>Changes one of the language cases in a few places, so that it still parses and reaches the checker.</summary>
internal static partial class Mutator
{
    private static readonly string[] Types =
    [
        "Int",
        "Double",
        "String",
        "Any",
        "Dynamic",
        "Group",
        "()",
        "(#, #)",
        "List[#]",
        "Array[#]",
        "Option[#]",
        "(# -> #)",
        "(() -> #)",
        "{ a: # }",
        "(# & Any)",
        "(# & System.IComparable)",
        "#[#]",
        "System.DateTime",
        "System.Exception",
        "System.Collections.Generic.IEnumerable[#]",
    ];

    private static readonly string[] Expressions =
    [
        "()",
        "1",
        "2.5",
        "\"s\"",
        "'c'",
        "true",
        "10000000000000000000",
        "[]",
        "{}",
        "None",
        "self",
        "fail(\"f\")",
        "(#, #)",
        "[#]",
        "Some(#)",
        "{ a = # }",
        "{ a = #, b() = a }",
        "(fn x => #)",
        "(fn () => #)()",
        "(# as Any)",
        "(# as Dynamic)",
        "(# asif Any)",
        "(# is Int)",
        "(# + #)",
        "(# == #)",
        "(-#)",
        "#(#)",
        "#()",
        "#[#]",
        "#.a",
        "(# := #)",
        "(throw #)",
        "$\"{#}\"",
        "toString(#)",
        "close(#)",
        "try # finally () end",
        "try # catch e: System.Exception => # end",
        "do var v = #; g() = v; g() end",
        "do g[T](x: T) = #; g(1) end",
        "if true then # else fail(\"f\") end",
        "match # case (a, b) => a; case c => c end",
        "for i in # do # end",
        "(extend # by { z = 1 })",
        "# only (a)",
        "close(mix m = # end).m",
    ];

    private static readonly string[] Modifiers =
    [
        "public",
        "private",
        "open",
        "sealed",
        "var",
        "value",
        "default",
        "getter",
        "setter",
        "public open",
        "need",
        "mixin",
        "specialize",
    ];

    private static readonly string[][] Cases =
    [
        .. LanguageCase.Names.Select(name => LanguageCase.Named(name).Program.Split('\n', StringSplitOptions.RemoveEmptyEntries)),
    ];

    public static string Next(Random random)
    {
        var lines = random.Pick(Cases);
        for (var (wanted, attempts) = (random.OneOf(1, 1, 2, 3), 0); wanted > 0 && attempts < 50; attempts++)
        {
            var changed = Change(random, lines);
            if (TreeText.Parse(string.Join('\n', changed)).Diagnostics.IsEmpty)
            {
                (lines, wanted) = (changed, wanted - 1);
            }
        }

        return string.Join('\n', lines);
    }

    private static string[] Change(Random random, string[] lines)
    {
        var at = random.Next(lines.Length);
        string[] replacement = random.Next(14) switch
        {
            0 when lines.Length > 1 => [],
            1 => [lines[at], random.Pick(lines)],
            2 => [lines[at], random.Pick(random.Pick(Cases))],
            3 => [lines[at], ChangeWord(random, lines[at], lines)],
            4 => [$"{random.Pick(Modifiers)} {lines[at]}"],
            5 => [Annotation().Replace(lines[at], found => random.Chance(50) ? "" : found.Value)],
            _ => [ChangeWord(random, lines[at], lines)],
        };
        return [.. lines[..at], .. replacement, .. lines[(at + 1)..]];
    }

    private static string ChangeWord(Random random, string line, string[] lines)
    {
        if (Word().Matches(line) is not { Count: > 0 } words)
        {
            return line;
        }

        var word = random.Pick<Match>(words);
        var isType = char.IsUpper(word.Value[0]);
        var peers = lines
            .SelectMany(each => Word().Matches(each))
            .Select(each => each.Value)
            .Where(each => char.IsUpper(each[0]) == isType)
            .ToList();
        var form = random.Chance(35) ? "" : random.Pick(isType && random.Chance(80) ? Types : Expressions);
        var text =
            form.Length == 0
                ? random.Pick(peers)
                : form.Replace("#", random.Chance(80) ? word.Value : random.Pick(peers), StringComparison.Ordinal);

        // A type is often changed wherever the line has it, which keeps more programs well typed.
        return isType && random.Chance(40)
            ? Word().Replace(line, each => each.Value == word.Value ? text : each.Value)
            : line[..word.Index] + text + line[(word.Index + word.Length)..];
    }

    [GeneratedRegex("""(?<!\$)"[^"{}]*"|\d+(\.\d+)?|\w+""")]
    private static partial Regex Word();

    [GeneratedRegex(@": \w+(\[\w+\])?")]
    private static partial Regex Annotation();
}
