using GLang.Compiler.DotNet.Overloads;

namespace GLang.Compiler.DotNet;

/// <summary>A program cannot hold a span, but it can pass an array or a string for one, as C# does. That is a call's last resort.</summary>
internal static class ClrSpans
{
    private const string ReadOnly = "System.ReadOnlySpan`1";

    public static bool IsSpan(GType type) => type is NamedType { Name: { IsClr: true, Name: "System.Span`1" or ReadOnly } };

    /// <summary>The members that take spans, each as if it took arrays, and again as if it took strings where it can.</summary>
    public static Seq<ClrCandidate> AsArrays(Seq<ClrCandidate> members) =>
        members
            .Where(member => member.Info.TakesSpans)
            .SelectMany(member =>
                member.Info.Member.Parameters.Any(IsText)
                    ? [Taking(member, asText: false), Taking(member, asText: true)]
                    : (ClrCandidate[])[Taking(member, asText: false)]
            )
            .ToSeq();

    /// <summary>The value as the parameter takes it, if that is a span.</summary>
    public static Bound Convert(Bound value, GType parameter)
    {
        if (!IsSpan(parameter))
        {
            return value;
        }

        var (span, item) = ((NamedType)parameter, new TypeVariable(0, "T"));
        return value.Type == BuiltIn.String
            ? Make.StaticCall(BuiltIn.String, "op_Implicit", span, value)
            : Make.Clr(
                new ClrMember(
                    ClrMemberKind.Method,
                    span,
                    "op_Implicit",
                    IsStatic: true,
                    [new ArrayType(item)],
                    span with
                    {
                        Arguments = [item],
                    }
                ),
                span,
                value
            );
    }

    private static bool IsText(GType type) => type is NamedType { Name.Name: ReadOnly, Arguments: [var item] } && item == BuiltIn.Char;

    private static ClrCandidate Taking(ClrCandidate member, bool asText) =>
        member with
        {
            Info = member.Info with
            {
                Unsupported = null,
                Parameters = member.Info.Parameters.Map(each =>
                    !IsSpan(each.Type)
                        ? each
                        : each with
                        {
                            Type = asText && IsText(each.Type) ? BuiltIn.String : new ArrayType(each.Type.Parts[0]),
                        }
                ),
            },
        };
}
