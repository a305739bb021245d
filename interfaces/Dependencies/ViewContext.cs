using GLang.Interfaces.Objects;

namespace GLang.Interfaces.Dependencies;

/// <summary>
/// A view as code is entered in it: an importer's view, with the view that the importer was in. Components that import
/// each other can stack views without end, so those at <see cref="MaxDepth"/> are shared by all the ways of entering them.
/// </summary>
internal sealed class ViewContext(int importer, View view, int depth)
{
    public const int MaxDepth = 6;

    public int Importer => importer;

    public int Depth => depth;

    /// <summary>The views that the importer was in; null is its own.</summary>
    public List<ViewContext?> Outer { get; } = [];

    /// <summary>The calls from library code to the importer's overloads, which run in each of <see cref="Outer"/>.</summary>
    public List<(int Caller, LocalCallee Binding)> Returns { get; } = [];

    public KeyedFunction? Binding(OpenCallee call) =>
        view.Api == call.Api ? view.Bindings.FirstOrDefault(binding => binding.Key == call.Key) : null;
}
