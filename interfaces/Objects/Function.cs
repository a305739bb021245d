using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Objects;

public enum FunctionKind
{
    /// <summary>A definition that the program names: a top-level or group function, a method, a constructor, a mixin.</summary>
    Definition,

    /// <summary>
    /// A lambda or local function, lifted out of the definition that holds it; what it captures comes first among its parameters.
    /// </summary>
    Nested,

    /// <summary>The right side of a <see cref="Global"/>.</summary>
    Initialiser,

    /// <summary>A dispatcher, accessor or forwarder. It is no step in a cycle's message and no frame in a stack trace.</summary>
    Helper,
}

/// <summary>
/// A static function. <paramref name="Name"/> is mangled, unique in its module, and unmoved by edits to other definitions;
/// <paramref name="DisplayName"/> is what the program calls it (<c>area</c>, <c>Circle.area</c>, <c>Parity.Even.test</c>).
/// The signature's type parameters and constraints are all that are in scope, an enclosing definition's included.
/// Object code carries no dictionaries and no view tables: an instance is determined by its class and type, and a
/// view by the chain of calls, so the linker passes or removes both.
/// </summary>
public sealed record Function(string Name, string DisplayName, FunctionKind Kind, Signature Signature, Location Location)
{
    /// <summary>Numbered after the parameters. A temporary's name is empty.</summary>
    public Seq<Parameter> Locals { get; init; }

    /// <summary>Empty in a dispatcher.</summary>
    public Seq<Instruction> Code { get; init; }

    /// <summary>
    /// A dispatcher's choices, most specific first. It tail-calls the first that applies to its arguments; if none does, it fails
    /// with its display name, the arguments' types and its location.
    /// </summary>
    public Seq<DispatchCase> Cases { get; init; }

    /// <summary>The global of the innermost top-level group literal that its text stands in, or -1.</summary>
    public int Group { get; init; } = -1;

    /// <summary>An initialiser bears those of its global.</summary>
    public Seq<AttributeUse> Attributes { get; init; }

    public bool IsDispatcher => Code.IsEmpty;
}

/// <summary>
/// Applies when each argument's run-time type is below its entry in <paramref name="Tests"/>; an entry of <c>Any</c> needs no test.
/// The arguments are then converted, with a check where the test did not prove it, to the target's parameter types, and
/// the result to the dispatcher's.
/// </summary>
public sealed record DispatchCase(Seq<GType> Tests, Callee Target)
{
    /// <summary>
    /// Type parameters that only the run-time types can determine, numbered after the dispatcher's own. Each occurs in
    /// <see cref="Tests"/> in an invariant position or as a function's parameter, and must lie below its bound.
    /// </summary>
    public Seq<TypeParameter> Found { get; init; }
}
