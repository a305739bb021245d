using GLang.Interfaces.Types;

namespace GLang.Interfaces.Objects;

/// <summary>The target of a call. The caller has converted each argument to the target's instantiated parameter type.</summary>
public abstract record Callee(Seq<GType> TypeArguments)
{
    /// <summary>
    /// For an <see cref="ApiCallee"/> or a <see cref="MethodCallee"/>, the named type that each argument had before it was widened, or else
    /// Any; empty if none had one. The call does not depend on the overloads that these rule out. On an exact callee, see
    /// <see cref="AsIf"/>.
    /// </summary>
    public Seq<GType> ArgumentTypes { get; init; }

    public virtual Callee Substitute(Seq<GType> arguments) =>
        this with
        {
            TypeArguments = TypeArguments.Map(type => type.Substitute(arguments)),
            ArgumentTypes = AsIf.Marks(this) ? ArgumentTypes.Map(type => type.Substitute(arguments)) : ArgumentTypes,
        };
}

/// <summary>A function of the same module. It stays in the caller's view unless <paramref name="OwnView"/>.</summary>
public sealed record LocalCallee(int Function, Seq<GType> TypeArguments, bool OwnView = false) : Callee(TypeArguments);

/// <summary>
/// <c>$Api$Key</c>, entered in the caller's <see cref="ObjectModule.Views"/> entry <paramref name="View"/>, or with -1 in the library's own
/// view. <paramref name="Exact"/> picks <see cref="Export.Exact"/>.
/// </summary>
public sealed record ApiCallee(string Api, string Key, Seq<GType> TypeArguments, int View = -1, bool Exact = false) : Callee(TypeArguments);

/// <summary>
/// A library's call of its own open overload: it goes to the current view's binding, or else to the export, in the current view.
/// </summary>
public sealed record OpenCallee(string Api, string Key, Seq<GType> TypeArguments) : Callee(TypeArguments);

/// <summary>
/// <c>$$Owner$Key</c>: the hook of the method that <paramref name="Owner"/> declares, which chooses among all that the receiver has
/// for it; with <paramref name="Exact"/>, that very body. The type arguments are the method's own. The receiver comes first, as a
/// <paramref name="Receiver"/>, which is the owner or a type below it. Methods run in their component's own view.
/// </summary>
public sealed record MethodCallee(NamedType Owner, string Key, Seq<GType> TypeArguments, NamedType Receiver, bool Exact = false)
    : Callee(TypeArguments)
{
    /// <summary>In a <see cref="DispatchCase"/>, which of the dispatcher's arguments is the receiver.</summary>
    public int SelfPosition { get; init; }

    public override Callee Substitute(Seq<GType> arguments) =>
        (MethodCallee)base.Substitute(arguments) with
        {
            Owner = Owner.Substitute(arguments),
            Receiver = Receiver.Substitute(arguments),
        };
}

/// <summary>
/// The method that <paramref name="Class"/> itself declares, from the instance for those types. The type arguments are the method's own.
/// </summary>
public sealed record ClassCallee(NamedType Class, string Key, Seq<GType> TypeArguments) : Callee(TypeArguments)
{
    public override Callee Substitute(Seq<GType> arguments) =>
        (ClassCallee)base.Substitute(arguments) with
        {
            Class = Class.Substitute(arguments),
        };
}
