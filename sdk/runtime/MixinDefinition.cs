using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>
/// One definition of a mixin. Its code knows the members that it mentions only by their places in <see cref="Uses"/>, and reads each from
/// a <see cref="StrongBox{T}"/> of that member's type, so renaming and freezing change names and never code.
/// </summary>
public sealed record MixinDefinition
{
    private MixinDefinition(string name, Role kind, string[] uses, Recipe? code) => (Name, Kind, Uses, Code) = (name, kind, uses, code);

    internal enum Role
    {
        Value,
        Function,
        Mixin,
    }

    internal string Name { get; init; }

    internal Role Kind { get; }

    internal string[] Uses { get; init; }

    /// <summary>Null where the definition is only the public name of the frozen one that it uses.</summary>
    internal Recipe? Code { get; init; }

    internal bool IsFrozen => Name[0] == '$';

    public static MixinDefinition Value<T>(string name, string[] uses, Func<object[], T> compute) =>
        new(name, Role.Value, uses, new Recipe<T>(compute));

    /// <summary><paramref name="make"/> only gathers the cells into a closure, and reads none.</summary>
    public static MixinDefinition Function<T>(string name, string[] uses, Func<object[], T> make) =>
        new(name, Role.Function, uses, new Recipe<T>(make));

    /// <summary>A member that is itself a mixin is a function of no arguments, and no member of the closed group.</summary>
    public static MixinDefinition Nested<T>(string name, string[] uses, Func<object[], T> make) =>
        new(name, Role.Mixin, uses, new Recipe<T>(make));

    internal abstract class Recipe
    {
        public abstract IStrongBox NewCell();

        public abstract void Fill(IStrongBox cell, object[] mentioned);
    }

    [StackTraceHidden]
    private sealed class Recipe<T>(Func<object[], T> build) : Recipe
    {
        public override IStrongBox NewCell() => new StrongBox<T>();

        public override void Fill(IStrongBox cell, object[] mentioned) => ((StrongBox<T>)cell).Value = build(mentioned);
    }
}
