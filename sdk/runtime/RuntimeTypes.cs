using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>GLang's subtyping over .NET types: tuples are covariant, functions vary as usual, and arrays are invariant.</summary>
public static class RuntimeTypes
{
    /// <summary>Whether the run-time type of <paramref name="value"/> is below <typeparamref name="T"/>.</summary>
    public static bool Is<T>(object? value) => IsInstance(value, typeof(T));

    public static bool IsInstance(object? value, Type type) =>
        value switch
        {
            null => type == typeof(object),
            ValueType and ITuple tuple when Tuples.IsTuple(type) => Pairwise(Tuples.Items(tuple), Tuples.ItemTypes(type), IsInstance),
            _ => IsBelow(Of(value), type),
        };

    public static bool IsBelow(Type lower, Type upper) => lower == upper || Relate(lower, upper, IsBelow);

    /// <summary>The run-time type of a value that is not a tuple; a tuple's is that of its items.</summary>
    internal static Type Of(object value) => (value is Delegate function ? Adapter.Unwrap(function) : value).GetType();

    /// <summary>One step of subtyping, in which <paramref name="parts"/> compares the parts of tuples and functions.</summary>
    internal static bool Relate(Type lower, Type upper, Func<Type, Type, bool> parts)
    {
        if (Tuples.IsTuple(lower) && Tuples.IsTuple(upper))
        {
            return Pairwise(Tuples.ItemTypes(lower), Tuples.ItemTypes(upper), parts);
        }

        if (Functions.IsFunction(lower) && Functions.IsFunction(upper))
        {
            var (have, want) = (lower.GetGenericArguments(), upper.GetGenericArguments());
            return Pairwise(want[..^1], have[..^1], parts) && parts(have[^1], want[^1]);
        }

        return upper.IsArray ? lower == upper : upper.IsAssignableFrom(lower);
    }

    internal static bool Pairwise<T>(T[] items, Type[] types, Func<T, Type, bool> test)
    {
        var holds = items.Length == types.Length;
        for (var i = 0; holds && i < items.Length; i++)
        {
            holds = test(items[i], types[i]);
        }

        return holds;
    }
}
