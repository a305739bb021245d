namespace GLang.Compiler.Overloading;

/// <summary>A part of an expected type that is not known yet.</summary>
internal sealed record Hole : GType
{
    public static Hole Instance { get; } = new();

    public static bool IsIn(GType type) => type.Mentions(static part => part is Hole);

    /// <summary>The expected type, if all of it is known.</summary>
    public static GType? Whole(GType? expected) => expected is null || IsIn(expected) ? null : expected;
}

/// <summary>Finds type arguments from the subtypings that must hold. It only proposes: the caller checks the result.</summary>
internal sealed class Inference
{
    private readonly TypeRelations types;

    public Inference(TypeRelations types, int count)
    {
        this.types = types;
        Unknowns = Fresh(count);
    }

    /// <summary>What stands for each type parameter in the types given to this inference.</summary>
    public Seq<GType> Unknowns { get; }

    public static Seq<GType> Fresh(int count) => Enumerable.Range(0, count).Select(index => (GType)new Unknown(index)).ToSeq();

    /// <summary>Type arguments with which the overload accepts these argument types, or null.</summary>
    public static Seq<GType>? Apply(TypeRelations types, Overload overload, Seq<GType> arguments)
    {
        if (!overload.IsGeneric)
        {
            return arguments.Pairwise(overload.FixedParameters, types.IsSubtype) ? default(Seq<GType>) : (Seq<GType>?)null;
        }

        var inference = new Inference(types, overload.Header.TypeParameters.Count);
        var open = overload.At(inference.Unknowns);
        arguments.Pairwise(open.ParameterTypes, inference.Constrain);
        var solution = inference.SolveAll(open.TypeParameters);
        var closed = overload.At(solution);
        return arguments.Pairwise(closed.ParameterTypes, types.IsSubtype) && WithinBounds(types, solution, closed.TypeParameters)
            ? solution
            : (Seq<GType>?)null;
    }

    public static bool WithinBounds(TypeRelations types, Seq<GType> arguments, Seq<TypeParameter> parameters) =>
        arguments.Pairwise(parameters, (argument, parameter) => types.IsSubtype(argument, parameter.Bound));

    public static bool IsUnknown(GType type) => type is Unknown;

    public static bool IsOpen(GType type) => type.Mentions(static part => part is Unknown);

    /// <summary>
    /// Records that <paramref name="lower"/> is below <paramref name="upper"/>. Always true, for use with <c>Pairwise</c>.
    /// </summary>
    public bool Constrain(GType lower, GType upper)
    {
        switch (lower, upper)
        {
            case (NeverType, Unknown unknown):
                unknown.Otherwise ??= BuiltIn.Any;
                break;
            case (Hole or NeverType, _) or (_, Hole):
                break;
            case (_, Unknown unknown):
                Record(unknown.Lower, lower);
                break;
            case (Unknown unknown, _):
                Record(unknown.Upper, upper);
                break;
            case (DynamicType or ErrorType, _):
                upper.Mentions(part => part is Unknown unknown && (unknown.Otherwise ??= lower) is null);
                break;
            case (_, IntersectionType both):
                both.Members.All(member => Constrain(lower, member));
                break;
            case (_, NamedType named):
                ConstrainNamed(lower, named);
                break;
            case (TypeVariable variable, not TypeVariable):
                Constrain(types.BoundOf(variable), upper);
                break;
            case (IntersectionType both, _):
                both.Members.All(member => Constrain(member, upper));
                break;
            case (TupleType a, TupleType b):
                a.Items.Pairwise(b.Items, Constrain);
                break;
            case (FunctionType a, FunctionType b):
                b.Parameters.Pairwise(a.Parameters, Constrain);
                Constrain(a.Result, b.Result);
                break;
            case (GroupType a, GroupType b):
                b.Members.All(member => a.Find(member.Name) is not { } found || Constrain(found, member.Type));
                break;
            case (ArrayType a, ArrayType b):
                Equate(a.Element, b.Element);
                break;
        }

        return true;
    }

    /// <summary>Records what follows from one value having both types: generic types above both have the same arguments.</summary>
    public bool Overlap(GType a, GType b)
    {
        if (a is TupleType && b is TupleType)
        {
            return a.Parts.Pairwise(b.Parts, Overlap);
        }

        if (a is ArrayType && b is ArrayType)
        {
            return Equate(a, b);
        }

        foreach (var above in types.AllSupertypes(a).Where(each => !each.Arguments.IsEmpty && (!each.Name.IsClr || each == a)))
        {
            types.Supertypes(b, above.Name).All(other => Equate(above, other));
        }

        return true;
    }

