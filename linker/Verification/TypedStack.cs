using GLang.Linker.Specialisation;

namespace GLang.Linker.Verification;

/// <summary>The types on the stack at one point of a function.</summary>
internal sealed class TypedStack(Representation types)
{
    private readonly List<GType> items = [];

    public int Height => items.Count;

    /// <summary>The least height since this was last set.</summary>
    public int Floor { get; set; }

    public GType[] Save() => [.. items];

    public void Restore(ReadOnlySpan<GType> saved)
    {
        items.Clear();
        items.AddRange(saved);
        Floor = items.Count;
    }

    public void Push(GType type) => items.Add(type);

    public GType Pop()
    {
        FaultException.Require(items.Count > 0, "an operand is missing");
        var top = items[^1];
        items.RemoveAt(items.Count - 1);
        Floor = Math.Min(Floor, items.Count);
        return top;
    }

    public void Pop(GType wanted) => Expect(Pop(), wanted);

    public void Pop(Seq<GType> wanted)
    {
        for (var i = wanted.Count - 1; i >= 0; i--)
        {
            Pop(wanted[i]);
        }
    }

    public void Merge(GType[] other)
    {
        FaultException.Require(other.Length == items.Count, "two paths meet with stacks of different heights");
        for (var i = 0; i < other.Length; i++)
        {
            Expect(items[i], other[i]);
        }
    }

    /// <summary>Object code does not say which .NET structs are enums or small integers, whose constants are whole numbers.</summary>
    private static bool MayBeNumber(GType number, GType other) =>
        (number == BuiltIn.Int || number == BuiltIn.Long || number == BuiltIn.Double)
        && (number == BuiltIn.Double) == (other is NamedType { Name.Name: "System.Single" })
        && other is NamedType { Name.Origin: TypeOrigin.ClrValue, Arguments.IsEmpty: true } named
        && named != BuiltIn.Int
        && named != BuiltIn.Long
        && named != BuiltIn.Double
        && named != BuiltIn.BigInt;

    private void Expect(GType found, GType wanted)
    {
        if (
            !(
                ReferenceEquals(found, wanted)
                || found == wanted
                || (types.IsReference(found) && types.IsReference(wanted))
                || types.AreSame(found, wanted)
                || MayBeNumber(found, wanted)
                || MayBeNumber(wanted, found)
            )
        )
        {
            throw new FaultException($"a value of type {found} stands where {wanted} is needed");
        }
    }
}
