using System.Numerics;
using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Formats;

/// <summary>The entries of a file's pool: types, signatures and the operands of instructions. Each is <c>[tag, [fields]]</c>.</summary>
internal static class PoolCodec
{
    // The numbers are part of the format: add at the end.
    private enum Tag
    {
        TypeName,
        Named,
        Tuple,
        Function,
        Array,
        Intersection,
        Group,
        Variable,
        Any,
        Dynamic,
        Never,
        ByRef,
        Error,
        Mixin,
        Signature,
        LocalCallee,
        ApiCallee,
        OpenCallee,
        MethodCallee,
        ClassCallee,
        ClrMember,
        Conversion,
        Field,
        Shape,
        Long,
        Double,
        Bool,
        Char,
        String,
        BigInt,
    }

    public static Encoder Write(Encoder e, object value) =>
        value switch
        {
            NamedType type => e.Open(Tag.Named, 2).Pooled(type.Name).AllPooled(type.Arguments),
            TypeName name => e.Open(Tag.TypeName, 3).Int((int)name.Origin).Text(name.Owner).Text(name.Name),
            TupleType type => e.Open(Tag.Tuple, 1).AllPooled(type.Items),
            FunctionType type => e.Open(Tag.Function, 2).AllPooled(type.Parameters).Pooled(type.Result),
            ArrayType type => e.Open(Tag.Array, 1).Pooled(type.Element),
            IntersectionType type => e.Open(Tag.Intersection, 1).AllPooled(type.Members),
            GroupType type => e.Open(Tag.Group, 1)
                .List(type.Members, static (e, member) => e.Array(2).Text(member.Name).Pooled(member.Type)),
            TypeVariable type => e.Open(Tag.Variable, 2).Int(type.Index).Text(type.Name),
            AnyType => e.Open(Tag.Any, 0),
            DynamicType => e.Open(Tag.Dynamic, 0),
            NeverType => e.Open(Tag.Never, 0),
            ByRefType type => e.Open(Tag.ByRef, 1).Pooled(type.Element),
            ErrorType => e.Open(Tag.Error, 0),
            MixinType type => e.Open(Tag.Mixin, 1)
                .List(type.Members, static (e, member) =>
                    e.Array(4).Text(member.Name).Int((int)member.Role).Pooled(member.Type).Texts(member.Uses)
                ),
            Signature signature => e.Open(Tag.Signature, 4)
                .TypeParameters(signature.TypeParameters)
                .Parameters(signature.Parameters)
                .Pooled(signature.Result)
                .AllPooled(signature.Constraints),
            LocalCallee callee => e.Open(Tag.LocalCallee, 3).Int(callee.Function).AllPooled(callee.TypeArguments).Bool(callee.OwnView),
            ApiCallee callee => e.Open(Tag.ApiCallee, 6)
                .Text(callee.Api)
                .Text(callee.Key)
                .AllPooled(callee.TypeArguments)
                .Int(callee.View)
                .Bool(callee.Exact)
                .AllPooled(callee.ArgumentTypes),
            OpenCallee callee => e.Open(Tag.OpenCallee, 3).Text(callee.Api).Text(callee.Key).AllPooled(callee.TypeArguments),
            MethodCallee callee => e.Open(Tag.MethodCallee, 7)
                .Pooled(callee.Owner)
                .Text(callee.Key)
                .AllPooled(callee.TypeArguments)
                .Pooled(callee.Receiver)
                .Bool(callee.Exact)
                .Int(callee.SelfPosition)
                .AllPooled(callee.ArgumentTypes),
            ClassCallee callee => e.Open(Tag.ClassCallee, 3).Pooled(callee.Class).Text(callee.Key).AllPooled(callee.TypeArguments),
            ClrMember member => e.Open(Tag.ClrMember, 7)
                .Int((int)member.Kind)
                .Pooled(member.Owner)
                .Text(member.Name)
                .Bool(member.IsStatic)
                .AllPooled(member.Parameters)
                .OptionalPooled(member.Result)
                .AllPooled(member.TypeArguments),
            Conversion conversion => e.Open(Tag.Conversion, 2).Pooled(conversion.From).Pooled(conversion.To),
            FieldReference field => e.Open(Tag.Field, 2).Pooled(field.Owner).Text(field.Name),
            GroupShape shape => e.Open(Tag.Shape, 1).Texts(shape.Names),
            long number => e.Open(Tag.Long, 1).Long(number),
            double number => e.Open(Tag.Double, 1).Long(BitConverter.DoubleToInt64Bits(number)),
            bool truth => e.Open(Tag.Bool, 1).Bool(truth),
            char character => e.Open(Tag.Char, 1).Int(character),
            string text => e.Open(Tag.String, 1).Text(text),
            BigInteger number => e.Open(Tag.BigInt, 1).Bytes(number.ToByteArray()),
            _ => throw new ArgumentException($"A {value.GetType().Name} has no encoding.", nameof(value)),
        };

