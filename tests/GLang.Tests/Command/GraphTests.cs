using GLang.Benchmarks;
using GLang.Cli.Graphs;
using GLang.Tests.Harness;

namespace GLang.Tests.Command;

public class GraphTests
{
    [Fact]
    public void The_page_shows_what_the_command_draws_of_a_project()
    {
        var drawn = Graph("samples/interpreter/interpreter.glproj").Succeeded().Output;

        Assert.StartsWith("flowchart TD", drawn, StringComparison.Ordinal);
        Assert.Contains($"```mermaid\n{drawn}```", File.ReadAllText(Repository.PathOf("docs", "graph.md")), StringComparison.Ordinal);
    }

    [Fact]
    public void Values_are_numbered_in_their_order_and_point_to_what_they_need() =>
        Assert.Equal(
            [
                "flowchart TD",
                "subgraph f0[\"closed_mixin_is_computed_in_one_piece\"]",
                "n0[\"1: late\"]",
                "n1[\"2: later\"]",
                "n2[\"3: m.a\"]",
                "n3[\"4: m.b\"]",
                "n4[\"5: m\"]",
                "end",
                "n2 --> n0",
                "n2 --> n1",
                "n3 --> n0",
                "n3 --> n1",
                "n4 --> n2",
                "n4 --> n3",
                "n4 --> n0",
                "n4 --> n1",
            ],
            Graph("tests/cases/mixins/closed_mixin_is_computed_in_one_piece.gl", "--values").Succeeded().Lines.Select(line => line.Trim())
        );

    [Theory]
    [InlineData("link/unsafe_cycle_through_an_override.gl", "GL5003", "Echo.read")]
    [InlineData("groups/value_on_a_cycle.gl", "GL4001", "G.B.next")]
    public void An_unsafe_cycle_is_drawn_in_red_and_reported(string program, string code, string step)
    {
        var run = Graph($"tests/cases/{program}", "--values", "--format", "dot");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains(code, run.Error, StringComparison.Ordinal);
        Assert.Contains(run.Lines, line =>
            line.Contains($"\"{step}\"", StringComparison.Ordinal) && line.Contains("color=red", StringComparison.Ordinal)
        );
        Assert.Equal(
            ["n0 -> n1 [color=red, penwidth=2];", "n1 -> n0 [color=red, penwidth=2];"],
            run.Lines.Select(line => line.Trim()).Where(line => line.Contains("->"))
        );
    }

    [Fact]
    public void Names_stay_text()
    {
        var drawing = new Drawing();
        drawing.Add(0, "end \"<b>\" \\N &lt; _é_x?");

        Assert.Contains("n0[\"end #34;#60;b#62;#34; #92;N #38;lt#59; #95;é_x?\"]", MermaidWriter.Write(drawing), StringComparison.Ordinal);
        Assert.Contains("""n0 [label="end \"<b>\" \\N &amp;lt; _é_x?"];""", DotWriter.Write(drawing), StringComparison.Ordinal);
    }

    private static Finished Graph(params string[] arguments) =>
        new Shell(Repository.Root).Run("dotnet", [typeof(Cli.Installation).Assembly.Location, "graph", .. arguments]);
}
