namespace GLang.Compiler.Overloading;

/// <summary>
/// The views that a component's imports make. A statement has a view of an API only if the component adds something to an open
/// function that the statement imports; otherwise it sees just what the library's own view does.
/// </summary>
internal sealed class ViewTable
{
    private readonly Dictionary<(ImportStatement Statement, string Api), int> indices = [];

    public List<(string Api, List<(string Key, Routine Routine)> Bindings)> Views { get; } = [];

    public int Find(ImportStatement? statement, string api) => statement is null ? -1 : indices.GetValueOrDefault((statement, api), -1);

    /// <summary>Every binding must be added before any call is bound, since a call names its statement's view.</summary>
    public void Bind(ImportStatement statement, ImportedOverload overload, Routine routine)
    {
        if (indices.TryAdd((statement, overload.Api), Views.Count))
        {
            Views.Add((overload.Api, []));
        }

        Views[Find(statement, overload.Api)].Bindings.Add((overload.Declaration.Key, routine));
    }
}
