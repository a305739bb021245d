namespace GLang.Linker.Resolution;

/// <summary>How much of a library's module a link has depended on. Each level covers those before it.</summary>
internal enum ReadDepth
{
    None,

    /// <summary>Its types, classes, instances and exports.</summary>
    Declarations,

    /// <summary>Which functions, globals and types each function mentions.</summary>
    Mentions,

    /// <summary>All of it, as when a deferred library's module is linked.</summary>
    Code,
}

/// <summary>A component of the program. One that lies in a library is decoded when it is first asked about.</summary>
internal sealed class ModuleSymbol
{
    private readonly Lazy<ObjectModule> content;
    private FunctionSymbol?[]? functions;
    private Dictionary<(string Api, string Key), Export>? exports;
    private Dictionary<TypeName, TypeSymbol>? types;

    public ModuleSymbol(ObjectModule module, Library? source = null)
        : this(module.Name, source, new(module)) { }

    public ModuleSymbol(string name, Library? source, Lazy<ObjectModule> content) => (Name, Source, this.content) = (name, source, content);

    public string Name { get; }

    /// <summary>The library that its object came from, linked or not; null for the project's own.</summary>
    public Library? Source { get; }

    /// <summary>The library whose assembly holds its code; null if this link emits it.</summary>
    public Library? Library { get; init; }

    public bool IsOwn => Library is null;

    public ReadDepth Depth { get; private set; }

    public ObjectModule Object
    {
        get
        {
            Note(ReadDepth.Declarations);
            return content.Value;
        }
    }

    public Seq<TypeSymbol> Types => field.IsEmpty ? field = Object.Types.Map(type => new TypeSymbol(this, type)) : field;

    public Seq<ClassSymbol> Classes => field.IsEmpty ? field = Object.Classes.Map(each => new ClassSymbol(this, each)) : field;

    public Seq<InstanceSymbol> Instances => field.IsEmpty ? field = Object.Instances.Map(each => new InstanceSymbol(this, each)) : field;

    /// <summary>The component as a message names it.</summary>
    public string Description => Source is null ? $"component '{Name}'" : $"component '{Name}' of '{Source.Name}'";

    /// <summary>The functions whose bodies the link has read.</summary>
    public IEnumerable<FunctionSymbol> Copied => functions?.OfType<FunctionSymbol>().Where(function => function.IsCopied) ?? [];

    /// <summary>A position as a message gives it. A library's sources are not in this project, so their paths start at its assembly.</summary>
    public Location Place(Location location) =>
        Source is null || location.File.Length == 0
            ? location
            : location with
            {
                File = Path.Combine(Source.File.Path, Path.GetFileName(location.File)),
            };

    public void Note(ReadDepth depth) => Depth = depth > Depth ? depth : Depth;

    public FunctionSymbol Function(int index)
    {
        functions ??= new FunctionSymbol?[Object.Functions.Count];
        return (uint)index < functions.Length
            ? functions[index] ??= new FunctionSymbol(this, index, Object.Functions[index])
            : throw LinkException.Invalid(Object.Location, $"{Description} has no function {index}");
    }

    public FunctionSymbol? Function(Seq<KeyedFunction> table, string key) =>
        table.FindIndex(entry => entry.Key == key) is var found and >= 0 ? Function(table[found].Function) : null;

    public Export? FindExport(string api, string key)
    {
        if (exports is null)
        {
            exports = new(Object.Exports.Count);
            foreach (var export in Object.Exports)
            {
                exports[(export.Api, export.Key)] = export;
            }
        }

        return exports.GetValueOrDefault((api, key));
    }

    public TypeSymbol? FindType(TypeName name) =>
        (types ??= Types.DistinctBy(type => type.Name).ToDictionary(type => type.Name)).GetValueOrDefault(name);

    public ApiInterface? FindApi(string api) =>
        Object.ExportedApis.FindIndex(each => each.Name == api) is var found and >= 0 ? Object.ExportedApis[found] : null;

    public override string ToString() => Name;
}
