using System.Collections;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>The operations on a <c>Dynamic</c> value. Each failure names the operation, the value's type and the position.</summary>
[StackTraceHidden]
public static class Dynamics
{
    /// <summary>
    /// Any binary operator, by its symbol. That is a literal at each site, so once this is inlined only its own branch is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Binary(string symbol, object? left, object? right, string position) =>
        left is not int a || right is not int b ? Operators.Binary(symbol, left, right, position)
        : symbol == "+" ? a + b
        : symbol == "-" ? a - b
        : symbol == "*" ? a * b
        : symbol == "==" ? Operators.Box(a == b)
        : symbol == "<" ? Operators.Box(a < b)
        : symbol == "<=" ? Operators.Box(a <= b)
        : symbol == ">" ? Operators.Box(a > b)
        : symbol == "%" ? a % b
        : symbol == "&" ? a & b
        : Operators.Binary(symbol, left, right, position);

    public static object? Negate(object? operand, string position) => Operators.Negate(operand, position);

    /// <summary>Whether the value is a function of <paramref name="count"/> Dynamic arguments, up to three, with a Dynamic result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsUntyped(object? value, int count) =>
        value is not null
        && count switch
        {
            0 => value.GetType() == typeof(Func<object>),
            1 => value.GetType() == typeof(Func<object, object>),
            2 => value.GetType() == typeof(Func<object, object, object>),
            _ => value.GetType() == typeof(Func<object, object, object, object>),
        };

    /// <summary>For a tail call. On a deep stack a typed function passes too, and its adapter starts or continues a relay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsUntypedOrRelayed(object? value, int count) =>
        IsUntyped(value, count) || (Relay.IsDue() && value is Delegate function && Relay.ClosureOf(Adapter.Unwrap(function)) is not null);

    /// <summary>Calls a function of any type with the first <paramref name="count"/> of the arguments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Call(object? value, int count, object? a, object? b, object? c, string position)
    {
        var function = Functions.Declared(value, count, position);
        return TypedCaller.Of(function).Call(function, count, a, b, c, position);
    }

    /// <summary>Calls a group's member, else a public method, else a field or property that holds a function.</summary>
    public static object? CallMethod(object? receiver, string name, object?[] arguments, string position)
    {
        if (receiver is Group group)
        {
            return group.TryGet(name, out var member)
                ? Functions.Call(member, arguments, position)
                : throw Failures.NoMember("call", name, group, position);
        }

        if (Members.Choose(receiver, name, arguments) is { } method)
        {
            return method.Call(receiver, arguments, position);
        }

        return (receiver, name, arguments) switch
        {
            (Array array, "length", []) => array.Length,
            (string text, "length", []) => text.Length,
            (_, "toString", []) => Text.Of(receiver),
            _ when Members.HasMethod(receiver, name) => throw Failures.NoOverload(
                $"{TypeNames.OfValue(receiver)}.{name}",
                arguments,
                position
            ),
            _ when Members.TryRead(receiver, name, position, out var function) => Functions.Call(function, arguments, position),
            _ => throw Failures.NoMember("call", name, receiver, position),
        };
    }

    public static void SetMember(object? target, string name, object? value, string position) =>
        Members.Write(target, name, value, position);

    public static object? GetIndex(object? target, object?[] indices, string position) =>
        target is Array array && indices is [int index]
            ? array.GetValue(index)
            : Indexer(target, "get_", indices, position).Call(target, indices, position);

    public static void SetIndex(object? target, object?[] indices, object? value, string position)
    {
        if (target is Array array && indices is [int index])
        {
            array.SetValue(Conversions.Cast(value, array.GetType().GetElementType()!, position), index);
            return;
        }

        object?[] arguments = [.. indices, value];
        Indexer(target, "set_", arguments, position).Call(target, arguments, position);
    }

    public static IEnumerable<object?> Enumerate(object? value, string position) =>
        (value as IEnumerable)?.Cast<object?>()
        ?? throw Failures.At(position, $"'for' cannot walk a value of type {TypeNames.OfValue(value)}");

    private static Callable Indexer(object? target, string accessor, object?[] arguments, string position) =>
        Members.Choose(target, accessor + Members.IndexerName(target), arguments)
        ?? throw Failures.At(position, $"cannot index a value of type {TypeNames.OfValue(target)} with {TypeNames.OfValues(arguments)}");
}
