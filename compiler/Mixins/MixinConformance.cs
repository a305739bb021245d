namespace GLang.Compiler.Mixins;

/// <summary>
/// Whether a mixin may stand for a written signature: in an API, or as a functor's argument. Whatever is safe to do with the signature must
/// be safe to do with the mixin, so the signature may have more needs and more or stronger edges, and may hide definitions.
/// </summary>
internal static class MixinConformance
{
    /// <summary>The first way in which <paramref name="actual"/> breaks the promise of <paramref name="declared"/>, or null.</summary>
    public static string? Mismatch(MixinType actual, MixinType declared)
    {
        var promised = MixinSignature.Of(declared, Location.None);
        var have = MixinSignature.Of(actual, Location.None);
        if (actual == declared)
        {
            return null;
        }

        var hidden = have.NamedDefinitions.Select(member => member.Name).Where(name => promised.Find(name) is null).ToList();
        var visible = Flatten(have.Freeze(hidden).Without(hidden));
        return Flatten(promised)
            .Members.Select(member => Mismatch(visible.Find(member.Name), member, visible))
            .FirstOrDefault(reason => reason is not null);
    }

    /// <summary>The mismatch, if there is one, and then the true signature as an API could write it.</summary>
    public static string? Explain(MixinSignature actual, MixinType declared) =>
        Mismatch(actual.Type, declared) is { } reason ? $"{reason}. The true signature is {Flatten(actual).Type}" : null;

    /// <summary>Whether a definition of type <paramref name="supplied"/> meets a need of type <paramref name="needed"/>.</summary>
    public static bool Meets(GType supplied, GType needed) =>
        supplied is MixinType actual && needed is MixinType declared
            ? Mismatch(actual, declared) is null
            : TypeRelations.AreSame(supplied, needed);

    private static string? Mismatch(PlacedMember? actual, PlacedMember declared, MixinSignature whole)
    {
        var name = declared.Name;
        return actual switch
        {
            null or { IsNeed: true } when !declared.IsNeed => $"it does not define '{name}'",
            null => null,
            { IsNeed: false } when declared.IsNeed => $"it defines '{name}', which the signature needs",
            _ when !(actual.IsNeed ? Meets(declared.Type, actual.Type) : Meets(actual.Type, declared.Type)) =>
                $"its '{name}' has the type {actual.Type}, not {declared.Type}",
            _ when actual.Uses.Except(declared.Uses).FirstOrDefault() is { } missing =>
                $"'{name}' uses {(whole.Find(missing)!.IsNeed ? "the need " : "")}'{missing}', which the signature does not say",
            { Role: MixinRole.Value, Uses: [var first, ..] } when declared.Role != MixinRole.Value =>
                $"'{name}' uses '{first}' when the mixin is closed, but the signature makes it a function, which waits until it is called",
            _ => null,
        };
    }

    /// <summary>
    /// Replaces each path through frozen definitions by an edge. A function that reaches a member through a frozen value counts as a value.
    /// </summary>
    private static MixinSignature Flatten(MixinSignature signature) =>
        new(
            signature
                .Members.Where(member => !member.IsFrozen)
                .Select(member =>
                {
                    var reached = signature.Mentioned([member]).Select(name => signature.Find(name)!).ToList();
                    var eager = signature.Mentioned(reached.Where(each => each is { IsFrozen: true, Role: MixinRole.Value }));
                    return member with
                    {
                        Role = eager.Any(name => !signature.Find(name)!.IsFrozen) ? MixinRole.Value : member.Role,
                        Uses = reached.Where(each => !each.IsFrozen).Select(each => each.Name).Order(StringComparer.Ordinal).ToSeq(),
                    };
                })
                .ToSeq()
        );
}
