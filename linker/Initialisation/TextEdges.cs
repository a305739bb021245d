using GLang.Interfaces.Dependencies;
using GLang.Linker.Inheritance;
using GLang.Linker.Resolution;

namespace GLang.Linker.Initialisation;

/// <summary>
/// Makes code that turns a value into text depend on the <c>toString</c> methods that the run-time library will call for it. Where the
/// static type tells which objects those are, that is a dependency like any other. Where it does not, as with Any, they are only guessed:
/// a guess orders values but refuses no program, so one that would close a cycle is left to the check at run time.
/// </summary>
internal sealed class TextEdges
{
    private readonly CodeGraph graph;
    private readonly LinkedCode linked;
    private readonly LinkedProgram program;
    private readonly MethodTables tables;
    private readonly Dictionary<TypeName, int> texts = [];
    private readonly Queue<(int Node, GType Type)> printed = new();
    private readonly HashSet<int> guessers = [];
    private readonly HashSet<CodeGraph.Origin> scanned = [];
    private int nextNode;

    private TextEdges(CodeGraph graph, LinkedCode linked, LinkedProgram program, MethodTables tables) =>
        (this.graph, this.linked, this.program, this.tables) = (graph, linked, program, tables);

    public static void Add(CodeGraph graph, LinkedCode linked, LinkedProgram program, MethodTables tables)
    {
        var types = program.Own.SelectMany(module => module.Types);
        if (types.Any(type => type.Declaration.Methods.Any(method => method.Name is "toString" or nameof(ToString))))
        {
            var edges = new TextEdges(graph, linked, program, tables);
            var methods = types.Where(type => type.Declaration.IsLeaf).SelectMany(type => edges.Methods(type)).ToList();
            edges.AddCertain();
            edges.AddGuessed(methods);
        }
    }

    private static bool Prints(Instruction instruction) =>
        instruction.Operand switch
        {
            ApiCallee { Api: BuiltIn.PreludeApi } call => call.Key.Split('$')[0] is "toString" or "print" or "println"
                && call.Key != Mangling.Function("println", new Signature([], [], BuiltIn.Unit)),
            ClrMember { Name: "Of", Parameters: [AnyType] } member => member.Owner == BuiltIn.Runtime("Text"),
            _ => false,
        };

    private Seq<int> Methods(TypeSymbol type) =>
        [
            .. tables.Of(type).TextMethod() is { } call ? [graph.Include(call)] : default(Seq<int>),
            .. graph.Include(
                linked.Number(type.Module),
                type.Definition.Overrides.Where(each => each.Member is { Name: nameof(ToString), Parameters.IsEmpty: true })
                    .Select(each => each.Function)
            ),
        ];

    private void AddCertain()
    {
        while (printed.Count > 0 || nextNode < graph.Graph.Nodes.Count)
        {
            if (printed.TryDequeue(out var next))
            {
                Print(next.Node, next.Type);
            }
            else
            {
                Scan(nextNode++);
            }
        }
    }

    /// <summary>What is printed was widened to Any just before, unless its type says nothing.</summary>
    private void Scan(int node)
    {
        var origin = graph.OriginOf(node);
        if (origin is { Global: < 0, Function: < 0 } || !linked.Symbol(origin.Module).IsOwn || !scanned.Add(origin))
        {
            return;
        }

        var module = linked.Module(origin.Module);
        var top = BuiltIn.Any;
        foreach (var instruction in module.Functions[origin.Global < 0 ? origin.Function : module.Globals[origin.Global].Initialiser].Code)
        {
            if (Prints(instruction))
            {
                printed.Enqueue((node, top));
            }

            top = instruction switch
            {
                { Op: Op.Mark } => top,
                { Op: Op.Convert, Operand: Conversion conversion } => conversion.From,
                _ => BuiltIn.Any,
            };
        }
    }

    private void Print(int node, GType type)
    {
        var isPrelude = type is NamedType { Name: { Origin: TypeOrigin.Api, Owner: BuiltIn.PreludeApi } };
        if (isPrelude || type is TupleType or ArrayType or GroupType)
        {
            foreach (var part in type.Parts)
            {
                printed.Enqueue((node, part));
            }
        }

        if (type is NamedType named && program.Home(named.Name) is { IsOwn: true })
        {
            graph.Graph.AddEdge(node, texts.Memoise(named.Name, TextOf));
        }
        else if (
            !isPrelude
            && type is not (TupleType or ArrayType or FunctionType or NeverType)
            && !BuiltIn.Primitives.Values.Contains(type)
        )
        {
            guessers.Add(node);
        }
    }

    private int TextOf(TypeName name)
    {
        var node = graph.AddJunction();
        foreach (var type in program.Type(name) is { Declaration.IsLeaf: true } leaf ? [leaf] : linked.OwnObjects[name])
        {
            var methods = Methods(type);
            foreach (var method in methods)
            {
                graph.Graph.AddEdge(node, method);
            }

            foreach (var field in type.Declaration.Fields.Where(field => methods.IsEmpty && field.IsParameter))
            {
                printed.Enqueue((node, field.Type));
            }
        }

        return node;
    }

    /// <summary>Only a guess that an initialiser can make, at a method that reads a value, moves anything.</summary>
    private void AddGuessed(List<int> methods)
    {
        var nodes = graph.Graph.Nodes;
        var values = Enumerable.Range(0, nodes.Count).Where(IsValue).ToArray();
        List<Edge> edges =
        [
            .. graph.Graph.Edges,
            .. nodes.Select((node, i) => new Edge(node.Group, i)).Where(edge => edge.From >= 0 && IsValue(edge.From)),
        ];
        var (forward, backward) = (
            new Digraph(nodes.Count, edges),
            new Digraph(nodes.Count, edges.ConvertAll(edge => new Edge(edge.To, edge.From)))
        );
        var guessing = backward.Reach([.. guessers], _ => true).Where(IsValue).ToArray();
        var wanted = backward.Reach(values, _ => true);
        wanted.IntersectWith(methods);
        wanted.ExceptWith(backward.Reach(guessing, _ => true));
        if (guessing.Length == 0 || wanted.Count == 0)
        {
            return;
        }

        var any = graph.AddJunction();
        methods.FindAll(wanted.Contains).ForEach(method => graph.Graph.AddEdge(any, method));
        foreach (var guesser in forward.Reach(guessing, _ => true).Where(guessers.Contains).Order())
        {
            graph.Graph.AddEdge(guesser, any);
        }

        bool IsValue(int node) => graph.OriginOf(node).Global >= 0;
    }
}
