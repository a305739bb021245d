using GLang.Interfaces.Dependencies;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;

namespace GLang.Linker.Emit;

/// <summary>
/// A call in tail position, which with its conversion and return lies at <paramref name="Code"/> in its caller's body.
/// <paramref name="Node"/> stands for the callee in the graph. It has a prefix, or else a conversion.
/// </summary>
internal sealed record TailCall(MethodDef Caller, ModuleSymbol Module, Range Code, MethodRef Callee, bool IsVirtual, object Node)
{
    public TailPrefix? Prefix { get; init; }

    public ResultConversion? Conversion { get; init; }
}

/// <summary>What a tail call does to its result, and the place that a failed check names.</summary>
internal sealed record ResultConversion(GType From, Exit Exit, bool Narrows, bool IsChecked, Location Location);

/// <summary>
/// The graph of tail calls. The <c>tail.</c> prefix stops the JIT from inlining, so only a call that lies on a cycle keeps it: any
/// other can be on the stack only once. One node stands for all that is unknown; it leads to each method that escapes.
/// </summary>
internal sealed class TailCalls
{
    public static readonly object Unknown = new();

    private readonly Dictionary<object, int> nodes = new(ReferenceEqualityComparer.Instance);
    private readonly List<Edge> leads = [];
    private readonly List<Entry> calls = [];

    /// <summary>Whether the run-time library may wrap a function to check its calls, which is a conversion in unknown code.</summary>
    public bool ChecksFunctions { get; set; }

    /// <summary>Records that a tail call of <paramref name="from"/>, which is no method, may arrive at <paramref name="method"/>.</summary>
    public void Leads(object from, MethodDef method) => leads.Add(new Edge(Node(from), Node(method)));

    public MethodDef Escapes(MethodDef method)
    {
        Leads(Unknown, method);
        return method;
    }

    public void Add(TailCall call) => calls.Add(new Entry(new Edge(Node(call.Caller), Node(call.Node)), call));

    /// <summary>The calls of each set of cycles on which some result is narrowed.</summary>
    public Seq<TailCall> OnNarrowingCycles()
    {
        if (!ChecksFunctions && !calls.Exists(each => each.Call.Conversion is { Narrows: true }))
        {
            return default;
        }

        var unknown = Node(Unknown);
        var components = Components(calls);
        var cyclic = calls.FindAll(each => components.Of(each.Edge.From) == components.Of(each.Edge.To));
        HashSet<int> narrowing =
        [
            .. cyclic.Where(each => each.Call.Conversion is { Narrows: true }).Select(each => components.Of(each.Edge.From)),
            .. ChecksFunctions ? [components.Of(unknown)] : Array.Empty<int>(),
        ];
        return cyclic.Where(each => narrowing.Contains(components.Of(each.Edge.From))).Select(each => each.Call).ToSeq();
    }

    public void Decide()
    {
        var prefixed = calls.FindAll(each => each.Call.Prefix is not null);
        var components = Components(prefixed);
        foreach (var (edge, call) in prefixed)
        {
            call.Prefix!.IsNeeded = components.Of(edge.From) == components.Of(edge.To);
        }
    }

    private StrongComponents Components(List<Entry> chosen)
    {
        var edges = new List<Edge>(leads);
        chosen.ForEach(each => edges.Add(each.Edge));
        return new StrongComponents(new Digraph(nodes.Count, edges));
    }

    private int Node(object key) => nodes.TryGetValue(key, out var node) ? node : nodes[key] = nodes.Count;

    private sealed record Entry(Edge Edge, TailCall Call);
}
