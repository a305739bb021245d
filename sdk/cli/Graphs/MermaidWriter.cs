using System.Text;

namespace GLang.Cli.Graphs;

internal static class MermaidWriter
{
    public static string Write(Drawing drawing)
    {
        List<string> lines = ["flowchart TD"];
        foreach (var (index, frame) in drawing.Boxes.GroupBy(box => box.Frame).Index())
        {
            var boxes = frame.Select(box =>
                $"  {box.Id}{(box.IsRound ? $"([{Quote(box.Label)}])" : $"[{Quote(box.Label)}]")}{(box.IsUnsafe ? ":::unsafe" : "")}"
            );
            lines.AddRange(
                frame.Key == "" ? boxes : [$"  subgraph f{index}[{Quote(frame.Key)}]", .. boxes.Select(box => "  " + box), "  end"]
            );
        }

        lines.AddRange(
            drawing.Arrows.Select(arrow =>
                $"  {arrow.From.Id} {(arrow.IsUnsafe ? "==>" : "-->")}{(arrow.Labels.Count > 0 ? $"|{Quote(string.Join(", ", arrow.Labels))}|" : "")} {arrow.To.Id}"
            )
        );
        if (drawing.Arrows.Index().Where(each => each.Item.IsUnsafe).Select(each => each.Index).ToList() is [_, ..] marked)
        {
            lines.Add("  classDef unsafe fill:#fdd,stroke:#c00,stroke-width:2px,color:#000");
            lines.Add($"  linkStyle {string.Join(',', marked)} stroke:#c00");
        }

        return string.Join('\n', lines) + "\n";
    }

    /// <summary>Mermaid reads a label as Markdown and HTML, so all but the plainest characters become entities.</summary>
    private static string Quote(string label)
    {
        var text = new StringBuilder("\"");
        for (var i = 0; i < label.Length; i++)
        {
            var isInsideWord = i > 0 && i + 1 < label.Length && char.IsLetterOrDigit(label[i - 1]) && char.IsLetterOrDigit(label[i + 1]);
            var isPlain =
                char.IsLetterOrDigit(label[i])
                || label[i] > 0x9F
                || " .,:?".Contains(label[i])
                || (label[i] is '_' or '-' or '/' && isInsideWord);
            text.Append(isPlain ? label[i].ToString() : $"#{(int)label[i]};");
        }

        return text.Append('"').ToString();
    }
}
