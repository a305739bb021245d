using GLang.Interfaces.Apis;

namespace GLang.Interfaces.Types;

/// <summary>
/// Subtyping and exclusion, which the checker and the linker must judge alike. <paramref name="variables"/> gives the
/// bounds of the type variables in scope. Dynamic counts as Any here: its conversions are not subtyping.
/// </summary>
public sealed class TypeRelations(TypeHierarchy hierarchy, Seq<TypeParameter> variables = default)
{
    public TypeHierarchy Hierarchy => hierarchy;

    public Seq<TypeParameter> Variables => variables;

    public TypeRelations With(Seq<TypeParameter> inner) => inner.IsEmpty ? this : new(hierarchy, [.. variables, .. inner]);

    public GType BoundOf(TypeVariable variable) => variable.Index < variables.Count ? variables[variable.Index].Bound : BuiltIn.Any;

    public bool IsSubtype(GType lower, GType upper) =>
        ReferenceEquals(lower, upper)
        || (lower, upper) switch
        {
            (NamedType a, NamedType b) when a.Name == b.Name => ArgumentsFit(a, b),
            (NamedType or ArrayType, NamedType b) => Inherits(lower, b),
            (_, AnyType or DynamicType or ErrorType) or (NeverType or ErrorType, _) => true,
            (_, IntersectionType both) => IsBelowAll(lower, both.Members),
            (IntersectionType both, _) => IsAboveAny(upper, both.Members),
            (TypeVariable variable, _) => variable == upper || IsSubtype(BoundOf(variable), upper),
            (TupleType a, TupleType b) => a.Items.Pairwise(b.Items, IsSubtype),
            (FunctionType a, FunctionType b) => b.Parameters.Pairwise(a.Parameters, IsSubtype) && IsSubtype(a.Result, b.Result),
            (GroupType a, GroupType b) => HasMembers(a, b),
            (ArrayType a, ArrayType b) => AreSame(a.Element, b.Element),
            _ => lower == upper,
        };

    /// <summary>Equality, but forgiving types that an error has spoiled.</summary>
    public static bool AreSame(GType a, GType b) =>
        a == b || a.Mentions(static part => part is ErrorType) || b.Mentions(static part => part is ErrorType);

    /// <summary>
    /// The instantiations of <paramref name="name"/> above <paramref name="type"/>. Only a .NET type can have more than one.
    /// </summary>
    public Seq<NamedType> Supertypes(GType type, TypeName name) =>
        type switch
        {
            NamedType named when named.Name == name => [named],

            // Answering these without the hierarchy spares a program that uses no .NET type from opening any assembly.
            NamedType named when IsBuiltInLeaf(name) || (named.Name.IsClr && !name.IsClr) => default,
            NamedType { Arguments.IsEmpty: true } named => hierarchy.Ancestors(named.Name).GetValueOrDefault(name),
            NamedType named => hierarchy.Ancestors(named.Name).GetValueOrDefault(name).Map(found => found.Substitute(named.Arguments)),
            TypeVariable variable => Supertypes(BoundOf(variable), name),
            IntersectionType both => both.Members.SelectMany(member => Supertypes(member, name)).ToSeq(),
            ArrayType array when name.IsClr => ArraySupertypes(array).SelectMany(above => Supertypes(above, name)).Distinct().ToSeq(),
            _ => default,
        };

    /// <summary>Every named type at or above <paramref name="type"/>.</summary>
    public IEnumerable<NamedType> AllSupertypes(GType type) =>
        type switch
        {
            NamedType named => hierarchy
                .Ancestors(named.Name)
                .Values.SelectMany(found => found)
                .Select(found => found.Substitute(named.Arguments))
                .Prepend(named),
            TypeVariable variable => AllSupertypes(BoundOf(variable)),
            IntersectionType both => both.Members.SelectMany(AllSupertypes).Distinct(),
            ArrayType array => ArraySupertypes(array).SelectMany(AllSupertypes).Distinct(),
            _ => [],
        };

