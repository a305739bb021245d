using System.Globalization;
using System.Numerics;
using System.Reflection.Metadata;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;

namespace GLang.Linker.Emit;

/// <summary>The instructions that only take values from the stack and leave values on it.</summary>
internal static class ValueEmitter
{
    /// <param name="origin">The function that the instruction stands in.</param>
    /// <param name="host">The function that is being generated, which differs if the other was inlined.</param>
    public static void Emit(Frame frame, Instruction instruction, FunctionSymbol origin, FunctionSymbol? host)
    {
        var (il, linkage) = (frame.Il, frame.Linkage);
        var (op, number, operand) = instruction;
        switch (op)
        {
            case Op.Int or Op.Constant:
                Literal(frame, instruction);
                break;
            case Op.Default:
                frame.LoadZero((GType)operand!);
                break;
            case Op.LoadGlobal or Op.StoreGlobal or Op.GlobalAddress:
                var isChecked = linkage.Plan.NeedsChecks(origin) || (host is not null && linkage.Plan.NeedsChecks(host));
                linkage.Globals.Access(il, origin.Module, number, op, isChecked);
                break;
            case Op.Pop or Op.Duplicate or Op.Throw:
                il.Op(
                    op == Op.Pop ? ILOpCode.Pop
                    : op == Op.Duplicate ? ILOpCode.Dup
                    : ILOpCode.Throw
                );
                break;
            case Op.Convert:
                ConversionEmitter.Convert(frame, ((Conversion)operand!).From, ((Conversion)operand).To, isChecked: number != 0);
                break;
            case Op.Test:
                TestEmitter.Evaluate(frame, ((Conversion)operand!).From, ((Conversion)operand).To);
                break;
            case Op.NewTuple:
                TupleEmitter.New(frame, (TupleType)operand!);
                break;
            case Op.Item:
                TupleEmitter.Item(frame, (TupleType)operand!, number);
                break;
            case Op.New:
                linkage.Objects.New(il, (NamedType)operand!);
                break;
            case Op.Singleton:
                il.Field(linkage.Objects.Singleton((NamedType)operand!));
                break;
            case Op.LoadField or Op.StoreField:
                il.Op(op == Op.LoadField ? ILOpCode.Ldfld : ILOpCode.Stfld, linkage.Objects.Field((FieldReference)operand!));
                break;
            case Op.FieldAddress:
                il.Op(ILOpCode.Ldflda, linkage.Objects.Field((FieldReference)operand!));
                break;
            case Op.NewArray or Op.LoadElement or Op.StoreElement:
                il.Op(
                    op == Op.NewArray ? ILOpCode.Newarr
                        : op == Op.LoadElement ? ILOpCode.Ldelem
                        : ILOpCode.Stelem,
                    operand
                );
                break;
            case Op.Length:
                il.Op(ILOpCode.Ldlen).Op(ILOpCode.Conv_i4);
                break;
            case Op.NewGroup:
                NewGroup(frame, (GroupShape)operand!);
                break;
            case Op.Select:
                Select(frame, (string)operand!);
                break;
            case Op.Primitive:
                PrimitiveEmitter.Emit(il, (PrimitiveOp)number, (GType)operand!);
                break;
            case Op.Clr:
                Clr(frame, (ClrMember)operand!);
                break;
            case Op.Delegate:
                linkage.Closures.ToDelegate(frame, (ClrMember)operand!);
                break;
        }
    }

    public static void Literal(Frame frame, Instruction literal)
    {
        if (literal.Operand is BigInteger)
        {
            frame.Il.Field(
                frame.Linkage.Constants.Shared(frame.Scope.Module, literal.Operand, BuiltIn.BigInt, make => Literal(make, literal))
            );
        }
        else
        {
            Literal(frame.Il, literal);
        }
    }

    /// <summary>For code that runs once, since it parses a BigInt each time.</summary>
    public static void Literal(IlBuilder il, Instruction literal) =>
        _ = literal.Operand switch
        {
            null => il.Int(literal.Number),
            bool truth => il.Int(truth ? 1 : 0),
            char character => il.Int(character),
            string text => il.Text(text),
            long whole and >= int.MinValue and <= int.MaxValue => il.Int((int)whole).Op(ILOpCode.Conv_i8),
            long => il.Op(ILOpCode.Ldc_i8, literal.Operand),
            double => il.Op(ILOpCode.Ldc_r8, literal.Operand),
            _ => il.Text(((BigInteger)literal.Operand).ToString(CultureInfo.InvariantCulture)).Call(Known.ParseBigInt),
        };

    private static void NewGroup(Frame frame, GroupShape shape)
    {
        var field = frame.Linkage.Constants.Shared(frame.Scope.Module, shape, Known.Shape, make =>
        {
            Frame.NewArray(make, BuiltIn.String, shape.Names.Count, i => make.Text(shape.Names[i]));
            make.Call(Known.ShapeOf);
        });
        var values = frame.Il.Spill(Known.Values);
        frame.Il.Field(field).Load(values).Release(values).New(Known.NewGroup);
    }

    private static void Select(Frame frame, string name)
    {
        var site = frame.Linkage.Constants.Add(frame.Scope.Module, Known.Selector, make =>
            make.Text(name).Text(frame.Position).New(Known.NewSelector)
        );
        var target = frame.Il.Spill(BuiltIn.Any);
        frame.Il.Field(site).Load(target).Release(target).Call(Known.Select);
    }

    private static void Clr(Frame frame, ClrMember member) =>
        _ = member.Kind switch
        {
            ClrMemberKind.Constructor => frame.Il.New(member),
            ClrMemberKind.FieldRead => frame.Il.Field(member),
            ClrMemberKind.FieldAddress => frame.Il.Op(member.IsStatic ? ILOpCode.Ldsflda : ILOpCode.Ldflda, member),
            ClrMemberKind.FieldWrite => frame.Il.StoreField(member),
            _ => frame.Il.Call(member, isVirtual: !member.IsStatic && member.Owner.Name.Origin != TypeOrigin.ClrValue),
        };
}
