namespace GLang.Compiler.Mixins;

/// <summary>
/// Checks sums, <c>without</c>, <c>freeze</c> and <c>rename</c> from signatures alone, the same way for an interface and for a component.
/// <paramref name="operand"/> gives the signature of a name or a <c>mix</c>. Null stands for a mixin whose error has been reported.
/// </summary>
internal sealed class MixinTerms(Reporter report, Func<ExpressionSyntax, MixinSignature?> operand)
{
    public MixinSignature? Check(ExpressionSyntax syntax)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue(syntax, Check);
        }

        return syntax switch
        {
            BinaryExpression { Operator.Text: "+" } => Sum(Summands(syntax)),
            ReshapeExpression reshape => Check(reshape.Target) is { } target ? Reshape(target, reshape) : null,
            _ => operand(syntax),
        };
    }

    /// <summary>The operands of a chain of <c>+</c>, from the left.</summary>
    public static Seq<ExpressionSyntax> Summands(ExpressionSyntax syntax)
    {
        Stack<ExpressionSyntax> summands = [];
        for (; syntax is BinaryExpression { Operator.Text: "+" } sum; syntax = sum.Left)
        {
            summands.Push(sum.Right);
        }

        return [syntax, .. summands];
    }

    /// <summary>
    /// The signature, unless it has an unsafe cycle. That is reported at <paramref name="maker"/> if the cycle is of its making.
    /// </summary>
    public static MixinSignature? Safe(MixinSignature signature, Reporter report, TextSpan? maker = null)
    {
        var cycles = signature.UnsafeCycles();
        foreach (var cycle in cycles)
        {
            report.Add(maker is { } span ? cycle with { Location = report.Locate(span) } : cycle);
        }

        return cycles.IsEmpty ? signature : null;
    }

    public static MixinSignature? NotAMixin(ExpressionSyntax operand, Reporter report)
    {
        report.Error(
            Code.TypeMismatch,
            operand.Span,
            "This is not a mixin",
            "A mixin is 'mix ... end', the name of one, or made from others by '+', 'without', 'freeze' and 'rename'."
        );
        return null;
    }

    /// <summary>The type of the group that <c>close</c> makes.</summary>
    public static GType Close(MixinSignature signature, Reporter report, TextSpan span)
    {
        var mentioned = signature.Mentioned(signature.Members);
        var unmet = signature.Members.Where(member => member.IsNeed && mentioned.Contains(member.Name)).ToSeq();
        if (unmet.IsEmpty)
        {
            return GroupType.Of(
                signature
                    .NamedDefinitions.Where(member => member.Type is not MixinType)
                    .Select(member => new GroupMember(member.Name, member.Type))
            );
        }

        var users = unmet.Map(need => (Need: need, User: signature.Members.First(member => member.Uses.Contains(need.Name))));
        report.Error(
            Code.UnmetNeed,
            span,
            $"This mixin cannot be closed, because it still needs {unmet.Map(need => $"'{need.Name}: {need.Type}'")}",
            $"Add a mixin that defines it: close(... + mix {(unmet[0].Type is MixinType ? "mixin " : "")}{unmet[0].Name} = ... end).",
            users.Map(pair => new Note(pair.User.Location, $"'{pair.User.DisplayName}' mentions '{pair.Need.Name}'"))
        );
        return BuiltIn.Error;
    }

    private MixinSignature? Sum(Seq<ExpressionSyntax> summands)
    {
        Dictionary<string, PlacedMember> joined = [];
        List<PlacedMember> all = [];
        var isSound = true;
        foreach (var summand in summands)
        {
            var part = Check(summand);
            isSound &= part is not null;
            foreach (var member in part is null ? default : WithFreshFrozenNames(part, joined).Members)
            {
                var earlier = joined.GetValueOrDefault(member.Name);
                isSound &= earlier is null || CanJoin(earlier, member, summand.Span);
                joined[member.Name] = earlier is { IsNeed: false } ? earlier : member;
                all.Add(member);
            }
        }

        var members = all.Where(member => ReferenceEquals(joined[member.Name], member)).DistinctBy(member => member.Name);
        return isSound ? Safe(new MixinSignature(members.ToSeq()), report, summands[0].Span.To(summands[^1].Span)) : null;
    }

    private static MixinSignature WithFreshFrozenNames(MixinSignature part, Dictionary<string, PlacedMember> joined)
    {
        Dictionary<string, string> fresh = [];
        HashSet<string> taken = [];
        foreach (var member in part.Members.Where(member => member.IsFrozen && joined.ContainsKey(member.Name)))
        {
            taken.Add(
                fresh[member.Name] = MixinSignature.FrozenName(member.Name, name =>
                    joined.ContainsKey(name) || taken.Contains(name) || part.Find(name) is not null
                )
            );
        }

        return part.Rename(fresh);
    }

    private bool CanJoin(PlacedMember earlier, PlacedMember later, TextSpan span)
    {
        var name = later.Name;
        Seq<Note> notes = [Describe(earlier), Describe(later)];
        if (!earlier.IsNeed && !later.IsNeed)
        {
            report.Error(
                Code.MixinsBothDefine,
                span,
                $"Both mixins define '{name}'",
                $"Drop one definition with 'without ({name})', or keep both with 'rename ({name} as ...)'.",
                notes
            );
            return false;
        }

        var (supply, need) = earlier.IsNeed ? (later, earlier) : (earlier, later);
        if (MixinConformance.Meets(supply.Type, need.Type) && (!supply.IsNeed || MixinConformance.Meets(need.Type, supply.Type)))
        {
            return true;
        }

        var hint =
            (supply.Type, need.Type) is (MixinType actual, MixinType declared) && MixinConformance.Mismatch(actual, declared) is { } reason
                ? $"The mixin does not meet the need: {reason}."
                : $"The types must be the same; a definition can state its type, as in '{name}: {need.Type} = ...'.";
        report.Error(
            Code.MixinsDisagree,
            span,
            $"The mixins disagree on the type of '{name}': {earlier.Type} and {later.Type}",
            hint,
            notes
        );
        return false;

        static Note Describe(PlacedMember member) =>
            new(member.Location, $"'{member.Name}' is {(member.IsNeed ? "needed" : "defined")} as {member.Type}");
    }

    private MixinSignature? Reshape(MixinSignature target, ReshapeExpression syntax)
    {
        if (syntax.Reshaping == Reshaping.Only)
        {
            report.Error(
                Code.TypeMismatch,
                syntax.Span,
                "'only' applies to a group, and this is a mixin",
                "Drop definitions with 'without', or close the mixin first."
            );
            return null;
        }

        if (syntax.Names.Map(each => Has(target, each.Name, syntax.Reshaping)).Contains(false))
        {
            return null;
        }

        var names = syntax.Names.Select(each => each.Name.Text);
        return syntax.Reshaping switch
        {
            Reshaping.Without => target.Without(names),
            Reshaping.Freeze => target.Freeze(names),
            _ => Rename(target, syntax.Names),
        };
    }

    private bool Has(MixinSignature target, Identifier name, Reshaping reshaping)
    {
        switch (target.Find(name.Text))
        {
            case null:
                var names = target.Members.Where(member => !member.IsFrozen).Select(member => member.Name);
                report.Error(Code.NoSuchMember, name.Span, $"The mixin has no member '{name.Text}'", Spelling.Suggest(name.Text, names));
                return false;
            case { IsNeed: true } when reshaping != Reshaping.Rename:
                report.Error(
                    Code.NoSuchMember,
                    name.Span,
                    $"The mixin has no definition of '{name.Text}' to {(reshaping == Reshaping.Freeze ? "freeze" : "drop")}: it only needs one"
                );
                return false;
            default:
                return true;
        }
    }

    /// <summary>All are renamed at once, so a name that is given up is new.</summary>
    private MixinSignature? Rename(MixinSignature target, Seq<SelectedName> pairs)
    {
        Dictionary<string, string> names = [];
        var taken = target.Members.Select(member => member.Name).Except(pairs.Select(pair => pair.Name.Text)).ToHashSet();
        foreach (var (span, name, alias) in pairs)
        {
            if (!names.TryAdd(name.Text, alias.Text) || !taken.Add(alias.Text))
            {
                var problem = taken.Contains(alias.Text)
                    ? $"The mixin already has a member '{alias.Text}'"
                    : $"'{name.Text}' is renamed twice";
                report.Error(
                    Code.DefinedTwice,
                    span,
                    problem,
                    "A member can only be renamed to a new name; '+' is what joins a need to a definition."
                );
                return null;
            }
        }

        return target.Rename(names);
    }
}
