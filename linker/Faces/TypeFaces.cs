using System.Reflection;
using GLang.Linker.Emit;
using GLang.Linker.Inheritance;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;

namespace GLang.Linker.Faces;

/// <summary>
/// The face of a trait or an object. A trait's method has a plain interface method beside its slot. The slot's default calls the plain
/// one, so a C# class implements only that; a GLang object fills both.
/// </summary>
internal sealed class TypeFaces(Linkage linkage, TypeSymbol symbol)
{
    private readonly TypeDef type = linkage.Objects[symbol];
    private readonly bool isPublic = linkage.IsExposed && symbol.Name.Origin == TypeOrigin.Api;

    private MethodTable Table => field ??= linkage.Tables.Of(symbol);

    /// <summary>The interface has all that the API says, but only it has the documentation.</summary>
    private TypeDeclaration? Declared =>
        !isPublic
            ? null
            : field ??= symbol
                .Module.FindApi(symbol.Name.Owner)
                ?.Find(symbol.Name.Name)
                .OfType<TypeDeclaration>()
                .FirstOrDefault(each => each.Identity == symbol.Name);

    public static void Define(Linkage linkage, TypeSymbol symbol, bool isReflected) => new TypeFaces(linkage, symbol).Run(isReflected);

    private static bool IsAccessor(MethodSymbol method) => method.Declaration.Kind is MethodKind.Getter or MethodKind.Setter;

    private static MethodAttributes Naming(MethodSymbol method) => IsAccessor(method) ? MethodAttributes.SpecialName : 0;

    private static FaceSignature FaceOf(MethodShape slot) =>
        FaceSignature.Of(slot.Method.Declaration).Substitute([.. slot.Owner.Arguments, .. slot.Variables]) with
        {
            TypeParameters = slot.Signature.TypeParameters,
        };

    private void Run(bool isReflected)
    {
        (type.IsFace, type.Documentation) = (isPublic, Declared?.Documentation);
        if (!symbol.Declaration.IsLeaf)
        {
            foreach (var method in linkage.IsExposed ? symbol.Methods : default)
            {
                TraitMethod(method);
            }
        }
        else if (
            isPublic
            || isReflected
            || !symbol.Definition.Attributes.IsEmpty
            || symbol.Methods.Any(method => method.Body is { Function.Attributes.IsEmpty: false })
        )
        {
            ObjectMembers();
        }

        foreach (var slot in symbol.Declaration.Extends.IsEmpty ? default : Table.Slots)
        {
            if (
                slot.Method.Owner != symbol
                && HasInterfaceFace(slot.Method)
                && (symbol.Declaration.IsLeaf || (isPublic && Overrides(slot)))
            )
            {
                Implement(slot);
            }
        }
    }

    /// <summary>A C# implementer cannot take a dictionary, nor tell apart two methods whose parameters the CLR represents alike.</summary>
    private bool HasInterfaceFace(MethodSymbol method)
    {
        return method.Owner.Name.Origin == TypeOrigin.Api
            && (linkage.IsExposed || !method.Owner.Module.IsOwn)
            && CanHaveFace(method)
            && method.Owner.Methods.First(other =>
                other == method || (other.Declaration.Name == method.Declaration.Name && CanHaveFace(other) && Key(other) == Key(method))
            ) == method;

        static bool CanHaveFace(MethodSymbol method) => method.Definition.IsPublic && method.Declaration.Signature.Constraints.IsEmpty;

        string Key(MethodSymbol method) => FaceSignature.Of(method.Declaration).Key(linkage.Types);
    }

    /// <summary>Whether this trait gives an inherited method a body, which its C# implementers then inherit.</summary>
    private bool Overrides(MethodShape slot) =>
        Table.Bodies(slot.Method) is { IsEmpty: false } bodies
        && bodies.Any(body => body.Method.Owner == symbol)
        && Table.Covers(bodies[^1], slot);

    private void Document(MethodDef face, MethodSymbol method)
    {
        var documentation = method.Owner == symbol ? Declared?.Methods.FirstOrDefault(each => each.Key == method.Key)?.Documentation : null;
        if (IsAccessor(method))
        {
            FaceCalls.AddToProperty(face, documentation);
        }
        else
        {
            face.Documentation = documentation;
        }
    }

    private void TraitMethod(MethodSymbol method)
    {
        var (slot, hasBody) = (Table.Shape(method), method.Definition.Function >= 0);
        if (!HasInterfaceFace(method))
        {
            linkage.Slots.Define(
                method,
                hasBody ? frame => SlotCatalog.CallOnSelf(frame, symbol, linkage.Binder.Hook(symbol, slot, frame.Scope)) : null
            );
            return;
        }

        var plain = FaceCalls.Add(
            type,
            FaceOf(slot),
            SlotCatalog.Slot | Naming(method) | (hasBody ? 0 : MethodAttributes.Abstract),
            isFace: true
        );
        Document(plain, method);
        if (hasBody)
        {
            Dispatch(plain, slot);
        }

        linkage.Slots.Define(method, frame =>
        {
            frame.Il.Argument(0);
            for (var i = 0; i < plain.Parameters.Count; i++)
            {
                frame.Il.Argument(i + 1);
                FaceCalls.ToFace(frame, slot.Parameters[i], plain.Parameters[i].Type);
            }

            frame.Il.CallVirtual(plain.At([.. symbol.Self.Arguments, .. slot.Variables]));
            if (plain.Result is null)
            {
                frame.LoadZero(BuiltIn.Unit);
            }
            else
            {
                FaceCalls.FromFace(frame, plain.Result, slot.Signature.Result);
            }

            frame.Il.Return();
        });
    }

