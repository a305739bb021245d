namespace GLang.Compiler.DotNet;

/// <summary>
/// Joins an object to the .NET interfaces above it. Each interface member becomes a call of the object's member of that name,
/// so it dispatches as a GLang call does, and one method can serve several members.
/// </summary>
internal static class ClrInterfaces
{
    private static readonly Seq<string> ObjectMethods = ["Equals", "GetHashCode", "ToString"];

    public static void Implement(Context context, TypeSymbol type)
    {
        var (self, place) = (type.Header.Self, type.Syntax!.Name);
        var interfaces = context.Types.AllSupertypes(self).Where(above => above.Name.IsClr).ToList();
        if (interfaces.Exists(above => ClrTypes.Info(context, above) is not { IsInterface: true }))
        {
            // Extending a class is an error of the hierarchy, and what that class implements is beside the point.
            return;
        }

        var members = interfaces
            .SelectMany(above => ClrBinder.DeclaredNames(context, above).SelectMany(name => ClrTypes.Declared(context, above, name)))
            .Concat(
                ObjectMethods.Where(name => Has(context, self, name)).SelectMany(name => ClrTypes.Declared(context, ClrForms.Object, name))
            );
        List<ClrCandidate> missing = [];
        foreach (var member in members.Where(member => member.Info.IsAbstract || !member.Info.Member.IsStatic))
        {
            var reason = member.Info.Unsupported
                ?? (
                    member.Info.Parameters.Any(parameter => parameter.Type is ByRefType) ? "it has a 'ref' or 'out' parameter"
                    : !member.Info.TypeParameters.IsEmpty ? "it is generic"
                    : null
                );
            if (reason is null && Forwarder(context, type, member) is { } routine)
            {
                type.ClrOverrides.Add((member.Member(), routine));
            }
            else if (member.Info.IsAbstract && reason is not null)
            {
                context.Fail(
                    Code.UnsupportedDotNet,
                    place.Span,
                    $"{place.Text} cannot implement '{member.Info.Name}' of {member.Owner}, because {reason}",
                    "Implement that interface in a C# project."
                );
                return;
            }
            else if (
                member.Info.IsAbstract && !missing.Exists(other => NameOf(other) == NameOf(member) && other.Info.Role == member.Info.Role)
            )
            {
                missing.Add(member);
            }
        }

        foreach (var member in missing)
        {
            context.Fail(
                Code.AbstractNotCovered,
                place.Span,
                $"{place.Text} has no '{NameOf(member)}' that fits {member.Owner}",
                $"Define {Wanted(member)}."
            );
        }
    }

    /// <summary>GLang has no indexers, so their accessors go by their metadata names, as <c>get_Item</c>.</summary>
    private static string NameOf(ClrCandidate member) => IsProperty(member.Info) ? member.Info.Name : member.Info.Member.Name;

    private static bool IsProperty(ClrMemberInfo member) =>
        (member.Role, member.Parameters.Count) is (ClrMemberRole.Getter, 0) or (ClrMemberRole.Setter, 1);

    private static string Wanted(ClrCandidate member) =>
        !IsProperty(member.Info) ? member.Describe()
        : member.Info.Role == ClrMemberRole.Getter ? $"getter {member.Info.Name}(): {member.At(member.Info.Result)}, or such a field"
        : $"setter {member.Info.Name}(value: {member.At(member.Info.Parameters[0].Type)}): (), or such a 'var'";

    private static bool Has(Context context, NamedType self, string name, MethodKind kind = MethodKind.Dotted) =>
        !Members.Methods(context, self, name, kind).IsEmpty
        || (kind != MethodKind.Dotted && Members.Field(context, self, name) is not null);

    /// <summary>Null if the object has no member of its own that fits; a look-up by name alone would find the interface's.</summary>
    private static Routine? Forwarder(Context context, TypeSymbol type, ClrCandidate member)
    {
        var (self, name) = (type.Header.Self, type.Syntax!.Name with { Text = NameOf(member) });
        var kind =
            !IsProperty(member.Info) ? MethodKind.Dotted
            : member.Info.Role == ClrMemberRole.Getter ? MethodKind.Getter
            : MethodKind.Setter;
        if (!Has(context, self, name.Text, kind))
        {
            return null;
        }

        Seq<Parameter> parameters =
        [
            new Parameter(HeaderResolver.Self, self),
            .. member.Info.Parameters.Map(parameter => new Parameter(parameter.Name, member.At(parameter.Type))),
        ];
        var signature = new Signature([], parameters, member.At(member.Info.Result));
        var routine = new Routine(context.Routine, $"{type.Header.Name}.{name.Text}", FunctionKind.Helper, signature, name.Span)
        {
            Role = $"${member.Owner}.{member.Info.Member.Name}",
        };
        var trial = context with { Routine = routine, Report = new Reporter(context.Report.Source) };
        var target = Members.On(routine.Parameters[0].Read(), name);
        var value = kind switch
        {
            MethodKind.Getter => target.Read(trial, name.Span, null),
            MethodKind.Setter => ClrBinder.WriteLocal(trial, target, routine.Parameters[1], name.Span),
            _ => target.Call(trial, CallSite.Of(name.Span, routine.ReadParameters()[1..])),
        };
        routine.Body = member.Info.Member.Result is null ? Control.Drop(value) : trial.Coerce(value, routine.Result, name.Span);
        return trial.Report.HasErrors ? null : routine;
    }
}
