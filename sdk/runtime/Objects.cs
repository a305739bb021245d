using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>The parts of objects' text and equality, and of constants, that the linker does not write out each time.</summary>
public static class Objects
{
    /// <summary>The text of an object that has no <c>toString</c> of its own.</summary>
    public static string Describe(string name, object?[] parameters)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return $"{name}({string.Join(", ", Array.ConvertAll(parameters, Text.Of))})";
    }

    public static bool AreEqual<T>(T left, T right) => EqualityComparer<T>.Default.Equals(left, right);

    public static int Hash<T>(int earlier, T field) => (earlier * -1521134295) + (field?.GetHashCode() ?? 0);

    public static BigInteger ParseBigInt(string digits) => BigInteger.Parse(digits, CultureInfo.InvariantCulture);
}
