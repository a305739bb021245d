using GLang.Interfaces.Dependencies;
using GLang.Linker.Inheritance;
using GLang.Linker.Resolution;

namespace GLang.Linker.Initialisation;

/// <summary>
/// Answers the questions of a <see cref="CodeGraph"/> from the resolved program. A linked library's values are all computed, so its code
/// matters only if it can call the program back. If it cannot it is left unread, and editing it causes no new link.
/// </summary>
internal sealed class LinkedCode : IProgramCode
{
    private readonly LinkedProgram program;
    private readonly MethodTables tables;
    private readonly bool librariesCallBack;
    private readonly Dictionary<ModuleSymbol, int> numbers = [];

    public LinkedCode(LinkedProgram program, MethodTables tables)
    {
        (this.program, this.tables) = (program, tables);
        foreach (var module in program.Modules)
        {
            numbers[module] = numbers.Count;
        }

        librariesCallBack = program.Own.Any(module =>
            module.Object.Instances.Any(instance => IsInLibrary(instance.Declaration.Head))
            || module.Object.Views.Any(view => program.FindExporter(view.Api) is { IsOwn: false })
            || module.Object.Types.Any(type => type.Declaration.Extends.Any(IsInLibrary))
        );
    }

    public TypeRelations Relations => program.Relations;

    /// <summary>The objects that this link emits, by each type at or above them.</summary>
    public ILookup<TypeName, TypeSymbol> OwnObjects => field ??= ObjectsByTrait(program.Own);

    private ILookup<TypeName, TypeSymbol> AllObjects => field ??= ObjectsByTrait(program.Modules);

    public int Number(ModuleSymbol module) => numbers[module];

    public ModuleSymbol Symbol(int number) => program.Modules[number];

    public ObjectModule Module(int number)
    {
        Symbol(number).Note(ReadDepth.Mentions);
        return Symbol(number).Object;
    }

    /// <summary>The code behind a node, if this link emits it.</summary>
    public Seq<Instruction> OwnCode(CodeGraph.Origin origin) =>
        origin is { Global: < 0, Function: < 0 } || Symbol(origin.Module) is not { IsOwn: true, Object: var module }
            ? default
            : module.Functions[origin.Global < 0 ? origin.Function : module.Globals[origin.Global].Initialiser].Code;

    public Owned<Export>? FindExport(string api, string key) =>
        program.FindExporter(api) is { } exporter && Matters(exporter) && exporter.FindExport(api, key) is { } export
            ? new(Number(exporter), export)
            : null;

    public Owned<ClassDefinition>? FindClass(TypeName name) =>
        program.Class(name) is var found && Matters(found.Module) ? new(Number(found.Module), found.Definition) : null;

    public IEnumerable<Owned<InstanceDefinition>> Instances(TypeName typeClass) =>
        Matters(program.Home(typeClass))
            ? program
                .Instances.Of(typeClass)
                .Select(instance => new Owned<InstanceDefinition>(Number(instance.Module), instance.Definition))
            : [];

    public IEnumerable<Owned<KeyedFunction>> MethodBodies(MethodCallee callee)
    {
        if (!Matters(program.Home(callee.Owner.Name)))
        {
            return [];
        }

        var slot = program.Method(callee);
        var receivers =
            !callee.Exact || AsIf.FreesReceiver(callee) ? ObjectsBelow(callee.Receiver)
            : callee.ArgumentTypes is [NamedType named, ..] ? [program.Type(named.Name)]
            : null;
        var methods = receivers?.SelectMany(type => tables.Of(type).Bodies(slot)).Select(body => body.Method).Distinct() ?? [slot];
        return methods
            .Where(method => method.Definition.Function >= 0)
            .Select(method => new Owned<KeyedFunction>(
                Number(method.Owner.Module),
                new KeyedFunction(method.Key, method.Definition.Function)
            ));
    }

    private IEnumerable<TypeSymbol> ObjectsBelow(NamedType receiver)
    {
        var type = program.Type(receiver.Name);
        return type.Declaration.IsLeaf
            ? [type]
            : (type.Module.IsOwn ? OwnObjects : AllObjects)[receiver.Name]
                .Where(below =>
                    receiver.Arguments.IsEmpty
                    || Relations.Supertypes(below.Self, receiver.Name).Any(found => TypeRelations.MayBeSame(found, receiver))
                );
    }

    private ILookup<TypeName, TypeSymbol> ObjectsByTrait(Seq<ModuleSymbol> modules) =>
        modules
            .SelectMany(module => module.Types)
            .Where(type => type.Declaration.IsLeaf)
            .SelectMany(type => program.Hierarchy.Ancestors(type.Name).Keys, (type, above) => (Type: type, Above: above))
            .ToLookup(pair => pair.Above, pair => pair.Type);

    private bool IsInLibrary(NamedType type) => program.Home(type.Name) is { IsOwn: false };

    private bool Matters(ModuleSymbol? module) => module is not null && (module.IsOwn || librariesCallBack);
}
