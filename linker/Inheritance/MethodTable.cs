using GLang.Linker.Resolution;

namespace GLang.Linker.Inheritance;

/// <summary>The methods of one trait or object, its own and the inherited ones, and what fills each slot in it.</summary>
internal sealed class MethodTable
{
    private readonly LinkedProgram program;
    private readonly TypeRelations relations;
    private readonly Dictionary<(string Name, MethodKind Kind, int Self, int Arity), List<MethodShape>> families = [];
    private readonly Dictionary<List<MethodShape>, LeafIndex<MethodShape>> indexes = [];
    private readonly Dictionary<MethodSymbol, MethodShape> shapes = [];
    private readonly Dictionary<MethodSymbol, Seq<MethodShape>> bodies = [];
    private readonly Dictionary<MethodSymbol, FunctionSymbol> implementations = [];

    public MethodTable(LinkedProgram program, TypeSymbol type)
    {
        (this.program, Type) = (program, type);
        relations = program.Relations.With(type.Declaration.TypeParameters);

        // A type has more ancestors than any type above it, so this order puts lower types first.
        Owners = relations
            .AllSupertypes(type.Self)
            .Where(above => !above.Name.IsClr)
            .OrderByDescending(above => program.Hierarchy.Ancestors(above.Name).Count)
            .ToSeq();
        List<MethodShape> slots = [];
        foreach (var owner in Owners)
        {
            foreach (var method in program.Type(owner.Name).Methods)
            {
                var shape = MethodShape.Of(method, owner, type.Self.Arguments.Count);
                if (shapes.TryAdd(method, shape))
                {
                    slots.Add(shape);
                    families.GetOrAdd(Family(method.Declaration)).Add(shape);
                }
            }
        }

        Slots = slots.ToSeq();
    }

    public TypeSymbol Type { get; }

    /// <summary>The type and the traits above it, lower ones first.</summary>
    public Seq<NamedType> Owners { get; }

    /// <summary>Every method declared at or above the type.</summary>
    public Seq<MethodShape> Slots { get; }

    public MethodShape Shape(MethodSymbol slot) =>
        shapes.GetValueOrDefault(slot)
        ?? throw LinkException.Invalid(Type.Definition.Location, $"'{Type.Name}' does not have the method {slot}");

    /// <summary>
    /// The bodies that may serve <paramref name="method"/>: those of lower types first, and within a type the more specific.
    /// </summary>
    public Seq<MethodShape> Candidates(MethodSymbol method)
    {
        var slot = Shape(method);
        var family = Near(slot).ToList();
        var found = family.FindAll(body => Serves(body, slot));
        if (method.Definition.Function < 0 && !family.TrueForAll(IsVisible))
        {
            // A body that serves an abstract method brings along the hidden ones that refine it.
            var direct = found;
            found = family.FindAll(body =>
                direct.Contains(body) || (Overlaps(body, slot) && direct.Exists(served => Serves(body, served)))
            );
        }

        return found.Count < 2
            ? found.ToSeq()
            : found
                .GroupBy(body => body.Owner.Name)
                .SelectMany(peers =>
                    peers.OrderBy(body => -Near(body).Count(other => other.Owner.Name == peers.Key && Covers(other, body)))
                )
                .ToSeq();
    }

    /// <summary>The bodies that a call of <paramref name="slot"/> can reach, in the order in which they are tried.</summary>
    public Seq<MethodShape> Bodies(MethodSymbol slot) => bodies.Memoise(slot, FindBodies);

    /// <summary>
    /// The dispatcher over <see cref="Bodies"/>. It is generic over the type's parameters and then the slot's, takes <c>self</c>
    /// first, and its cases are exact <see cref="MethodCallee"/>s.
    /// </summary>
    public FunctionSymbol Implementation(MethodSymbol slot) => implementations.Memoise(slot, Dispatcher);

    /// <summary>The relations among the variables of the type and of one of its slots.</summary>
    /// <summary>The call of the object's <c>toString(): String</c>, if it has one.</summary>
    public MethodCallee? TextMethod() =>
        Slots.FirstOrDefault(slot =>
            slot.Method.Declaration is { Name: "toString", Kind: MethodKind.Dotted }
            && slot.Signature is { Parameters.IsEmpty: true, TypeParameters.IsEmpty: true, Constraints.IsEmpty: true }
            && slot.Signature.Result == BuiltIn.String
            && !Bodies(slot.Method).IsEmpty
        )
            is { } written
            ? new MethodCallee(written.Owner, written.Method.Key, default, Type.Self)
            : null;

