namespace GLang.Compiler.Overloading;

/// <summary>
/// Fills a hole in a lambda's parameter type for one trial, whose result is thrown away. Nothing converts to it, and it keeps what
/// tried to, which is how <c>xs.fold([], fn (names, x) => names.prepend(x.name))</c> learns what the list holds.
/// </summary>
internal sealed record Probe(GType Unknown) : GType
{
    /// <summary>The sketch with its holes filled as <paramref name="trial"/> uses them; those that it says nothing of remain.</summary>
    public static GType Complete(TypeRelations types, GType sketch, Action<GType> trial)
    {
        var probed = Replace(sketch, part => part is Hole ? new Probe(new Inference(types, 1).Unknowns[0]) : null);
        trial(probed);
        return Inference.Hint(Opened(probed), new Inference(types, 0).Solve);
    }

    /// <summary>Notes a conversion that failed.</summary>
    public static void Learn(TypeRelations types, GType from, GType to)
    {
        if (IsIn(from) || IsIn(to))
        {
            new Inference(types, 0).Constrain(Opened(from), Opened(to));
        }
    }

    private static bool IsIn(GType type) => type.Mentions(static part => part is Probe);

    private static GType Opened(GType type) => Replace(type, part => (part as Probe)?.Unknown);

    private static GType Replace(GType type, Func<GType, GType?> replacement) =>
        replacement(type) ?? type.MapParts(part => Replace(part, replacement));
}
