using GLang.Interfaces.Diagnostics;

namespace GLang.Interfaces.Dependencies;

/// <summary>The wording of an unsafe cycle.</summary>
public static class CycleReport
{
    private const int NamesInHeadline = 12;

    /// <summary>Each of <paramref name="steps"/> depends on the next, and the last on the first, which is no function.</summary>
    public static Diagnostic Of(Seq<DependencyNode> steps, Code code)
    {
        // One definition may be several nodes in a row, as a singleton and its constructor are.
        var shown = new List<DependencyNode>();
        foreach (var step in steps)
        {
            if (
                step.Kind != NodeKind.Transparent
                && (shown.Count == 0 || shown[^1].Name != step.Name || shown[^1].Location != step.Location)
            )
            {
                shown.Add(step);
            }
        }

        var culprit = shown[0];
        var names = shown
            .Take(NamesInHeadline)
            .Select(step => step.Name)
            .Concat(shown.Count > NamesInHeadline ? ["...", culprit.Name] : [culprit.Name]);
        return new Diagnostic(
            code,
            culprit.Location,
            $"Unsafe cycle: the {Noun(culprit)} '{culprit.Name}' depends on itself: {string.Join(" -> ", names)}"
        )
        {
            Notes = shown
                .Select(
                    (step, i) =>
                        new Note(step.Location, $"the {Noun(step)} '{step.Name}' depends on '{shown[(i + 1) % shown.Count].Name}'")
                        {
                            Step = step.Name,
                        }
                )
                .ToSeq(),
            Hint = culprit.Kind switch
            {
                NodeKind.Group =>
                    $"A cycle may hold only functions: mention the members of '{culprit.Name}' that are needed, not the whole group.",
                NodeKind.Mixin => "A mixin cannot be made of itself: let one part 'need' what the other defines, and add the two.",
                _ when shown.Count == 1 =>
                    "A name is in scope in its own right side, where it hides any outer one. If that was meant, rename one of the two.",
                _ => $"A cycle may hold only functions: make '{culprit.Name}' a function, or break the cycle.",
            },
        };
    }

    private static string Noun(DependencyNode node) =>
        node.Kind switch
        {
            NodeKind.Value => "value",
            NodeKind.Group => "group",
            NodeKind.Mixin => "mixin",
            _ => "function",
        };
}
