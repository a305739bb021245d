namespace GLang.Compiler.DotNet;

/// <summary>A member, with its declaring type as the receiver instantiates it.</summary>
internal sealed record ClrCandidate(NamedType Owner, ClrMemberInfo Info)
{
    public ClrMember Member(Seq<GType> typeArguments = default) => Info.Member with { Owner = Owner, TypeArguments = typeArguments };

    /// <summary>A type of its signature, at the owner's arguments and then <paramref name="typeArguments"/>.</summary>
    public GType At(GType type, Seq<GType> typeArguments = default) =>
        type.Substitute(typeArguments.IsEmpty ? Owner.Arguments : [.. Owner.Arguments, .. typeArguments]);

    public string Describe()
    {
        var parameters = Info.Parameters.Map(parameter => new Parameter(
            parameter.IsParams ? "params " + parameter.Name : parameter.Name,
            At(parameter.Type)
        ));
        return Info.Role == ClrMemberRole.Constructor ? $"{Owner}({parameters.Map(parameter => $"{parameter.Name}: {parameter.Type}")})"
            : Info.Role == ClrMemberRole.Getter && parameters.IsEmpty ? $"{Info.Name}: {At(Info.Result)}"
            : new Signature(Info.TypeParameters, parameters, At(Info.Result)).Describe(Info.Member.Name);
    }
}

/// <summary>Asks the catalog on a component's behalf, so that each assembly consulted is recorded among its look-ups.</summary>
internal static class ClrTypes
{
    private const string Nullable = "System.Nullable`1";

    public static ClrTypeInfo? Info(Context context, GType? type) =>
        type is NamedType { Name: { IsClr: true } name } ? context.Component.Apis.ClrFor(name).Info(name) : null;

    public static bool IsEnum(Context context, GType type) => IsClrValue(type) && Info(context, type) is { IsEnum: true };

    public static bool IsClrValue(GType type) => type is NamedType { Name.Origin: TypeOrigin.ClrValue };

    /// <summary>Whether values of the type are structs; false for a type variable, which could be either.</summary>
    public static bool IsValue(Context context, GType type) =>
        type is TupleType
        || (type is NamedType named && (IsClrValue(named) || context.Types.Hierarchy.Find(named.Name)?.Kind == TypeKind.ValueObject));

    public static bool IsReference(Context context, GType type) => type is not TypeVariable && !IsValue(context, type);

    /// <summary>The <c>T</c> of a <c>Nullable[T]</c>, or null.</summary>
    public static GType? InsideNullable(GType type) => type is NamedType { Name.Name: Nullable, Arguments: [var inside] } ? inside : null;

    public static Bound WrapInNullable(Bound value, NamedType nullable) =>
        Make.Clr(
            new ClrMember(
                ClrMemberKind.Constructor,
                nullable,
                ClrCatalog.ConstructorName,
                IsStatic: false,
                [new TypeVariable(0, "T")],
                null
            ),
            nullable,
            value
        );

    /// <summary>What the type itself declares under a name.</summary>
    public static Seq<ClrCandidate> Declared(Context context, NamedType owner, string name) =>
        context.Component.Apis.ClrFor(owner.Name).Members(owner.Name, name).Map(member => new ClrCandidate(owner, member));

    /// <summary>
    /// The members of a name that a type declares or inherits, nearest first, without those that are overridden or hidden.
    /// </summary>
    public static Seq<ClrCandidate> Members(Context context, GType type, string name, bool isStatic)
    {
        List<ClrCandidate> found = [];
        foreach (var owner in Owners(context, type))
        {
            var nearer = found.Count;
            foreach (var candidate in Declared(context, owner, name))
            {
                if (candidate.Info.Member.IsStatic == isStatic && found.FindIndex(0, nearer, other => Hides(other, candidate)) < 0)
                {
                    found.Add(candidate);
                }
            }
        }

        return [.. found];
    }

    /// <summary>
    /// The extension methods of a name whose first parameter could take such a receiver. They come from the namespaces that <c>using</c>
    /// opens, and with those from the global one; a component without any <c>using</c> never pays for the search.
    /// </summary>
    public static Seq<ClrCandidate> Extensions(Context context, GType receiver, string name) =>
        context.Component.TypeScope.Namespaces is { IsEmpty: false } spaces
            ? spaces.Append("").SelectMany(space => Extensions(context, receiver, space, name)).ToSeq()
            : [];

    public static IEnumerable<ClrCandidate> Extensions(Context context, GType receiver, string space, string name) =>
        context
            .Component.Apis.Clr.Extensions(space, name)
            .Where(member => CouldTake(context, member.Parameters[0].Type, receiver))
            .Select(member => new ClrCandidate(member.Member.Owner, member));

    /// <summary>The .NET types whose members a value has. As in C#, a class does not show those of its interfaces.</summary>
    public static IEnumerable<NamedType> Owners(Context context, GType type)
    {
        var isClass = type is ArrayType || Info(context, type) is { IsInterface: false };
        return context
            .Types.AllSupertypes(type)
            .Where(above => above.Name.IsClr && !(isClass && Info(context, above) is { IsInterface: true }))
            .Append(ClrForms.Object)
            .Distinct();
    }

    /// <summary>The function type that converts to a delegate type, with <c>()</c> for <c>void</c>; null for any other type.</summary>
    public static FunctionType? DelegateShape(Context context, GType? type) =>
        Invoke(context, type) is { Info: var info } invoke && !info.Parameters.Any(parameter => parameter.Type is ByRefType)
            ? new FunctionType(info.Parameters.Map(parameter => invoke.At(parameter.Type)), invoke.At(info.Result))
            : null;

    /// <summary>A delegate type's <c>Invoke</c>, if it can be used.</summary>
    public static ClrCandidate? Invoke(Context context, GType? type) =>
        type is NamedType { Name.Origin: TypeOrigin.ClrReference } named
        && named != BuiltIn.String
        && Info(context, named) is { IsDelegate: true }
        && Declared(context, named, "Invoke") is [{ Info.Unsupported: null } invoke]
            ? invoke
            : null;

    private static bool Hides(ClrCandidate nearer, ClrCandidate farther) =>
        nearer.Info.Role == farther.Info.Role
        && nearer.Info.TypeParameters.Count == farther.Info.TypeParameters.Count
        && ParameterTypes(nearer) == ParameterTypes(farther);

    /// <summary>
    /// The method's own variables are renumbered from a place that no variable in scope has, so that two owners' arities do not matter.
    /// </summary>
    private static Seq<GType> ParameterTypes(ClrCandidate candidate) =>
        candidate.Info.Parameters.Map(parameter =>
            candidate.At(parameter.Type, Signature.Variables(candidate.Info.TypeParameters, short.MaxValue))
        );

    private static bool CouldTake(Context context, GType parameter, GType receiver) =>
        parameter switch
        {
            NamedType named => !context.Types.Supertypes(receiver, named.Name).IsEmpty,
            ByRefType reference => CouldTake(context, reference.Element, receiver),
            TypeVariable or AnyType => true,
            _ => parameter.GetType() == receiver.GetType(),
        };
}
