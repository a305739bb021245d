using GLang.Compiler.DotNet;

namespace GLang.Compiler.Apis;

/// <summary>
/// One component's only window on interfaces and .NET assemblies. It records each question, failed ones too,
/// because the component is stale exactly when one of the answers changes.
/// </summary>
internal sealed class ApiReader(IInterfaceSource apis, ClrCatalog clr, LookupOracle oracle) : ApiCatalog(clr)
{
    private readonly HashSet<LookupOracle.Question> asked = [];
    private readonly Dictionary<string, TextSpan> mentioned = [];

    /// <summary>Reading the catalog makes the component depend on the set of references.</summary>
    public override ClrCatalog Clr
    {
        get
        {
            Record(LookupKind.Assembly, "");
            return base.Clr;
        }
    }

    public override IEnumerable<string> ApiNames => apis.ApiNames;

    public Seq<Lookup> Lookups =>
        asked
            .OrderBy(question => question.Api, StringComparer.Ordinal)
            .ThenBy(question => question.Name, StringComparer.Ordinal)
            .ThenBy(question => question.Kind)
            .Select(oracle.Ask)
            .ToSeq();

    public override bool Exists(string api)
    {
        Record(LookupKind.Api, api);
        return apis.Find(api) is not null;
    }

    public Seq<Declaration> Find(string api, string name)
    {
        Record(LookupKind.Name, api, name);
        return apis.Find(api)?.Find(name) ?? default;
    }

    public T? Find<T>(TypeName name)
        where T : Declaration => Find(name.Owner, name.Name).OfType<T>().FirstOrDefault(declaration => declaration.Name == name.Name);

    public ApiInterface? Whole(string api)
    {
        Record(LookupKind.Whole, api);
        return apis.Find(api);
    }

    public IEnumerable<string> SharedNames(IEnumerable<string> wildcardApis)
    {
        var list = string.Join(',', wildcardApis.Order(StringComparer.Ordinal));
        Record(LookupKind.SharedNames, list);
        return oracle.SharedNames(list);
    }

    public IEnumerable<TypeName> SharedClasses(IEnumerable<string> importedApis)
    {
        var list = string.Join(',', importedApis.Order(StringComparer.Ordinal));
        Record(LookupKind.SharedClasses, list);
        return oracle.SharedClasses(list);
    }

    public IEnumerable<TypeDeclaration> TypesWithMember(string api, string name)
    {
        Record(LookupKind.Member, api, name);
        return oracle.TypesWithMember(api, name);
    }

    /// <summary>The catalog, for a question whose answer lies in the assembly of <paramref name="type"/>.</summary>
    public ClrCatalog ClrFor(TypeName type)
    {
        Record(LookupKind.Assembly, type.Owner);
        return base.Clr;
    }

    public override Seq<TypeName> FindClrTypes(string fullName)
    {
        var found = base.FindClrTypes(fullName);
        foreach (var type in found)
        {
            Record(LookupKind.Assembly, type.Owner);
        }

        return found;
    }

    public override TypeHead? DeclaredType(string api, string name) => TypeHead.Among(Find(api, name), name);

    public override bool Declares(string api, string name) => !Find(api, name).IsEmpty;

    public override IEnumerable<string> NamesIn(string api) => apis.Find(api)?.Names ?? [];

    /// <summary>Notes where the program names an API, for the linker's message if nothing exports it.</summary>
    public void Mention(string api, TextSpan span) => mentioned.TryAdd(api, span);

    /// <summary>
    /// The APIs that need an exporter: those that declare something, and that the component names or took a declaration from.
    /// </summary>
    public Seq<ApiUse> Uses(SourceText source, TextSpan elsewhere) =>
        asked
            .Where(question => question.Kind == LookupKind.Name && !oracle.Ask(question).Fingerprints.IsEmpty)
            .Select(question => question.Api)
            .Union(mentioned.Keys.Where(api => apis.Find(api) is { Declarations.IsEmpty: false }))
            .Order(StringComparer.Ordinal)
            .Select(api => new ApiUse(api, source.Locate(mentioned.GetValueOrDefault(api, elsewhere))))
            .ToSeq();

    protected override Seq<ApiImport> ImportsFor(string api, string name)
    {
        Record(LookupKind.Reexport, api, name);
        return Supplying(apis.Find(api)?.Imports ?? default, name);
    }

    private void Record(LookupKind kind, string api, string name = "") => asked.Add(new LookupOracle.Question(kind, api, name));
}
