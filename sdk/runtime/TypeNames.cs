using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>Writes run-time types as a GLang program does.</summary>
internal static class TypeNames
{
    private const int MembersShown = 8;

    public static string OfValue(object? value) =>
        value switch
        {
            null => "null",
            Group { Values.Length: 0 } => "{}",
            Group { Shape.Names: var names } =>
                $"{{ {string.Join(", ", names.Length > MembersShown ? [.. names[..MembersShown], "..."] : names)} }}",
            ValueType and ITuple tuple => OfValues(Tuples.Items(tuple)),
            _ => Of(RuntimeTypes.Of(value)),
        };

    public static string OfValues(object?[] values) => $"({string.Join(", ", Array.ConvertAll(values, OfValue))})";

    public static string Of(Type type)
    {
        if (Tuples.IsTuple(type))
        {
            return $"({List(Tuples.ItemTypes(type))})";
        }

        var arguments = type.GetGenericArguments();
        if (Functions.IsFunction(type))
        {
            var isBare = arguments is [var only, _] && !Tuples.IsTuple(only) && !Functions.IsFunction(only);
            return $"{(isBare ? Of(arguments[0]) : $"({List(arguments[..^1])})")} -> {Of(arguments[^1])}";
        }

        return type.IsArray ? $"Array[{Of(type.GetElementType()!)}]"
            : arguments.Length == 0 ? Name(type)
            : $"{Name(type)}[{List(arguments)}]";
    }

    private static string List(Type[] types) => string.Join(", ", Array.ConvertAll(types, Of));

    /// <summary>A GLang type is nested in the static class of its API or component, which programs do not write.</summary>
    private static string Name(Type type)
    {
        var name = type.Name.Split('`')[0];
        return type.DeclaringType switch
        {
            { IsAbstract: true, IsSealed: true } => name,
            { } outer => $"{Name(outer)}.{name}",
            null => $"{type.Namespace}.{name}" switch
            {
                "System.Int32" => "Int",
                "System.Int64" => "Long",
                "System.Boolean" => "Bool",
                "System.Object" => "Any",
                "System.Numerics.BigInteger" => "BigInt",
                "System.Double" or "System.Char" or "System.String" or "GLang.Runtime.Group" => name,
                var full => full.TrimStart('.'),
            },
        };
    }
}
