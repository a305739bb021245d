using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Emit;
using GLang.Linker.Metadata;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Faces;

/// <summary>The code that crosses between a face and what lies behind it.</summary>
internal static class FaceCalls
{
    public static MethodDef Add(TypeDef type, FaceSignature face, MethodAttributes flags, bool isFace)
    {
        var method = type.AddMethod(face.Name, flags, face.Parameters, face.Result, face.TypeParameters);
        (method.IsFace, method.ImplementationFlags) = (isFace, (flags & MethodAttributes.Abstract) == 0 ? SlotCatalog.Stub : default);
        return method;
    }

    /// <summary>Refuses null arguments, which GLang code does not expect.</summary>
    public static void CheckArguments(Frame frame)
    {
        var (il, offset) = (frame.Il, frame.Method.IsStatic ? 0 : 1);
        foreach (var (i, parameter) in frame.Method.Parameters.Index().Where(each => !frame.Types.IsValue(each.Item.Type)))
        {
            var present = il.NewLabel();
            il.Argument(offset + i);
            ConversionEmitter.Box(frame, parameter.Type);
            il.JumpIf(present).Op(ILOpCode.Ldnull).Text(parameter.Name).Call(Known.ThrowIfNull).Label(present);
        }
    }

    /// <summary>Where no GLang code need have run yet.</summary>
    public static void Enter(Frame frame)
    {
        CheckArguments(frame);
        if (frame.Linkage.IsExposed)
        {
            frame.Il.Call(frame.Linkage.Globals.Initialiser.At());
        }
    }

    /// <summary>C# passes no dictionaries, so each is found from the type arguments when the call runs.</summary>
    public static void FindInstances(Frame frame, Seq<NamedType> constraints)
    {
        foreach (var constraint in constraints.Where(constraint => constraint.HasVariables))
        {
            frame.ProvideDictionary(constraint, il =>
                il.Op(ILOpCode.Ldtoken, frame.Method.Owner.Self).Call(Known.FindInstance(constraint))
            );
        }
    }

    /// <summary>Pushes one of the face's arguments as the type that GLang has for it.</summary>
    public static void LoadArgument(Frame frame, int index, GType to)
    {
        frame.Il.Argument(index + (frame.Method.IsStatic ? 0 : 1));
        FromFace(frame, frame.Method.Parameters[index].Type, to);
    }

    /// <summary>
    /// Calls <paramref name="target"/>, of whose parameters the first <paramref name="taken"/> are on the stack, and returns.
    /// </summary>
    public static void Forward(Frame frame, Target target, int taken = 0)
    {
        for (var i = taken; i < target.Signature.Parameters.Count; i++)
        {
            LoadArgument(frame, i - taken, target.Signature.Parameters[i].Type);
        }

        CallAndReturn(frame, target);
    }

    public static void CallAndReturn(Frame frame, Target target)
    {
        CallEmitter.Call(frame, target);
        Return(frame, target.Signature.Result);
    }

    public static void Return(Frame frame, GType result)
    {
        if (frame.Method.Result is { } face)
        {
            ToFace(frame, result, face);
            frame.Il.Return();
        }
        else
        {
            frame.Il.Op(ILOpCode.Pop).Return(hasValue: false);
        }
    }

    public static void FromFace(Frame frame, GType face, GType to)
    {
        if (AsFunction(face) is { } function && to is not NamedType)
        {
            frame.Linkage.Closures.FromAction(frame, function);
            face = function;
        }

        // C# passes any object for an intersection.
        ConversionEmitter.Convert(frame, face is IntersectionType ? BuiltIn.Any : face, to, isChecked: face is IntersectionType);
    }

    public static void ToFace(Frame frame, GType from, GType face)
    {
        var function = from is NamedType ? null : AsFunction(face);
        ConversionEmitter.Convert(frame, from, function ?? face);
        if (function is not null)
        {
            frame.Linkage.Closures.ToDelegate(frame, Known.Invoke((NamedType)face, hasResult: false));
        }
    }

    /// <summary>Joins an accessor to the property of its name.</summary>
    public static void AddToProperty(MethodDef accessor, string? documentation)
    {
        var name = accessor.Name["get_".Length..];
        var type = accessor.Result ?? accessor.Parameters[0].Type;
        var property = accessor.Owner.Properties.Find(each => each.Name == name);
        if (property is null)
        {
            accessor.Owner.Properties.Add(property = new PropertyDef(name, type) { IsFace = accessor.IsFace });
        }

        property.Documentation ??= documentation;
        if (accessor.Result is not null)
        {
            property.Getter = accessor;
        }
        else if (property.Type == type)
        {
            property.Setter = accessor;
        }
    }

    /// <summary>The attributes of a value, a field or an accessor go to the property, where reflection looks for them.</summary>
    public static void Attribute(MethodDef face, Seq<AttributeUse> attributes)
    {
        if (!attributes.IsEmpty)
        {
            var bearer = (Definition?)face.Owner.Properties.Find(each => each.Getter == face || each.Setter == face) ?? face;
            bearer.Attributes = [.. bearer.Attributes, .. attributes];
        }
    }

    private static FunctionType? AsFunction(GType face) =>
        face is NamedType named && named.Name == ClosureCatalog.ActionOf(named.Arguments).Name
            ? new FunctionType(named.Arguments, BuiltIn.Unit)
            : null;
}
