namespace GLang.Runtime;

/// <summary>
/// What the prelude's collections need and GLang cannot say: null, uninitialised arrays, and .NET's equality at any type.
/// </summary>
public static class Structure
{
    public static bool IsNull<T>(T value) => value is null;

    public static T[] NewArray<T>(int length) => new T[length];

    public static T[] ToArray<T>(IEnumerable<T> items) => [.. items];

    public static bool Same<T>(T left, T right) => EqualityComparer<T>.Default.Equals(left, right);

    public static bool SameItems<T>(IEnumerable<T> left, IEnumerable<T> right) => left.SequenceEqual(right);

    public static int Hash<T>(int soFar, T next) => HashCode.Combine(soFar, next);

    public static string ListText<T>(IEnumerable<T> items)
    {
        List<string> texts = [];
        foreach (var item in items)
        {
            texts.Add(Text.Of(item));
        }

        return $"[{string.Join(", ", texts.ToArray())}]";
    }

    public static IEnumerator<int> Count(int first, int last)
    {
        for (long number = first; number <= last; number++)
        {
            yield return (int)number;
        }
    }
}
