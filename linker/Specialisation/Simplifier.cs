namespace GLang.Linker.Specialisation;

/// <summary>Puts types for variables in object code, and removes what that settles and what never did anything.</summary>
internal static class Simplifier
{
    private static readonly Instruction True = new(Op.Constant, 0, true);
    private static readonly Instruction False = new(Op.Constant, 0, false);

    public static List<Instruction> Run(Seq<Instruction> code, Seq<GType> arguments, TypeRelations relations, Representation representation)
    {
        var result = new List<Instruction>(code.Count);
        foreach (var original in code)
        {
            var instruction = arguments.IsEmpty ? original : Substitute(original, arguments);
            switch (instruction)
            {
                case { Op: Op.Convert, Operand: Conversion(var from, var to) }
                    when representation.IsFree(from, to, relations) && (instruction.Number == 0 || relations.IsSubtype(from, to)):
                    break;
                case { Op: Op.Test, Operand: Conversion test }
                    when !arguments.IsEmpty && Settle(test, relations, representation) is { } outcome:
                    Add(result, new Instruction(Op.Pop));
                    Add(result, outcome ? True : False);
                    break;
                default:
                    Add(result, instruction);
                    break;
            }
        }

        return result;
    }

    public static Instruction Substitute(Instruction instruction, Seq<GType> arguments) =>
        instruction.Operand switch
        {
            GType type => instruction with { Operand = type.Substitute(arguments) },
            Callee callee => instruction with { Operand = callee.Substitute(arguments) },
            Conversion(var from, var to) => instruction with
            {
                Operand = new Conversion(from.Substitute(arguments), to.Substitute(arguments)),
            },
            FieldReference field => instruction with { Operand = field with { Owner = field.Owner.Substitute(arguments) } },
            ClrMember member => instruction with { Operand = member.Substitute(arguments) },
            _ => instruction,
        };

    /// <summary>A reference may be .NET's null, which is of no type, so only a test of a value is known to pass.</summary>
    private static bool? Settle(Conversion test, TypeRelations relations, Representation representation) =>
        Representation.NeverPasses(test.From, test.To, relations) ? false
        : representation.IsValue(test.From) && relations.IsSubtype(test.From, test.To) ? true
        : null;

    private static void Add(List<Instruction> code, Instruction next)
    {
        var last = code.Count == 0 ? default : code[^1];
        switch (next.Op)
        {
            case Op.Pop when last.Op is Op.Default or Op.Load or Op.Int or Op.Constant or Op.Duplicate:
                code.RemoveAt(code.Count - 1);
                break;
            case Op.JumpIf or Op.JumpUnless when last is { Op: Op.Constant, Operand: bool truth }:
                code.RemoveAt(code.Count - 1);
                if (truth == (next.Op == Op.JumpIf))
                {
                    code.Add(next with { Op = Op.Jump });
                }

                break;
            case Op.JumpIf or Op.JumpUnless when last is { Op: Op.Primitive, Number: (int)PrimitiveOp.Not }:
                code[^1] = next with { Op = next.Op == Op.JumpIf ? Op.JumpUnless : Op.JumpIf };
                break;
            default:
                code.Add(next);
                break;
        }
    }
}
