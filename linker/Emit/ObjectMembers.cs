using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;

namespace GLang.Linker.Emit;

/// <summary>What an object owes to .NET: its text, a value object's equality, and the members of .NET interfaces above it.</summary>
internal sealed class ObjectMembers(Linkage linkage, TypeSymbol symbol, TypeDef type)
{
    private const MethodAttributes ByName = MethodAttributes.Public | MethodAttributes.Virtual | MethodAttributes.Final;

    private Seq<FieldDeclaration> Fields => symbol.Declaration.Fields;

    public static void Define(Linkage linkage, TypeSymbol symbol, TypeDef type) => new ObjectMembers(linkage, symbol, type).Run();

    private void Run()
    {
        foreach (var each in symbol.Definition.Overrides)
        {
            Override(each);
        }

        if (symbol.Definition.Overrides.Any(each => each.Member.Owner.Name.Name == "System.IFormattable"))
        {
            type.Interfaces.Add(BuiltIn.Runtime("IOwnText"));
        }

        if (!Overrides(nameof(ToString)))
        {
            linkage.Generate(Stub(type.AddMethod(nameof(ToString), ByName, default, BuiltIn.String)), symbol.Module, Text);
        }

        if (symbol.Declaration.Kind == TypeKind.ValueObject)
        {
            Equality();
        }
    }

    private static MethodDef Stub(MethodDef method)
    {
        method.ImplementationFlags = SlotCatalog.Stub;
        return method;
    }

    private bool Overrides(string name) =>
        symbol.Definition.Overrides.Any(each => each.Member.Owner.Name == Known.Object.Name && each.Member.Name == name);

    private void LoadField(IlBuilder il, int argument, FieldDeclaration field) =>
        il.Argument(argument).Field(linkage.Objects.Field(new FieldReference(symbol.Self, field.Name)));

    private void Override(ClrOverride definition)
    {
        var (member, all) = (definition.Member, symbol.Module.Function(definition.Function).Signature.TypeParameters);
        var own = all.Slice(type.Parameters.Count, all.Count - type.Parameters.Count);
        var variables = Signature.Variables(own, type.Parameters.Count);
        Seq<GType> arguments = [.. member.Owner.Arguments, .. variables];
        var isInherited = member.Owner.Name == Known.Object.Name;
        var method = Stub(
            type.AddMethod(
                isInherited ? member.Name : $"{member.Owner}.{member.Name}",
                isInherited ? ByName : ClassCatalog.Override,
                member.Parameters.Map(parameter => new Parameter("", parameter.Substitute(arguments))),
                member.Result?.Substitute(arguments),
                own
            )
        );
        method.Implements = isInherited ? default : [member with { TypeArguments = variables }];
        linkage.Generate(method, symbol.Module, frame =>
        {
            var target = frame.Bind(new LocalCallee(definition.Function, Signature.Variables(all)));
            SlotCatalog.CallOnSelf(frame, symbol, target);
            if (method.Result is null)
            {
                frame.Il.Op(ILOpCode.Pop).Return(hasValue: false);
            }
        });
    }

    private void Text(Frame frame)
    {
        if (linkage.Tables.Of(symbol).TextMethod() is { } written)
        {
            SlotCatalog.CallOnSelf(frame, symbol, frame.Bind(written));
            return;
        }

        frame.Il.Text(symbol.Name.Name);
        if (symbol.Declaration.Kind != TypeKind.Singleton)
        {
            var shown = Fields.Where(field => field.IsParameter).ToSeq();
            Frame.NewArray(frame.Il, BuiltIn.Any, shown.Count, i =>
            {
                LoadField(frame.Il, 0, shown[i]);
                ConversionEmitter.Box(frame, shown[i].Type);
            });
            frame.Il.Call(Known.Describe);
        }

        frame.Il.Return();
    }

    private void Equality()
    {
        if (!Overrides(nameof(GetHashCode)))
        {
            Linkage.Write(type.AddMethod(nameof(GetHashCode), ByName, default, BuiltIn.Int), il =>
            {
                il.Int(0);
                foreach (var field in Fields)
                {
                    LoadField(il, 0, field);
                    il.Call(Known.Hash(field.Type));
                }

                il.Return();
            });
        }

        if (Overrides(nameof(Equals)))
        {
            return;
        }

        var typed = TypedEquals();
        Linkage.Write(type.AddMethod(nameof(Equals), ByName, [new Parameter("obj", BuiltIn.Any)], BuiltIn.Bool), il =>
        {
            var other = il.NewLabel();
            il.Argument(1).Op(ILOpCode.Isinst, symbol.Self).JumpUnless(other);
            il.Argument(0).Argument(1).Op(ILOpCode.Unbox_any, symbol.Self).Call(typed.At(symbol.Self.Arguments)).Return();
            il.Label(other).Int(0).Return();
        });
    }

    /// <summary>It implements <c>IEquatable</c> by its name, unless the object has stated an implementation.</summary>
    private MethodDef TypedEquals()
    {
        type.Interfaces.Add(BuiltIn.CoreReference("System.IEquatable`1", symbol.Self));
        var method = type.AddMethod(nameof(Equals), ByName | MethodAttributes.NewSlot, [new Parameter("other", symbol.Self)], BuiltIn.Bool);
        method.IsFace = symbol.Name.Origin == TypeOrigin.Api;
        return Linkage.Write(method, il =>
        {
            var differs = il.NewLabel();
            foreach (var field in Fields)
            {
                LoadField(il, 0, field);
                LoadField(il, 1, field);
                il.Call(Known.AreEqual(field.Type)).JumpUnless(differs);
            }

            il.Int(1).Return().Label(differs).Int(0).Return();
        });
    }
}
