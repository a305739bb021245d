using GLang.Tests.Harness;

namespace GLang.Tests.Dependencies;

public class InitialisationTests
{
    private const string Library = """
        component Lib
          public trait Source  read(): Int  end
          public typeclass Default[T]  standard(): T  end
          public open weight(x: Any): Int = 0
          public viaOverride(source: Source): Int = source.read()
          public viaInstance[T](): T where Default[T] = standard[T]()
          public viaView(): Int = weight(1)
        end
        """;

    private const string Client = """
        import Lib.{ ... }
        object Mine extends { Source }  read(): Int = needed  end
        instance Default[Int]  standard(): Int = needed  end
        weight(x: Int): Int = needed
        first: Int = CALL
        needed: Int = NEEDED
        run(): () = println(first)
        """;

    [Theory]
    [InlineData("viaOverride(Mine)")]
    [InlineData("viaInstance[Int]()")]
    [InlineData("viaView()")]
    public void A_call_that_comes_back_from_a_linked_library_orders_values_and_closes_cycles(string call)
    {
        using var workspace = new Workspace();
        var app = workspace.Program("App", workspace.Library("Base").Write("Lib.gl", Library));

        Assert.Equal(["42"], app.Write("Main.gl", Client.Replace("CALL", call).Replace("NEEDED", "abs(-42)")).BuildAndRun().Lines);
        Assert.Equal(["GL5003"], app.Edit("Main.gl", "abs(-42)", "first").Build().Codes);
    }

    [Fact]
    public void A_chain_of_values_through_a_thousand_components_runs_from_its_far_end()
    {
        var chain = Enumerable.Range(0, 1000).Select(i => $"component C{i} public v: Int = C{i + 1}.v + 1 end\n");

        Assert.Equal(
            ["1000"],
            Glang
                .Run(
                    $"{string.Concat(chain)}component C1000 public v: Int = abs(0) end\ncomponent Main export Executable; run(): () = println(C0.v) end"
                )
                .Lines
        );
    }

    [Theory]
    [InlineData("interpreter")]
    [InlineData("service")]
    public void A_sample_prints_what_its_marks_say(string sample)
    {
        var sources = Repository
            .Files($"samples/{sample}", "*.gl")
            .Select(file => File.ReadAllText(Repository.PathOf("samples", sample, file)));

        new LanguageCase(string.Join('\n', sources)).CheckAsWritten();
    }
}
