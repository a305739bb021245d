using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace GLang.Linker.Metadata;

/// <summary>Encodes method bodies, each instruction in its shortest form.</summary>
internal sealed class BodyWriter(MetadataBuilder metadata, SignatureWriter signatures, TokenTable tokens, SymbolWriter? symbols)
{
    private const int ShortJump = 2;
    private const int LongJump = 5;

    private readonly Dictionary<BlobHandle, StandaloneSignatureHandle> localSignatures = [];
    private readonly List<(int Offset, int Position)> points = [];
    private int[] labels = [];
    private int[] offsets = [];
    private bool[] isLong = [];

    public BlobBuilder Stream { get; } = new();

    /// <summary>Gives the body's offset in <see cref="Stream"/>.</summary>
    public int Write(MethodBody body, int arity, MethodDefinitionHandle method)
    {
        var size = Lay(body);
        var locals = Locals(body, arity);
        Stream.Align(4);
        var encoded = new MethodBodyStreamEncoder(Stream).AddMethodBody(
            size,
            body.MaxStack,
            body.Regions.Count,
            hasSmallExceptionRegions: false,
            locals,
            locals.IsNil ? default : MethodBodyAttributes.InitLocals
        );
        var il = new BlobWriter(encoded.Instructions);
        points.Clear();
        for (var i = 0; i < body.Code.Length; i++)
        {
            Encode(ref il, body.Code[i], i, arity);
        }

        foreach (var region in body.Regions)
        {
            var (start, handler) = (labels[region.TryStart], labels[region.HandlerStart]);
            encoded.ExceptionRegions.Add(
                region.Caught is null ? ExceptionRegionKind.Finally : ExceptionRegionKind.Catch,
                start,
                labels[region.TryEnd] - start,
                handler,
                labels[region.HandlerEnd] - handler,
                region.Caught is null ? default : signatures.Type(region.Caught, arity)
            );
        }

        symbols?.Describe(method, body, size, locals, points);
        return encoded.Offset;
    }

    private static int Size(IlInstruction instruction) =>
        instruction.Code switch
        {
            Pseudo.Label or Pseudo.Mark => 0,
            ILOpCode.Tail => ((TailPrefix)instruction.Operand!).IsNeeded ? 2 : 0,
            ILOpCode.Ldc_i4 => instruction.Number is >= -1 and <= 8 ? 1
            : instruction.Number is >= sbyte.MinValue and <= sbyte.MaxValue ? 2
            : 5,
            ILOpCode.Ldarg or ILOpCode.Ldloc or ILOpCode.Stloc when instruction.Number < 4 => 1,
            >= ILOpCode.Ldarg and <= ILOpCode.Stloc => instruction.Number <= byte.MaxValue ? 2 : 4,
            ILOpCode.Ldc_i8 or ILOpCode.Ldc_r8 => 9,
            ILOpCode.Switch => 5 + (4 * ((int[])instruction.Operand!).Length),
            var code => ((int)code > byte.MaxValue ? 2 : 1) + (instruction.Operand is null ? 0 : 4),
        };

    private static void WriteCode(ref BlobWriter il, ILOpCode code)
    {
        if ((int)code > byte.MaxValue)
        {
            il.WriteByte((byte)((int)code >> 8));
        }

        il.WriteByte((byte)code);
    }

