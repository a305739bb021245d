using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace GLang.Linker.Metadata;

/// <summary>Turns symbolic operands into tokens. Every definition is declared here before the first one is asked for.</summary>
internal sealed class TokenTable(MetadataBuilder metadata, SignatureWriter signatures)
{
    private readonly Dictionary<MethodDef, MethodDefinitionHandle> methods = [];
    private readonly Dictionary<(EntityHandle Owner, string Name, bool IsField), EntityHandle> byName = [];
    private readonly Dictionary<(EntityHandle Owner, string Name, BlobHandle Signature), EntityHandle> references = [];
    private readonly Dictionary<(EntityHandle Method, BlobHandle Arguments), EntityHandle> instances = [];

    public MethodDefinitionHandle this[MethodDef method] => methods[method];

    public void Declare(TypeDefinitionHandle owner, MethodDef method, MethodDefinitionHandle handle)
    {
        methods.Add(method, handle);
        if (!method.IsNameless)
        {
            byName.TryAdd((owner, method.Name, false), handle);
        }
    }

    public void Declare(TypeDefinitionHandle owner, FieldDef field, FieldDefinitionHandle handle) =>
        byName.TryAdd((owner, field.Name, true), handle);

    public int Of(object operand, int arity) =>
        operand switch
        {
            DefinedMethod use => MetadataTokens.GetToken(Defined(use, arity)),
            NamedMethod use => MetadataTokens.GetToken(Instance(Member(use.Member, arity), use.Member.TypeArguments.AsSpan(), arity)),
            ClrMember field => MetadataTokens.GetToken(Member(field, arity)),
            GType type => MetadataTokens.GetToken(signatures.Type(type, arity)),
            MethodDef method => MetadataTokens.GetToken(methods[method]),
            _ => MetadataTokens.GetToken(metadata.GetOrAddUserString((string)operand)),
        };

    /// <summary>The member without its own type arguments, as a method is named where it is implemented.</summary>
    public EntityHandle Member(ClrMember member, int arity, bool isOverloaded = false)
    {
        var owner = signatures.Type(member.Owner, arity);
        var name = member.Kind == ClrMemberKind.Constructor ? ".ctor" : member.Name;
        return !isOverloaded && byName.TryGetValue((owner, name, member.Kind >= ClrMemberKind.FieldRead), out var own)
            ? own
            : Reference(owner, name, signatures.Member(member));
    }

    private EntityHandle Defined(DefinedMethod use, int arity)
    {
        var (method, arguments) = use;
        var count = method.Owner.Parameters.Count;
        var handle =
            count == 0
                ? methods[method]
                : Reference(
                    signatures.Type(new NamedType(method.Owner.Name, arguments.Slice(0, count)), arity),
                    method.Name,
                    signatures.Method(method)
                );
        return Instance(handle, arguments.AsSpan()[count..], arity);
    }

    private EntityHandle Reference(EntityHandle owner, string name, BlobHandle signature) =>
        references.TryGetValue((owner, name, signature), out var known)
            ? known
            : references[(owner, name, signature)] = metadata.AddMemberReference(owner, metadata.GetOrAddString(name), signature);

    private EntityHandle Instance(EntityHandle method, ReadOnlySpan<GType> arguments, int arity)
    {
        if (arguments.IsEmpty)
        {
            return method;
        }

        var signature = signatures.List(SignatureKind.MethodSpecification, arguments, arity);
        return instances.TryGetValue((method, signature), out var known)
            ? known
            : instances[(method, signature)] = metadata.AddMethodSpecification(method, signature);
    }
}
