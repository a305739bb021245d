using GLang.Linker.Resolution;

namespace GLang.Linker.Specialisation;

/// <summary>Where a call stands, as far as that decides what it calls.</summary>
/// <param name="Module">Numbers the functions, globals and views that the code names.</param>
/// <param name="Relations">Has the type variables of the method that is being generated.</param>
internal sealed record Scope(ModuleSymbol Module, TypeRelations Relations)
{
    public ViewValue View { get; init; } = ViewValue.Own;

    /// <summary>The constraints whose dictionaries are at hand.</summary>
    public Seq<NamedType> Constraints { get; init; }

    /// <summary>
    /// Whether calls at known types go to copies: everywhere in Release, and in Debug inside a copy that <c>specialize</c> asked for.
    /// </summary>
    public bool Specialises { get; init; }

    public Lineage Lineage { get; init; }
}

/// <summary>Along the chain of copies that led to this one: the largest type arguments, and how often they grew.</summary>
internal readonly record struct Lineage(int Size, int Growths)
{
    public Lineage Then(Seq<GType> arguments)
    {
        var size = arguments.Sum(SizeOf);
        return size > Size ? new Lineage(size, Growths + 1) : this;
    }

    private static int SizeOf(GType type) => 1 + type.Parts.Sum(SizeOf);
}
