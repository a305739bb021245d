using GLang.Compiler.Classes;
using GLang.Compiler.Mixins;

namespace GLang.Compiler.Binding;

/// <summary>What every part of the checker shares while one component is compiled.</summary>
internal sealed class Component
{
    private readonly Dictionary<TypeName, TypeSymbol?> types = [];
    private readonly Dictionary<TypeName, ClassDeclaration> ownClasses = [];
    private readonly Dictionary<TypeName, SingletonSymbol> singletons = [];
    private readonly HashSet<string> exportedNames;
    private readonly List<Action> prepared = [];
    private readonly List<Action> scheduled = [];

    public Component(SourceUnit unit, ApiReader apis, CompilerOptions options)
    {
        var report = new Reporter(unit.Source);
        Syntax = unit.Syntax;
        Apis = apis;
        Options = options;
        ExportedApis = unit
            .Syntax.Items.OfType<ExportSyntax>()
            .SelectMany(export => export.Apis)
            .Concat(InterfaceBuilder.HasInterface(unit.Syntax) ? [unit.Syntax.Name] : [])
            .DistinctBy(api => api.Text)
            .ToSeq();
        exportedNames = [.. ExportedApis.Select(api => api.Text)];
        TypeScope = new TypeScope(unit.Syntax, apis, report);
        Headers = new HeaderResolver(TypeScope, report);
        Prelude = new PreludeScope(this);
        Names = new ComponentScope(this, Prelude);
        Instances = new InstanceTable(this);
        Root = new Context(this, Names, new Routine(new TypeHierarchy(FindDeclaration)), report);
    }

    public UnitSyntax Syntax { get; }

    public ApiReader Apis { get; }

    public CompilerOptions Options { get; }

    /// <summary>The APIs that it exports, the one derived from its public definitions included.</summary>
    public Seq<Identifier> ExportedApis { get; }

    public TypeScope TypeScope { get; }

    public HeaderResolver Headers { get; }

    public PreludeScope Prelude { get; }

    public ComponentScope Names { get; }

    public InstanceTable Instances { get; }

    /// <summary>The context of the top-level definitions.</summary>
    public Context Root { get; }

    public List<TypeSymbol> OwnTypes { get; } = [];

    /// <summary>The .NET types whose place in the hierarchy was asked for.</summary>
    public Dictionary<TypeName, TypeDeclaration> ClrTypes { get; } = [];

    public List<ValueDefinition> Globals { get; } = [];

    /// <summary>Top-level functions, which are emitted whether or not anything here calls them.</summary>
    public List<Routine> Functions { get; } = [];

    /// <summary>Whether a <c>use p.{ ... }</c> has been refused, so that any unknown name may be one that it was meant to bring in.</summary>
    public bool HasFailedUse { get; set; }

    public ViewTable Views { get; } = new();

    public InferenceStack Inferring { get; } = new();

    public MixinExpansion Mixins => field ??= new();

    public Trials Trials { get; } = new();

    public Dictionary<DispatcherKey, Routine?> Dispatchers { get; } = [];

    /// <summary>Work that waits until every top-level name is declared.</summary>
    public IEnumerable<Action> Scheduled => prepared.Concat(scheduled);

    public void Schedule(Action work) => scheduled.Add(work);

    /// <summary>Schedules work that completes a declaration, and so comes before the rest.</summary>
    public void Prepare(Action work) => prepared.Add(work);

    public bool Exports(string api) => exportedNames.Contains(api);

    public void Add(TypeSymbol type)
    {
        types[type.Header.Identity] = type;
        OwnTypes.Add(type);
    }

    public void Add(ClassDeclaration typeClass) => ownClasses[typeClass.Identity] = typeClass;

    public void Add(SingletonSymbol singleton) => singletons[singleton.Type.Header.Identity] = singleton;

    /// <summary>A trait or object; null for a .NET type.</summary>
    public TypeSymbol? FindType(TypeName name) =>
        name.IsClr ? null
        : types.TryGetValue(name, out var known) ? known
        : types[name] = Apis.Find<TypeDeclaration>(name) is { } declaration ? TypeSymbol.Imported(declaration) : null;

    public ClassDeclaration? FindClass(TypeName name) => ownClasses.GetValueOrDefault(name) ?? Apis.Find<ClassDeclaration>(name);

    public SingletonSymbol Singleton(TypeName name) =>
        singletons.TryGetValue(name, out var known) ? known : singletons[name] = new SingletonSymbol(name.Name, FindType(name)!);

    public Overload Constructor(TypeSymbol type) =>
        type.Syntax is not null
            ? new ConstructorOverload(type)
            : new ImportedOverload(
                type.Header.Name,
                type.Header.Identity.Owner,
                new FunctionDeclaration(type.Header.Name, type.Header.Constructor, Openness.Plain),
                null,
                Views
            );

    /// <summary>
    /// The types with a field or method of this name that the component defines, or that an API which it imports declares.
    /// </summary>
    public IEnumerable<TypeSymbol> TypesWithMember(string name) =>
        OwnTypes
            .Where(type => type.FindField(name) is not null || type.Methods.Exists(method => method.Header.Name == name))
            .Union(
                TypeScope
                    .Imports.Statements.Select(import => import.Api)
                    .Append(BuiltIn.PreludeApi)
                    .Distinct()
                    .SelectMany(api => Apis.TypesWithMember(api, name))
                    .Select(declaration => FindType(declaration.Identity)!)
            );

    public ILookup<string, TypeSymbol> OwnTraitsByMethod =>
        field ??= OwnTypes
            .Where(type => !type.Header.IsLeaf)
            .SelectMany(type => type.Methods.Select(method => (method.Header.Name, Type: type)).Distinct())
            .ToLookup(each => each.Name, each => each.Type);

    private TypeDeclaration? FindDeclaration(TypeName name)
    {
        if (!name.IsClr)
        {
            return FindType(name)?.Header;
        }

        if (!ClrTypes.TryGetValue(name, out var declaration) && (declaration = Apis.ClrFor(name).Declaration(name)) is not null)
        {
            ClrTypes[name] = declaration;
        }

        return declaration;
    }
}