    private static void WriteNumbered(ref BlobWriter il, IlInstruction instruction)
    {
        var (code, number, _) = instruction;
        var (first, narrow) = code switch
        {
            ILOpCode.Ldc_i4 => (ILOpCode.Ldc_i4_0, ILOpCode.Ldc_i4_s),
            ILOpCode.Ldarg => (ILOpCode.Ldarg_0, ILOpCode.Ldarg_s),
            ILOpCode.Ldloc => (ILOpCode.Ldloc_0, ILOpCode.Ldloc_s),
            ILOpCode.Stloc => (ILOpCode.Stloc_0, ILOpCode.Stloc_s),
            ILOpCode.Ldarga => (default, ILOpCode.Ldarga_s),
            ILOpCode.Starg => (default, ILOpCode.Starg_s),
            _ => (default(ILOpCode), ILOpCode.Ldloca_s),
        };
        switch (Size(instruction))
        {
            case 1:
                il.WriteByte((byte)((int)first + number));
                break;
            case 2:
                il.WriteByte((byte)narrow);
                il.WriteByte((byte)number);
                break;
            case 4:
                WriteCode(ref il, code);
                il.WriteUInt16((ushort)number);
                break;
            default:
                WriteCode(ref il, code);
                il.WriteInt32(number);
                break;
        }
    }

    /// <summary>Gives each instruction and label its offset. Jumps start short, and those that do not reach grow until all do.</summary>
    private int Lay(MethodBody body)
    {
        var code = body.Code;
        if (offsets.Length <= code.Length)
        {
            (offsets, isLong) = (new int[2 * (code.Length + 1)], new bool[2 * (code.Length + 1)]);
        }

        labels = labels.Length < body.Labels ? new int[2 * body.Labels] : labels;
        Array.Clear(isLong, 0, code.Length);
        for (var grown = true; grown;)
        {
            for (var i = 0; i < code.Length; i++)
            {
                if (code[i].Code == Pseudo.Label)
                {
                    labels[code[i].Number] = offsets[i];
                }

                offsets[i + 1] =
                    offsets[i]
                    + (
                        !code[i].Code.IsBranch() ? Size(code[i])
                        : isLong[i] ? LongJump
                        : ShortJump
                    );
            }

            grown = false;
            for (var i = 0; offsets[code.Length] > sbyte.MaxValue && i < code.Length; i++)
            {
                if (
                    !isLong[i]
                    && code[i].Code.IsBranch()
                    && labels[code[i].Number] - offsets[i + 1] is < sbyte.MinValue or > sbyte.MaxValue
                )
                {
                    isLong[i] = grown = true;
                }
            }
        }

        return offsets[code.Length];
    }

    private void Encode(ref BlobWriter il, IlInstruction instruction, int index, int arity)
    {
        var (code, number, operand) = instruction;
        var next = offsets[index + 1];
        if (code == Pseudo.Mark)
        {
            points.Add((next, number));
        }
        else if (code is ILOpCode.Ldc_i4 or (>= ILOpCode.Ldarg and <= ILOpCode.Stloc))
        {
            WriteNumbered(ref il, instruction);
        }
        else if (code.IsBranch() && !isLong[index])
        {
            WriteCode(ref il, code.GetShortBranch());
            il.WriteSByte((sbyte)(labels[number] - next));
        }
        else if (next > offsets[index])
        {
            WriteCode(ref il, code);
            WriteOperand(ref il, code.IsBranch() ? labels[number] - next : operand, next, arity);
        }
    }

    private void WriteOperand(ref BlobWriter il, object? operand, int next, int arity)
    {
        switch (operand)
        {
            case null or TailPrefix:
                break;
            case int distance:
                il.WriteInt32(distance);
                break;
            case long whole:
                il.WriteInt64(whole);
                break;
            case double real:
                il.WriteDouble(real);
                break;
            case int[] targets:
                il.WriteInt32(targets.Length);
                foreach (var target in targets)
                {
                    il.WriteInt32(labels[target] - next);
                }

                break;
            default:
                il.WriteInt32(tokens.Of(operand, arity));
                break;
        }
    }

    private StandaloneSignatureHandle Locals(MethodBody body, int arity)
    {
        if (body.Locals.IsEmpty)
        {
            return default;
        }

        var signature = signatures.List(SignatureKind.LocalVariables, body.Locals.Map(local => local.Type).AsSpan(), arity);
        return localSignatures.TryGetValue(signature, out var known)
            ? known
            : localSignatures[signature] = metadata.AddStandaloneSignature(signature);
    }
}
