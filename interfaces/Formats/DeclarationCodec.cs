using GLang.Interfaces.Apis;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Formats;

/// <summary>A declaration is <c>[tag, [fields], documentation]</c>.</summary>
internal static class DeclarationCodec
{
    // The numbers are part of the format: add at the end.
    private enum Tag
    {
        Function,
        Value,
        Mixin,
        Type,
        Class,
        Instance,
        Specialisation,
    }

    public static Encoder Declaration(this Encoder e, Declaration declaration) =>
        WriteFields(e.Array(3), declaration).Documentation(declaration.Documentation);

    public static T Declaration<T>(this Decoder d)
        where T : Declaration
    {
        var declaration = WellFormed.Declaration(ReadFields(d.Array(3)));
        return (d.OptionalText() is { } text ? declaration with { Documentation = text } : declaration) as T
            ?? throw DamagedFileException.Because("a declaration is of the wrong kind");
    }

    private static Encoder WriteFields(Encoder e, Declaration declaration) =>
        declaration switch
        {
            FunctionDeclaration function => e.Open(Tag.Function, 3)
                .Text(function.Name)
                .Pooled(function.Signature)
                .Int((int)function.Openness),
            ValueDeclaration value => e.Open(Tag.Value, 3).Text(value.Name).Pooled(value.Type).Bool(value.IsMutable),
            MixinDeclaration mixin => e.Open(Tag.Mixin, 2).Text(mixin.Name).Pooled(mixin.Type),
            TypeDeclaration type => e.Open(Tag.Type, 8)
                .Pooled(type.Identity)
                .Int((int)type.Kind)
                .TypeParameters(type.TypeParameters)
                .AllPooled(type.Extends)
                .AllPooled(type.Comprises)
                .AllPooled(type.Excludes)
                .List(type.Fields, WriteField)
                .List(type.Methods, WriteMethod),
            ClassDeclaration typeClass => e.Open(Tag.Class, 4)
                .Pooled(typeClass.Identity)
                .TypeParameters(typeClass.TypeParameters)
                .AllPooled(typeClass.Extends)
                .List(typeClass.Methods, WriteMethod),
            InstanceDeclaration instance => e.Open(Tag.Instance, 3)
                .TypeParameters(instance.TypeParameters)
                .Pooled(instance.Head)
                .AllPooled(instance.Context),
            SpecialisationDeclaration copy => e.Open(Tag.Specialisation, 3).Text(copy.Target).AllPooled(copy.TypeArguments).Int(copy.Arity),
            _ => throw new ArgumentException($"A {declaration.GetType().Name} has no encoding.", nameof(declaration)),
        };

    private static Declaration ReadFields(Decoder d) =>
        (Tag)d.Int() switch
        {
            Tag.Function => new FunctionDeclaration(d.Array(3).Text(), d.Pooled<Signature>(), (Openness)d.UpTo((int)Openness.Sealed)),
            Tag.Value => new ValueDeclaration(d.Array(3).Text(), d.Type(), d.Bool()),
            Tag.Mixin => new MixinDeclaration(d.Array(2).Text(), d.Pooled<MixinType>()),
            Tag.Type => new TypeDeclaration(d.Array(8).Pooled<TypeName>(), (TypeKind)d.UpTo((int)TypeKind.ClrClass), d.TypeParameters())
            {
                Extends = d.NamedTypes(),
                Comprises = d.NamedTypes(),
                Excludes = d.NamedTypes(),
                Fields = d.List(ReadField),
                Methods = d.List(ReadMethod),
            },
            Tag.Class => new ClassDeclaration(d.Array(4).Pooled<TypeName>(), d.TypeParameters(), d.NamedTypes(), d.List(ReadMethod)),
            Tag.Instance => new InstanceDeclaration(d.Array(3).TypeParameters(), d.NamedType(), d.NamedTypes()),
            Tag.Specialisation => new SpecialisationDeclaration(d.Array(3).Text(), d.Types(), d.Int()),
            _ => throw DamagedFileException.Because("it has a declaration of an unknown kind"),
        };

    private static void WriteField(Encoder e, FieldDeclaration field) =>
        e.Array(5).Text(field.Name).Pooled(field.Type).Bool(field.IsMutable).Bool(field.IsParameter).Bool(field.IsPublic);

    private static FieldDeclaration ReadField(Decoder d) => new(d.Array(5).Text(), d.Type(), d.Bool(), d.Bool(), d.Bool());

    private static void WriteMethod(Encoder e, MethodDeclaration method) =>
        e.Array(6)
            .Text(method.Name)
            .Int((int)method.Kind)
            .Int(method.SelfPosition)
            .Pooled(method.Signature)
            .Bool(method.HasBody)
            .Documentation(method.Documentation);

    private static MethodDeclaration ReadMethod(Decoder d) =>
        WellFormed.Method(
            new(d.Array(6).Text(), (MethodKind)d.UpTo((int)MethodKind.Setter), d.Int(), d.Pooled<Signature>(), d.Bool())
            {
                Documentation = d.OptionalText(),
            }
        );

    private static Encoder Open(this Encoder e, Tag tag, int fields) => e.Int((int)tag).Array(fields);
}
