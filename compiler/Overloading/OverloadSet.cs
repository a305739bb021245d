namespace GLang.Compiler.Overloading;

/// <summary>
/// Overloads that one call chooses among, with the order of specificity between them. <paramref name="types"/> is the scope in which the
/// set is formed.
/// </summary>
internal sealed class OverloadSet(Seq<Overload> overloads, TypeRelations types)
{
    private Dictionary<Overload, Seq<Overload>>? below;
    private LeafIndex<Overload>? index;
    private ILookup<string, Overload>? byKey;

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

    /// <summary>At least all the overloads that could accept arguments of these types, in their order.</summary>
    public Seq<Overload> Near(Seq<GType> arguments) =>
        (index ??= new(overloads, static overload => overload.Header.ParameterTypes, types)).Near(arguments);

    public Seq<Overload> Near(Overload overload) => Near(overload.Header.ParameterTypes);

    /// <summary>The overload that an API declares under <paramref name="name"/> with this key.</summary>
    public Overload? Find(string name, string key) =>
        (byKey ??= overloads.ToLookup(overload => Mangling.Function(name, overload.Header)))[key].FirstOrDefault();

    /// <summary>Each two overloads of one arity that may overlap, the earlier first.</summary>
    public void ForEachPair(Action<Overload, Overload> check)
    {
        for (var i = 1; i < overloads.Count; i++)
        {
            var second = overloads[i];
            foreach (var first in Near(second).TakeWhile(first => first != second).Where(first => first.Arity == second.Arity))
            {
                check(first, second);
            }
        }
    }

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
            : below[general] = MostSpecificFirst(Near(general).Where(each => each != general && IsAsSpecific(each, general)).ToSeq());
    }

    /// <summary>Given the Meet Rule, the first applicable overload in any such order is the most specific one.</summary>
    public Seq<Overload> MostSpecificFirst(Seq<Overload> some) =>
        some.Count < 2 ? some : some.OrderByDescending(one => Near(one).Count(other => IsAsSpecific(one, other))).ToSeq();
}
