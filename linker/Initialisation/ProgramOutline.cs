using GLang.Interfaces.Dependencies;
using GLang.Linker.Inheritance;
using GLang.Linker.Resolution;

namespace GLang.Linker.Initialisation;

/// <summary><paramref name="Exporter"/> is null for an API that nothing exports.</summary>
public sealed record ComponentUse(string User, string Api, string? Exporter);

public sealed record OutlinedDefinition(string Component, string Name, NodeKind Kind);

/// <summary><paramref name="Needs"/> are the values that it mentions, itself or through functions; a group needs its members.</summary>
public sealed record OutlinedValue(OutlinedDefinition Definition, Seq<OutlinedDefinition> Needs);

/// <summary>
/// What a link would find of a program's structure, for drawing. It is given as far as it can be even if the link would fail.
/// </summary>
/// <param name="Components">Those that the link would emit, in order of name.</param>
/// <param name="Values">In the order in which they are computed.</param>
public sealed record ProgramOutline(
    Seq<string> Components,
    Seq<ComponentUse> Uses,
    Seq<OutlinedValue> Values,
    Seq<Seq<OutlinedDefinition>> UnsafeCycles,
    Seq<Diagnostic> Diagnostics
)
{
    public static ProgramOutline Of(LinkRequest request)
    {
        List<Diagnostic> diagnostics = [];
        try
        {
            var program = Resolver.Resolve(request, diagnostics).Program;
            var graph = new ValueGraph(program, new MethodTables(program));
            return new ProgramOutline(
                program.Own.Map(module => module.Name),
                program
                    .Own.SelectMany(
                        module => module.Object.Uses,
                        (module, use) => new ComponentUse(module.Name, use.Api, program.FindExporter(use.Api)?.Name)
                    )
                    .ToSeq(),
                ValuesOf(graph),
                graph.UnsafeCycles.Map(cycle => graph.Steps(cycle).Map(node => Definition(graph, node))),
                [.. diagnostics, .. graph.UnsafeCycles.Map(graph.Describe)]
            );
        }
        catch (LinkException exception)
        {
            return new ProgramOutline([], [], [], [], diagnostics.Count > 0 ? [.. diagnostics] : [exception.Diagnostic]);
        }
    }

    private static OutlinedDefinition Definition(ValueGraph graph, int node) =>
        new(graph.ModuleOf(node).Name, graph.Derived.Graph.Nodes[node].Name, graph.Derived.Graph.Nodes[node].Kind);

    private static Seq<OutlinedValue> ValuesOf(ValueGraph graph)
    {
        var nodes = graph.Derived.Graph.Nodes;
        var edges = new Digraph(nodes.Count, [.. graph.Derived.Graph.Edges]);

        // An inlined close has a further value under its own name, which only carries its mentions.
        var shown = graph.Values.Reverse().DistinctBy(node => nodes[node]).ToHashSet();
        return graph
            .Values.Where(shown.Contains)
            .ToSeq()
            .Map(value =>
            {
                var needs = edges.Reach(edges.Successors(value), node => !shown.Contains(node)).Where(shown.Contains).Order();
                return new OutlinedValue(Definition(graph, value), needs.Select(node => Definition(graph, node)).ToSeq());
            });
    }
}
