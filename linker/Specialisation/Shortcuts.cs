using GLang.Linker.Resolution;

namespace GLang.Linker.Specialisation;

/// <summary>Recognises functions that only push their parameters, in order, and then run a few plain instructions.</summary>
internal sealed class Shortcuts(LinkedProgram program, Representation representation)
{
    private const int MaxInstructions = 4;

    private readonly Dictionary<FunctionSymbol, Seq<Instruction>?> known = [];

    /// <summary>What follows the parameters, without the return. A forwarder's is one <see cref="Op.TailCall"/>.</summary>
    public Seq<Instruction>? Of(FunctionSymbol function) =>
        known.TryGetValue(function, out var found) ? found : known[function] = Find(function);

    private static bool IsPlain(Instruction instruction) =>
        instruction.Op
            is Op.Int
                or Op.Constant
                or Op.Default
                or Op.LoadGlobal
                or Op.StoreGlobal
                or Op.New
                or Op.Singleton
                or Op.LoadField
                or Op.StoreField
                or Op.Primitive
                or Op.Length
                or Op.Item
                or Op.NewTuple
                or Op.Clr;

    private Seq<Instruction>? Find(FunctionSymbol symbol)
    {
        var (function, parameters) = (symbol.Body, symbol.Signature.Parameters.Count);
        if (function.Code.Count > 3 * (parameters + MaxInstructions))
        {
            return null;
        }

        var code = Simplifier.Run(function.Code, default, program.Relations.With(function.Signature.TypeParameters), representation);
        code.RemoveAll(static each => each.Op == Op.Mark);
        for (var i = 0; i < parameters; i++)
        {
            if (i >= code.Count || code[i] != new Instruction(Op.Load, i))
            {
                return null;
            }
        }

        return code[parameters..] switch
        {
            [{ Op: Op.TailCall } call] => [call],
            [.. var plain, { Op: Op.Return }] when plain.Count <= MaxInstructions && plain.TrueForAll(IsPlain) => plain.ToSeq(),
            _ => (Seq<Instruction>?)null,
        };
    }
}
