using System.Runtime.CompilerServices;
using GLang.Linker.Resolution;
using GLang.Runtime;

namespace GLang.Linker.Mixins;

/// <summary>A member of a mixin that was closed at link time: the function that builds it, and the cells that it is given.</summary>
internal sealed record ClosedMember(FunctionSymbol Builder, bool IsFunction, Seq<StrongBox<ClosedMember>> Cells)
{
    public GType Type => Builder.Signature.Result;
}

/// <summary>A function with the values that it captures.</summary>
internal sealed record KnownClosure(FunctionSymbol Function, Seq<object> Captured);

/// <summary>
/// Runs the straight-line code that makes a mixin, on the run-time library's own <see cref="Mixin"/>, so that the link and the program
/// cannot disagree on what a term means. It gives up at anything else, such as a mixin that captures a variable.
/// </summary>
/// <param name="call">Gives the mixin that a function of no arguments returns, or null.</param>
/// <param name="built">Is told of each member that a close builds, in order.</param>
internal sealed class TermEvaluator(ModuleSymbol module, Func<ModuleSymbol, Callee, Mixin?> call, Action<ClosedMember> built)
{
    private const int MaxArray = 1 << 12;

    private static readonly NamedType MixinType = BuiltIn.Runtime(nameof(Mixin));
    private static readonly NamedType DefinitionType = BuiltIn.Runtime(nameof(MixinDefinition));

    private readonly Stack<(object Value, int Start)> stack = [];
    private readonly Dictionary<int, (object Value, int Start)> variables = [];
    private int start;

    /// <summary>The value on top, and the first instruction that had a part in it.</summary>
    public (object Value, int Start)? Top => stack.Count > 0 ? stack.Peek() : null;

    public static bool IsClose(Instruction instruction) =>
        instruction is { Op: Op.Clr, Operand: ClrMember { Name: nameof(Mixin.Close) } member } && member.Owner == MixinType;

    /// <summary>What the code returns, or null if that is not known.</summary>
    public object? Run(Seq<Instruction> code, params Seq<object> arguments)
    {
        foreach (var (i, argument) in arguments.Index())
        {
            variables[i] = (argument, 0);
        }

        var stop = Enumerable.Range(0, code.Count).FirstOrDefault(i => code[i].Op == Op.Return || !Step(code[i], i));
        return code.IsEmpty || stop != code.Count - 1 ? null
            : code[stop].Op == Op.Return ? Top?.Value
            : code[stop] is { Op: Op.TailCall, Operand: Callee callee } ? call(module, callee)
            : null;
    }

    /// <summary>If the instruction's effect is not known, nothing is any longer.</summary>
    public bool Step(Instruction instruction, int index)
    {
        start = index;
        if (TryStep(instruction))
        {
            return true;
        }

        stack.Clear();
        variables.Clear();
        return false;
    }

    private bool TryStep(Instruction instruction)
    {
        var (op, number, operand) = instruction;
        switch (op)
        {
            case Op.Mark:
            case Op.Convert when Top?.Value is StrongBox<ClosedMember>:
                return true;
            case Op.Store when Top?.Value is object[] or StrongBox<ClosedMember>:
                variables[number] = stack.Pop();
                return true;
            case Op.Load when variables.TryGetValue(number, out var variable):
                stack.Push(variable);
                return true;
            case Op.StoreElement when Pop(3) is [object[] array, int at, var element] && (uint)at < array.Length:
                array[at] = element;
                return true;
            default:
                var value = Value(op, number, operand);
                stack.Push((value!, start));
                return value is not null;
        }
    }

    private object? Value(Op op, int number, object? operand) =>
        (op, operand) switch
        {
            (Op.Int, _) => number,
            (Op.Constant, string text) => text,
            (Op.NewArray, _) => Pop(1) is [int length and >= 0 and <= MaxArray] ? new object[length] : null,
            (Op.LoadElement, _) => Pop(2) is [object[] array, int at] ? array.ElementAtOrDefault(at) : null,
            (Op.Call, Callee callee) => call(module, callee),
            (Op.Closure, LocalCallee { TypeArguments.IsEmpty: true } callee) when Pop(number) is { } captured => new KnownClosure(
                module.Function(callee.Function),
                captured.ToSeq()
            ),
            (Op.Clr, ClrMember member) when member.Owner == MixinType => Operation(member),
            (Op.Clr, ClrMember member) when member.Owner == DefinitionType => Definition(member.Name),
            _ => null,
        };

    private Mixin? Operation(ClrMember member) =>
        (member.Name, Pop(member.Parameters.Count + (member.IsStatic ? 0 : 1))) switch
        {
            (nameof(Mixin.Of), [var all]) when Items<MixinDefinition>(all) is { } definitions => Mixin.Of(definitions),
            (nameof(Mixin.Sum), [var all]) when Items<Mixin>(all) is { } parts => Mixin.Sum(parts),
            (nameof(Mixin.Without), [Mixin mixin, var all]) when Items<string>(all) is { } names => mixin.Without(names),
            (nameof(Mixin.Freeze), [Mixin mixin, var all]) when Items<string>(all) is { } names => mixin.Freeze(names),
            (nameof(Mixin.Restrict), [Mixin mixin, var all]) when Items<string>(all) is { } names => mixin.Restrict(names),
            (nameof(Mixin.Rename), [Mixin mixin, var old, var fresh])
                when (Items<string>(old), Items<string>(fresh)) is ({ } from, { } to) => mixin.Rename(from, to),
            _ => null,
        };

    private MixinDefinition? Definition(string role)
    {
        if (Pop(3) is not [string name, var all, KnownClosure { Captured.IsEmpty: true } builder] || Items<string>(all) is not { } uses)
        {
            return null;
        }

        var isValue = role == nameof(MixinDefinition.Value);
        return isValue ? MixinDefinition.Value(name, uses, Build)
            : role == nameof(MixinDefinition.Nested) ? MixinDefinition.Nested(name, uses, Build)
            : MixinDefinition.Function(name, uses, Build);

        ClosedMember Build(object[] cells)
        {
            var member = new ClosedMember(builder.Function, !isValue, cells.Cast<StrongBox<ClosedMember>>().ToSeq());
            built(member);
            return member;
        }
    }

    private static T[]? Items<T>(object value) => value is object[] items && items.All(item => item is T) ? [.. items.Cast<T>()] : null;

    private object[]? Pop(int count)
    {
        if (stack.Count < count)
        {
            return null;
        }

        var values = new object[count];
        for (var i = count - 1; i >= 0; i--)
        {
            (values[i], var from) = stack.Pop();
            start = Math.Min(start, from);
        }

        return values;
    }
}