    public TypeRelations Within(MethodShape slot) => relations.With(slot.Signature.TypeParameters);

    public bool IsAtOrBelow(MethodShape a, MethodShape b) =>
        a.Owner.Name == b.Owner.Name || program.Hierarchy.Ancestors(a.Owner.Name).ContainsKey(b.Owner.Name);

    /// <summary>Whether the type's own component can see the method, and so has checked it against the others that it sees.</summary>
    public bool IsVisible(MethodShape method) => method.Method.Definition.IsPublic || method.Method.Owner.Module == Type.Module;

    /// <summary>Whether <paramref name="general"/> applies wherever <paramref name="specific"/> does.</summary>
    public bool Covers(MethodShape general, MethodShape specific)
    {
        if (general == specific)
        {
            return true;
        }

        var within = Within(specific);
        var instantiation = Instantiation.Of(general, specific, within);
        var signature = general.At(instantiation.Arguments);
        return instantiation.Found.IsEmpty
            && specific.Parameters.Pairwise(signature.ParameterTypes, within.IsSubtype)
            && instantiation.Arguments.Pairwise(signature.TypeParameters, (argument, parameter) =>
                within.IsSubtype(argument, parameter.Bound)
            );
    }

    /// <summary>The parameter types of <paramref name="body"/> where it serves <paramref name="slot"/>.</summary>
    public Seq<GType> ParametersIn(MethodShape body, MethodShape slot) =>
        body.At(Instantiation.Of(body, slot, Within(slot)).Arguments).ParameterTypes;

    private static (string, MethodKind, int, int) Family(MethodDeclaration method) =>
        (method.Name, method.Kind, method.Kind == MethodKind.Functional ? method.SelfPosition : 0, method.Signature.Parameters.Count);

    /// <summary>At least all the methods of its family that overlap it.</summary>
    private Seq<MethodShape> Near(MethodShape method) =>
        indexes
            .Memoise(families[Family(method.Method.Declaration)], family => new LeafIndex<MethodShape>(
                family.ToSeq(),
                each => each.Parameters,
                relations
            ))
            .Near(method.Parameters);

    private Seq<MethodShape> FindBodies(MethodSymbol method)
    {
        var found = Candidates(method);
        var last = found.FindIndex(body => Covers(body, Shape(method)));
        return last < 0 || last == found.Count - 1 ? found : found.Slice(0, last + 1);
    }

    private bool Serves(MethodShape body, MethodShape slot)
    {
        var method = slot.Method;
        if (body.Method.Definition.Function < 0 || (!method.Definition.IsPublic && body.Method.Owner.Module != method.Owner.Module))
        {
            return false;
        }

        if (IsAtOrBelow(body, slot) && Covers(slot, body))
        {
            return true;
        }

        return method.Definition.Function < 0
            && (IsVisible(body) || body.Method.Owner.Module == method.Owner.Module)
            && Overlaps(body, slot);
    }

    private bool Overlaps(MethodShape body, MethodShape slot)
    {
        var within = Within(slot);
        return slot.Parameters.Pairwise(ParametersIn(body, slot), (a, b) => !within.Excludes(a, b));
    }

    private FunctionSymbol Dispatcher(MethodSymbol method)
    {
        var slot = Shape(method);
        var signature = slot.Signature with
        {
            TypeParameters = [.. Type.Declaration.TypeParameters, .. slot.Signature.TypeParameters],
            Parameters = [new Parameter("self", Type.Self), .. slot.Signature.Parameters],
        };
        var name = $"{Type.Name.Name}${method.Owner.Name.Name}${method.Key}$dispatchHook";
        var dispatcher = new Function(
            name,
            $"{Type.Name.Name}.{method.Declaration.Name}",
            FunctionKind.Helper,
            signature,
            method.Definition.Location
        )
        {
            Cases = Bodies(method).Map(body => Case(body, slot)),
        };
        return new FunctionSymbol(Type.Module, -1, dispatcher);
    }

    private DispatchCase Case(MethodShape body, MethodShape slot)
    {
        var within = Within(slot);
        var (arguments, found) = Instantiation.Of(body, slot, within);
        var tests = slot.Parameters.Zip(body.At(arguments).ParameterTypes, (have, want) =>
            within.IsSubtype(have, want) ? BuiltIn.Any : FoundTypes.Test(want, within.Variables.Count, found)
        );
        return new DispatchCase([BuiltIn.Any, .. tests], new MethodCallee(body.Owner, body.Method.Key, arguments, body.Owner, Exact: true))
        {
            Found = found,
        };
    }
}
