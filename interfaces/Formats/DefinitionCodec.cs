using GLang.Interfaces.Apis;
using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Formats;

/// <summary>What an object module defines, each writer beside its reader.</summary>
internal static class DefinitionCodec
{
    private const int ValuesPerInstruction = 3;

    public static void WriteType(Encoder e, TypeDefinition type) =>
        e.Array(6)
            .Declaration(type.Declaration)
            .List(type.Methods, static (e, method) => e.Array(3).Int(method.Function).Bool(method.IsPublic).Location(method.Location))
            .Location(type.Location)
            .Int(type.Constructor)
            .List(type.Overrides, static (e, each) => e.Array(2).Pooled(each.Member).Int(each.Function))
            .List(type.Attributes, WriteAttribute);

    public static TypeDefinition ReadType(Decoder d) =>
        new(
            d.Array(6).Declaration<TypeDeclaration>(),
            d.List(static d => new MethodDefinition(d.Array(3).Int(), d.Bool(), d.Location())),
            d.Location()
        )
        {
            Constructor = d.Int(),
            Overrides = d.List(static d => new ClrOverride(d.Array(2).Pooled<ClrMember>(), d.Int())),
            Attributes = d.List(ReadAttribute),
        };

    public static void WriteClass(Encoder e, ClassDefinition typeClass) =>
        e.Array(3).Declaration(typeClass.Declaration).KeyedFunctions(typeClass.Defaults).Location(typeClass.Location);

    public static ClassDefinition ReadClass(Decoder d) => new(d.Array(3).Declaration<ClassDeclaration>(), d.KeyedFunctions(), d.Location());

    public static void WriteInstance(Encoder e, InstanceDefinition instance) =>
        e.Array(3).Declaration(instance.Declaration).KeyedFunctions(instance.Methods).Location(instance.Location);

    public static InstanceDefinition ReadInstance(Decoder d) =>
        new(d.Array(3).Declaration<InstanceDeclaration>(), d.KeyedFunctions(), d.Location());

    public static void WriteGlobal(Encoder e, Global global) =>
        e.Array(7)
            .Text(global.Name)
            .Pooled(global.Type)
            .Bool(global.IsMutable)
            .Int(global.Initialiser)
            .Location(global.Location)
            .Bool(global.IsGroup)
            .Int(global.Group);

    public static Global ReadGlobal(Decoder d) =>
        new(d.Array(7).Text(), d.Type(), d.Bool(), d.Int(), d.Location()) { IsGroup = d.Bool(), Group = d.Int() };

    public static void WriteFunction(Encoder e, Function function) =>
        e.Array(10)
            .Text(function.Name)
            .Text(function.DisplayName)
            .Int((int)function.Kind)
            .Pooled(function.Signature)
            .Location(function.Location)
            .Parameters(function.Locals)
            .Code(function.Code)
            .List(function.Cases, static (e, choice) =>
                e.Array(3).AllPooled(choice.Tests).Pooled(choice.Target).TypeParameters(choice.Found)
            )
            .Int(function.Group)
            .List(function.Attributes, WriteAttribute);

    public static Function ReadFunction(Decoder d) =>
        new(d.Array(10).Text(), d.Text(), (FunctionKind)d.UpTo((int)FunctionKind.Helper), d.Pooled<Signature>(), d.Location())
        {
            Locals = d.Parameters(),
            Code = d.Code(),
            Cases = d.List(static d => new DispatchCase(d.Array(3).Types(), d.Pooled<Callee>()) { Found = d.TypeParameters() }),
            Group = d.Int(),
            Attributes = d.List(ReadAttribute),
        };

    public static Encoder KeyedFunctions(this Encoder e, Seq<KeyedFunction> functions) =>
        e.List(functions, static (e, each) => e.Array(2).Text(each.Key).Int(each.Function));

    public static Seq<KeyedFunction> KeyedFunctions(this Decoder d) => d.List(static d => new KeyedFunction(d.Array(2).Text(), d.Int()));

    private static void WriteAttribute(Encoder e, AttributeUse attribute) =>
        e.Array(3).Pooled(attribute.Constructor).Bytes(attribute.Blob.AsSpan()).Text(attribute.Field);

    private static AttributeUse ReadAttribute(Decoder d) => new(d.Array(3).Pooled<ClrMember>(), new(d.Bytes())) { Field = d.Text() };

    private static Encoder Code(this Encoder e, Seq<Instruction> code)
    {
        e.Array(code.Count * ValuesPerInstruction);
        foreach (var instruction in code.AsSpan())
        {
            e.Int((int)instruction.Op).Int(instruction.Number).OptionalPooled(instruction.Operand);
        }

        return e;
    }

    private static Seq<Instruction> Code(this Decoder d)
    {
        var code = new Instruction[d.Count() / ValuesPerInstruction];
        for (var i = 0; i < code.Length; i++)
        {
            code[i] = new Instruction((Op)d.Int(), d.Int(), d.Nil() ? null : d.Pooled<object>());
        }

        return new Seq<Instruction>(code);
    }
}
