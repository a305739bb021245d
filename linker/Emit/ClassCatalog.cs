using System.Reflection;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>
/// Makes the classes that no GLang type stands behind: the static ones that hold code, and the small ones that hold captured values.
/// </summary>
internal sealed class ClassCatalog(AssemblyModel model, Representation types, bool isExposed)
{
    /// <summary>The class that every library has, with the method that initialises it.</summary>
    public const string ModuleClass = "$$Module";

    public const MethodAttributes PublicStatic = MethodAttributes.Public | MethodAttributes.Static;
    public const MethodAttributes Override =
        MethodAttributes.Private | MethodAttributes.Virtual | MethodAttributes.Final | MethodAttributes.NewSlot;
    public const MethodAttributes Constructor = MethodAttributes.Public | MethodAttributes.SpecialName | MethodAttributes.RTSpecialName;

    private const int MaxMethods = 30_000;
    private const TypeAttributes StaticClass = TypeAttributes.Abstract | TypeAttributes.Sealed | TypeAttributes.BeforeFieldInit;

    private readonly Dictionary<ModuleSymbol, (TypeDef? Plain, TypeDef? Hidden)> byModule = [];
    private int generated;

    public static MethodDef AddTypeInitialiser(TypeDef type) =>
        type.AddMethod(
            ".cctor",
            MethodAttributes.Private | MethodAttributes.Static | MethodAttributes.SpecialName | MethodAttributes.RTSpecialName,
            default,
            null
        );

    /// <summary>Makes a plain class public, with those around it.</summary>
    public static TypeDef Publish(TypeDef type, bool isFace = false)
    {
        for (var each = type; each is not null; each = each.Enclosing)
        {
            var visibility = each.Enclosing is null ? TypeAttributes.Public : TypeAttributes.NestedPublic;
            each.Flags = (each.Flags & ~TypeAttributes.VisibilityMask) | visibility;
            each.IsFace |= isFace;
        }

        return type;
    }

    /// <summary>Adds a field for each parameter, and the constructor that sets them.</summary>
    public static (MethodDef Constructor, Seq<ClrMember> Fields) AddFields(
        TypeDef type,
        Seq<GType> contents,
        Action<IlBuilder>? callBase = null
    )
    {
        var fields = contents
            .Select((content, i) => type.AddField($"item{i}", content, FieldAttributes.Assembly | FieldAttributes.InitOnly))
            .ToSeq();
        var constructor = Linkage.Write(
            type.AddMethod(".ctor", Constructor, contents.Map(content => new Parameter("", content)), null),
            il =>
            {
                il.Argument(0);
                (callBase ?? (il => il.Call(Known.Constructor(type.Base!))))(il);
                for (var i = 0; i < fields.Count; i++)
                {
                    il.Argument(0).Argument(i + 1).StoreField(fields[i]);
                }

                il.Return(hasValue: false);
            }
        );
        return (constructor, fields);
    }

    /// <summary>A class under its plain name, whose methods are frames of stack traces.</summary>
    public TypeDef Plain(string name) =>
        model.Find(types.Class(name))
        ?? (
            ClrNames.Split(types.Class(name)).Enclosing is { } outer
                ? model.Define(types.Class(name), StaticClass | TypeAttributes.NestedAssembly, Known.Object, default, Plain(outer.Name))
                : model.Define(types.Class(name), StaticClass, Known.Object)
        );

    public TypeDef Plain(ModuleSymbol module) =>
        byModule.GetValueOrDefault(module) is var known && known.Plain is { } type
            ? type
            : (byModule[module] = (Plain(types.PlainName(module.Name, module)), known.Hidden)).Plain!;

    /// <summary>A class that later links can name, and that stack traces and completion lists leave out.</summary>
    public TypeDef Hidden(string name) => model.Find(types.Class(name)) ?? Hide(model.Define(types.Class(name), StaticClass, Known.Object));

    public TypeDef Hidden(ModuleSymbol module) =>
        byModule.GetValueOrDefault(module) is var known && known.Hidden is { } type
            ? type
            : (byModule[module] = (known.Plain, Hidden(Representation.HiddenName(module)))).Hidden!;

    /// <summary>The class, or a continuation of it: the CLR loads no class of more than 65,535 methods.</summary>
    public TypeDef WithRoom(TypeDef type) => type.Methods.Count < MaxMethods ? type : WithRoom(Plain(type.Name.Name + "'"));

    public TypeDef Hide(TypeDef type)
    {
        type.Flags |= isExposed ? TypeAttributes.Public : 0;
        type.Attributes = isExposed ? [CoreAttributes.StackTraceHidden, CoreAttributes.NeverBrowsable] : [CoreAttributes.StackTraceHidden];
        return type;
    }

    /// <summary>The class in which a trait, an object or a type class of this assembly is nested.</summary>
    public TypeDef Container(TypeName type, ModuleSymbol home) =>
        types.Container(type, home) is var name && name.Contains('$') ? Hidden(name) : Plain(name);

    /// <summary>A new class whose method is a lambda's code, and so a frame of stack traces.</summary>
    public TypeDef Lambda(ModuleSymbol module, Seq<TypeParameter> parameters)
    {
        var name = types.Class(Representation.Generic($"{Plain(module).Name.Name}+<closure{generated++}>", parameters.Count));
        return model.Define(
            name,
            TypeAttributes.NestedAssembly | TypeAttributes.Sealed | TypeAttributes.BeforeFieldInit,
            Known.Object,
            parameters,
            Plain(module)
        );
    }

    /// <summary>A new sealed class that only this assembly uses.</summary>
    public TypeDef Generated(string purpose, Seq<TypeParameter> parameters = default, NamedType? baseType = null)
    {
        var name = types.Class(Representation.Generic($"${purpose}${generated++}", parameters.Count));
        var type = model.Define(name, TypeAttributes.Sealed | TypeAttributes.BeforeFieldInit, baseType ?? Known.Object, parameters);
        type.Attributes = [CoreAttributes.StackTraceHidden];
        return type;
    }
}
