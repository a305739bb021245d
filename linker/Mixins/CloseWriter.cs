using System.Runtime.CompilerServices;
using GLang.Linker.Emit;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;
using GLang.Linker.Verification;
using GLang.Runtime;

namespace GLang.Linker.Mixins;

/// <summary>
/// Writes the object code of one close: a function that fills the members' cells in order and gathers the group, and a copy of each
/// member function that calls the others directly. The copies share one record of all the cells, as methods share <c>this</c>.
/// </summary>
internal sealed class CloseWriter
{
    private static readonly TypeVariable Content = new(0, "T");

    private readonly Verifier verifier;
    private readonly Seq<ClosedMember> members;
    private readonly NamedType record;
    private readonly Dictionary<ClosedMember, ClrMember> fields = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<ClosedMember, (KnownClosure Made, FunctionSymbol Copy)> copies = new(ReferenceEqualityComparer.Instance);

    /// <param name="members">In the order in which they are built.</param>
    public CloseWriter(Linkage linkage, Verifier verifier, Seq<ClosedMember> members, Func<ClosedMember, KnownClosure?> made)
    {
        var type = linkage.Classes.Generated("cells");
        (this.verifier, this.members, record) = (verifier, members, type.Self);
        foreach (var (member, field) in members.Zip(ClassCatalog.AddFields(type, members.Map(CellOf)).Fields))
        {
            fields[member] = field;
            if (made(member) is { } closure && CanCopy(closure))
            {
                var (symbol, signature) = (closure.Function, closure.Function.Signature);
                var header = symbol.Body with
                {
                    Signature = signature with
                    {
                        Parameters = [new Parameter("", record), .. signature.Parameters.Skip(closure.Captured.Count)],
                    },
                };
                copies[member] = (closure, new FunctionSymbol(symbol.Module, -1, header) { Original = symbol });
            }
        }
    }

    /// <param name="group">What the close gave at link time, with a <see cref="ClosedMember"/> for each value.</param>
    public FunctionSymbol Write(ModuleSymbol module, Group group)
    {
        foreach (var (made, copy) in copies.Values)
        {
            copy.Replace(Copy(made).ToSeq());
        }

        Seq<Instruction> code =
        [
            .. members.Select(member => Construct(CellOf(member), [])),
            Construct(record, members.Map(CellOf)),
            new(Op.Store, 0),
            .. members.SelectMany(Fill),
            .. NewArray(group.Names.Select(name => (ClosedMember)group[name]!).ToSeq(), member =>
                [.. Cell(member), Value(member, ClrMemberKind.FieldRead), new(Op.Convert, 0, new Conversion(member.Type, BuiltIn.Any))]
            ),
            new(Op.NewGroup, 0, new GroupShape(group.Names.ToSeq())),
            new(Op.Return),
        ];
        var close = new Function("close", "close", FunctionKind.Helper, new Signature([], [], BuiltIn.Group), module.Object.Location);
        return new FunctionSymbol(module, -1, close with { Locals = [new Parameter("", record)], Code = code });
    }

    private static GType CellOf(ClosedMember member) => BuiltIn.CoreReference("System.Runtime.CompilerServices.StrongBox`1", member.Type);

    private static Instruction Construct(GType type, Seq<GType> parameters) =>
        new(Op.Clr, 0, new ClrMember(ClrMemberKind.Constructor, (NamedType)type, ".ctor", IsStatic: false, parameters, null));

    private static Instruction Value(ClosedMember member, ClrMemberKind access) =>
        new(Op.Clr, 0, new ClrMember(access, (NamedType)CellOf(member), "Value", IsStatic: false, [], Content));

    private static Instruction[] NewArray<T>(Seq<T> items, Func<T, Instruction[]> load) =>
        [
            new(Op.Int, items.Count),
            new(Op.NewArray, 0, BuiltIn.Any),
            .. items.SelectMany<T, Instruction>(
                (item, i) => [new(Op.Duplicate), new(Op.Int, i), .. load(item), new(Op.StoreElement, 0, BuiltIn.Any)]
            ),
        ];

    private static bool CanCopy(KnownClosure closure) =>
        closure
            .Captured.Index()
            .All(each =>
                each.Item is StrongBox<ClosedMember> cell && CellOf(cell.Value!) == closure.Function.Signature.Parameters[each.Index].Type
            )
        && !closure.Function.Body.IsDispatcher
        && !closure.Function.Body.Code.Any(each => each.Op is Op.Store or Op.Address && each.Number < closure.Captured.Count);

    /// <summary>The record is variable 0, both in the close and in a copy.</summary>
    private Instruction[] Cell(ClosedMember member) => [new(Op.Load, 0), new(Op.Clr, 0, fields[member])];

    private IEnumerable<Instruction> Fill(ClosedMember member)
    {
        Instruction[] value = copies.TryGetValue(member, out var function)
            ? [new(Op.Load, 0), new(Op.Closure, 1, new LinkedCallee(function.Copy))]
            : [.. NewArray(member.Cells, cell => Cell(cell.Value!)), new(Op.Call, 0, new LinkedCallee(member.Builder))];
        return [.. Cell(member), .. value, Value(member, ClrMemberKind.FieldWrite)];
    }

    private IEnumerable<Instruction> Copy(KnownClosure closure)
    {
        var (code, captured) = (closure.Function.Body.Code, closure.Captured.Count);
        var uses = verifier.Trace(closure.Function);
        Dictionary<int, FunctionSymbol> direct = [];
        for (var i = 0; i < code.Count; i++)
        {
            var (op, number, _) = code[i];
            if (direct.TryGetValue(i, out var callee))
            {
                yield return new Instruction(op == Op.Invoke ? Op.Call : Op.TailCall, 0, new LinkedCallee(callee));
            }
            else if (op is not (Op.Load or Op.Store or Op.Address))
            {
                yield return code[i];
            }
            else if (number >= captured)
            {
                yield return new Instruction(op, number - captured + 1);
            }
            else
            {
                var member = ((StrongBox<ClosedMember>)closure.Captured[number]).Value!;
                yield return new Instruction(Op.Load, 0);
                if (
                    copies.TryGetValue(member, out var function)
                    && code[i + 1] == Value(member, ClrMemberKind.FieldRead)
                    && uses.Invocation(i + 1) is { } invocation
                    && member.Type.Equals(code[invocation].Operand)
                )
                {
                    // The record takes the function's place under the arguments.
                    direct[invocation] = function.Copy;
                    i++;
                }
                else
                {
                    yield return new Instruction(Op.Clr, 0, fields[member]);
                }
            }
        }
    }
}