    private void Implement(MethodShape slot)
    {
        var declared = FaceSignature.Of(slot.Method.Declaration);
        var flags = symbol.Declaration.IsLeaf ? ClassCatalog.Override : ClassCatalog.Override & ~MethodAttributes.NewSlot;
        var method = FaceCalls.Add(
            type,
            FaceOf(slot) with
            {
                Name = $"{slot.Owner.Name.Owner}.{slot.Owner.Name.Name}.{declared.Name}",
            },
            flags,
            isFace: isPublic && !symbol.Declaration.IsLeaf
        );
        method.Implements =
        [
            Known.Instance(linkage.Types.Owner(slot.Owner), declared.Name, declared.Result, declared.Parameters.Map(each => each.Type)) with
            {
                TypeArguments = slot.Variables,
            },
        ];
        Dispatch(method, slot);
    }

    /// <summary>
    /// An object exists only once its library is initialised, but a C# class that inherits a trait's body may come first.
    /// </summary>
    private void Dispatch(MethodDef face, MethodShape slot) => linkage.Generate(face, symbol.Module, frame =>
        {
            if (symbol.Declaration.Kind is TypeKind.Object or TypeKind.Singleton)
            {
                FaceCalls.CheckArguments(frame);
            }
            else
            {
                FaceCalls.Enter(frame);
            }

            FaceCalls.FindInstances(frame, slot.Signature.Constraints);
            var target = linkage.Binder.Hook(symbol, slot, frame.Scope);
            TypeCatalog.LoadSelf(frame, symbol);
            ConversionEmitter.Convert(frame, symbol.Self, target.Signature.Parameters[0].Type);
            FaceCalls.Forward(frame, target, taken: 1);
        });

    private void ObjectMembers()
    {
        HashSet<string> taken =
        [
            .. type
                .Methods.Where(method => method.Name is "ToString" or "GetHashCode" or "Equals")
                .Select(method => new FaceSignature(method.Name, default, method.Parameters, null).Key(linkage.Types)),
        ];
        foreach (
            var field in symbol.Declaration.Fields.Where(field =>
                field.IsPublic || symbol.Name.Origin == TypeOrigin.Component || !AttributesOf(field).IsEmpty
            )
        )
        {
            Property(field, taken);
        }

        foreach (var slot in Table.Slots)
        {
            var method = slot.Method;
            var isShown =
                (symbol.Name.Origin == TypeOrigin.Api ? method.Definition.IsPublic : Table.IsVisible(slot))
                || method.Body is { Module.IsOwn: true, Function.Attributes.IsEmpty: false };
            var isCallable = slot.Signature.Constraints.IsEmpty || (isPublic && method.Definition.IsPublic);
            if (isShown && isCallable && FaceOf(slot) is var face && taken.Add(face.Key(linkage.Types)))
            {
                var plain = FaceCalls.Add(type, face, MethodAttributes.Public | Naming(method), isPublic && method.Definition.IsPublic);
                Document(plain, method);
                FaceCalls.Attribute(plain, method.Body is { Module.IsOwn: true } body ? body.Function.Attributes : default);
                Dispatch(plain, slot);
            }
        }
    }

    private Seq<AttributeUse> AttributesOf(FieldDeclaration stored) =>
        symbol.Definition.Attributes.Where(each => each.Field == stored.Name).ToSeq();

    private void Property(FieldDeclaration field, HashSet<string> taken)
    {
        var storage = linkage.Objects.Field(new FieldReference(symbol.Self, field.Name));
        var getter = Accessor(FaceSignature.Getter(field.Name, field.Type), frame =>
        {
            frame.Il.Argument(0).Field(storage);
            FaceCalls.Return(frame, field.Type);
        });
        FaceCalls.Attribute(getter, AttributesOf(field));
        if (field.IsMutable)
        {
            Accessor(FaceSignature.Setter(field.Name, field.Type), frame =>
            {
                FaceCalls.CheckArguments(frame);
                frame.Il.Argument(0);
                FaceCalls.LoadArgument(frame, 0, field.Type);
                frame.Il.StoreField(storage).Return(hasValue: false);
            });
        }

        MethodDef Accessor(FaceSignature face, Action<Frame> write)
        {
            taken.Add(face.Key(linkage.Types));
            var accessor = FaceCalls.Add(type, face, MethodAttributes.Public | MethodAttributes.SpecialName, isPublic && field.IsPublic);
            FaceCalls.AddToProperty(
                linkage.Generate(accessor, symbol.Module, write),
                Declared?.Methods.FirstOrDefault(each => each.Name == field.Name)?.Documentation
            );
            return accessor;
        }
    }
}
