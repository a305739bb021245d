using System.Diagnostics;

namespace GLang.Runtime;

/// <summary>
/// The prelude's <c>Num</c> instances wrap, so generic code that is compiled with overflow checks calls these first. Each throws if
/// <c>T</c> is Int or Long and the result would not fit; at any other type the JIT leaves nothing of it.
/// </summary>
[StackTraceHidden]
public static class Overflow
{
    public static void Add<T>(T left, T right) => Require<T>(Wide(left) + Wide(right));

    public static void Subtract<T>(T left, T right) => Require<T>(Wide(left) - Wide(right));

    public static void Multiply<T>(T left, T right) => Require<T>(Wide(left) * Wide(right));

    public static void Negate<T>(T operand) => Require<T>(-Wide(operand));

    private static Int128 Wide<T>(T value) =>
        typeof(T) == typeof(int) ? (int)(object)value!
        : typeof(T) == typeof(long) ? (long)(object)value!
        : 0;

    private static void Require<T>(Int128 result)
    {
        if (typeof(T) == typeof(int) ? result != (int)result : result != (long)result)
        {
            throw new OverflowException();
        }
    }
}