    public static object Read(Decoder d) =>
        (Tag)d.Array(2).Int() switch
        {
            Tag.Named => WellFormed.Named(new NamedType(d.Array(2).Pooled<TypeName>(), d.Types())),
            Tag.TypeName => new TypeName((TypeOrigin)d.Array(3).UpTo((int)TypeOrigin.ClrValue), d.Text(), d.Text()),
            Tag.Tuple => new TupleType(d.Array(1).Types()),
            Tag.Function => new FunctionType(d.Array(2).Types(), d.Type()),
            Tag.Array => new ArrayType(d.Array(1).Type()),
            Tag.Intersection => new IntersectionType(d.Array(1).Types()),
            Tag.Group => new GroupType(d.Array(1).List(static d => new GroupMember(d.Array(2).Text(), d.Type()))),
            Tag.Variable => new TypeVariable(d.Array(2).UpTo(ushort.MaxValue), d.Text()),
            Tag.Any => d.Fieldless(BuiltIn.Any),
            Tag.Dynamic => d.Fieldless(BuiltIn.Dynamic),
            Tag.Never => d.Fieldless(BuiltIn.Never),
            Tag.ByRef => new ByRefType(d.Array(1).Type()),
            Tag.Error => d.Fieldless(BuiltIn.Error),
            Tag.Mixin => WellFormed.Mixin(
                new MixinType(
                    d.Array(1)
                        .List(static d => new MixinMember(d.Array(4).Text(), (MixinRole)d.UpTo((int)MixinRole.Mixin), d.Type(), d.Texts()))
                )
            ),
            Tag.Signature => new Signature(d.Array(4).TypeParameters(), d.Parameters(), d.Type(), d.NamedTypes()),
            Tag.LocalCallee => new LocalCallee(d.Array(3).Int(), d.Types(), d.Bool()),
            Tag.ApiCallee => new ApiCallee(d.Array(6).Text(), d.Text(), d.Types(), d.Int(), d.Bool()) { ArgumentTypes = d.Types() },
            Tag.OpenCallee => new OpenCallee(d.Array(3).Text(), d.Text(), d.Types()),
            Tag.MethodCallee => new MethodCallee(d.Array(7).NamedType(), d.Text(), d.Types(), d.NamedType(), d.Bool())
            {
                SelfPosition = d.Int(),
                ArgumentTypes = d.Types(),
            },
            Tag.ClassCallee => new ClassCallee(d.Array(3).NamedType(), d.Text(), d.Types()),
            Tag.ClrMember => new ClrMember(
                (ClrMemberKind)d.Array(7).UpTo((int)ClrMemberKind.FieldAddress),
                d.NamedType(),
                d.Text(),
                d.Bool(),
                d.Types(),
                d.Nil() ? null : d.Type()
            )
            {
                TypeArguments = d.Types(),
            },
            Tag.Conversion => new Conversion(d.Array(2).Type(), d.Type()),
            Tag.Field => new FieldReference(d.Array(2).NamedType(), d.Text()),
            Tag.Shape => new GroupShape(d.Array(1).Texts()),
            Tag.Long => d.Array(1).Long(),
            Tag.Double => BitConverter.Int64BitsToDouble(d.Array(1).Long()),
            Tag.Bool => d.Array(1).Bool(),
            Tag.Char => (char)d.Array(1).UpTo(char.MaxValue),
            Tag.String => d.Array(1).Text(),
            Tag.BigInt => new BigInteger(d.Array(1).Bytes()),
            _ => throw DamagedFileException.Because("its pool has an entry of an unknown kind"),
        };

    private static Encoder Open(this Encoder e, Tag tag, int fields) => e.Array(2).Int((int)tag).Array(fields);

    private static GType Fieldless(this Decoder d, GType type)
    {
        d.Array(0);
        return type;
    }
}
