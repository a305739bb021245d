using System.Collections;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace GLang.Runtime;

/// <summary>
/// Untyped code makes lists of Dynamic, which other code wants at their items' type. A list never changes, so a checked copy serves. The
/// prelude is built on this library, which therefore knows its <c>List</c> by name alone.
/// </summary>
[StackTraceHidden]
public static class UntypedLists
{
    /// <summary>From a Dynamic value to the list type <typeparamref name="T"/>.</summary>
    public static T Cast<T>(object? value, string position) => value is T same ? same : (T)Cast(value, typeof(T), position)!;

    /// <summary>The value's <c>List[T]</c>, or null if it is no list.</summary>
    [UnconditionalSuppressMessage(Trimming.Trim, "IL2075", Justification = Trimming.Interfaces)]
    internal static Type? TypeOf(object? value) => value is IEnumerable ? Array.Find(value.GetType().GetInterfaces(), IsList) : null;

    /// <summary>Null unless both are lists and one is untyped. The result has the other's type if all the items fit it.</summary>
    internal static object? Join(object? left, object? right, string position)
    {
        if (TypeOf(left) is not { } first || TypeOf(right) is not { } second || !(IsUntyped(first) || IsUntyped(second)))
        {
            return null;
        }

        var (untyped, other) = IsUntyped(first) ? (first, second) : (second, first);
        object?[] items = [.. (IEnumerable)left!, .. (IEnumerable)right!];
        return Create(Array.TrueForAll(items, other.GenericTypeArguments[0].IsInstanceOfType) ? other : untyped, items, position);
    }

    private static bool IsList(Type type) => type is { Name: "List`1", DeclaringType.Name: "Prelude" };

    private static bool IsUntyped(Type list) => list.GenericTypeArguments[0] == typeof(object);

    private static object? Cast(object? value, Type type, string position) =>
        IsList(type) && !type.IsInstanceOfType(value) && TypeOf(value) is { } given && IsUntyped(given)
            ? Create(type, [.. (IEnumerable)value!], position)
            : Conversions.Cast(value, type, position);

    [UnconditionalSuppressMessage(Trimming.Trim, "IL2055", Justification = Trimming.Instantiation)]
    [UnconditionalSuppressMessage(Trimming.Trim, "IL2070", Justification = Trimming.Members)]
    [UnconditionalSuppressMessage(Trimming.Trim, "IL2075", Justification = Trimming.Members)]
    [UnconditionalSuppressMessage(Trimming.Aot, "IL3050", Justification = Trimming.Instantiation)]
    private static object Create(Type type, object?[] items, string position)
    {
        var list = type.DeclaringType!.GetNestedType("Nil`1")!
            .MakeGenericType(type.GenericTypeArguments)
            .GetProperty("Instance")!
            .GetValue(null)!;
        var prepend = new Callable(type.GetMethod("prepend")!);
        for (var i = items.Length - 1; i >= 0; i--)
        {
            list = prepend.Call(list, [Cast(items[i], type.GenericTypeArguments[0], position)], position)!;
        }

        return list;
    }
}
