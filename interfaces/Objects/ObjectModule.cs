using GLang.Interfaces.Apis;
using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Objects;

/// <summary>
/// The content of a <c>.glo</c> file: one compiled component. Functions, globals and views are named by their index here.
/// </summary>
public sealed record ObjectModule(string Name, Location Location)
{
    /// <summary>SHA-256 of the source file's bytes, for the debugger.</summary>
    public Seq<byte> SourceChecksum { get; init; }

    /// <summary>The interfaces that it exports, as it saw them. <c>Executable</c> is not among them: see <see cref="Entry"/>.</summary>
    public Seq<ApiInterface> ExportedApis { get; init; }

    public Seq<Export> Exports { get; init; }

    /// <summary>The function <c>run</c>, if it exports <c>Executable</c>; otherwise -1.</summary>
    public int Entry { get; init; } = -1;

    /// <summary>The APIs that need an exporter, each with its first mention.</summary>
    public Seq<ApiUse> Uses { get; init; }

    public Seq<Lookup> Lookups { get; init; }

    public Seq<TypeDefinition> Types { get; init; }

    /// <summary>The hierarchy of the .NET types that it compared, so that the linker can compare them without reading assemblies.</summary>
    public Seq<TypeDeclaration> ClrTypes { get; init; }

    public Seq<ClassDefinition> Classes { get; init; }

    public Seq<InstanceDefinition> Instances { get; init; }

    public Seq<Global> Globals { get; init; }

    public Seq<Function> Functions { get; init; }

    public Seq<View> Views { get; init; }

    /// <summary><c>specialize f[..]</c>: calls that must have a dictionary-free copy in every configuration.</summary>
    public Seq<Callee> SpecialisedFunctions { get; init; }

    /// <summary><c>specialize C[..]</c>.</summary>
    public Seq<NamedType> SpecialisedInstances { get; init; }
}

public sealed record ApiUse(string Api, Location Location);

/// <summary>
/// What <c>$Api$Key</c> resolves to; both functions have exactly the declared signature. <paramref name="Entry"/> dispatches
/// again among the overloads that the exporter sees. <paramref name="Exact"/> does not, and serves <c>asif</c>.
/// Everything that an API offers is a function here: see <see cref="Mangling"/>.
/// </summary>
public sealed record Export(string Api, string Key, int Entry, int Exact);

/// <summary>
/// One <c>import</c> statement's view of an API that has open functions. The bound functions belong to the importer, have the
/// open overload's signature, and run in the view that the importer itself was in when it called into the API.
/// An open overload with no binding goes to the library's export, still in this view.
/// </summary>
public sealed record View(string Api, Seq<KeyedFunction> Bindings);

public sealed record KeyedFunction(string Key, int Function);

/// <summary>
/// A top-level value, or a value in a top-level group literal; <paramref name="Name"/> is its dotted path.
/// <paramref name="Initialiser"/> takes nothing and returns the value.
/// </summary>
public sealed record Global(string Name, GType Type, bool IsMutable, int Initialiser, Location Location)
{
    /// <summary>Whether it is a group literal, whose initialiser only gathers its members.</summary>
    public bool IsGroup { get; init; }

    /// <summary>The global of the group literal that it is a member of, or -1.</summary>
    public int Group { get; init; } = -1;
}

public enum LookupKind
{
    /// <summary>Whether the API exists, and whether it declares anything.</summary>
    Api,

    /// <summary>
    /// <see cref="ApiInterface.Find"/>: one fingerprint for each declaration. The linker requires the exporter to have them all.
    /// </summary>
    Name,

    /// <summary>Which of the API's own imports could supply the name.</summary>
    Reexport,

    /// <summary>The whole interface, which its exporter reads.</summary>
    Whole,

    /// <summary>
    /// The names that several APIs imported with <c>{ ... }</c> have in common; <see cref="Lookup.Api"/> lists them with commas.
    /// </summary>
    SharedNames,

    /// <summary>The API's types that have a field or dotted method of the name, which a <c>Dynamic</c> receiver may reach.</summary>
    Member,

    /// <summary>The .NET assembly named by <see cref="Lookup.Api"/>, or with no name, which assemblies are referenced at all.</summary>
    Assembly,

    /// <summary>The classes of which several APIs have instances, which may thus overlap; <see cref="Lookup.Api"/> lists the APIs.</summary>
    SharedClasses,
}

/// <summary>A question that the compiler asked, with the answer; a failed look-up has no fingerprints.</summary>
public sealed record Lookup(LookupKind Kind, string Api, string Name, Seq<ulong> Fingerprints);
