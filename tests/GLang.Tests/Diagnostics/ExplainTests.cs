using System.Text;
using System.Text.RegularExpressions;
using GLang.Cli;
using GLang.Compiler;
using GLang.Compiler.Syntax;
using GLang.Interfaces.Diagnostics;
using GLang.Tests.Harness;

namespace GLang.Tests.Diagnostics;

public sealed partial class ExplainTests
{
    /// <summary>No text of a program causes these, so their examples are commands and settings.</summary>
    private static readonly Code[] NotFromSource =
    [
        Code.FileAccess,
        Code.Setting,
        Code.StaleInterface,
        Code.DamagedFile,
        Code.InternalFault,
    ];

    public static TheoryData<Code> FromSource => [.. Enum.GetValues<Code>().Except([.. NotFromSource, Code.Encoding])];

    [Fact]
    public void The_page_has_a_section_for_each_code_and_no_other() =>
        Assert.Equal(
            Enum.GetValues<Code>().Select(code => $"GL{(int)code}"),
            File.ReadLines(Repository.PathOf("docs/diagnostics.md"))
                .Where(line => line.StartsWith("## ", StringComparison.Ordinal))
                .Select(line => line[3..9])
        );

    [Theory]
    [MemberData(nameof(FromSource))]
    public void The_example_gives_its_code_and_the_fix_gives_none(Code code)
    {
        var (example, fix) = Programs(code);
        var options = new CompilerOptions { Strict = code == Code.ImplicitDynamic };

        Assert.Equal(code, Assert.Single(Glang.Build([example], options: options).Outcome.Diagnostics).Code);
        Assert.Equal("", Glang.Build([fix], options: options).Outcome.Messages);
    }

    [Fact]
    public void The_example_of_an_encoding_fails_in_a_legacy_code_page()
    {
        var (example, fix) = Programs(Code.Encoding);

        Assert.Equal(Code.Encoding, SourceDecoder.Decode("a.gl", Encoding.Latin1.GetBytes(example)).Error?.Code);
        Assert.Null(SourceDecoder.Decode("a.gl", Encoding.Latin1.GetBytes(fix)).Error);
    }

    [Theory]
    [InlineData("GL2010")]
    [InlineData("gl2010")]
    [InlineData("2010")]
    public void A_section_is_printed_as_plain_text(string code)
    {
        var text = ExplainCommand.Render(ExplainCommand.Section(code)!).ReplaceLineEndings("\n");

        Assert.StartsWith("GL2010: Assignment to something immutable\n", text);
        Assert.Contains("    end\n    // gives GL2010\n\nDefine it with `var`:\n\n    run", text);
        Assert.DoesNotContain("```", text);
    }

    [Theory]
    [InlineData("GL0000")]
    [InlineData("GL20")]
    public void An_unknown_code_is_wrong_usage(string code) =>
        Assert.Contains(code, Assert.Single(ExplainCommand.Create().Parse([code]).Errors).Message);

    private static (string Example, string Fix) Programs(Code code)
    {
        var programs = Example()
            .Matches(ExplainCommand.Section($"{(int)code}")!)
            .Select(match => new LanguageCase(match.Groups[1].Value).Program)
            .ToArray();
        Assert.Equal(2, programs.Length);
        return (programs[0], programs[1]);
    }

    [GeneratedRegex("^```glang\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Example();
}
