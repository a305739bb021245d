namespace GLang.Compiler.Syntax.Parsing;

[Flags]
internal enum ItemKinds
{
    None = 0,
    Value = 1,
    Function = 2,
    Accessor = 4,
    Mixin = 8,

    /// <summary>A trait, an object, a type class or an instance.</summary>
    Type = 16,

    /// <summary>An <c>import</c>, a <c>using</c> or a <c>specialize</c>.</summary>
    Directive = 32,
    Export = 64,
    Use = 128,
    Attribute = 256,
    Statement = 512,
}

internal enum Body
{
    Required,
    Optional,
    Forbidden,
}

/// <summary>What a list of items may hold: which kinds, with which modifiers, and whether values and functions have bodies.</summary>
internal sealed record Place(string Name, ItemKinds Kinds, Modifiers Modifiers, Body Values, Body Functions)
{
    private const ItemKinds Definitions = ItemKinds.Value | ItemKinds.Function;
    private const ItemKinds TopLevel = Definitions | ItemKinds.Mixin | ItemKinds.Type | ItemKinds.Directive | ItemKinds.Attribute;
    private const ItemKinds Members = Definitions | ItemKinds.Accessor | ItemKinds.Attribute;
    private const Modifiers Visibility = Modifiers.Public | Modifiers.Private;
    private const Modifiers Openness = Modifiers.Open | Modifiers.Sealed;

    public static Place Component { get; } =
        new(
            "a component",
            TopLevel | ItemKinds.Export | ItemKinds.Use,
            Visibility | Openness | Modifiers.Var,
            Body.Required,
            Body.Optional
        );

    public static Place Api { get; } = new("an API", TopLevel, Openness | Modifiers.Var, Body.Forbidden, Body.Forbidden);

    public static Place Trait { get; } = new("a trait", Members, Visibility | Modifiers.Var, Body.Forbidden, Body.Optional);

    public static Place Object { get; } = new("an object", Members, Visibility | Modifiers.Var, Body.Required, Body.Required);

    public static Place ValueObject { get; } = new("a value object", Members, Visibility, Body.Required, Body.Required);

    public static Place DeclaredType { get; } = new("an API", Members, Modifiers.Default | Modifiers.Var, Body.Forbidden, Body.Forbidden);

    public static Place Class { get; } = new("a type class", ItemKinds.Function, Modifiers.None, Body.Forbidden, Body.Optional);

    public static Place DeclaredClass { get; } =
        new("an API's type class", ItemKinds.Function, Modifiers.Default, Body.Forbidden, Body.Forbidden);

    public static Place Instance { get; } = new("an instance", ItemKinds.Function, Modifiers.None, Body.Forbidden, Body.Required);

    public static Place Group { get; } =
        new("a group", Definitions | ItemKinds.Mixin | ItemKinds.Use, Modifiers.None, Body.Required, Body.Required);

    public static Place Mixin { get; } = new("a mixin", Definitions | ItemKinds.Mixin, Modifiers.Need, Body.Required, Body.Required);

    public static Place MixinSignature { get; } =
        new("a mixin's signature", Definitions | ItemKinds.Mixin, Modifiers.Need, Body.Forbidden, Body.Forbidden);

    public static Place Block { get; } =
        new("a block", Definitions | ItemKinds.Mixin | ItemKinds.Statement, Modifiers.Var, Body.Required, Body.Required);

    /// <summary>Whether its functions are methods, which may name <c>self</c> among their parameters.</summary>
    public bool IsType => Allows(ItemKinds.Accessor);

    public bool Allows(ItemKinds kind) => (Kinds & kind) != 0;

    public bool Equals(Place? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => (int)Kinds;
}
