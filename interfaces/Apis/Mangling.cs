using System.Globalization;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Apis;

/// <summary>
/// The keys by which object code names what an API or a type declares. A key depends on the declaration's own
/// signature alone, so adding an overload moves no other.
/// </summary>
public static class Mangling
{
    /// <summary>The key of the entry point in <c>Executable</c>.</summary>
    public const string Run = "run";

    /// <summary>A function or a constructor: <c>f$k</c>.</summary>
    public static string Function(string name, Signature signature) => $"{name}${Discriminator(signature)}";

    /// <summary>Reads a value, a singleton, a mixin, or the member of a declared group at a dotted path.</summary>
    public static string Getter(string path) => path + "$get";

    public static string Setter(string name) => name + "$set";

    /// <summary>Calls a value of function type, or such a member of a declared group, without making a closure.</summary>
    public static string Caller(string path) => path + "$call";

    public static string Method(MethodDeclaration method) =>
        method.Kind switch
        {
            MethodKind.Getter => Getter(method.Name),
            MethodKind.Setter => Function(Setter(method.Name), method.Signature),
            MethodKind.Functional => Function($"{method.Name}${method.SelfPosition}", method.Signature),
            _ => Function(method.Name, method.Signature),
        };

    /// <summary>Twelve hexadecimal digits that stand for <paramref name="text"/> in a name (FNV-1a).</summary>
    public static string Hash(string text)
    {
        var hash = 14695981039346656037;
        foreach (var unit in text)
        {
            hash = (hash ^ unit) * 1099511628211;
        }

        return ((hash ^ (hash >> 48)) & 0xFFFF_FFFF_FFFF).ToString("x12", CultureInfo.InvariantCulture);
    }

    private static string Discriminator(Signature signature) =>
        Hash(
            $"[{signature.TypeParameters.Map(parameter => TypeText.Canonical(parameter.Bound))}]({signature.ParameterTypes.Map(TypeText.Canonical)})"
        );
}
