using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>
/// Calls the functions of one type with boxed arguments. A subclass does so without reflection where the arguments have the parameters'
/// types as they stand; every other call, and every failure, is left to <see cref="Functions"/>.
/// </summary>
[StackTraceHidden]
internal class TypedCaller
{
    private const int RecentCount = 64;

    private static readonly Type[] ByArity = [typeof(Of0<>), typeof(Of1<,>), typeof(Of2<,,>), typeof(Of3<,,,>)];
    private static readonly ConcurrentDictionary<Type, TypedCaller> All = new();
    private static readonly TypedCaller?[] Recent = new TypedCaller?[RecentCount];

    private Type? type;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TypedCaller Of(Delegate function)
    {
        var type = function.GetType();
        var slot = (type.TypeHandle.Value >> 5) & (RecentCount - 1);
        return Recent[slot] is { } known && ReferenceEquals(known.type, type) ? known : Recent[slot] = All.GetOrAdd(type, Create);
    }

    /// <summary>The arguments past <paramref name="count"/> are null.</summary>
    public virtual object? Call(Delegate function, int count, object? a, object? b, object? c, string position)
    {
        Span<object?> arguments = [a, b, c];
        return Functions.Call(function, arguments[..count], position);
    }

    [UnconditionalSuppressMessage(Trimming.Trim, "IL2055", Justification = Trimming.Instantiation)]
    [UnconditionalSuppressMessage(Trimming.Trim, "IL2072", Justification = "The dependencies keep the constructors.")]
    [UnconditionalSuppressMessage(Trimming.Aot, "IL3050", Justification = "It asks first whether code can be generated.")]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor, typeof(Of0<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor, typeof(Of1<,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor, typeof(Of2<,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor, typeof(Of3<,,,>))]
    private static TypedCaller Create(Type type)
    {
        var caller =
            RuntimeFeature.IsDynamicCodeSupported && Functions.IsFunction(type) && type.GenericTypeArguments.Length <= ByArity.Length
                ? (TypedCaller)
                    Activator.CreateInstance(ByArity[type.GenericTypeArguments.Length - 1].MakeGenericType(type.GenericTypeArguments))!
                : new TypedCaller();
        caller.type = type;
        return caller;
    }

    [StackTraceHidden]
    private sealed class Of0<TResult> : TypedCaller
    {
        public override object? Call(Delegate function, int count, object? a, object? b, object? c, string position) =>
            count == 0 ? Unsafe.As<Func<TResult>>(function)() : base.Call(function, count, a, b, c, position);
    }

    [StackTraceHidden]
    private sealed class Of1<T1, TResult> : TypedCaller
    {
        public override object? Call(Delegate function, int count, object? a, object? b, object? c, string position) =>
            count == 1 && a is T1 x ? Unsafe.As<Func<T1, TResult>>(function)(x) : base.Call(function, count, a, b, c, position);
    }

    [StackTraceHidden]
    private sealed class Of2<T1, T2, TResult> : TypedCaller
    {
        public override object? Call(Delegate function, int count, object? a, object? b, object? c, string position) =>
            count == 2 && a is T1 x && b is T2 y
                ? Unsafe.As<Func<T1, T2, TResult>>(function)(x, y)
                : base.Call(function, count, a, b, c, position);
    }

    [StackTraceHidden]
    private sealed class Of3<T1, T2, T3, TResult> : TypedCaller
    {
        public override object? Call(Delegate function, int count, object? a, object? b, object? c, string position) =>
            count == 3 && a is T1 x && b is T2 y && c is T3 z
                ? Unsafe.As<Func<T1, T2, T3, TResult>>(function)(x, y, z)
                : base.Call(function, count, a, b, c, position);
    }
}
