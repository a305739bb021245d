using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace GLang.Runtime;

/// <summary>Calls a function whose type is known only at run time.</summary>
[StackTraceHidden]
internal static class Functions
{
    private static readonly ConcurrentDictionary<Type, Callable> Invokers = new();

    public static bool IsFunction(Type type) =>
        type.IsGenericType && type.Namespace == "System" && type.Name.StartsWith("Func`", StringComparison.Ordinal);

    /// <summary>The function without any adapter.</summary>
    public static Delegate Declared(object? value, int arity, string position) =>
        value is Delegate function ? Adapter.Unwrap(function) : throw Failures.NotCallable(value, arity, position);

    /// <summary>Overwrites <paramref name="arguments"/> with their converted values.</summary>
    public static object? Call(object? value, Span<object?> arguments, string position)
    {
        var function = Declared(value, arguments.Length, position);
        switch (function, arguments.Length)
        {
            case (Func<object?, object?> untyped, 1):
                return untyped(arguments[0]);
            case (Func<object?, object?, object?> untyped, 2):
                return untyped(arguments[0], arguments[1]);
        }

        var invoker = InvokerOf(function);
        return invoker.Accepts(arguments)
            ? invoker.Call(function, arguments, position)
            : throw Failures.At(
                position,
                $"cannot call a function of type {TypeNames.OfValue(function)} with {TypeNames.OfValues([.. arguments])}"
            );
    }

    /// <summary>Converts the arguments in place, if the function accepts them all.</summary>
    public static bool TryConvert(Delegate function, Span<object?> arguments, string position)
    {
        var invoker = InvokerOf(function);
        if (!invoker.Accepts(arguments))
        {
            return false;
        }

        invoker.Cast(arguments, position);
        return true;
    }

    [UnconditionalSuppressMessage(Trimming.Trim, "IL2070", Justification = "A delegate type always keeps its Invoke.")]
    public static Callable InvokerOf(Delegate function) =>
        Invokers.GetOrAdd(function.GetType(), static type => new Callable(type.GetMethod("Invoke")!));
}
