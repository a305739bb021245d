using GLang.Interfaces.Types;

namespace GLang.Interfaces.Objects;

/// <summary>
/// A call with <c>asif</c> that the linker completes, since only it sees the hidden overloads. The callee is exact, and its
/// <see cref="Callee.ArgumentTypes"/>, a receiver's first, are the fixed types, with <see cref="Free"/> for the other arguments.
/// </summary>
public static class AsIf
{
    public static GType Free => BuiltIn.Dynamic;

    public static bool Marks(Callee callee) =>
        callee is ApiCallee { Exact: true } or MethodCallee { Exact: true } && !callee.ArgumentTypes.IsEmpty;

    public static bool FreesReceiver(MethodCallee callee) => callee.ArgumentTypes is [DynamicType, ..];

    /// <summary>A case's or a call's target, marked. <paramref name="types"/> stand in the order of the caller's arguments.</summary>
    public static Callee Mark(Callee callee, Seq<GType> types) =>
        callee switch
        {
            ApiCallee api => api with { Exact = true, ArgumentTypes = types },
            MethodCallee { SelfPosition: var self } method => method with
            {
                Exact = true,
                ArgumentTypes = [types[self], .. types.Where((_, i) => i != self)],
            },
            _ => callee,
        };

    /// <summary>
    /// The cases that the fixed types pass, without their tests of those arguments. <paramref name="typeArguments"/> are the
    /// dispatcher's, in the caller's terms.
    /// </summary>
    public static Seq<DispatchCase> Cases(TypeRelations relations, Seq<DispatchCase> cases, Seq<GType> types, Seq<GType> typeArguments)
    {
        List<DispatchCase> kept = [];
        foreach (var each in cases.Where(each => each.Tests.Count == types.Count))
        {
            if (types.Pairwise(each.Tests, (type, test) => type == Free || Passes(type, test)))
            {
                // A test that finds a type argument must still be made.
                var tests = types.Zip(each.Tests, (type, test) => type == Free || IsOpen(test) ? test : BuiltIn.Any).ToSeq();
                kept.Add(each with { Tests = tests });
                if (each.Found.IsEmpty && tests.All(static test => test is AnyType))
                {
                    break;
                }
            }
        }

        return kept.ToSeq();

        bool IsOpen(GType test) => test.Mentions(part => part is TypeVariable variable && variable.Index >= typeArguments.Count);

        bool Passes(GType type, GType test) =>
            IsOpen(test)
                ? test is NamedType named && !relations.Supertypes(type, named.Name).IsEmpty
                : relations.IsSubtype(type, test.Substitute(typeArguments));
    }
}
