namespace GLang.Compiler.Groups;

/// <summary>
/// <c>only</c>, <c>without</c>, <c>rename</c>, <c>extend</c>, <c>defines</c> and <c>contains</c>. On a group of known members the result's
/// are known too.
/// </summary>
internal static class GroupOperations
{
    public static Bound Reshape(Context context, ReshapeExpression syntax)
    {
        if (syntax.Reshaping == Reshaping.Freeze)
        {
            return context.Fail(
                Code.TypeMismatch,
                syntax.Span,
                "Only a mixin can be frozen, and a mixin is not a value",
                "Turn it into a group with close(...)."
            );
        }

        var group = Operand(context, syntax.Target);
        if (group.IsError)
        {
            return group;
        }

        var known = Known(group);
        if (known is not null && syntax.Names.FirstOrDefault(each => known.Find(each.Name.Text) is null) is { } missing)
        {
            return Members.NoSuchMember(context, "This group", missing.Name, known.Members.Select(member => member.Name));
        }

        var aliases = syntax.Names.DistinctBy(each => each.Name.Text).ToDictionary(each => each.Name.Text, each => each.Alias);
        var names = Make.Texts(context, aliases.Keys);
        Seq<Bound> arguments =
            syntax.Reshaping == Reshaping.Rename ? [names, Make.Texts(context, aliases.Values.Select(alias => alias.Text))] : [names];
        var result = Make.RuntimeCall(
            "Groups",
            syntax.Reshaping.ToString(),
            BuiltIn.Group,
            [Make.AsAny(group), .. arguments, context.Position(syntax.Span)]
        );
        var members = known
            ?.Members.Where(member => Stays(member.Name))
            .Select(member => member with { Name = Renamed(member.Name) })
            .ToList();
        var details = (group.Known?.Details ?? []).Where(each => Stays(each.Name)).Select(each => each with { Name = Renamed(each.Name) });
        var twice =
            syntax.Reshaping != Reshaping.Rename
                ? null
                : syntax.Names.LastOrDefault(each => syntax.Names.Count(other => other.Name.Text == each.Name.Text) > 1)?.Name
                    ?? aliases.Values.LastOrDefault(alias => members?.Count(member => member.Name == alias.Text) > 1);
        return twice is null
            ? Typed(context, result, members, details, group, syntax.Span)
            : context.Fail(Code.DefinedTwice, twice.Span, $"This renaming defines '{twice.Text}' twice");

        bool Stays(string name) =>
            syntax.Reshaping == Reshaping.Rename || aliases.ContainsKey(name) == (syntax.Reshaping == Reshaping.Only);

        string Renamed(string name) => aliases.GetValueOrDefault(name)?.Text ?? name;
    }

    public static Bound Extend(Context context, ExtendExpression syntax)
    {
        var group = Operand(context, syntax.Base);
        var (known, local) = (Known(group), context.Temporary(group.Type));
        var inherited = new BlockScope(context.Names);
        foreach (var member in known?.Members ?? [])
        {
            inherited.Add(
                group.Known!.Generic(local.Read(), member.Name)
                    ?? new ComputedSymbol(member.Name, (_, span) =>
                        Members.Select(local.Read(), new Identifier(span, member.Name), member.Type) with
                        {
                            Known = group.Known.Nested(member.Name),
                        }
                    ),
                default
            );
        }

        if (group.IsError)
        {
            return group;
        }

        var added = LocalGroups.Bind(context with { Names = inherited }, syntax.Extension, null).Value;
        if (
            syntax.Extension.Items.OfType<DefinitionSyntax>().FirstOrDefault(member => known?.Find(member.Name.Text) is not null) is
            { Name: var twice }
        )
        {
            return context.Fail(
                Code.DefinedTwice,
                twice.Span,
                $"The group that this extends defines '{twice.Text}' already",
                $"To replace it, extend the group 'without ({twice.Text})'."
            );
        }

        var result = Make.RuntimeCall(
            "Groups",
            "Extend",
            BuiltIn.Group,
            Make.AsAny(local.Read()),
            Make.Widen(added, BuiltIn.Group),
            context.Position(syntax.Span)
        );
        return Make.Block(
            [Make.Let(local, group)],
            Typed(
                context,
                result,
                known?.Members.Concat(((GroupType)added.Type).Members),
                [.. group.Known?.Details ?? [], .. added.Known?.Details ?? []],
                group,
                syntax.Span
            )
        );
    }

    public static Bound HasMembers(Context context, HasMembersExpression syntax)
    {
        var group = Make.AsAny(Operand(context, syntax.Target, mayBeOther: true));
        return syntax.IsExact
            ? Make.RuntimeCall(
                "Groups",
                "Defines",
                BuiltIn.Bool,
                group,
                Make.Texts(context, syntax.Names.Select(name => name.Text).Distinct().Order(StringComparer.Ordinal))
            )
            : Make.RuntimeCall("Groups", "Contains", BuiltIn.Bool, group, Make.Text(syntax.Names[0].Text));
    }

    private static GroupType? Known(Bound group) => group.Known is null ? null : group.Type as GroupType;

    private static Bound Operand(Context context, ExpressionSyntax syntax, bool mayBeOther = false)
    {
        var value = context.Bind(syntax);
        return
            value.Type is DynamicType
            || (mayBeOther ? !context.Types.Excludes(value.Type, BuiltIn.Group) : context.Types.IsSubtype(value.Type, BuiltIn.Group))
            ? value
            : context.Fail(Code.TypeMismatch, syntax.Span, $"Expected a group, but this is {value.Type}");
    }

    private static Bound Typed(
        Context context,
        Bound result,
        IEnumerable<GroupMember>? members,
        IEnumerable<KnownMember> details,
        Bound operand,
        TextSpan span
    ) =>
        members is null
            ? Make.Widen(
                result with
                {
                    Span = span,
                },
                operand.Type is DynamicType
                    ? operand.Type
                    : context.ImplicitDynamic(
                        span,
                        "A group made from one whose members are not known",
                        "Convert the operand with 'as Dynamic'."
                    )
            )
            : new BoundBlock([], Make.Narrow(result, GroupType.Of(members))) { Known = new KnownGroup(details) };
}
