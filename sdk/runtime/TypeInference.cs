using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>Chooses the type arguments of a generic method from the run-time types of its arguments.</summary>
internal sealed class TypeInference
{
    private readonly Type[] variables;
    private readonly Type?[] exact;
    private readonly Type?[] upper;
    private readonly Type?[] lower;

    private TypeInference(MethodInfo method, Type[] known)
    {
        variables = method.GetGenericArguments();
        (exact, upper, lower) = (new Type?[variables.Length], new Type?[variables.Length], new Type?[variables.Length]);
        known.CopyTo(exact, 0);
    }

    /// <summary>
    /// The method at <paramref name="known"/> and then the types found, or null if they break its constraints. A type comes from an
    /// invariant position, else from a function's parameter, else (with <paramref name="useResults"/>) from a function's result, and
    /// else is its bound. The caller checks that the arguments fit.
    /// </summary>
    [UnconditionalSuppressMessage(Trimming.Trim, "IL2060", Justification = Trimming.Instantiation)]
    [UnconditionalSuppressMessage(Trimming.Aot, "IL3050", Justification = Trimming.Instantiation)]
    public static MethodInfo? Instantiate(MethodInfo method, Type[] known, object?[] arguments, bool useResults)
    {
        var inference = new TypeInference(method, known);
        RuntimeTypes.Pairwise(arguments, [.. Callable.ParametersOf(method).Take(arguments.Length)], inference.FromValue);
        var chosen = new Type[inference.variables.Length];
        for (var i = chosen.Length - 1; i >= 0; i--)
        {
            chosen[i] = inference.Choose(i, useResults);
        }

        try
        {
            return method.MakeGenericMethod(chosen);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>A key that is equal for two rows of values exactly when their run-time types are.</summary>
    public static Type?[] Key(ReadOnlySpan<Type> known, ReadOnlySpan<object?> values)
    {
        var key = new List<Type?>(known.Length + values.Length);
        key.AddRange(known);
        foreach (var value in values)
        {
            key.Add(value is null ? null : RuntimeTypes.Of(value));
            if (value is ValueType and ITuple tuple)
            {
                key.AddRange(Key([], Tuples.Items(tuple)));
            }
        }

        return [.. key];
    }

    private Type Choose(int index, bool useResults)
    {
        var bounds = variables[index].GetGenericParameterConstraints();
        var bound = Array.Find(bounds, each => !each.ContainsGenericParameters) ?? typeof(object);
        var chosen = exact[index]
            ?? (upper[index] is { } above && !RuntimeTypes.IsBelow(bound, above) ? above : null)
            ?? (useResults && upper[index] is null ? lower[index] : null)
            ?? bound;

        // A bound may mention earlier variables, as in `[T, L extends List[T]]`.
        foreach (var each in bounds)
        {
            Below(chosen, each);
        }

        return chosen;
    }

    private bool FromValue(object? value, Type pattern) =>
        value switch
        {
            ValueType and ITuple tuple when Tuples.IsTuple(pattern) => RuntimeTypes.Pairwise(
                Tuples.Items(tuple),
                Tuples.ItemTypes(pattern),
                FromValue
            ),
            _ => value is null || pattern.IsGenericParameter || Below(RuntimeTypes.Of(value), pattern),
        };

    /// <summary>
    /// Learns from <paramref name="low"/> being below <paramref name="high"/>, one of which is a pattern. Always true, so that a walk goes
    /// on.
    /// </summary>
    private bool Below(Type low, Type high)
    {
        if (high.IsGenericMethodParameter)
        {
            lower[high.GenericParameterPosition] ??= low;
        }
        else if (low.IsGenericMethodParameter)
        {
            ref var above = ref upper[low.GenericParameterPosition];
            above = above is null || RuntimeTypes.IsBelow(high, above) ? high : above;
        }
        else if (Tuples.IsTuple(high) || Functions.IsFunction(high))
        {
            RuntimeTypes.Relate(low, high, Below);
        }
        else if (low.ContainsGenericParameters || high.ContainsGenericParameters)
        {
            Same(Supertype(low, high), high);
        }

        return true;
    }

    private bool Same(Type left, Type right)
    {
        if (left.IsGenericMethodParameter || right.IsGenericMethodParameter)
        {
            var (variable, found) = left.IsGenericMethodParameter ? (left, right) : (right, left);
            exact[variable.GenericParameterPosition] ??= found;
        }
        else if (left.IsArray && right.IsArray)
        {
            Same(left.GetElementType()!, right.GetElementType()!);
        }
        else if (HaveOneDefinition(left, right))
        {
            RuntimeTypes.Pairwise(left.GetGenericArguments(), right.GetGenericArguments(), Same);
        }

        return true;
    }

    [UnconditionalSuppressMessage(Trimming.Trim, "IL2070", Justification = Trimming.Interfaces)]
    private static Type Supertype(Type type, Type like)
    {
        for (var each = type; each is not null; each = each.BaseType)
        {
            if (HaveOneDefinition(each, like))
            {
                return each;
            }
        }

        return Array.Find(type.GetInterfaces(), each => HaveOneDefinition(each, like)) ?? type;
    }

    private static bool HaveOneDefinition(Type left, Type right) =>
        left.IsGenericType && right.IsGenericType && left.GetGenericTypeDefinition() == right.GetGenericTypeDefinition();
}
