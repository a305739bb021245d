using GLang.Linker.Resolution;

namespace GLang.Linker.Specialisation;

/// <summary>The CLR type that stands for each GLang type, and the names of the classes that hold a module's types and code.</summary>
internal sealed class Representation(LinkedProgram program, string assembly, string rootNamespace)
{
    /// <summary>A <c>ValueTuple</c> nests its items from the eighth on.</summary>
    public const int InlineItems = 7;

    private const int MaxParameters = 16;

    private static readonly NamedType Unit = BuiltIn.CoreValue("System.ValueTuple");
    private static readonly NamedType Group = BuiltIn.Runtime("Group");
    public static readonly NamedType Mixin = BuiltIn.Runtime("Mixin");
    private static readonly TypeName[] Tuples =
    [
        .. Enumerable.Range(0, InlineItems + 2).Select(n => BuiltIn.CoreValue($"System.ValueTuple`{n}").Name),
    ];
    private static readonly TypeName[] Functions =
    [
        .. Enumerable.Range(1, MaxParameters + 1).Select(n => BuiltIn.CoreReference($"System.Func`{n}").Name),
    ];

    private readonly Dictionary<TypeName, NamedType> names = [];

    public static string Generic(string name, int arity) => arity == 0 ? name : $"{name}`{arity}";

    /// <summary>Whether a test is sure to fail at run time, where the CLR cannot tell some type arguments apart.</summary>
    public static bool NeverPasses(GType type, GType test, TypeRelations relations)
    {
        return relations.Excludes(type, test) && !type.Mentions(LosesArguments) && !test.Mentions(LosesArguments);

        static bool LosesArguments(GType outer) =>
            outer is NamedType or ArrayType && outer.Mentions(static inner => inner is DynamicType or IntersectionType or GroupType);
    }

    /// <summary>The outermost CLR type, with its parts still as GLang states them. <c>Any</c> stands for <c>object</c>.</summary>
    public GType Head(GType type) =>
        type switch
        {
            NamedType { Name.IsClr: true } or TypeVariable or ArrayType or ByRefType => type,
            NamedType named => Head(named),
            TupleType { Items: var items } => items.Count switch
            {
                0 => Unit,
                <= InlineItems => new NamedType(Tuples[items.Count], items),
                _ => new NamedType(
                    Tuples[^1],
                    [.. items.Slice(0, InlineItems), new TupleType(items.Slice(InlineItems, items.Count - InlineItems))]
                ),
            },
            FunctionType function => function.Parameters.Count <= MaxParameters
                ? new NamedType(Functions[function.Parameters.Count], function.Parts)
                : throw new LinkException(
                    new Diagnostic(Code.Limit, Location.None, $"a function value has more than {MaxParameters} parameters: {type}")
                    {
                        Hint = "gather some in a tuple",
                    }
                ),
            GroupType => Group,
            MixinType => Mixin,
            _ => BuiltIn.Any,
        };

    /// <summary>For a type that is represented by a class or a struct, and so can own members.</summary>
    public NamedType Owner(GType type) => (NamedType)Head(type);

    public bool AreSame(GType a, GType b) =>
        ReferenceEquals(a, b)
        || (Head(a), Head(b)) switch
        {
            (NamedType x, NamedType y) => x.Name == y.Name && x.Arguments.Pairwise(y.Arguments, AreSame),
            (ArrayType x, ArrayType y) => AreSame(x.Element, y.Element),
            (ByRefType x, ByRefType y) => AreSame(x.Element, y.Element),
            var (x, y) => x == y,
        };

    public bool IsValue(GType type) =>
        type is TupleType || (type is NamedType && Head(type) is NamedType { Name.Origin: TypeOrigin.ClrValue });

    public bool IsReference(GType type) => type is not (TypeVariable or ByRefType) && !IsValue(type);

    /// <summary>Whether a value of one type is, bit for bit and to the CLR, a value of the other.</summary>
    public bool IsFree(GType from, GType to, TypeRelations relations) =>
        AreSame(from, to)
        || (
            IsReference(from)
            && (from, Head(to)) switch
            {
                (_, AnyType) => true,
                (FunctionType a, _) => to is FunctionType b
                    && b.Parameters.Pairwise(a.Parameters, (x, y) => IsFree(x, y, relations))
                    && IsFree(a.Result, b.Result, relations),
                (NamedType or ArrayType, NamedType) => to is NamedType && relations.IsSubtype(from, to),
                _ => false,
            }
        );

    /// <summary>A class of this assembly, or of the library that holds <paramref name="module"/>.</summary>
    public TypeName Class(string name, ModuleSymbol? module = null) =>
        new(TypeOrigin.ClrReference, module?.Library?.Name ?? assembly, name);

    /// <summary>
    /// The plain name under which C# and stack traces show an API or a component. C# refuses a class and a namespace of one name, so
    /// <c>Geometry.Shapes</c> is nested in <c>Geometry</c> where its assembly has that API.
    /// </summary>
    public string PlainName(string name, ModuleSymbol module)
    {
        for (var dot = name.IndexOf('.'); dot >= 0; dot = name.IndexOf('.', dot + 1))
        {
            if (program.FindExporter(name[..dot]) is { } outer && outer.Library == module.Library)
            {
                return PlainName(name[..dot], module) + name[dot..].Replace('.', '+');
            }
        }

        return (module.Library?.Index.RootNamespace ?? rootNamespace) is { Length: > 0 } root ? $"{root}.{name}" : name;
    }

    /// <summary>The class that holds a component's globals, private types and helpers. No C# can name it.</summary>
    public static string HiddenName(ModuleSymbol module) =>
        ((module.Source is null || module.Source == module.Library ? module.Name : $"{module.Source.Name}${module.Name}") + "$").Replace(
            '.',
            '$'
        );

    /// <summary>The class in which a trait, an object or a type class is nested.</summary>
    public string Container(TypeName type, ModuleSymbol home) =>
        type.Origin == TypeOrigin.Component ? HiddenName(home)
        : home.FindType(type) is null ? EntryPoint.ApiClass(type.Owner)
        : PlainName(type.Owner, home);

    private NamedType Head(NamedType type)
    {
        if (!names.TryGetValue(type.Name, out var bare))
        {
            var defined = program.FindType(type.Name);
            var home = defined?.Module ?? program.Class(type.Name).Module;
            var name = Class($"{Container(type.Name, home)}+{Generic(type.Name.Name, type.Arguments.Count)}", home);
            names[type.Name] = bare = new NamedType(
                defined?.Declaration.Kind == TypeKind.ValueObject ? new TypeName(TypeOrigin.ClrValue, name.Owner, name.Name) : name
            );
        }

        return type.Arguments.IsEmpty ? bare : new NamedType(bare.Name, type.Arguments);
    }
}
