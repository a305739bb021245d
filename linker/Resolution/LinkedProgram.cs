namespace GLang.Linker.Resolution;

/// <summary>The modules of a program, with each API bound to its exporter. Not for use from several threads.</summary>
internal sealed class LinkedProgram
{
    private readonly Dictionary<string, ModuleSymbol> exporters;
    private readonly Dictionary<(string Scope, string Name), ModuleSymbol> components = [];
    private readonly Dictionary<TypeName, TypeDeclaration> clrTypes = [];
    private readonly HashSet<ModuleSymbol> clrTypesTaken = [];

    public LinkedProgram(
        Seq<ModuleSymbol> modules,
        Seq<Library> libraries,
        Dictionary<string, ModuleSymbol> exporters,
        Seq<ModuleSymbol> withInstances
    )
    {
        (Modules, Libraries, this.exporters) = (modules, libraries, exporters);
        Own = modules.Where(module => module.IsOwn).ToSeq();
        foreach (var module in modules)
        {
            components[(module.Source?.Name ?? "", module.Name)] = module;
        }

        Hierarchy = new TypeHierarchy(name => name.IsClr ? FindClrType(name) : FindType(name)?.Declaration);
        Relations = new TypeRelations(Hierarchy);
        Instances = new InstanceTable(withInstances);
    }

    /// <summary>Every module, the libraries' too, in ordinal order of name. Asking a library's module anything decodes it.</summary>
    public Seq<ModuleSymbol> Modules { get; }

    /// <summary>The modules that this link emits, in ordinal order of name.</summary>
    public Seq<ModuleSymbol> Own { get; }

    /// <summary>In ordinal order of name.</summary>
    public Seq<Library> Libraries { get; }

    public TypeHierarchy Hierarchy { get; }

    public TypeRelations Relations { get; }

    public InstanceTable Instances { get; }

    /// <summary>The function <c>run</c>; null in a library.</summary>
    public FunctionSymbol? Entry { get; init; }

    public ModuleSymbol? FindExporter(string api) => exporters.GetValueOrDefault(api);

    /// <summary>The function that <c>$Api$Key</c> names.</summary>
    public FunctionSymbol Export(string api, string key, bool exact = false) =>
        FindExporter(api) is { } exporter && exporter.FindExport(api, key) is { } export
            ? exporter.Function(exact ? export.Exact : export.Entry)
            : throw LinkException.Missing(Location.None, $"'{api}.{key.Split('$')[0]}'");

    /// <summary>
    /// The function that a call in <paramref name="caller"/> names, if it names one: for an <see cref="OpenCallee"/> the export, which a
    /// view may replace; for an exact <see cref="MethodCallee"/> the body. Null for a hook and for a class method.
    /// </summary>
    public FunctionSymbol? Resolve(ModuleSymbol caller, Callee callee) =>
        callee switch
        {
            LocalCallee local => caller.Function(local.Function),
            LinkedCallee linked => linked.Function,
            ApiCallee api => Export(api.Api, api.Key, api.Exact),
            OpenCallee open => Export(open.Api, open.Key),
            MethodCallee { Exact: true } method => Method(method).Body,
            _ => null,
        };

    public MethodSymbol Method(MethodCallee callee) =>
        Type(callee.Owner.Name).Find(callee.Key)
        ?? throw LinkException.Missing(Location.None, $"the method '{callee.Owner.Name}.{callee.Key.Split('$')[0]}'");

    public MethodDeclaration ClassMethod(ClassCallee callee) =>
        Class(callee.Class.Name).Find(callee.Key)
        ?? throw LinkException.Missing(Location.None, $"the method '{callee.Key.Split('$')[0]}' of {callee.Class}");

    /// <summary>Null for a .NET type and for a type class.</summary>
    public TypeSymbol? FindType(TypeName name) => Home(name)?.FindType(name);

    public TypeSymbol Type(TypeName name) =>
        FindType(name) ?? throw LinkException.Missing(Location.None, $"the type '{name.Owner}.{name}'");

    public ClassSymbol Class(TypeName name) =>
        Home(name)?.Classes.FirstOrDefault(each => each.Declaration.Identity == name)
        ?? throw LinkException.Missing(Location.None, $"the type class '{name.Owner}.{name}'");

    /// <summary>The module that defines a trait, an object or a type class.</summary>
    public ModuleSymbol? Home(TypeName name) =>
        name.Origin switch
        {
            TypeOrigin.Api => FindExporter(name.Owner),
            TypeOrigin.Component => components.GetValueOrDefault((name.Scope, name.Owner)),
            _ => null,
        };

    /// <summary>A constraint and all of its superclasses, each once, nearest first.</summary>
    public Seq<NamedType> WithSuperclasses(NamedType constraint)
    {
        List<NamedType> found = [constraint];
        for (var i = 0; i < found.Count; i++)
        {
            foreach (var above in Class(found[i].Name).Declaration.Extends)
            {
                if (above.Substitute(found[i].Arguments) is var next && !found.Contains(next))
                {
                    found.Add(next);
                }
            }

            if (found.Count > short.MaxValue)
            {
                throw LinkException.Invalid(Class(constraint.Name).Definition.Location, $"'{constraint.Name}' extends itself");
            }
        }

        return found.ToSeq();
    }

    /// <summary>Code that compares a .NET type comes from a module that has been read, and that module describes the type.</summary>
    private TypeDeclaration? FindClrType(TypeName name)
    {
        if (clrTypes.TryGetValue(name, out var known))
        {
            return known;
        }

        foreach (var module in Modules)
        {
            if ((module.IsOwn || module.Depth > ReadDepth.None) && clrTypesTaken.Add(module))
            {
                foreach (var type in module.Object.ClrTypes)
                {
                    clrTypes.TryAdd(type.Identity, type);
                }
            }
        }

        return clrTypes.GetValueOrDefault(name);
    }
}
