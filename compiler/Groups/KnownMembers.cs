namespace GLang.Compiler.Groups;

/// <summary>
/// The names of a known group's members, from its text. Looking up any name beside a <c>use p.{ ... }</c> asks for them, perhaps
/// from inside <c>p</c>'s own right side, so they cannot wait for its type.
/// </summary>
internal sealed class KnownMembers
{
    private readonly HashSet<Symbol> entered = [];

    /// <summary>Null if the text does not show them.</summary>
    public static HashSet<string>? Of(Symbol group) => new KnownMembers().OfSymbol(group)?.Select(member => member.Name).ToHashSet();

    private List<Entry>? OfSymbol(Symbol? group) =>
        group switch
        {
            { AsGroup: { } literal } =>
            [
                .. literal.MemberNames.Select(name => new Entry(name, () => OfSymbol(literal.FindMember(name)?.Original))),
            ],
            ValueDefinition { IsPlain: true, Syntax: { } syntax } value when entered.Add(value) => OfSyntax(value.Surroundings, syntax),
            _ => null,
        };

    private List<Entry>? OfSyntax(Context context, ExpressionSyntax syntax)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue(syntax, part => OfSyntax(context, part));
        }

        switch (syntax)
        {
            case GroupExpression group:
                return
                [
                    .. group
                        .Items.Where(item => item is ValueSyntax or FunctionSyntax)
                        .Select(item => new Entry(((DefinitionSyntax)item).Name.Text, () =>
                            item is ValueSyntax { Type: null, Value: GroupExpression nested } ? OfSyntax(context, nested) : null
                        )),
                ];
            case ExtendExpression extension:
                return OfSyntax(context, extension.Base)?.Concat(OfSyntax(context, extension.Extension)!).ToList();
            case ReshapeExpression reshape:
                var aliases = reshape
                    .Names.DistinctBy(each => each.Name.Text)
                    .ToDictionary(each => each.Name.Text, each => each.Alias.Text);
                return OfSyntax(context, reshape.Target)
                    ?.Where(member =>
                        reshape.Reshaping == Reshaping.Rename || aliases.ContainsKey(member.Name) == (reshape.Reshaping == Reshaping.Only)
                    )
                    .Select(member => member with { Name = aliases.GetValueOrDefault(member.Name, member.Name) })
                    .ToList();
            case MemberExpression member when Paths.ResolveStatically(context, member) is null:
                return OfSyntax(context, member.Target)?.Find(each => each.Name == member.Name.Text)?.Members();
            default:
                return OfSymbol(Paths.ResolveStatically(context, syntax));
        }
    }

    /// <summary>A member, and the way to its own if it is a known group.</summary>
    private sealed record Entry(string Name, Func<List<Entry>?> Members);
}
