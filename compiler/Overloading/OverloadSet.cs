namespace GLang.Compiler.Overloading;

/// <summary>Overloads that one call chooses among, with the order of specificity between them. <paramref name="types"/> is the scope in which the set is formed.</summary>
internal sealed class OverloadSet(Seq<Overload> overloads, TypeRelations types)
{
    private Dictionary<Overload, Seq<Overload>>? below;

    public Seq<Overload> Overloads => overloads;

    public TypeRelations Types => types;

    /// <summary>The API of this component that declares the set open, so that its calls go through the current view.</summary>
    public string? OpenIn { get; set; }

    /// <summary>Whether the overloads are local functions, which may capture variables.</summary>
    public bool IsLocal { get; init; }

    /// <summary>Whether <paramref name="general"/> applies wherever <paramref name="specific"/> does.</summary>
    public static bool IsAsSpecific(TypeRelations types, Overload specific, Overload general)
    {
        if (specific.Arity != general.Arity)
        {
            return false;
        }

        var rigid = specific.MakeRigid(types);
        return Inference.Apply(rigid.Types, general, rigid.Parameters) is not null;
    }

    public bool IsAsSpecific(Overload specific, Overload general) => IsAsSpecific(types, specific, general);

    /// <summary>The overloads that may take a call from <paramref name="general"/> at run time, in an order in which to try them.</summary>
    public Seq<Overload> Below(Overload general)
    {
        if (overloads.Count == 1)
        {
            return default;
        }

        below ??= [];
        return below.TryGetValue(general, out var known)
            ? known
            : below[general] = MostSpecificFirst(overloads.Where(each => each != general && IsAsSpecific(each, general)).ToSeq());
    }

    /// <summary>Given the Meet Rule, the first applicable overload in any such order is the most specific one.</summary>
    public Seq<Overload> MostSpecificFirst(Seq<Overload> some) =>
        some.Count < 2 ? some : some.OrderByDescending(one => some.Count(other => IsAsSpecific(one, other))).ToSeq();
}
