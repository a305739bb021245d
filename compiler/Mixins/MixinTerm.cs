namespace GLang.Compiler.Mixins;

/// <summary>
/// An expression that makes a mixin. It is checked from its operands' signatures, and becomes the same operations at run time.
/// </summary>
internal sealed class MixinTerm(Context context, ExpressionSyntax syntax)
{
    private const string CloseName = "close";

    private readonly Dictionary<ExpressionSyntax, MixinSymbol?> operands = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// The group that <c>close(M)</c> makes; null if the call is an ordinary one. <paramref name="owner"/> is the global whose whole right
    /// side it is.
    /// </summary>
    public static Bound? Close(Context context, CallExpression call, ValueDefinition? owner = null)
    {
        if (
            call is not { Target: NameExpression { Name: CloseName }, Arguments: [var argument] }
            || (context.Names.Find(CloseName) is not null && !IsMixin(context, argument))
        )
        {
            return null;
        }

        var term = new MixinTerm(context, argument);
        var signature = term.Check();
        var type = signature is null ? BuiltIn.Error : MixinTerms.Close(signature, context.Report, call.Span);
        if (!type.Mentions(static part => part is ErrorType) && InlinedMixin.IsPossible(context, signature!, isGlobal: owner is not null))
        {
            return InlinedMixin.Close(context, argument, signature!, (GroupType)type, owner);
        }

        if (type.Mentions(static part => part is ErrorType))
        {
            var mixin = term.Load();
            return type is ErrorType ? Make.Error : MixinCode.Close(mixin, type, call.Target.Span);
        }

        return DirectMembers.Fetch(
            context,
            inner => MixinCode.Close((inner == context ? term : new MixinTerm(inner, argument)).Load(), type, call.Target.Span),
            (GroupType)type,
            owner,
            call.Span
        );
    }

    public MixinSignature? Check() =>
        new MixinTerms(context.Report, operand => Operand(operand)?.SignatureAt(context.Report.Locate(operand.Span))).Check(syntax);

    public Bound Load() => Load(syntax);

    private static bool IsMixin(Context context, ExpressionSyntax syntax)
    {
        while (syntax is ReshapeExpression or BinaryExpression { Operator.Text: "+" })
        {
            syntax = (syntax as ReshapeExpression)?.Target ?? ((BinaryExpression)syntax).Left;
        }

        return syntax is MixExpression || Paths.ResolveStatically(context, syntax) is MixinSymbol;
    }

    private Bound Load(ExpressionSyntax part) =>
        part switch
        {
            _ when DeepRecursion.StackIsLow => DeepRecursion.Continue(part, Load),
            BinaryExpression { Operator.Text: "+" } => MixinCode.Sum(context, MixinTerms.Summands(part).Map(Load)),
            ReshapeExpression reshape => MixinCode.Reshape(context, Load(reshape.Target), reshape),
            _ => Operand(part)?.Load(context, part.Span) ?? Make.Error,
        };

    private MixinSymbol? Operand(ExpressionSyntax operand) =>
        operands.TryGetValue(operand, out var known) ? known : operands[operand] = Resolve(operand);

    private MixinSymbol? Resolve(ExpressionSyntax operand)
    {
        var symbol = operand is MixExpression mix ? new MixLiteral(context, mix) : Paths.Resolve(context, operand);
        if (symbol is not MixinSymbol && !symbol.Read(context, Paths.LastName(operand), BuiltIn.Any).IsError)
        {
            MixinTerms.NotAMixin(operand, context.Report);
        }

        return symbol as MixinSymbol;
    }
}
