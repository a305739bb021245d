namespace GLang.Cli.Graphs;

internal static class DotWriter
{
    private const string Unsafe = "color=red, penwidth=2";

    public static string Write(Drawing drawing)
    {
        List<string> lines = ["digraph program {", "  node [shape=box];"];
        foreach (var (index, frame) in drawing.Boxes.GroupBy(box => box.Frame).Index())
        {
            var boxes = frame.Select(box =>
                $"  {box.Id}{Attributes(Label(box.Label), box.IsRound ? "style=rounded" : null, box.IsUnsafe ? Unsafe : null)};"
            );
            lines.AddRange(
                frame.Key == ""
                    ? boxes
                    : [$"  subgraph cluster{index} {{", $"    {Label(frame.Key)};", .. boxes.Select(box => "  " + box), "  }"]
            );
        }

        lines.AddRange(
            drawing.Arrows.Select(arrow =>
                $"  {arrow.From.Id} -> {arrow.To.Id}{Attributes(arrow.Labels.Count > 0 ? Label(string.Join(", ", arrow.Labels)) : null, arrow.IsUnsafe ? Unsafe : null)};"
            )
        );
        return string.Join('\n', lines) + "\n}\n";
    }

    private static string Attributes(params string?[] attributes) =>
        string.Join(", ", attributes.OfType<string>()) is { Length: > 0 } list ? $" [{list}]" : "";

    private static string Label(string text) =>
        $"label=\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;").ReplaceLineEndings(" ")}\"";
}
