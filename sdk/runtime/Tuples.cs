using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>Tuples as flat rows of items. A <c>ValueTuple</c> nests its items from the eighth on.</summary>
internal static class Tuples
{
    private const int Inline = 7;

    public static bool IsTuple(Type type) =>
        type.IsValueType && type.Namespace == "System" && type.Name.StartsWith("ValueTuple", StringComparison.Ordinal);

    public static Type[] ItemTypes(Type tuple)
    {
        var types = tuple.GetGenericArguments();
        return types.Length > Inline ? [.. types.AsSpan(0, Inline), .. ItemTypes(types[Inline])] : types;
    }

    public static object?[] Items(ITuple tuple)
    {
        var items = new object?[tuple.Length];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = tuple[i];
        }

        return items;
    }

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,,,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,,,,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,,,,,,>))]
    [UnconditionalSuppressMessage(Trimming.Trim, "IL2067", Justification = "The dependencies keep the constructors.")]
    public static object Create(Type tuple, object?[] items) =>
        Activator.CreateInstance(
            tuple,
            items.Length > Inline ? [.. items.AsSpan(0, Inline), Create(tuple.GetGenericArguments()[Inline], items[Inline..])] : items
        )!;
}