    /// <summary>The types that a closed trait comprises, at its arguments; none if it is not a closed trait.</summary>
    public Seq<NamedType> Cases(GType type) =>
        type is NamedType { Name.IsClr: false } named && hierarchy.Find(named.Name) is { } declaration
            ? (named.Arguments.IsEmpty ? declaration.Comprises : declaration.Comprises.Map(part => part.Substitute(named.Arguments)))
            : default;

    /// <summary>Whether no value can have both types, whatever the variables stand for and whatever is declared later.</summary>
    public bool Excludes(GType a, GType b) =>
        (a, b) switch
        {
            (NamedType x, NamedType y) => NamedExclude(x, y),
            (NeverType, _) or (_, NeverType) => true,
            (AnyType or DynamicType or ErrorType, _) or (_, AnyType or DynamicType or ErrorType) => false,
            (TypeVariable variable, _) => Excludes(BoundOf(variable), b),
            (_, TypeVariable variable) => Excludes(a, BoundOf(variable)),
            (IntersectionType, _) or (_, IntersectionType) => IsEmpty(IntersectionType.Of([a, b])),
            (TupleType x, TupleType y) => !x.Items.Pairwise(y.Items, (left, right) => !Excludes(left, right)),
            (FunctionType x, FunctionType y) => x.Parameters.Count != y.Parameters.Count,
            (GroupType, GroupType) => false,
            (ArrayType x, ArrayType y) => !MayBeSame(x.Element, y.Element),
            (ArrayType, NamedType y) => !Supertypes(a, y.Name).Any(found => MayFit(found, y)),
            (NamedType, ArrayType) => Excludes(b, a),
            _ => true,
        };

    /// <summary>The greatest type below both: the lower one, or else their intersection.</summary>
    public GType Meet(GType a, GType b)
    {
        if (IsSubtype(a, b))
        {
            return a;
        }

        if (IsSubtype(b, a))
        {
            return b;
        }

        switch (a, b)
        {
            case (TupleType x, TupleType y) when x.Items.Count == y.Items.Count:
                return new TupleType(x.Items.Zip(y.Items, Meet).ToSeq());
            case (GroupType x, GroupType y):
                return GroupType.Of(
                    x.Members.Concat(y.Members)
                        .GroupBy(member => member.Name, member => member.Type)
                        .Select(same => new GroupMember(same.Key, same.Aggregate(Meet)))
                );
            default:
                var members = IntersectionType.Of([a, b]).Parts;
                return IntersectionType.Of(members.Where(member => !members.Any(other => other != member && IsSubtype(other, member))));
        }
    }

    /// <summary>Whether it is an object, so that no other named type is below it.</summary>
    public bool IsLeaf(NamedType type) => IsBuiltInLeaf(type.Name) || (hierarchy.Find(type.Name)?.IsLeaf ?? false);

    /// <summary>Whether some choice for the variables could make the two types equal.</summary>
    public static bool MayBeSame(GType a, GType b) =>
        (a, b) switch
        {
            (TypeVariable or ErrorType, _) or (_, TypeVariable or ErrorType) => true,
            (NamedType x, NamedType y) when x.Name != y.Name => false,
            _ => a.GetType() == b.GetType() && a.Parts.Pairwise(b.Parts, MayBeSame),
        };

    private static bool IsBuiltInLeaf(TypeName name) => name.Origin == TypeOrigin.ClrValue || name == BuiltIn.String.Name;

    private static Seq<NamedType> ArraySupertypes(ArrayType array) =>
        [
            BuiltIn.CoreReference("System.Array"),
            BuiltIn.CoreReference("System.Collections.Generic.IList`1", array.Element),
            BuiltIn.CoreReference("System.Collections.Generic.IReadOnlyList`1", array.Element),
        ];

    // A lambda in IsSubtype itself would cost an allocation on every call, whichever case applies.
    private bool IsBelowAll(GType lower, Seq<GType> uppers) => uppers.All(upper => IsSubtype(lower, upper));

