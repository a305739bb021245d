namespace GLang.Compiler.Groups;

/// <summary>
/// The names of a known group's members, from its text. Looking up any name beside a <c>use p.{ ... }</c> asks for them, perhaps
/// from inside <c>p</c>'s own right side, so they cannot wait for its type.
/// </summary>
internal sealed class KnownMembers
{
    private readonly HashSet<Symbol> entered = [];

    /// <summary>Null if the text does not show them.</summary>
    public static HashSet<string>? Of(Symbol group) => new KnownMembers().OfSymbol(group);

    private HashSet<string>? OfSymbol(Symbol? group) =>
        group switch
        {
            { AsGroup: { } literal } => [.. literal.MemberNames],
            ValueDefinition { IsPlain: true, Syntax: { } syntax } value when entered.Add(value) => OfSyntax(value.Surroundings, syntax),
            _ => null,
        };

    private HashSet<string>? OfSyntax(Context context, ExpressionSyntax syntax)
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
                    .. group.Items.Where(item => item is ValueSyntax or FunctionSyntax).Select(item => ((DefinitionSyntax)item).Name.Text),
                ];
            case ExtendExpression extension:
                return OfSyntax(context, extension.Base)?.Union(OfSyntax(context, extension.Extension)!).ToHashSet();
            case ReshapeExpression reshape:
                var rest = OfSyntax(context, reshape.Target)?.Except(reshape.Names.Select(each => each.Name.Text));
                var aliases = reshape.Names.Select(each => each.Alias.Text);
                return rest is null
                    ? null
                    :
                    [
                        .. reshape.Reshaping switch
                        {
                            Reshaping.Only => aliases,
                            Reshaping.Without => rest,
                            _ => rest.Concat(aliases),
                        },
                    ];
            default:
                return OfSymbol(Paths.ResolveStatically(context, syntax));
        }
    }
}
