using GLang.Interfaces.Dependencies;
using GLang.Linker.Inheritance;
using GLang.Linker.Resolution;

namespace GLang.Linker.Initialisation;

/// <summary>
/// Makes code that turns a value into text depend on the <c>toString</c> methods that the run-time library will call for it. Where the
/// static type tells which objects those are, that is a dependency like any other. Where it does not, as with Any, they are guessed.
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
            GuessedEdges.Add(graph, edges.guessers, methods);
        }
    }

    private static bool Prints(Instruction instruction) =>
        instruction.Operand switch
        {
            ApiCallee { Api: BuiltIn.PreludeApi } call => call.Key.Split('$')[0] is "toString" or "print" or "println"
                && call.Key != Mangling.Function("println", new Signature([], [], BuiltIn.Unit)),
            ClrMember { Name: "Of", Parameters: [AnyType] } member => member.Owner == BuiltIn.Runtime("Text"),
            ClrMember { Name: nameof(ToString), Owner.Name.Name: "System.Object" } => true,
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
        var top = BuiltIn.Any;
        foreach (var instruction in linked.OwnCode(graph.OriginOf(node)))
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
}
