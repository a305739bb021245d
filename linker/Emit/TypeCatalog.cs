using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;

namespace GLang.Linker.Emit;

/// <summary>Traits as interfaces, objects as sealed classes and value objects as structs, with their fields and constructors.</summary>
internal sealed class TypeCatalog(Linkage linkage)
{
    /// <summary>Metadata has this flag in place of the attribute. The framework's name for it is obsolete.</summary>
    private const TypeAttributes Serializable = (TypeAttributes)0x2000;

    /// <summary>Public for the code that later links copy, and marked as not serialised, or Json.NET would write each field twice.</summary>
    private const FieldAttributes Storage = FieldAttributes.Public | (FieldAttributes)0x80;

    public const TypeAttributes Interface = TypeAttributes.NestedPublic | TypeAttributes.Interface | TypeAttributes.Abstract;

    private const string SingletonName = "$instance";

    private readonly Dictionary<TypeSymbol, TypeDef> definitions = [];
    private readonly Dictionary<FieldReference, ClrMember> fields = [];
    private readonly Dictionary<NamedType, ClrMember> constructors = [];

    public TypeDef this[TypeSymbol type] => definitions[type];

    /// <summary>Whether the instance is kept in the type itself; that of any other singleton is a global.</summary>
    public static bool HoldsInstance(TypeDeclaration type) =>
        type.Kind == TypeKind.Singleton && (type.Fields.IsEmpty || !type.TypeParameters.IsEmpty);

    /// <summary>Pushes <c>self</c> in an instance method, where a struct has only its address.</summary>
    public static void LoadSelf(Frame frame, TypeSymbol type)
    {
        frame.Il.Argument(0);
        if (type.Declaration.Kind == TypeKind.ValueObject)
        {
            frame.Il.Op(ILOpCode.Ldobj, type.Self);
        }
    }

    public void Define(TypeSymbol symbol)
    {
        var declaration = symbol.Declaration;
        var (flags, baseType) = declaration.Kind switch
        {
            TypeKind.Trait => (Interface, null),
            TypeKind.ValueObject => (
                TypeAttributes.NestedPublic | TypeAttributes.Sealed | TypeAttributes.SequentialLayout,
                Known.ValueType
            ),

            // A singleton's field initialisers may read globals, so they must not run before its first use.
            _ => (
                TypeAttributes.NestedPublic | TypeAttributes.Sealed | (declaration.Fields.IsEmpty ? TypeAttributes.BeforeFieldInit : 0),
                Known.Object
            ),
        };
        var container = linkage.Classes.Container(symbol.Name, symbol.Module);
        var type = definitions[symbol] = linkage.Model.Define(
            linkage.Types.Owner(symbol.Self).Name,
            flags,
            baseType,
            declaration.TypeParameters,
            container
        );
        foreach (var attribute in symbol.Definition.Attributes.Where(each => each.Field.Length == 0))
        {
            if (attribute.Constructor.Owner.Name.Name == "System.SerializableAttribute")
            {
                type.Flags |= Serializable;
            }
            else
            {
                type.Attributes = [.. type.Attributes, attribute];
            }
        }

        type.Interfaces.AddRange(linkage.Program.Relations.AllSupertypes(symbol.Self).Skip(1).Where(IsInterface));
        if (declaration.IsLeaf)
        {
            DefineStorage(symbol, type);
            ObjectMembers.Define(linkage, symbol, type);
        }
    }

    public ClrMember Field(FieldReference field)
    {
        if (!fields.TryGetValue(field, out var member))
        {
            var declared = linkage.Program.Type(field.Owner.Name).Declaration.Fields.FirstOrDefault(each => each.Name == field.Name)
                ?? throw LinkException.Missing(Location.None, $"the field '{field.Owner.Name}.{field.Name}'");
            fields[field] = member = Known.Field(linkage.Types.Owner(field.Owner), StorageName(declared), declared.Type);
        }

        return member;
    }

    public ClrMember Singleton(NamedType type) =>
        Known.Field(linkage.Types.Owner(type), SingletonName, linkage.Program.Type(type.Name).Self, isStatic: true);

    /// <summary>From a value for every field to the object.</summary>
    public void New(IlBuilder il, NamedType type)
    {
        var symbol = linkage.Program.Type(type.Name);
        if (!constructors.TryGetValue(type, out var constructor))
        {
            constructors[type] = constructor = Known.Constructor(
                linkage.Types.Owner(type),
                StorageParameters(symbol).Map(each => each.Type)
            );
        }

        (IsMarked(symbol) ? il.Op(ILOpCode.Ldnull) : il).New(constructor);
    }

    private bool MayReadJson =>
        linkage.Program.Own.Any(module => module.Object.Lookups.Any(lookup => lookup.Api == CoreAttributes.JsonAssembly));

    private static string StorageName(FieldDeclaration field) => field.Name + "$";

    private bool IsInterface(NamedType above) =>
        !above.Name.IsClr
        || (linkage.Program.Hierarchy.Find(above.Name)?.Kind is null or TypeKind.Trait && above.Name != Known.Object.Name);

    /// <summary>Where C# has a constructor of its own, an extra parameter of a type that it cannot name keeps the two apart.</summary>
    private bool IsMarked(TypeSymbol type) => type.Name.Origin == TypeOrigin.Api && (linkage.IsExposed || !type.Module.IsOwn);

    private Seq<Parameter> StorageParameters(TypeSymbol type)
    {
        var parameters = type.Declaration.Fields.Map(field => new Parameter(field.Name, field.Type));
        return IsMarked(type)
            ? [.. parameters, new Parameter("", new NamedType(linkage.Types.Class(ClassCatalog.ModuleClass, type.Module)))]
            : parameters;
    }

    private void DefineStorage(TypeSymbol symbol, TypeDef type)
    {
        var storage = symbol.Declaration.Fields.Map(field =>
            type.AddField(StorageName(field), field.Type, Storage | (field.IsMutable ? 0 : FieldAttributes.InitOnly))
        );
        var constructor = Linkage.Write(type.AddMethod(".ctor", ClassCatalog.Constructor, StorageParameters(symbol), null), il =>
        {
            if (symbol.Declaration.Kind != TypeKind.ValueObject)
            {
                il.Argument(0).Call(Known.NewObject);
            }

            for (var i = 0; i < storage.Count; i++)
            {
                il.Argument(0).Argument(i + 1).StoreField(storage[i]);
            }

            il.Return(hasValue: false);
        });
        constructor.Attributes =
            IsMarked(symbol) ? [CoreAttributes.NeverBrowsable]
            : symbol.Declaration.Kind == TypeKind.ValueObject && MayReadJson ? [CoreAttributes.JsonConstructor]
            : default;
        if (HoldsInstance(symbol.Declaration))
        {
            var instance = type.AddField(
                SingletonName,
                symbol.Self,
                FieldAttributes.Public | FieldAttributes.Static | FieldAttributes.InitOnly
            );
            linkage.Generate(ClassCatalog.AddTypeInitialiser(type), symbol.Module, frame =>
            {
                CallEmitter.Call(frame, frame.Bind(new LocalCallee(symbol.Definition.Constructor, symbol.Self.Arguments)));
                frame.Il.StoreField(instance).Return(hasValue: false);
            });
        }
    }
}
