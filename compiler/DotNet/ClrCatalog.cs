using GLang.Compiler.DotNet.Metadata;
using GLang.Interfaces.Formats;

namespace GLang.Compiler.DotNet;

/// <summary>
/// What the referenced .NET assemblies declare, in GLang's own terms. Nothing is opened before it is asked for: a question about a
/// type opens that type's assembly, and only a search by name opens them all. Any thread may ask.
/// </summary>
public sealed class ClrCatalog
{
    public const string ConstructorName = ".ctor";

    private readonly AssemblySet references;
    private readonly Lazy<NamespaceIndex> namespaces;
    private readonly Lazy<ulong> referencesFingerprint;

    public ClrCatalog(IEnumerable<string> referencePaths)
    {
        references = new AssemblySet(referencePaths);
        namespaces = new(() => new NamespaceIndex(references.All));
        referencesFingerprint = new(FingerprintReferences);
    }

    public IEnumerable<string> Namespaces => namespaces.Value.Names.Order(StringComparer.Ordinal);

    /// <summary>Whether a public type lies in this namespace, or in one below it.</summary>
    public bool HasNamespace(string name) => namespaces.Value.Has(name);

    /// <summary>The public types of every arity that C# would call <paramref name="fullName"/>, nested ones too.</summary>
    public Seq<TypeName> FindTypes(string fullName) => namespaces.Value.Find(fullName).Map(type => type.Name);

    /// <summary>
    /// The namespaces that hold a type of this name, or with <paramref name="extension"/> an extension method, for hints.
    /// </summary>
    public Seq<string> NamespacesOf(string name, bool extension = false) => namespaces.Value.Holding(name, extension);

    /// <summary>Its kind, type parameters and direct supertypes; it lists no members.</summary>
    public TypeDeclaration? Declaration(TypeName name) => Find(name)?.Declaration;

    public ClrTypeInfo? Info(TypeName name) => Find(name)?.Info;

    /// <summary>The public members that the type itself declares under a name.</summary>
    public Seq<ClrMemberInfo> Members(TypeName owner, string name) => Find(owner)?.Members(name) ?? [];

    /// <summary>The names under which the type itself declares public members.</summary>
    public IEnumerable<string> MemberNames(TypeName owner) => Find(owner)?.MemberNames ?? [];

    /// <summary>The extension methods of a name in a namespace. The receiver is the first parameter.</summary>
    public Seq<ClrMemberInfo> Extensions(string ns, string name) => namespaces.Value.Extensions(ns, name);

    /// <summary>
    /// Changes with the assembly's content, and is 0 if it is not referenced. The empty name stands for all that a search by name can find.
    /// </summary>
    public ulong Fingerprint(string assembly) =>
        assembly.Length == 0 ? referencesFingerprint.Value : references.Find(assembly)?.Fingerprint ?? 0;

    private ClrType? Find(TypeName name) => name.IsClr ? references.Find(name.Owner)?.Find(name.Name) : null;

    /// <summary>
    /// The framework's many assemblies change only together, so one of them speaks for all. A GLang library is never searched.
    /// </summary>
    private ulong FingerprintReferences()
    {
        List<string> parts = [];
        foreach (var name in references.Names)
        {
            if (name != BuiltIn.CoreAssembly && references.AreNeighbours(name, BuiltIn.CoreAssembly))
            {
                parts.Add(name);
            }
            else if (references.Find(name) is { IsGLangLibrary: false } assembly)
            {
                parts.Add($"{name}:{assembly.Fingerprint}");
            }
        }

        return Fingerprints.Of(string.Join('\n', parts));
    }
}