    private bool IsAboveAny(GType upper, Seq<GType> lowers) => lowers.Any(lower => IsSubtype(lower, upper));

    private bool HasMembers(GroupType group, GroupType wanted) =>
        wanted.Members.All(member => group.Find(member.Name) is { } found && IsSubtype(found, member.Type));

    private bool Inherits(GType type, NamedType wanted)
    {
        foreach (var found in Supertypes(type, wanted.Name))
        {
            if (ArgumentsFit(found, wanted))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsEmpty(GType type)
    {
        if (type is not IntersectionType { Members: var members })
        {
            return type is NeverType;
        }

        if (members.Any(one => members.Any(other => one != other && Excludes(one, other))))
        {
            return true;
        }

        // Three closed traits may overlap in pairs and still share no case.
        var closed = members.FindIndex(member => !Cases(member).IsEmpty);
        return closed >= 0
            && Cases(members[closed]).All(part => IsEmpty(IntersectionType.Of(members.Where((_, i) => i != closed).Append(part))));
    }

    private bool NamedExclude(NamedType a, NamedType b)
    {
        if (Supertypes(a, b.Name) is { IsEmpty: false } above)
        {
            return (!b.Name.IsClr || a.Name == b.Name || IsLeaf(a)) && !above.Any(found => MayFit(found, b));
        }

        if (!Supertypes(b, a.Name).IsEmpty)
        {
            return NamedExclude(b, a);
        }

        if (IsLeaf(a) || IsLeaf(b) || (IsClass(a) && (IsClass(b) || !b.Name.IsClr)) || (IsClass(b) && !a.Name.IsClr))
        {
            return true;
        }

        return DeclaredExclusion(a, b) || DeclaredExclusion(b, a) || CasesExclude(a, b) || CasesExclude(b, a);
    }

    private bool DeclaredExclusion(NamedType a, NamedType b) =>
        AllSupertypes(a)
            .Any(above =>
                !above.Name.IsClr
                && (
                    (hierarchy.Find(above.Name)?.Excludes.Any(excluded => IsSubtype(b, excluded.Substitute(above.Arguments))) ?? false)
                    || Supertypes(b, above.Name).Any(other => !MayBeSame(above, other))
                )
            );

    private bool CasesExclude(NamedType closed, NamedType other) =>
        Cases(closed) is { IsEmpty: false } cases && cases.All(part => Excludes(part, other));

    private bool IsClass(NamedType type) => type.Name.IsClr && hierarchy.Find(type.Name)?.Kind == TypeKind.ClrClass;

    private bool MayFit(NamedType found, NamedType wanted) =>
        MayBeSame(found, wanted)
        || (
            wanted.Name.IsClr
            && (hierarchy.Find(wanted.Name)?.TypeParameters.Any(each => each.Variance != Variance.Invariant) ?? false)
            && found.Arguments.Pairwise(wanted.Arguments, (x, y) => MayBeSame(x, y) || (IsReference(x) && IsReference(y)))
        );

    private bool ArgumentsFit(NamedType found, NamedType wanted)
    {
        for (var i = 0; i < found.Arguments.Count && i < wanted.Arguments.Count; i++)
        {
            var (have, want) = (found.Arguments[i], wanted.Arguments[i]);
            if (AreSame(have, want))
            {
                continue;
            }

            var variance = wanted.Name.IsClr ? hierarchy.Find(wanted.Name)?.TypeParameters[i].Variance : null;
            var varies = variance switch
            {
                Variance.Covariant => IsReference(have) && want is not IntersectionType && IsSubtype(have, want),
                Variance.Contravariant => IsReference(want) && have is not IntersectionType && IsSubtype(want, have),
                _ => false,
            };
            if (!varies)
            {
                return false;
            }
        }

        return true;
    }

    private bool IsReference(GType type) =>
        type is AnyType or ArrayType
        || (
            type is NamedType named && named.Name.Origin != TypeOrigin.ClrValue && hierarchy.Find(named.Name)?.Kind != TypeKind.ValueObject
        );
}
