using GLang.Interfaces.Dependencies;
using GLang.Interfaces.Types;
using GLang.Linker.Initialisation;

namespace GLang.Cli.Graphs;

/// <summary>What each kind of graph shows. An arrow leads from a user to what it needs.</summary>
internal static class Drawings
{
    /// <summary>
    /// An arrow bears the API's name where that is not the exporter's. What lies outside the project is round, and the prelude is left out.
    /// </summary>
    public static Drawing OfComponents(ProgramOutline outline)
    {
        var drawing = new Drawing();
        foreach (var component in outline.Components)
        {
            drawing.Add(component, component);
        }

        foreach (var (user, api, exporter) in outline.Uses.Where(use => use.Api != BuiltIn.PreludeApi && use.Exporter != use.User))
        {
            var arrow = drawing.Connect(Component(user), Component(exporter ?? $"{api} (no exporter)"));
            if (exporter is not null && exporter != api)
            {
                arrow.Labels.Add(api);
            }
        }

        foreach (var cycle in outline.UnsafeCycles)
        {
            drawing.MarkUnsafe(cycle.Map(step => Component(step.Component)));
        }

        return drawing;

        Box Component(string name) => drawing.Add(name, name, isRound: true);
    }

    /// <summary>
    /// Values are numbered in the order in which they are computed. Functions, which are round, appear only on unsafe cycles.
    /// </summary>
    public static Drawing OfValues(ProgramOutline outline)
    {
        var drawing = new Drawing();
        var onCycles = outline.UnsafeCycles.SelectMany(cycle => cycle).ToHashSet();
        foreach (var (index, (value, _)) in outline.Values.Index())
        {
            drawing.Add(value, onCycles.Count > 0 ? value.Name : $"{index + 1}: {value.Name}", value.Component);
        }

        foreach (var (value, needs) in outline.Values)
        {
            foreach (var need in needs.Where(need => !onCycles.Contains(value) || !onCycles.Contains(need)))
            {
                drawing.Connect(Definition(value), Definition(need));
            }
        }

        foreach (var cycle in outline.UnsafeCycles)
        {
            drawing.MarkUnsafe(cycle.Map(Definition));
        }

        return drawing;

        Box Definition(OutlinedDefinition definition) =>
            drawing.Add(definition, definition.Name, definition.Component, isRound: definition.Kind == NodeKind.Function);
    }

    /// <summary>
    /// A component with an unsafe cycle has no object module, so the cycle is all that can be drawn. Null if there is none.
    /// </summary>
    public static Drawing? OfRefusedCycles(Seq<Diagnostic> diagnostics)
    {
        var drawing = new Drawing();
        foreach (var cycle in diagnostics.Where(diagnostic => diagnostic.Notes.Any(note => note.Step is not null)))
        {
            drawing.MarkUnsafe(cycle.Notes.Map(note => drawing.Add((note.Step, note.Location), note.Step!, note.Location.File)));
        }

        return drawing.Boxes.Any() ? drawing : null;
    }
}
