using System.Numerics;
using GLang.Interfaces;
using GLang.Interfaces.Apis;
using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;

namespace GLang.Tests.Formats;

/// <summary>An interface and an object module that use every kind of record, with no field left at its default.</summary>
internal static class SampleFiles
{
    private static readonly Location Here = new("src/Shapes.gl", 300, 7, 70_000);
    private static readonly NamedType Shape = new(new TypeName(TypeOrigin.Api, "Shapes", "Shape"), [new TypeVariable(0, "T")]);
    private static readonly Seq<TypeParameter> Generic = [new("T", BuiltIn.Any, Variance.Covariant)];
    private static readonly MixinType Mixin = new([new MixinMember("tax", MixinRole.Value, BuiltIn.Int, ["tax"])]);
    private static readonly Signature Signature = new(
        Generic,
        [
            new("f", new FunctionType([BuiltIn.Unit, BuiltIn.Dynamic], BuiltIn.Never)),
            new("g", new GroupType([new("x", new ArrayType(BuiltIn.Char))])),
        ],
        IntersectionType.Of([Shape, BuiltIn.Exception]),
        [BuiltIn.Prelude("Eq", new TypeVariable(0, "U"))]
    );

    private static readonly MethodDeclaration Method = new("scale", MethodKind.Functional, 1, Signature, true)
    {
        Documentation = "Scales.",
    };
    private static readonly ClassDeclaration Class = new(Shape.Name, Generic, [Shape], [Method]);
    private static readonly InstanceDeclaration Instance = new(Generic, Shape, [Shape]);
    private static readonly TypeDeclaration Type = new(Shape.Name, TypeKind.ValueObject, Generic)
    {
        Extends = [Shape],
        Comprises = [BuiltIn.Int],
        Excludes = [BuiltIn.Long],
        Fields = [new("radius", BuiltIn.Double, true, false, true)],
        Methods = [Method],
        Documentation = "A shape.",
    };

    private static readonly ClrMember Member = new(
        ClrMemberKind.FieldRead,
        BuiltIn.String,
        "Empty",
        true,
        [new ByRefType(BuiltIn.Error)],
        BuiltIn.Bool
    )
    {
        TypeArguments = [BuiltIn.Int],
    };

    public static ApiInterface Api { get; } =
        new(
            "Shapes",
            [new ApiImport("Names", [new ImportedName("a", "b")], true)],
            [
                new FunctionDeclaration("meet", Signature, Openness.Sealed) { Documentation = "Meets." },
                new ValueDeclaration("count", BuiltIn.BigInt, true),
                new MixinDeclaration("Totals", Mixin),
                Type,
                Class,
                Instance,
                new SpecialisationDeclaration("total", [BuiltIn.Int], 2),
            ],
            "Shapes, in the plane."
        );

    public static ObjectModule Module { get; } =
        new("Shapes", Here)
        {
            SourceChecksum = [1, 2, 255],
            Exports = [new Export("Shapes", "meet", 1, 2)],
            Entry = 3,
            Uses = [new ApiUse("Names", Here)],
            Lookups = [new Lookup(LookupKind.Name, "Names", "a", [0, ulong.MaxValue])],
            Types =
            [
                new TypeDefinition(Type, [new(-1, true, Here)], Here)
                {
                    Constructor = 4,
                    Overrides = [new(Member, 5)],
                    Attributes = [new(Member, [1, 0])],
                },
            ],
            ClrTypes = [Type],
            Classes = [new ClassDefinition(Class, [new("scale", 6)], Here)],
            Instances = [new InstanceDefinition(Instance, [new("scale", 7)], Here)],
            Globals = [new Global("count", Mixin, true, 8, Here) { IsGroup = true, Group = 9 }],
            Functions =
            [
                new Function("f$1", "f", FunctionKind.Nested, Signature, Here)
                {
                    Locals = [new("", BuiltIn.Int)],
                    Code = Code(
                        long.MinValue,
                        2.5,
                        true,
                        '\uD800',
                        "é\U0001F600",
                        "\uDC00",
                        BigInteger.Pow(-10, 41),
                        Shape,
                        Member,
                        Member with
                        {
                            Result = null,
                        },
                        new LocalCallee(1, [Shape], true),
                        new ApiCallee("A", "k", [Shape], 2, true) { ArgumentTypes = [Shape] },
                        new OpenCallee("A", "k", [Shape]),
                        new MethodCallee(Shape, "k", [Shape], BuiltIn.Int, true) { SelfPosition = 1, ArgumentTypes = [Shape] },
                        new ClassCallee(Shape, "k", [Shape]),
                        new Conversion(Shape, BuiltIn.Any),
                        new FieldReference(Shape, "radius"),
                        new GroupShape(["a", "b"]),
                        null
                    ),
                    Cases = [new DispatchCase([Shape], new LocalCallee(0, [])) { Found = Generic }],
                    Group = 10,
                    Attributes = [new(Member, [1, 0])],
                },
            ],
            Views = [new View("Shapes", [new("meet", 11)])],
            SpecialisedFunctions = [new LocalCallee(12, [BuiltIn.Int])],
            SpecialisedInstances = [Shape],
        };

    public static Seq<Instruction> Code(params object?[] operands) =>
        operands.Select((operand, i) => new Instruction(Op.Constant, (i * i * i * 40) - 100, operand)).ToSeq();
}
