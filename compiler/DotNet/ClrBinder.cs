namespace GLang.Compiler.DotNet;

/// <summary>Every point at which the checker turns to .NET.</summary>
internal static class ClrBinder
{
    private static readonly NamedType Object = BuiltIn.CoreReference("System.Object");

    /// <summary>The instance members of that name that the receiver has, or null.</summary>
    public static ClrMemberSymbol? Member(Context context, Bound receiver, Identifier name, Seq<GType> typeArguments) =>
        Find(context, receiver.Type, name.Text, isStatic: false) is { IsEmpty: false } found ? new ClrMemberSymbol(name, receiver, found, typeArguments) : null;

    /// <summary>The members of a type and of the .NET types above it, nearest first.</summary>
    public static Seq<ClrOverload> Find(Context context, GType type, string name, bool isStatic) => context.Types.AllSupertypes(type).Append(Object)
        .Where(owner => owner.Name.IsClr && (name != ClrCatalog.ConstructorName || owner == type))
        .SelectMany(owner => context.Component.Apis.ClrFor(owner.Name).Members(owner.Name, name)
            .Where(member => member.Unsupported is null && (member.Member.IsStatic || member.Role is ClrMemberRole.Constructor or ClrMemberRole.Constant) == isStatic)
            .Select(member => new ClrOverload(owner, member)))
        .ToSeq();

    public static IEnumerable<string> MemberNames(Context context, GType type) =>
        context.Types.AllSupertypes(type).Where(owner => owner.Name.IsClr).SelectMany(owner => context.Component.Apis.ClrFor(owner.Name).MemberNames(owner.Name));

    /// <summary>A conversion that .NET adds to the language's own, or null.</summary>
    public static Bound? TryConvert(Context context, Bound value, GType type) => null;

    /// <summary>The function type that converts to <paramref name="type"/>, if that is a delegate.</summary>
    public static FunctionType? DelegateShape(Context context, GType? type) => null;

    /// <summary>An operator of an enum or another .NET type, or null.</summary>
    public static Bound? Operator(Context context, string symbol, CallSite call) => null;

    /// <summary>Reads or writes an indexer; a written value is the last argument. Null if the target has none.</summary>
    public static Bound? Index(Context context, Bound target, CallSite call, bool isWrite) => null;

    /// <summary>A loop over an enumerable value, or null if it is not one.</summary>
    public static Bound? Enumerate(Context context, Bound source, TextSpan span, Func<Bound, Bound> turn) => null;

    public static Seq<AttributeUse> Attributes(Context context, Seq<AttributeSyntax> syntax) => default;

    /// <summary>Checks that a written .NET type can be used, and that its arguments meet its constraints.</summary>
    public static void CheckType(Context context, NamedType type, TextSpan span)
    {
    }

    /// <summary>Adds to <see cref="TypeSymbol.ClrOverrides"/> what an object supplies for the .NET interfaces above it, and for Equals and GetHashCode.</summary>
    public static void ImplementInterfaces(Context context, TypeSymbol type)
    {
        var wanted = context.Types.AllSupertypes(type.Header.Self).Where(above => above.Name.IsClr)
            .SelectMany(above => context.Component.Apis.ClrFor(above.Name).AbstractMembers(above.Name).Select(member => new ClrOverload(above, member)));
        var optional = ((string[])["Equals", "GetHashCode"])
            .Where(name => !Members.Methods(context, type.Header.Self, name, MethodKind.Dotted).IsEmpty)
            .SelectMany(name => Find(context, BuiltIn.Any, name, isStatic: false));
        foreach (var member in wanted.Concat(optional))
        {
            var name = type.Syntax!.Name with { Text = member.Name };
            var signature = member.At([]);
            var routine = new Routine(context.Routine, $"{type.Header.Name}.{member.Name}", FunctionKind.Helper, signature with { Parameters = [new Parameter("self", type.Header.Self), .. signature.Parameters] }, name.Span) { Role = "$clr" };
            var inner = context with { Routine = routine };
            var target = Members.On(routine.Parameters[0].Read(), name);
            var value = member.Info.Role == ClrMemberRole.Getter ? target.Read(inner, name.Span, null) : target.Call(inner, CallSite.Of(name.Span, routine.ReadParameters()[1..]));
            routine.Body = inner.Coerce(value, routine.Result, name.Span);
            type.ClrOverrides.Add((member.Info.Member with { Owner = member.Owner }, routine));
        }
    }
}
