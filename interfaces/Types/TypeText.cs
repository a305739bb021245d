using System.Text.RegularExpressions;

namespace GLang.Interfaces.Types;

/// <summary>Writes types as programs do, for messages, and in a canonical form, for mangled names.</summary>
public static partial class TypeText
{
    public static string Of(GType type) => Write(type, canonical: false);

    /// <summary>Equal for equal types and for no others.</summary>
    public static string Canonical(GType type) => Write(type, canonical: true);

    public static string Of(TypeName name) =>
        !name.IsClr
            ? name.Name
            : BuiltIn.Primitives.FirstOrDefault(entry => entry.Value.Name == name).Key ?? Arity().Replace(name.Name, "").Replace('+', '.');

    private static string Write(GType type, bool canonical)
    {
        return type switch
        {
            NamedType named => Name(named.Name) + (named.Arguments.IsEmpty ? "" : $"[{List(named.Arguments)}]"),
            TupleType tuple => $"({List(tuple.Items)})",
            FunctionType { Parameters: [not (TupleType or FunctionType or IntersectionType) and var one] } function =>
                $"{Part(one)} -> {Part(function.Result)}",
            FunctionType function => $"({List(function.Parameters)}) -> {Part(function.Result)}",
            ArrayType array => $"Array[{Part(array.Element)}]",
            IntersectionType both => string.Join(
                " & ",
                both.Members.Map(member => member is FunctionType ? $"({Part(member)})" : Part(member))
            ),
            GroupType { Members.IsEmpty: true } => "Group",
            GroupType group => $"{{ {group.Members.Map(member => $"{member.Name}: {Part(member.Type)}")} }}",
            MixinType mixin => $"mix {string.Join("; ", mixin.Members.Map(Member))} end",
            TypeVariable variable => canonical ? $"!{variable.Index}" : variable.Name,
            ByRefType reference => $"ref {Part(reference.Element)}",
            AnyType => "Any",
            DynamicType => "Dynamic",
            NeverType => "Never",
            _ => "?",
        };

        string Part(GType part) => Write(part, canonical);

        string List(Seq<GType> types) => types.Map(Part).ToString();

        string Name(TypeName name) =>
            !canonical ? Of(name)
            : name.IsClr ? name.Name
            : $"{name.Owner}{(name.Origin == TypeOrigin.Api ? ':' : '/')}{name.Name}";

        string Member(MixinMember member)
        {
            var head = (member.Role, member.Type) switch
            {
                (_, MixinType) => $"mixin {member.Name}: {Part(member.Type)}",
                (MixinRole.Function, FunctionType function) =>
                    $"{member.Name}({string.Join(", ", function.Parameters.Select((parameter, i) => $"p{i + 1}: {Part(parameter)}"))}): {Part(function.Result)}",
                _ => $"{member.Name}: {Part(member.Type)}",
            };
            return (member.Role == MixinRole.Need ? "need " : "") + head + (member.Uses.IsEmpty ? "" : $" uses {{ {member.Uses} }}");
        }
    }

    [GeneratedRegex(@"`\d+")]
    private static partial Regex Arity();
}
