using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Dependencies;

/// <summary>
/// Derives a dependency graph from object code. A function has one node as a definition, and a further one for each view
/// that it is entered in and each choice of instances, so that a caller depends only on what its own call can reach.
/// </summary>
public sealed class CodeGraph
{
    private readonly IProgramCode code;
    private readonly Instantiations instantiations;
    private readonly Dictionary<int, ModuleNodes> modules = [];
    private readonly Dictionary<Entry, int> copies = [];
    private readonly Dictionary<Callee, int> choices = [];
    private readonly Dictionary<(int Module, int View, ViewContext? Outer), ViewContext> views = [];
    private readonly Queue<(int Node, Entry Entry)> unread = new();
    private readonly List<Origin> origins = [];

    /// <summary>
    /// The graph of the values of <paramref name="components"/>, which are in order of name, and of all that they reach. The values of
    /// any other module are taken to be initialised.
    /// </summary>
    public CodeGraph(IProgramCode code, Seq<int> components)
    {
        this.code = code;
        instantiations = new Instantiations(code);
        foreach (var component in components)
        {
            AddValues(component);
        }

        foreach (var component in components)
        {
            Include(component, Definitions(code.Module(component), static function => function.Group >= 0));
        }
    }

    public DependencyGraph Graph { get; } = new();

    /// <summary>The functions that pass <paramref name="test"/>, but for initialisers, which are part of their values' nodes.</summary>
    public static IEnumerable<int> Definitions(ObjectModule module, Predicate<Function> test) =>
        Enumerable
            .Range(0, module.Functions.Count)
            .Where(i => module.Functions[i].Kind != FunctionKind.Initialiser && test(module.Functions[i]));

    public Origin OriginOf(int node) => origins[node];

    /// <summary>Adds functions of a module, and all that they reach. Gives their nodes.</summary>
    public Seq<int> Include(int module, IEnumerable<int> functions)
    {
        var added = functions.Select(function => Definition(module, function)).ToSeq();
        ReadAll();
        return added;
    }

    /// <summary>Adds a call that no code shows, and all that it reaches. Gives its node.</summary>
    public int Include(MethodCallee call)
    {
        var added = Choice(call);
        ReadAll();
        return added;
    }

    /// <summary>Adds a node that only joins edges.</summary>
    public int AddJunction() => Add(new DependencyNode("", NodeKind.Transparent, Location.None), new Origin(-1));

    private void ReadAll()
    {
        while (unread.TryDequeue(out var next))
        {
            Read(next.Node, next.Entry);
        }
    }

    private void AddValues(int number)
    {
        var (module, nodes) = (code.Module(number), Nodes(number));
        var globals = module.Globals;
        nodes.Component = Add(new DependencyNode(module.Name, NodeKind.Group, module.Location), new Origin(number));
        nodes.Globals = new int[globals.Count];
        var inSourceOrder = Enumerable
            .Range(0, globals.Count)
            .OrderBy(i => ((long)globals[i].Location.Line << 32) + globals[i].Location.Column)
            .ToArray();
        for (var i = 0; i < inSourceOrder.Length; i++)
        {
            nodes.Globals[inSourceOrder[i]] = origins.Count + i;
        }

        foreach (var index in inSourceOrder)
        {
            var global = globals[index];
            var node = new DependencyNode(
                global.Name,
                global.IsGroup ? NodeKind.Group : NodeKind.Value,
                global.Location,
                nodes.Parent(global.Group)
            );
            unread.Enqueue((Add(node, new Origin(number, Global: index)), new Entry(number, global.Initialiser)));
        }
    }

    private void Read(int node, Entry entry)
    {
        var module = code.Module(entry.Module);
        var function = module.Functions[entry.Function];
        Dispatch(node, entry, function, function.Cases);
        foreach (var instruction in function.Code)
        {
            switch (instruction.Op)
            {
                case Op.Call or Op.TailCall or Op.Closure:
                    Call(node, entry, (Callee)instruction.Operand!, entry.TypeArguments);
                    break;
                case Op.LoadGlobal or Op.StoreGlobal or Op.GlobalAddress when Nodes(entry.Module).Globals is { } globals:
                    Graph.AddEdge(node, globals[instruction.Number]);
                    break;
                case Op.Singleton:
                    var name = ((NamedType)instruction.Operand!).Name;
                    Link(node, new Entry(entry.Module, module.Types.First(type => type.Declaration.Identity == name).Constructor));
                    break;
            }
        }
    }

    private void Dispatch(int node, Entry entry, Function function, Seq<DispatchCase> cases)
    {
        foreach (var choice in cases)
        {
            var found = choice.Found.Map(_ => Instantiations.Unknown);
            var own = entry.TypeArguments.IsEmpty ? Signature.Variables(function.Signature.TypeParameters) : entry.TypeArguments;
            Call(node, entry, choice.Target, found.IsEmpty ? entry.TypeArguments : [.. own, .. found]);
        }
    }

