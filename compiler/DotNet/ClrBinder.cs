using GLang.Compiler.DotNet.Overloads;

namespace GLang.Compiler.DotNet;

/// <summary>What the checker asks of .NET about members and written types, and the hints that .NET can give.</summary>
internal static class ClrBinder
{
    /// <summary>The instance members and extension methods of that name that the receiver has, or null.</summary>
    public static ClrMemberSymbol? Member(Context context, Bound receiver, Identifier name, Seq<GType> typeArguments)
    {
        var members = ClrTypes.Members(context, receiver.Type, name.Text, isStatic: false);
        var extensions = ClrTypes.Extensions(context, receiver.Type, name.Text);
        return members.IsEmpty && extensions.IsEmpty ? null : new ClrMemberSymbol(name, receiver, members, extensions, typeArguments);
    }

    /// <summary>Reads or writes an indexer; a written value is the last argument. Null if the target has none.</summary>
    public static Bound? Index(Context context, Bound target, CallSite call, bool isWrite)
    {
        if (
            ClrTypes
                .Owners(context, target.Type)
                .Select(owner => ClrTypes.Info(context, owner)?.IndexerName)
                .FirstOrDefault(each => each is not null)
            is not { } name
        )
        {
            return null;
        }

        var role = isWrite ? ClrMemberRole.Setter : ClrMemberRole.Getter;
        var accessors = ClrTypes.Members(context, target.Type, name, isStatic: false).Where(member => member.Info.Role == role).ToSeq();
        var shown = $"{target.Type}[...]";
        return isWrite ? ClrMemberSymbol.Assign(context, shown, target, accessors, call)
            : accessors.IsEmpty ? null
            : ClrCalls.Bind(context, shown, target, accessors, call);
    }

    /// <summary>Checks that a written .NET type can be used, and that its arguments meet its constraints.</summary>
    public static void CheckType(Context context, NamedType type, TextSpan span)
    {
        if (ClrTypes.Info(context, type) is not { } info)
        {
            return;
        }

        if (info.IsByRefLike || type.Name.Name == "System.Void")
        {
            var (reason, hint) = info.IsByRefLike
                ? ("it is a by-ref-like type", "Use an array, a String or a Memory.")
                : ("it has no values", "The type of no result is written ().");
            context.Fail(Code.UnsupportedDotNet, span, $"{type.Name} cannot be used from GLang, because {reason}", hint);
        }
        else if (
            !type.Arguments.IsEmpty
            && ClrConstraints.Check(
                context,
                type.Arguments,
                context.Types.Hierarchy.Find(type.Name)!.TypeParameters,
                info.Constraints,
                bound => bound.Substitute(type.Arguments)
            )
                is { } fault
        )
        {
            context.Fail(fault.Code, span, $"In {type.Name}, {fault.Message}", fault.Hint);
        }
    }

    /// <summary>Assigns a local's value to a symbol, which takes only syntax.</summary>
    public static Bound WriteLocal(Context context, Symbol target, Local value, TextSpan span)
    {
        var names = new BlockScope(context.Names);
        names.Add(new ComputedSymbol("$value", (_, _) => value.Read()), span);
        return target.Write(context with { Names = names }, span, new NameExpression(span, "$value"));
    }

    public static IEnumerable<string> DeclaredNames(Context context, NamedType owner) =>
        context.Component.Apis.ClrFor(owner.Name).MemberNames(owner.Name);

    public static IEnumerable<string> MemberNames(Context context, GType type) =>
        ClrTypes.Owners(context, type).SelectMany(owner => DeclaredNames(context, owner));

    /// <summary>For a member that a value lacks: it may be static, an event, or an extension method that no <c>using</c> opens.</summary>
    public static string? MemberHint(Context context, GType type, string name) =>
        !char.IsUpper(name[0]) ? null
        : !ClrTypes.Members(context, type, name, isStatic: true).IsEmpty ? $"It is static: write {type}.{name}."
        : EventHint(context, type, name)
            ?? (
                context
                    .Component.Apis.Clr.NamespacesOf(name, extension: true)
                    .FirstOrDefault(space => ClrTypes.Extensions(context, type, space, name).Any())
                    is { } found
                    ? $"It is an extension method: add 'using {found}'."
                    : null
            );

    public static string? EventHint(Context context, GType type, string name) =>
        MemberNames(context, type).Contains("add_" + name) ? $"It is an event: call add_{name}(handler) or remove_{name}(handler)." : null;

    /// <summary>For an unknown name that a .NET type has. The shortest namespace is the likeliest.</summary>
    public static string? SuggestUsing(ClrCatalog catalog, string name) =>
        name.Length > 0 && char.IsUpper(name[0]) && catalog.NamespacesOf(name).MinBy(space => space.Length) is { } found
            ? $"Add 'using {found}'."
            : null;
}
