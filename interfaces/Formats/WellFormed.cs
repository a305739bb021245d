using GLang.Interfaces.Apis;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Formats;

/// <summary>
/// What those who use a record take for granted in it. A checksum shows only that a file is as its writer left it, so the reader checks
/// these too.
/// </summary>
internal static class WellFormed
{
    public static NamedType Named(NamedType type) =>
        Require(
            type,
            !type.Name.IsClr || type.Name.Name.Contains('`', StringComparison.Ordinal) != type.Arguments.IsEmpty,
            "a .NET type has the wrong number of arguments"
        );

    public static MethodDeclaration Method(MethodDeclaration method) =>
        Require(
            method,
            (uint)method.SelfPosition <= (method.Kind == MethodKind.Functional ? method.Signature.Parameters.Count : 0),
            "a method has no place for 'self'"
        );

    public static MixinType Mixin(MixinType mixin)
    {
        HashSet<string> names = [];
        return Require(
            mixin,
            mixin.Members.All(member => names.Add(member.Name)) && mixin.Members.All(member => member.Uses.All(names.Contains)),
            "a mixin's graph does not fit its members"
        );
    }

    private static T Require<T>(T value, bool holds, string fault) => holds ? value : throw DamagedFileException.Because(fault);
}
