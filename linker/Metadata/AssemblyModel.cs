using System.Reflection;

namespace GLang.Linker.Metadata;

/// <summary>
/// An assembly whose members have no rows yet. Code generation finds members in any order, while metadata wants
/// those of a type together, so every reference stays symbolic until <see cref="AssemblyWriter"/> runs.
/// </summary>
internal sealed class AssemblyModel(string name, Version version)
{
    private readonly Dictionary<TypeName, TypeDef> byName = [];

    public string Name => name;

    public Version Version => version;

    /// <summary>A nested type follows the one that encloses it.</summary>
    public List<TypeDef> Types { get; } = [];

    public List<AttributeUse> Attributes { get; } = [];

    public List<CarriedFile> Files { get; } = [];

    public Seq<EmbeddedResource> Resources { get; init; }

    public MethodDef? Entry { get; set; }

    public TypeDef? Find(TypeName type) => byName.GetValueOrDefault(type);

    public TypeDef Define(
        TypeName type,
        TypeAttributes flags,
        NamedType? baseType,
        Seq<TypeParameter> parameters = default,
        TypeDef? enclosing = null
    )
    {
        var definition = new TypeDef(type, flags, baseType, parameters, enclosing);
        byName.Add(type, definition);
        Types.Add(definition);
        return definition;
    }
}

/// <summary>A file for later builds to read. Only an interface goes into the reference assembly.</summary>
internal sealed record CarriedFile(string Name, byte[] Content, bool IsInterface);

internal abstract class Definition
{
    public Seq<AttributeUse> Attributes { get; set; }

    /// <summary>Whether it is part of what C# sees, and so of the reference assembly.</summary>
    public bool IsFace { get; set; }

    public string? Documentation { get; set; }
}

internal sealed class TypeDef(TypeName name, TypeAttributes flags, NamedType? baseType, Seq<TypeParameter> parameters, TypeDef? enclosing)
    : Definition
{
    public TypeName Name => name;

    public TypeAttributes Flags { get; set; } = flags;

    public NamedType? Base => baseType;

    public Seq<TypeParameter> Parameters => parameters;

    public TypeDef? Enclosing => enclosing;

    public NamedType Self { get; } = new(name, Signature.Variables(parameters));

    public List<NamedType> Interfaces { get; } = [];

    /// <summary>Interfaces that depend on the code of its methods, and so stay out of the reference assembly.</summary>
    public Seq<NamedType> PrivateInterfaces { get; set; }

    public List<FieldDef> Fields { get; } = [];

    public List<MethodDef> Methods { get; } = [];

    public List<PropertyDef> Properties { get; } = [];

    /// <summary>Gives the field as a reference, at the type's own parameters.</summary>
    public ClrMember AddField(string field, GType type, FieldAttributes attributes)
    {
        Fields.Add(new FieldDef(field, type, attributes));
        return new ClrMember(ClrMemberKind.FieldRead, Self, field, attributes.HasFlag(FieldAttributes.Static), default, type);
    }

    public MethodDef AddMethod(
        string method,
        MethodAttributes attributes,
        Seq<Parameter> inputs,
        GType? result,
        Seq<TypeParameter> own = default
    )
    {
        var definition = new MethodDef(this, method, attributes | MethodAttributes.HideBySig, inputs, result, own);
        Methods.Add(definition);
        return definition;
    }
}

internal sealed record FieldDef(string Name, GType Type, FieldAttributes Flags);

/// <summary>A null <paramref name="result"/> is <c>void</c>. The method's type variables are numbered after its owner's.</summary>
internal sealed class MethodDef(
    TypeDef owner,
    string name,
    MethodAttributes flags,
    Seq<Parameter> parameters,
    GType? result,
    Seq<TypeParameter> typeParameters
) : Definition
{
    public TypeDef Owner => owner;

    public string Name => name;

    public MethodAttributes Flags => flags;

    public Seq<Parameter> Parameters => parameters;

    public GType? Result => result;

    public Seq<TypeParameter> TypeParameters => typeParameters;

    /// <summary>Its owner's type parameters and then its own.</summary>
    public Seq<TypeParameter> AllTypeParameters => [.. owner.Parameters, .. typeParameters];

    public bool IsStatic => (flags & MethodAttributes.Static) != 0;

    /// <summary>Whether only its token names it, so that its name and signature need not be unique.</summary>
    public bool IsNameless => (flags & MethodAttributes.MemberAccessMask) == MethodAttributes.PrivateScope;

    public MethodImplAttributes ImplementationFlags { get; set; }

    /// <summary>Whether the type parameters' bounds become CLR constraints, which only reflection reads.</summary>
    public bool StatesBounds { get; set; }

    /// <summary>The interface methods that it implements.</summary>
    public Seq<ClrMember> Implements { get; set; }

    public MethodBody? Body { get; set; }

    /// <summary>The method at the given arguments for its owner's type parameters and then its own.</summary>
    public MethodRef At(Seq<GType> arguments = default) => new DefinedMethod(this, arguments);
}

internal sealed class PropertyDef(string name, GType type) : Definition
{
    public string Name => name;

    public GType Type => type;

    public MethodDef? Getter { get; set; }

    public MethodDef? Setter { get; set; }

    public MethodDef Accessor => Getter ?? Setter!;
}

/// <summary>The operand of a call.</summary>
internal abstract record MethodRef
{
    /// <summary>The values that a call takes from the stack, with the receiver.</summary>
    public abstract int Inputs { get; }

    public abstract bool HasResult { get; }

    public static implicit operator MethodRef(ClrMember member) => new NamedMethod(member);
}

internal sealed record DefinedMethod(MethodDef Method, Seq<GType> Arguments) : MethodRef
{
    public override int Inputs => Method.Parameters.Count + (Method.IsStatic ? 0 : 1);

    public override bool HasResult => Method.Result is not null;
}

/// <summary>A method of any assembly. In this one, it is the first of its type to have the name.</summary>
internal sealed record NamedMethod(ClrMember Member) : MethodRef
{
    public override int Inputs => Member.Parameters.Count + (Member.IsStatic ? 0 : 1);

    public override bool HasResult => Member.Kind == ClrMemberKind.Method && Member.Result is not null;
}
