using GLang.Interfaces.Types;

namespace GLang.Interfaces.Apis;

/// <summary>What an API says of one name. It holds no body and no position.</summary>
public abstract record Declaration(string Name)
{
    /// <summary>The <c>///</c> text. It takes no part in a fingerprint.</summary>
    public string? Documentation { get; init; }
}

public enum Openness
{
    Plain,
    Open,
    Sealed,
}

/// <summary>One overload. An operator's name is its symbol.</summary>
public sealed record FunctionDeclaration(string Name, Signature Signature, Openness Openness) : Declaration(Name)
{
    public string Key => field ??= Mangling.Function(Name, Signature);
}

public sealed record ValueDeclaration(string Name, GType Type, bool IsMutable) : Declaration(Name);

public sealed record MixinDeclaration(string Name, MixinType Type) : Declaration(Name);

public enum TypeKind
{
    /// <summary>Also a .NET interface.</summary>
    Trait,

    /// <summary>Also a sealed .NET class.</summary>
    Object,
    Singleton,

    /// <summary>Also a .NET struct or enum.</summary>
    ValueObject,

    /// <summary>A .NET class that is not sealed. Two of them exclude each other unless one is below the other.</summary>
    ClrClass,
}

/// <summary>Storage in an object. The constructor's parameters come first, in order.</summary>
public sealed record FieldDeclaration(string Name, GType Type, bool IsMutable, bool IsParameter, bool IsPublic);

public enum MethodKind
{
    Dotted,
    Functional,
    Getter,
    Setter,
}

/// <summary>
/// A method of a trait, object or type class. The signature leaves <c>self</c> out; in a functional method it stands
/// at <paramref name="SelfPosition"/> among the arguments. A trait's field is an abstract getter (and setter).
/// </summary>
public sealed record MethodDeclaration(string Name, MethodKind Kind, int SelfPosition, Signature Signature, bool HasBody)
{
    public string? Documentation { get; init; }

    public string Key => field ??= Mangling.Method(this);
}

/// <summary>
/// In an API, <see cref="Fields"/> are the constructor's parameters only, and other fields appear as getters and setters.
/// In an object module they are all the storage.
/// </summary>
public sealed record TypeDeclaration(TypeName Identity, TypeKind Kind, Seq<TypeParameter> TypeParameters) : Declaration(Identity.Name)
{
    public Seq<NamedType> Extends { get; init; }

    public Seq<NamedType> Comprises { get; init; }

    public Seq<NamedType> Excludes { get; init; }

    public Seq<FieldDeclaration> Fields { get; init; }

    public Seq<MethodDeclaration> Methods { get; init; }

    /// <summary>Whether nothing can be below it.</summary>
    public bool IsLeaf => Kind is not (TypeKind.Trait or TypeKind.ClrClass);

    public bool HasConstructor => Kind is TypeKind.Object or TypeKind.ValueObject;

    /// <summary>The type applied to its own parameters.</summary>
    public NamedType Self => new(Identity, Signature.Variables(TypeParameters));

    public Signature Constructor =>
        new(TypeParameters, Fields.Where(each => each.IsParameter).Select(each => new Parameter(each.Name, each.Type)).ToSeq(), Self);
}

/// <summary>A type class. Its methods are <see cref="MethodKind.Dotted"/> and have no receiver; one with a body has a default.</summary>
public sealed record ClassDeclaration(
    TypeName Identity,
    Seq<TypeParameter> TypeParameters,
    Seq<NamedType> Extends,
    Seq<MethodDeclaration> Methods
) : Declaration(Identity.Name)
{
    public NamedType Self => new(Identity, Signature.Variables(TypeParameters));
}

/// <summary><c>instance [TypeParameters] Head where Context</c>.</summary>
public sealed record InstanceDeclaration(Seq<TypeParameter> TypeParameters, NamedType Head, Seq<NamedType> Context)
    : Declaration(SharedName)
{
    /// <summary>The name under which an API lists all of its instances.</summary>
    public const string SharedName = "$instance";

    /// <summary>
    /// The prelude's <c>Eq</c> for value objects, whose head is a bare variable. It overlaps nothing, and serves only
    /// types that no other instance matches.
    /// </summary>
    public bool IsFallback =>
        Head is { Name: { Origin: TypeOrigin.Api, Owner: BuiltIn.PreludeApi, Name: "Eq" }, Arguments: [TypeVariable] };

    /// <summary>The name under which an API lists its instances of one class.</summary>
    public static string NameFor(TypeName typeClass) => $"{SharedName} {typeClass.Owner}.{typeClass.Name}";

    /// <summary>A name that was looked up, as a message says it.</summary>
    public static string Describe(string name) =>
        name == SharedName ? "the instances"
        : name.StartsWith(SharedName, StringComparison.Ordinal) ? $"the instances of '{name[(SharedName.Length + 1)..]}'"
        : $"'{name}'";
}

/// <summary>
/// A dictionary-free copy that the exporter holds, of the function whose key is <paramref name="Target"/>, or of an
/// instance of the class whose name that is.
/// </summary>
public sealed record SpecialisationDeclaration(string Target, Seq<GType> TypeArguments, int Arity) : Declaration("$specialize");
