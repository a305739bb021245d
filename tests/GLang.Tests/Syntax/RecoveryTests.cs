using GLang.Compiler.Syntax;
using GLang.Interfaces.Diagnostics;
using GLang.Tests.Harness;

namespace GLang.Tests.Syntax;

/// <summary>In these sources, <c>§</c> stands where an error is expected, and there may be no other.</summary>
public class RecoveryTests
{
    [Theory]
    [InlineData("api A x: Int §= 1 end", "cannot have a body in an API")]
    [InlineData("api A §public f(): Int end", "'public' cannot stand in an API")]
    [InlineData("api A §export B end", "'export' cannot stand in an API")]
    [InlineData("api A instance Eq[T] §end end", "header alone")]
    [InlineData("component A end §B", "closes 'A'")]
    [InlineData("§x = 1\ncomponent A end", "outside")]
    [InlineData("x: Int§", "the body of 'x'")]
    [InlineData("f(x: Int)§", "result type")]
    [InlineData("§println(1)", "this is a statement")]
    [InlineData("§open x = 1", "only a function")]
    [InlineData("public open §sealed f(): Int = 1", "contradicts")]
    [InlineData("§getter f(): Int = 1", "'getter' cannot stand in a component")]
    [InlineData("f(§self): Int = 1", "only a method")]
    [InlineData("operator §+(a: V): V = a", "two parameters")]
    [InlineData("object V operator §+(a: V, b: V): V = a end", "'self'")]
    [InlineData("object V f(): Int §end", "the body of 'f'")]
    [InlineData("object V §comprises { A } end", "belongs to a trait")]
    [InlineData("value object V(§var x: Int) end", "'var' cannot stand in a value object")]
    [InlineData("trait T x: Int §= 1 end", "cannot have a body in a trait")]
    [InlineData("trait T §default f(): Int = 1 end", "'default' cannot stand in a trait")]
    [InlineData("typeclass C[T] §x: T end", "a value cannot stand in a type class")]
    [InlineData("g = { §var x = 1 }", "'var' cannot stand in a group")]
    [InlineData("mixin M = mix §var x = 1 end", "'var' cannot stand in a mixin")]
    [InlineData("mixin M = mix need x: Int §= 1 end", "is a need")]
    [InlineData("mixin M = mix x: Int §uses { y } = y end", "signature")]
    [InlineData("f() = do §trait T end end", "'trait' cannot stand in a block")]
    [InlineData("x = a < b §< c", "do not chain")]
    [InlineData("x = a is A §& B", "end of the test")]
    [InlineData("x = §try a end", "neither")]
    [InlineData("f(a: Int, §end: Int): Int = a", "reserved word")]
    [InlineData("x = \"a§\\qb\"", "not an escape")]
    [InlineData("x = §1L", "not a number")]
    [InlineData("x = §1e999", "too large")]
    [InlineData("x = $\"§{a\"", "has no '}'")]
    [InlineData("f() = do §/* a /* b */\nend", "comment is not closed")]
    [InlineData("x = 1 §\u0007", "U+0007")]
    public void A_rule_that_is_broken_gives_one_error(string marked, string message) =>
        Assert.Contains(message, Assert.Single(Errors(marked)).Message, StringComparison.OrdinalIgnoreCase);

    [Theory]
    [InlineData("f() = do\n  §if a then\n    b\n  c\nend\ng() = 1")]
    [InlineData("component A\n  f() = §do\n    a\n  public g(): Int = 1\n  §trait T\n  object O end\nend")]
    [InlineData("f() = match x\n  case 1 => §if a then b else c\n  case _ => d\nend")]
    [InlineData("f() = do\n  if a then\n    §if b then\n      c\n  else\n    d\n  end\nend")]
    [InlineData("f() = do\n  g(fn x => §do\n    a\n  )\nend")]
    [InlineData("§component A\n  x = 1\ncomponent B\nend")]
    [InlineData("f() = §do\na\nif b then\nc\nend")]
    [InlineData("g = §{ a = 1\nh = 2")]
    public void A_missing_closer_is_blamed_on_its_opener(string marked) =>
        Assert.All(Errors(marked), error => Assert.Contains("has no", error.Message));

    [Theory]
    [InlineData("f() = do\n  a = §* 2\n  g(1§\n  while a §&& b do\n    c\n  end\n  d §e\nend\nh(§1) = 2")]
    [InlineData("f() = do a §b; c := §; d end")]
    [InlineData("f() = do\n  if (a) §{\n    b\n  } else {\n    c\n  }\n  for x in xs§\n    d\n  end\nend")]
    [InlineData("object §1\n  f() = 1\nend\ntrait T\n  g(§: Int\nend")]
    [InlineData("f() =\n  a()\n  §b()\n  c()\ng() = §)")]
    public void Independent_mistakes_are_all_reported(string marked) => Assert.True(Errors(marked).Count > 1);

    [Fact]
    public void The_items_around_a_faulty_one_are_kept() =>
        Assert.Equal("[(Value a 1) (Value c 3)]", TreeText.Write(TreeText.Parse("a = 1\nb = * 2\nc = 3").Units[0].Items));

    [Fact]
    public void Mutated_programs_give_errors_inside_the_file_or_a_whole_tree()
    {
        string[] splices =
        [
            "end",
            "do",
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            "\"",
            "$\"{",
            "'",
            "\n",
            "=",
            ".",
            ",",
            "if",
            "case",
            "fn",
            "/*",
            "api A",
            "operator",
            "@",
            "\\",
            "\uD800",
            "-",
            "instance",
        ];
        var programs = Repository
            .Files("tests/cases", "*.gl")
            .Select(file => File.ReadAllText(Repository.PathOf("tests/cases", file)))
            .ToArray();
        var random = new Random(1);
        for (var round = 0; round < Rounds; round++)
        {
            var text = programs[random.Next(programs.Length)];
            for (var edits = random.Next(1, 5); edits > 0; edits--)
            {
                var at = random.Next(text.Length + 1);
                var cut = Math.Min(random.Next(4) == 0 ? random.Next(200) : random.Next(4), text.Length - at);
                text = text.Remove(at, cut).Insert(at, random.Next(3) == 0 ? "" : $" {splices[random.Next(splices.Length)]} ");
            }

            var tree = TreeText.Parse(text);
            Assert.All(tree.Diagnostics, error => Assert.InRange(error.Location.Line, 1, tree.Source.Position(text.Length).Line));
            Assert.True(!tree.Diagnostics.IsEmpty || !TreeText.Write(tree.Units).Contains("(Missing"), text);
        }
    }

    private static int Rounds => Generated.Seeds.IsLongRun ? 200_000 : 5000;

    private static List<Diagnostic> Errors(string marked)
    {
        var parts = marked.Split('§');
        var source = new SourceText("test.gl", string.Concat(parts));
        var expected = Enumerable.Range(1, parts.Length - 1).Select(count => source.Position(parts[..count].Sum(part => part.Length)));
        var errors = Parser.Parse(source).Diagnostics;
        Assert.Equal(expected, errors.Select(error => (error.Location.Line, error.Location.Column)));
        Assert.All(errors, error => Assert.Equal(Code.Syntax, error.Code));
        return [.. errors];
    }
}
