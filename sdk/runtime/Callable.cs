using System.Diagnostics;
using System.Reflection;

namespace GLang.Runtime;

/// <summary>A method to be called with boxed arguments. Its exceptions pass through unwrapped, and <c>void</c> becomes <c>()</c>.</summary>
[StackTraceHidden]
internal class Callable(MethodInfo method)
{
    private static readonly object Unit = default(ValueTuple);

    private readonly MethodInvoker invoker = MethodInvoker.Create(method);

    public Type[] Parameters { get; } = ParametersOf(method);

    public Type Result { get; } = method.ReturnType;

    public static Type[] ParametersOf(MethodBase method) => Array.ConvertAll(method.GetParameters(), parameter => parameter.ParameterType);

    public bool Accepts(ReadOnlySpan<object?> arguments)
    {
        var fits = arguments.Length == Parameters.Length;
        for (var i = 0; fits && i < arguments.Length; i++)
        {
            fits = Conversions.CanCast(arguments[i], Parameters[i]);
        }

        return fits;
    }

    public void Cast(Span<object?> arguments, string position)
    {
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Conversions.Cast(arguments[i], Parameters[i], position);
        }
    }

    /// <summary>Overwrites <paramref name="arguments"/> with their converted values.</summary>
    public virtual object? Call(object? receiver, Span<object?> arguments, string position)
    {
        Cast(arguments, position);
        var result = invoker.Invoke(receiver, arguments);
        return Result == typeof(void) ? Unit : result;
    }
}
