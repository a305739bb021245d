using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>Checked conversions, from <c>Dynamic</c> and for <c>as</c>.</summary>
[StackTraceHidden]
public static class Conversions
{
    private static readonly ConcurrentDictionary<(Type Lower, Type Upper), bool> FunctionFits = new();

    /// <summary>
    /// A value that already has the representation is returned as it is, so a tail call through a function uses no stack. The exact type is
    /// tried first because a test for a <c>Func</c>, which is variant, calls into the runtime.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Cast<T>(object? value, string position) =>
        !typeof(T).IsValueType && value is not null && value.GetType() == typeof(T) ? Exactly<T>(value)
        : value is T same ? same
        : (T)Cast(value, typeof(T), position)!;

    internal static object? Cast(object? value, Type type, string position)
    {
        if (type.IsInstanceOfType(value))
        {
            return value;
        }

        if (!CanCast(value, type))
        {
            throw type.Name.StartsWith("Func`", StringComparison.Ordinal)
            && Array.TrueForAll(type.GenericTypeArguments, each => each == typeof(object))
                ? Failures.NotCallable(value, type.GenericTypeArguments.Length - 1, position)
                : Failures.Cast(value, TypeNames.Of(type), position);
        }

        switch (value)
        {
            case Delegate function:
                var original = Adapter.Unwrap(function);
                return type.IsInstanceOfType(original) ? original : CheckedAdapter.Create(original, type, position);
            case ITuple tuple:
                var (items, types) = (Tuples.Items(tuple), Tuples.ItemTypes(type));
                for (var i = 0; i < items.Length; i++)
                {
                    items[i] = Cast(items[i], types[i], position);
                }

                return Tuples.Create(type, items);
            default:
                return value;
        }
    }

    private static T Exactly<T>(object value) => Unsafe.As<object, T>(ref value);

    internal static bool CanCast(object? value, Type type) =>
        type.IsInstanceOfType(value)
        || value switch
        {
            null => !type.IsValueType,
            Delegate => FunctionFits.GetOrAdd((RuntimeTypes.Of(value), type), static pair => MayFit(pair.Lower, pair.Upper)),
            ValueType and ITuple tuple => Tuples.IsTuple(type)
                && RuntimeTypes.Pairwise(Tuples.Items(tuple), Tuples.ItemTypes(type), CanCast),
            _ => false,
        };

    /// <summary>
    /// <c>object</c> in a function's type may stand for <c>Dynamic</c>, which fits everything until a call shows otherwise.
    /// </summary>
    private static bool MayFit(Type lower, Type upper) =>
        lower == typeof(object) || upper == typeof(object) || RuntimeTypes.Relate(lower, upper, MayFit);
}
