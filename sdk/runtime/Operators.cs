using System.Collections;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>The built-in operators on boxed operands. Numbers never convert, so both operands have one type.</summary>
[StackTraceHidden]
internal static class Operators
{
    private static readonly object True = true;
    private static readonly object False = false;

    public static object? Binary(string symbol, object? left, object? right, string position) =>
        (left, right) switch
        {
            (int a, int b) => Whole(symbol, a, b),
            (double a, double b) => Arithmetic(symbol, a, b),
            (long a, long b) => Whole(symbol, a, b),
            (string a, string b) => symbol == "+" ? a + b : Compare(symbol, string.CompareOrdinal(a, b), 0),
            (char a, char b) => Compare(symbol, a, b),
            (bool a, bool b) => Logic(symbol, a, b),
            (long a, int count) => Shift(symbol, a, count),
            _ => Uncommon(symbol, left, right, position),
        } ?? Declared(OperatorNames.Of(symbol, 2) ?? symbol, symbol, [left, right], position);

    public static object? Negate(object? operand, string position) =>
        operand switch
        {
            int number => -number,
            long number => -number,
            double number => -number,
            _ => Declared("op_UnaryNegation", "-", [operand], position),
        };

    public static object Box(bool truth) => truth ? True : False;

    private static object? Uncommon(string symbol, object? left, object? right, string position) =>
        (left, right) switch
        {
            (BigInteger a, BigInteger b) => Whole(symbol, a, b),
            _ when symbol == "+" => UntypedLists.Join(left, right, position),
            _ when symbol is "==" or "!=" && AreEqual(left, right, position) is { } equal => Box(equal == (symbol == "==")),
            _ => null,
        };

    private static object? Whole<T>(string symbol, T a, T b)
        where T : IBinaryInteger<T> =>
        symbol switch
        {
            "&" => a & b,
            "|" => a | b,
            "^" => a ^ b,
            _ => Arithmetic(symbol, a, b) ?? (b is int count ? Shift(symbol, a, count) : null),
        };

    private static object? Shift<T>(string symbol, T a, int count)
        where T : IBinaryInteger<T> =>
        symbol switch
        {
            "<<" => a << count,
            ">>" => a >> count,
            _ => null,
        };

    private static object? Arithmetic<T>(string symbol, T a, T b)
        where T : INumber<T> =>
        symbol switch
        {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "%" => a % b,
            _ => Compare(symbol, a, b),
        };

    private static object? Compare<T>(string symbol, T a, T b)
        where T : IComparisonOperators<T, T, bool> =>
        symbol switch
        {
            "==" => Box(a == b),
            "!=" => Box(a != b),
            "<" => Box(a < b),
            "<=" => Box(a <= b),
            ">" => Box(a > b),
            ">=" => Box(a >= b),
            _ => null,
        };

    private static object? Logic(string symbol, bool a, bool b) =>
        symbol switch
        {
            "==" => Box(a == b),
            "!=" or "^" => Box(a != b),
            "&" => Box(a && b),
            "|" => Box(a || b),
            _ => null,
        };

    /// <summary>Null unless both are tuples of one length, lists, or value objects of one type.</summary>
    private static bool? AreEqual(object? left, object? right, string position) =>
        (left, right) switch
        {
            (ValueType and ITuple a, ValueType and ITuple b) => a.Length == b.Length
                ? ItemsAreEqual(Tuples.Items(a), Tuples.Items(b), position)
                : null,
            (IEnumerable a, IEnumerable b) when UntypedLists.TypeOf(a) is not null && UntypedLists.TypeOf(b) is not null => ItemsAreEqual(
                [.. a],
                [.. b],
                position
            ),
            (ValueType, ValueType) when left.GetType() == right.GetType() => left.Equals(right),
            _ => null,
        };

    private static bool ItemsAreEqual(object?[] left, object?[] right, string position)
    {
        var equal = left.Length == right.Length;
        for (var i = 0; equal && i < left.Length; i++)
        {
            equal = Binary("==", left[i], right[i], position) is true;
        }

        return equal;
    }

    /// <summary>An operator that the .NET type of an operand declares.</summary>
    private static object? Declared(string method, string symbol, object?[] operands, string position) =>
        (
            Members.Choose(operands[0], method, operands)
            ?? Members.Choose(operands[^1], method, operands)
            ?? throw Failures.NoOverload(symbol, operands, position)
        ).Call(null, operands, position);
}
