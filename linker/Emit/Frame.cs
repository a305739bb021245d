using System.Reflection.Metadata;
using GLang.Linker.Metadata;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>An argument, or a field of one.</summary>
internal readonly record struct Place(int Argument, ClrMember? Field = null)
{
    public void Load(IlBuilder il)
    {
        il.Argument(Argument);
        if (Field is not null)
        {
            il.Field(Field);
        }
    }
}

/// <summary>A method whose body is being generated, with the dictionaries and the table that it has at hand.</summary>
internal sealed class Frame(Linkage linkage, MethodDef method, Scope scope)
{
    private Seq<Action<IlBuilder>> dictionaries;
    private Place table;
    private Dictionary<GType, int>? zeros;

    public Linkage Linkage => linkage;

    public MethodDef Method => method;

    public Scope Scope { get; private set; } = scope;

    public IlBuilder Il { get; } = new(scope.Module.Object.Location);

    public Representation Types => linkage.Types;

    public TypeRelations Relations => Scope.Relations;

    public SourceFile? Source { get; set; }

    /// <summary>The file, and with <see cref="Mark"/> the place in it, that a failure names.</summary>
    public Location Location { get; set; } = scope.Module.Object.Location;

    public Instruction? Mark { get; set; }

    public Location Marked =>
        Mark is { } mark && Marks.Position(mark) is var (line, column) ? new Location(Location.File, line, column) : Location;

    public string Position => Marked.ToString();

    /// <summary>
    /// A function's parameters as its method has them: its own, a dictionary for each constraint, and perhaps a view's table.
    /// </summary>
    public static Seq<Parameter> AllParameters(Signature signature, bool takesView = false) =>
        signature.Constraints.IsEmpty && !takesView
            ? signature.Parameters
            :
            [
                .. signature.Parameters,
                .. signature.Constraints.Map(each => new Parameter("instance", each)),
                .. takesView ? [new Parameter("view", BuiltIn.Any)] : Array.Empty<Parameter>(),
            ];

    public Target Bind(Callee callee) => linkage.Binder.Bind(callee, Scope);

    /// <summary>Takes up the hidden arguments, which end the method's own in the order of <see cref="AllParameters"/>.</summary>
    public void Receive(Seq<NamedType> constraints, bool takesView = false)
    {
        var first = method.Parameters.Count + (method.IsStatic ? 0 : 1) - constraints.Count - (takesView ? 1 : 0);
        if (!constraints.IsEmpty || takesView)
        {
            Receive(constraints, takesView, i => new Place(first + i));
        }
    }

    public void Receive(Seq<NamedType> constraints, bool takesView, Func<int, Place> hidden)
    {
        for (var i = 0; i < constraints.Count; i++)
        {
            ProvideDictionary(constraints[i], hidden(i));
        }

        if (takesView)
        {
            ProvideTable(hidden(constraints.Count));
        }
    }

    public void ProvideDictionary(NamedType constraint, Place place) => ProvideDictionary(constraint, place.Load);

    public void ProvideDictionary(NamedType constraint, Action<IlBuilder> load)
    {
        Scope = Scope with { Constraints = [.. Scope.Constraints, constraint] };
        dictionaries = [.. dictionaries, load];
    }

    public void ProvideTable(Place place) => (Scope, table) = (Scope with { View = ViewValue.Passed }, place);

    public void LoadGivenDictionary(int index) => dictionaries[index](Il);

    public void LoadGivenTable() => table.Load(Il);

    /// <summary>A struct's zero comes from a local that nothing writes.</summary>
    public void LoadZero(GType type)
    {
        if (Types.IsReference(type))
        {
            Il.Op(ILOpCode.Ldnull);
        }
        else
        {
            Il.Load((zeros ??= []).Memoise(type, each => Il.Declare(new Parameter("", each))));
        }
    }

    /// <summary>Builds an array of <paramref name="count"/> items, each of which <paramref name="load"/> pushes.</summary>
    public static void NewArray(IlBuilder il, GType element, int count, Action<int> load)
    {
        il.Int(count).Op(ILOpCode.Newarr, element);
        for (var i = 0; i < count; i++)
        {
            il.Op(ILOpCode.Dup).Int(i);
            load(i);
            il.Op(ILOpCode.Stelem, element);
        }
    }
}