    private void Call(int node, Entry caller, Callee written, Seq<GType> typeArguments)
    {
        var callee = typeArguments.IsEmpty ? written : written.Substitute(typeArguments);
        switch (callee)
        {
            case LocalCallee local:
                Link(node, new Entry(caller.Module, local.Function, local.TypeArguments, local.OwnView ? null : caller.View));
                break;
            case ApiCallee api when code.FindExport(api.Api, api.Key) is var (module, export):
                var entry = new Entry(
                    module,
                    api.Exact && !(AsIf.Marks(api) && code.Module(module).Functions[export.Entry].IsDispatcher)
                        ? export.Exact
                        : export.Entry,
                    api.TypeArguments,
                    api.View < 0 ? null : Enter(caller, api.View)
                );
                if (!api.ArgumentTypes.IsEmpty && code.Module(module).Functions[entry.Function] is { IsDispatcher: true } dispatcher)
                {
                    var cases = api.Exact
                        ? AsIf.Cases(code.Relations, dispatcher.Cases, api.ArgumentTypes, api.TypeArguments)
                        : Applicability.Cases(code.Relations, dispatcher.Cases, api.ArgumentTypes);
                    Dispatch(node, entry, dispatcher, cases);
                }
                else
                {
                    Link(node, entry);
                }

                break;
            case OpenCallee open when caller.View?.Binding(open) is { } binding:
                var target = new LocalCallee(binding.Function, open.TypeArguments);
                caller.View.Returns.Add((node, target));
                caller.View.Outer.ForEach(outer => Return(node, caller.View, target, outer));
                break;
            case OpenCallee open when code.FindExport(open.Api, open.Key) is var (module, export):
                Link(node, new Entry(module, export.Entry, open.TypeArguments, caller.View));
                break;
            case MethodCallee or ClassCallee:
                Graph.AddEdge(node, Choice(callee));
                break;
        }
    }

    private ViewContext Enter(Entry importer, int index)
    {
        var depth = Math.Min((importer.View?.Depth ?? 0) + 1, ViewContext.MaxDepth);
        var key = (importer.Module, depth == ViewContext.MaxDepth ? ~index : index, depth == ViewContext.MaxDepth ? null : importer.View);
        if (!views.TryGetValue(key, out var view))
        {
            views[key] = view = new ViewContext(importer.Module, code.Module(importer.Module).Views[index], depth);
        }

        if (!view.Outer.Contains(importer.View))
        {
            view.Outer.Add(importer.View);
            view.Returns.ForEach(call => Return(call.Caller, view, call.Binding, importer.View));
        }

        return view;
    }

    private void Return(int caller, ViewContext view, LocalCallee binding, ViewContext? outer) =>
        Link(caller, new Entry(view.Importer, binding.Function, binding.TypeArguments, outer));

    /// <summary>One node for all the places that make the same late-bound call keeps the edges to a sum, not a product.</summary>
    private int Choice(Callee call)
    {
        if (!choices.TryGetValue(call, out var node))
        {
            choices[call] = node = AddJunction();
            foreach (
                var (module, target) in call is MethodCallee method
                    ? instantiations.Targets(method)
                    : instantiations.Targets((ClassCallee)call)
            )
            {
                Link(node, new Entry(module, target.Function, target.TypeArguments));
            }
        }

        return node;
    }

    private void Link(int from, Entry called)
    {
        var function = code.Module(called.Module).Functions[called.Function];
        var entry = called with
        {
            TypeArguments = Instantiations.Relevant(function.Signature, called.TypeArguments),
            View = called.View is not null && Nodes(called.Module).CallsOpenFunctions ? called.View : null,
        };
        var definition = Definition(entry.Module, entry.Function);
        var node = definition;
        if ((entry.View is not null || !entry.TypeArguments.IsEmpty) && !copies.TryGetValue(entry, out node))
        {
            // A copy is no member of its definition's group, which would then depend on all of its clients.
            copies[entry] = node = Add(Graph.Nodes[definition] with { Group = -1 }, origins[definition]);
            Graph.AddEdge(node, definition);
            unread.Enqueue((node, entry));
        }

        Graph.AddEdge(from, node);
    }

    private int Definition(int module, int index)
    {
        var nodes = Nodes(module);
        if (nodes.Functions[index] < 0)
        {
            var function = code.Module(module).Functions[index];
            var kind = function.Kind == FunctionKind.Definition ? NodeKind.Function : NodeKind.Transparent;
            nodes.Functions[index] = Add(
                new DependencyNode(function.DisplayName, kind, function.Location, nodes.Parent(function.Group)),
                new Origin(module, Function: index)
            );
            unread.Enqueue((nodes.Functions[index], new Entry(module, index)));
        }

        return nodes.Functions[index];
    }

    private int Add(DependencyNode node, Origin origin)
    {
        origins.Add(origin);
        return Graph.Add(node);
    }

    private ModuleNodes Nodes(int module) =>
        modules.TryGetValue(module, out var nodes) ? nodes : modules[module] = new ModuleNodes(code.Module(module));

    /// <summary>The global or the function that a node stands for. A component has neither, and a late-bound call no module.</summary>
    public readonly record struct Origin(int Module, int Global = -1, int Function = -1);

    /// <summary>A function as one call enters it.</summary>
    private sealed record Entry(int Module, int Function, Seq<GType> TypeArguments = default, ViewContext? View = null);

    private sealed class ModuleNodes(ObjectModule module)
    {
        private bool? callsOpenFunctions;

        public int Component { get; set; } = -1;

        /// <summary>Null in a module that is already initialised.</summary>
        public int[]? Globals { get; set; }

        public int[] Functions { get; } = Enumerable.Repeat(-1, module.Functions.Count).ToArray();

        /// <summary>If not, the view that its code runs in makes no difference.</summary>
        public bool CallsOpenFunctions =>
            callsOpenFunctions ??= module.Functions.Any(function =>
                function.Cases.Any(choice => choice.Target is OpenCallee)
                || function.Code.Any(instruction => instruction.Operand is OpenCallee)
            );

        public int Parent(int group) => group >= 0 && Globals is not null ? Globals[group] : Component;
    }
}