    public bool Equate(GType a, GType b)
    {
        if (a is Unknown || b is Unknown)
        {
            var (unknown, other) = a is Unknown left ? (left, b) : ((Unknown)b, a);
            unknown.Exact ??= IsOpen(other) || Hole.IsIn(other) ? null : other;
        }
        else if (a.GetType() == b.GetType() && (a as NamedType)?.Name == (b as NamedType)?.Name)
        {
            a.Parts.Pairwise(b.Parts, Equate);
        }

        return true;
    }

    public static GType? Exact(GType unknown) => ((Unknown)unknown).Exact;

    public static IEnumerable<GType> Below(GType unknown) => ((Unknown)unknown).Lower;

    /// <summary>The best choice for an unknown so far, or null if nothing is known of it.</summary>
    public GType? Solve(GType type)
    {
        var unknown = (Unknown)type;
        return unknown.Exact
            ?? (unknown.Lower.Count > 0 ? unknown.Lower.Aggregate((a, b) => Joins.Of(types, a, b)) : null)
            ?? (unknown.Upper.Count > 0 ? unknown.Upper.Aggregate(types.Meet) : null)
            ?? unknown.Otherwise;
    }

    /// <summary>
    /// A choice for every unknown: its bound, where nothing else is known, or where a Dynamic value must be checked against it.
    /// </summary>
    public Seq<GType> SolveAll(Seq<TypeParameter> parameters) =>
        Unknowns
            .Select(
                (unknown, i) =>
                    Solve(unknown) is { } found && (found is not DynamicType || parameters[i].Bound is AnyType)
                        ? found
                        : Fill(parameters[i].Bound, inner => Solve(inner) ?? BuiltIn.Any)
            )
            .ToSeq();

    /// <summary>What to expect of an argument: the unknowns that <paramref name="choose"/> decides, and holes for the rest.</summary>
    public static GType Hint(GType type, Func<GType, GType?> choose) => Fill(type, unknown => choose(unknown) ?? Hole.Instance);

    /// <summary>Lets a bound such as <c>U extends List[T]</c> determine the unknowns in it.</summary>
    public void ConstrainBounds(Seq<TypeParameter> parameters) =>
        Unknowns.Pairwise(parameters, (unknown, parameter) =>
            !IsOpen(parameter.Bound) || Solve(unknown) is not { } found || Constrain(found, parameter.Bound)
        );

    private static GType Fill(GType type, Func<GType, GType> choose) =>
        type is Unknown ? choose(type)
        : IsOpen(type) ? type.MapParts(part => Fill(part, choose))
        : type;

    private static void Record(List<GType> bounds, GType bound)
    {
        if (!IsOpen(bound) && !Hole.IsIn(bound))
        {
            bounds.Add(bound);
        }
    }

    private void ConstrainNamed(GType lower, NamedType upper)
    {
        if (!IsOpen(lower) && !IsOpen(upper))
        {
            return;
        }

        if (types.Supertypes(lower, upper.Name) is not [var found, ..])
        {
            Overlap(upper, lower);
            return;
        }

        var parameters = upper.Name.IsClr ? types.Hierarchy.Find(upper.Name)?.TypeParameters : null;
        for (var i = 0; i < found.Arguments.Count && i < upper.Arguments.Count; i++)
        {
            var (have, want) = (found.Arguments[i], upper.Arguments[i]);
            _ =
                parameters?[i].Variance == Variance.Covariant
                && want is Unknown
                && have is NamedType { Name.Origin: not TypeOrigin.ClrValue }
                    ? Constrain(have, want)
                    : Equate(have, want);
        }
    }

    private sealed record Unknown(int Index) : GType
    {
        public List<GType> Lower { get; } = [];

        public List<GType> Upper { get; } = [];

        public GType? Exact { get; set; }

        /// <summary>
        /// The last resort: Dynamic if a Dynamic argument stands where this unknown is needed, Any if one that fails does.
        /// </summary>
        public GType? Otherwise { get; set; }

        public bool Equals(Unknown? other) => ReferenceEquals(this, other);

        public override int GetHashCode() => Index;
    }
}
