using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Dependencies;

/// <summary>
/// Finds the unsafe cycles that one module shows by itself. It adds no edge that the linker's graph lacks, and
/// leaves to the linker those that need another module.
/// </summary>
public sealed class ModuleCycles : IProgramCode
{
    private readonly ObjectModule module;
    private readonly Dictionary<(string Api, string Key), Export> exports = [];
    private readonly Dictionary<TypeName, TypeDefinition> types = [];

    private ModuleCycles(ObjectModule module)
    {
        this.module = module;
        foreach (var export in module.Exports)
        {
            exports[(export.Api, export.Key)] = export;
        }

        foreach (var type in module.Types)
        {
            types[type.Declaration.Identity] = type;
        }

        Relations = new TypeRelations(new TypeHierarchy(name => types.GetValueOrDefault(name)?.Declaration));
    }

    public TypeRelations Relations { get; }

    public static Seq<Diagnostic> Check(ObjectModule module)
    {
        if (module.Globals.IsEmpty)
        {
            return default;
        }

        var graph = new CodeGraph(new ModuleCycles(module), [0]).Graph;
        return graph.UnsafeCycles().Map(cycle => graph.Describe(cycle, Code.UnsafeCycle));
    }

    public ObjectModule Module(int number) => module;

    public Owned<Export>? FindExport(string api, string key) => exports.TryGetValue((api, key), out var export) ? new(0, export) : null;

    public Owned<ClassDefinition>? FindClass(TypeName name) =>
        module.Classes.FirstOrDefault(each => each.Declaration.Identity == name) is { } found ? new(0, found) : null;

    public IEnumerable<Owned<InstanceDefinition>> Instances(TypeName typeClass) =>
        module.Instances.Where(each => each.Declaration.Head.Name == typeClass).Select(each => new Owned<InstanceDefinition>(0, each));

    public IEnumerable<Owned<KeyedFunction>> MethodBodies(MethodCallee callee)
    {
        var receivers =
            callee.Exact && !AsIf.FreesReceiver(callee)
                ? [callee.Owner]
                : module
                    .Types.Select(type => type.Declaration)
                    .Where(type => type.IsLeaf && IsBelow(type.Self, callee.Receiver))
                    .Select(type => type.Self);
        return receivers
            .SelectMany(receiver => LowestBodies(receiver, callee.Key))
            .Distinct()
            .Select(body => new Owned<KeyedFunction>(0, new(callee.Key, body)));
    }

    private bool IsBelow(NamedType lower, NamedType upper) =>
        Relations.Supertypes(lower, upper.Name).Any(found => TypeRelations.MayBeSame(found, upper));

    private IEnumerable<int> LowestBodies(NamedType receiver, string key)
    {
        var owners = Relations.AllSupertypes(receiver).Where(owner => Body(owner, key) >= 0).ToList();
        return owners
            .Where(owner => !owners.Exists(other => other.Name != owner.Name && IsBelow(other, owner)))
            .Select(owner => Body(owner, key));
    }

    private int Body(NamedType owner, string key) =>
        types.TryGetValue(owner.Name, out var type) && type.Declaration.Methods.FindIndex(method => method.Key == key) is >= 0 and var index
            ? type.Methods[index].Function
            : -1;
}
