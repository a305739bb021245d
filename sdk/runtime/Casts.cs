using System.Numerics;

namespace GLang.Runtime;

/// <summary>The conversions between number types that the prelude offers. Each is C#'s cast, and drops what does not fit.</summary>
public static class Casts
{
    public static int ToInt(long value) => (int)value;

    public static int ToInt(double value) => (int)value;

    public static int ToInt(char value) => value;

    public static int ToInt(BigInteger value) => int.CreateTruncating(value);

    public static long ToLong(int value) => value;

    public static long ToLong(double value) => (long)value;

    public static long ToLong(BigInteger value) => long.CreateTruncating(value);

    public static double ToDouble(int value) => value;

    public static double ToDouble(long value) => value;

    public static double ToDouble(BigInteger value) => (double)value;
}
