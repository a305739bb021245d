using GLang.Compiler.Syntax;
using GLang.Compiler.Syntax.Lexing;
using GLang.Interfaces.Diagnostics;
using GLang.Tests.Generated;
using GLang.Tests.Harness;

namespace GLang.Tests.Diagnostics;

public sealed class IndependentMistakeTests
{
    [Fact]
    public void A_syntax_error_hides_no_mistake_that_is_independent_of_it()
    {
        const string Source = """
            component Main
              export Executable
              wrong(x: Int): Int = x + "a"
              broken(n: Int) = n + )
              caller(): String = broken(1)
              cut(): Int = do
                k = 1 1
                k
              end
              public unknown(): Int = nope
              run(): () = println(caller())
            end
            """;

        var errors = Glang.Run(Source).Errors;

        Assert.Equal(
            [(3, Code.TypeMismatch), (4, Code.Syntax), (7, Code.Syntax), (10, Code.UnknownName)],
            errors.Select(error => (error.Location.Line, error.Code))
        );
    }

    [Fact]
    public void A_syntax_error_causes_no_error_of_another_kind()
    {
        var programs = LanguageCase.Names.Select(LanguageCase.Named).Where(each => !each.IsRefused).Select(each => each.Program).ToList();
        Seeds.Check(
            1500,
            random => Slip(random, random.Pick(programs)),
            source =>
            {
                var outcome = Glang.Build([source]).Outcome;
                Assert.True(outcome.Errors.Count <= Parser.Parse(new SourceText("", source)).Diagnostics.Count, outcome.Messages);
            }
        );
    }

    /// <summary>Drops or adds one token, so that the program no longer parses.</summary>
    private static string Slip(Random random, string program)
    {
        var tokens = Lexer.Read(program, new SyntaxErrors(new SourceText("", program)));
        while (true)
        {
            var token = tokens[random.Next(tokens.Count)];
            var slipped = random.Chance(70)
                ? program.Remove(token.Start, token.Length).Insert(token.Start, token.StartsLine ? "" : " ")
                : program.Insert(token.Start, random.OneOf("end ", ") ", "{ ", "= ", "do ", "\" "));
            if (!Parser.Parse(new SourceText("", slipped)).Diagnostics.IsEmpty)
            {
                return slipped;
            }
        }
    }
}
