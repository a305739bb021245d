using GLang.Compiler.Syntax;
using GLang.Interfaces;
using GLang.Tests.Harness;

namespace GLang.Tests.Incremental;

/// <summary>Runs each case that has several components, and no cycle among them, with every component in a library of its own.</summary>
public sealed class CasesAsLibrariesTests
{
    public static TheoryData<string> Cases =>
        [
            .. LanguageCase.Names.Where(name =>
                LanguageCase.Named(name) is { IsRefused: false } example && Layers(example) is { Count: > 1 }
            ),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_case_does_the_same_across_Debug_libraries(string name) => Check(name, optimize: false);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_case_does_the_same_across_Release_libraries(string name) => Check(name, optimize: true);

    private static void Check(string name, bool optimize)
    {
        var example = LanguageCase.Named(name);
        var layers = Layers(example)!;
        using var workspace = new Workspace();
        List<TestProject> projects = [];
        foreach (var layer in layers)
        {
            var project =
                layer == layers[^1]
                    ? workspace.Program("App", [.. projects])
                    : workspace.Library(layer.MaxBy(unit => unit.Syntax.Kind)!.Name + "Library", [.. projects]);
            project.Optimize = optimize;
            projects.Add(layer.Aggregate(project, (each, unit) => each.Write($"{unit.Syntax.Kind}{unit.Name}.gl", unit.Text)));
        }

        example.Judge(projects[^1].BuildAndRun());
    }

    /// <summary>Each component with the APIs that it exports, after all that it mentions; null if there is no such order.</summary>
    private static List<List<Unit>>? Layers(LanguageCase example)
    {
        var units = example.Units.Map(text =>
            Parser.Parse(new SourceText("Main.gl", text)).Units is [var syntax] ? new Unit(syntax, text) : null
        );
        if (units.Any(unit => unit is null))
        {
            return null;
        }

        List<List<Unit>> waiting =
        [
            .. units
                .OfType<Unit>()
                .GroupBy(unit => Owner(unit, units!))
                .OrderBy(group => group.Key.Name, StringComparer.Ordinal)
                .Select(group => group.ToList()),
        ];
        waiting = [.. waiting.OrderBy(layer => layer.Any(unit => unit.Exports("Executable")))];
        List<List<Unit>> ordered = [];
        while (waiting.Find(layer => waiting.All(other => other == layer || !layer.Any(unit => other.Any(unit.Mentions)))) is { } next)
        {
            waiting.Remove(next);
            ordered.Add(next);
        }

        return waiting.Count == 0 && ordered[^1].Any(unit => unit.Exports("Executable")) ? ordered : null;
    }

    private static Unit Owner(Unit unit, Seq<Unit> all) =>
        unit.Syntax.Kind == UnitKind.Api ? all.FirstOrDefault(other => other.Exports(unit.Name)) ?? unit : unit;

    private sealed record Unit(UnitSyntax Syntax, string Text)
    {
        public string Name => Syntax.Name.Text;

        public bool Exports(string api) => Syntax.Items.OfType<ExportSyntax>().Any(export => export.Apis.Any(each => each.Text == api));

        public bool Mentions(Unit other) => System.Text.RegularExpressions.Regex.IsMatch(Text, $@"\b{other.Name}\.");
    }
}
