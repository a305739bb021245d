using GLang.Linker.Resolution;

namespace GLang.Linker.Specialisation;

/// <summary>
/// Finds the functions whose behaviour depends on the view: those that can reach a call of an open function, or an import's
/// binding that does. Only they take a table or are copied for each view. A view changes at each API, so a module decides this alone.
/// </summary>
internal sealed class ViewDependence
{
    private readonly Dictionary<ModuleSymbol, bool[]> modules = [];

    public static bool IsOpen(ApiInterface api) =>
        api.Declarations.Any(static each => each is FunctionDeclaration { Openness: Openness.Open });

    public bool Holds(FunctionSymbol function) =>
        function is { Original: { } original, Function.IsDispatcher: true }
            ? Holds(original)
            : function.Index >= 0 && modules.Memoise(function.Module, Analyse) is { Length: > 0 } found && found[function.Index];

    /// <summary>The view that a call enters through an import, leaving out what can make no difference.</summary>
    public ViewValue Enter(ModuleSymbol importer, int view, ViewValue current) =>
        view < 0 || importer.Object.Views[view].Bindings.IsEmpty
            ? ViewValue.Own
            : new ImportView(importer, view, UsesOuter(importer, view) ? current : ViewValue.Own);

    public bool UsesOuter(ModuleSymbol importer, int view) =>
        importer.Object.Views[view].Bindings.Any(binding => Holds(importer.Function(binding.Function)));

    private static bool[] Analyse(ModuleSymbol module)
    {
        var code = module.Object;
        if (!code.ExportedApis.Any(IsOpen))
        {
            return [];
        }

        // Views are numbered after the functions, and the calls of open functions after both.
        var open = code.Functions.Count + code.Views.Count;
        Dictionary<int, List<int>> users = [];
        for (var view = 0; view < code.Views.Count; view++)
        {
            foreach (var binding in code.Views[view].Bindings)
            {
                users.GetOrAdd(binding.Function).Add(code.Functions.Count + view);
            }
        }

        for (var function = 0; function < code.Functions.Count; function++)
        {
            foreach (var callee in Mentions.Callees(module.Function(function).Function))
            {
                var used = callee switch
                {
                    LocalCallee { OwnView: false } local => local.Function,
                    ApiCallee { View: >= 0 } api => code.Functions.Count + api.View,
                    OpenCallee => open,
                    _ => -1,
                };
                users.GetOrAdd(used).Add(function);
            }
        }

        var depends = new bool[open];
        var pending = new Stack<int>([open]);
        while (pending.TryPop(out var next))
        {
            foreach (var user in users.GetOrAdd(next).Where(user => !depends[user]))
            {
                depends[user] = true;
                pending.Push(user);
            }
        }

        return depends;
    }
}
