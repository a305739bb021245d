using GLang.Compiler.Syntax;

namespace GLang.Compiler.Incremental;

/// <summary>Finds two components, or two APIs, of one name.</summary>
internal static class DuplicateUnits
{
    public static List<Diagnostic> Find(IEnumerable<ProjectFile> files)
    {
        List<Diagnostic> errors = [];
        Dictionary<string, UnitSummary> components = [],
            apis = [];
        foreach (var file in files)
        {
            foreach (var unit in file.Units)
            {
                if (unit.Kind == UnitKind.Component && !components.TryAdd(unit.Name, unit))
                {
                    errors.Add(Report("component", unit, components[unit.Name]));
                }
                else if (unit.HasInterface && !apis.TryAdd(unit.Name, unit))
                {
                    errors.Add(Report("API", unit, apis[unit.Name]));
                }
            }
        }

        return errors;
    }

    private static Diagnostic Report(string kind, UnitSummary second, UnitSummary first) =>
        new(Code.DefinedTwice, second.Location, $"the {kind} '{second.Name}' is defined twice")
        {
            Notes = [new Note(first.Location, "the other definition is here")],
            Hint =
                first.Kind == second.Kind
                    ? "rename one of them; a file with no 'api' or 'component' is a component named after the file"
                    : $"'public' gives a component an API of its own name: remove 'public' and write 'export {second.Name}', or rename one of them",
        };
}
