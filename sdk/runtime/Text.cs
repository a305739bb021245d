using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace GLang.Runtime;

/// <summary>What <c>toString</c> gives. No result depends on the locale.</summary>
public static class Text
{
    public static string Of(object? value) =>
        value switch
        {
            null => "null",
            string text => text,
            int number => Of(number),
            double number => Of(number),
            bool truth => Of(truth),
            float number => WithPoint(number.ToString(CultureInfo.InvariantCulture)),
            _ when IsComposite(value) => OfComposite(value),
            Delegate => $"<function {TypeNames.OfValue(value)}>",
            IFormattable formattable and not IOwnText => formattable.ToString(null, CultureInfo.InvariantCulture),
            _ => value.ToString() ?? "",
        };

    public static string Of(int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Of(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Of(double value) => WithPoint(value.ToString(CultureInfo.InvariantCulture));

    public static string Of(bool value) => value ? "true" : "false";

    public static string Of(char value) => value.ToString();

    public static string Of(string? value) => value ?? "null";

    private static string WithPoint(string number) =>
        number.AsSpan().TrimStart('-').ContainsAnyExceptInRange('0', '9') ? number : number + ".0";

    private static bool IsComposite(object? value) => value is Group or Array or (ValueType and ITuple);

    /// <summary>A loop, because programs build long lists out of nested groups and pairs.</summary>
    private static string OfComposite(object root)
    {
        var text = new StringBuilder();
        var pending = new Stack<object?>();
        pending.Push(root);
        while (pending.TryPop(out var value))
        {
            switch (value)
            {
                case Group { Values.Length: 0 }:
                    text.Append("{}");
                    break;
                case Group group:
                    Open("{ ", group.Values, group.Shape.Names, " }");
                    break;
                case Array array:
                    Open("[", [.. array], null, "]");
                    break;
                case ValueType and ITuple tuple:
                    Open("(", Tuples.Items(tuple), null, ")");
                    break;
                default:
                    text.Append(Of(value));
                    break;
            }
        }

        return text.ToString();

        void Open(string opening, object?[] items, string[]? names, string closing)
        {
            text.Append(opening);
            pending.Push(closing);
            for (var i = items.Length - 1; i >= 0; i--)
            {
                pending.Push(items[i]);
                pending.Push((i > 0 ? ", " : "") + (names is null ? "" : names[i] + " = "));
            }
        }
    }
}
