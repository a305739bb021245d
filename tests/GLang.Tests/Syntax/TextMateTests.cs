using System.Text.Json;
using GLang.Compiler.Syntax.Lexing;
using GLang.Tests.Harness;
using TextMateSharp.Grammars;
using TextMateSharp.Internal.Grammars.Reader;
using TextMateSharp.Internal.Themes;
using TextMateSharp.Internal.Types;
using TextMateSharp.Registry;
using TextMateSharp.Themes;

namespace GLang.Tests.Syntax;

public class TextMateTests
{
    private static readonly IGrammar Grammar = Extension.LoadGrammar();

    [Theory]
    [InlineData("/// About f.", "About", "comment.line.documentation")]
    [InlineData("/* a /* b */ c */ d", "c", "comment.block")]
    [InlineData("/* a /* b */ c */ d", "d", "variable.other")]
    [InlineData("component Geometry.Shapes", "Shapes", "entity.name.namespace")]
    [InlineData("public value object P(x: Int) end", "value", "storage.modifier")]
    [InlineData("value = open(1)", "value", "variable.other")]
    [InlineData("if open then 1 end", "open", "variable.other")]
    [InlineData("range.end", "end", "variable.other.member")]
    [InlineData("match?(x)", "match", "entity.name.function")]
    [InlineData("1..<0xFF", "0xFF", "constant.numeric")]
    [InlineData("$\"a {f({ b = \"}\" })} z\"", "b", "variable.other")]
    [InlineData("$\"a {f({ b = \"}\" })} z\"", "z", "string.interpolated")]
    [InlineData("$\"{{a}}\"", "a", "string.interpolated")]
    [InlineData("'\\n'", "n", "constant.character.escape")]
    [InlineData("@Fact", "Fact", "entity.other.attribute-name")]
    public void Text_has_its_scope(string line, string part, string scope) =>
        Assert.Equal(scope + ".glang", ScopeAt(line, line.IndexOf(part, StringComparison.Ordinal)));

    [Fact]
    public void Every_reserved_word_is_highlighted() =>
        Assert.All(Enum.GetValues<TokenKind>().Where(kind => kind > TokenKind.Name), kind =>
            Assert.Matches(@"^(keyword|storage|\w+\.language)\.", ScopeAt(kind.ToString().ToLowerInvariant(), 0))
        );

    [Fact]
    public void No_case_leaves_a_scope_open() => Assert.All(Repository.Files("tests/cases", "*.gl"), file =>
        {
            var lines = File.ReadLines(Repository.PathOf("tests/cases", file));
            Assert.Equal(
                1,
                lines.Aggregate((IStateStack?)null, (state, line) => Grammar.TokenizeLine(line, state, TimeSpan.MaxValue).RuleStack)!.Depth
            );
        });

    private static string ScopeAt(string line, int offset) =>
        Grammar.TokenizeLine(line).Tokens.Last(token => token.StartIndex <= offset).Scopes[^1];

    /// <summary>Finds the grammar as an editor does, through the extension's manifest.</summary>
    private sealed class Extension(string grammarPath) : IRegistryOptions
    {
        public static IGrammar LoadGrammar()
        {
            using var manifest = JsonDocument.Parse(File.ReadAllText(Repository.PathOf("sdk/vscode/package.json")));
            var entry = manifest.RootElement.GetProperty("contributes").GetProperty("grammars")[0];
            return new Registry(new Extension(Repository.PathOf("sdk/vscode", entry.GetProperty("path").GetString()!))).LoadGrammar(
                entry.GetProperty("scopeName").GetString()
            );
        }

        public IRawGrammar GetGrammar(string scopeName)
        {
            using var reader = new StreamReader(grammarPath);
            return GrammarReader.ReadGrammarSync(reader);
        }

        public IRawTheme GetDefaultTheme() => new ThemeRaw();

        public IRawTheme? GetTheme(string scopeName) => null;

        public ICollection<string>? GetInjections(string scopeName) => null;
    }
}
