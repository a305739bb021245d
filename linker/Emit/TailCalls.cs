using GLang.Interfaces.Dependencies;
using GLang.Linker.Metadata;

namespace GLang.Linker.Emit;

/// <summary>
/// The graph of tail calls. The <c>tail.</c> prefix stops the JIT from inlining, so only a call that lies on a cycle keeps it: any
/// other can be on the stack only once. One node stands for all that is unknown; it leads to each method that escapes.
/// </summary>
internal sealed class TailCalls
{
    public static readonly object Unknown = new();

    private readonly Dictionary<object, int> nodes = new(ReferenceEqualityComparer.Instance);
    private readonly List<Edge> edges = [];
    private readonly List<(int From, int To, TailPrefix Prefix)> calls = [];

    /// <summary>Records that a tail call of <paramref name="from"/>, which is no method, may arrive at <paramref name="method"/>.</summary>
    public void Leads(object from, MethodDef method) => edges.Add(new Edge(Node(from), Node(method)));

    public MethodDef Escapes(MethodDef method)
    {
        Leads(Unknown, method);
        return method;
    }

    public TailPrefix Call(MethodDef caller, object callee)
    {
        var call = (From: Node(caller), To: Node(callee), Prefix: new TailPrefix());
        edges.Add(new Edge(call.From, call.To));
        calls.Add(call);
        return call.Prefix;
    }

    public void Decide()
    {
        var components = new StrongComponents(new Digraph(nodes.Count, edges));
        foreach (var (from, to, prefix) in calls)
        {
            prefix.IsNeeded = components.Of(from) == components.Of(to);
        }
    }

    private int Node(object key) => nodes.TryGetValue(key, out var node) ? node : nodes[key] = nodes.Count;
}
