namespace GLang.Compiler.Mixins;

/// <summary>
/// <c>mixin M = ...</c>, which is a function of no arguments: it computes nothing, and may lie on a cycle as a function may.
/// </summary>
internal sealed class NamedMixin : MixinSymbol
{
    private readonly Context context;
    private readonly MixinSyntax syntax;
    private readonly MixinTerm term;

    public NamedMixin(Context outer, MixinSyntax syntax)
        : base(syntax.Name.Text)
    {
        var kind = outer.Routine.RunsCode ? FunctionKind.Nested : FunctionKind.Definition;
        Routine = new Routine(outer.Routine, Name, kind, new Signature([], [], MixinCode.MixinType), syntax.Name.Span);
        context = outer with { Routine = Routine };
        this.syntax = syntax;
        term = new MixinTerm(context, syntax.Value ?? new MissingExpression(syntax.Span));
    }

    public Routine Routine { get; }

    public MixinSignature? Signature =>
        context.Component.Mixins.Of(this, syntax.Name, context.Report, () =>
            syntax.Signature is { } written ? MixLiteral.Headers(context).Written(written) : term.Check()
        );

    public override MixinSignature? SignatureAt(Location mention) => Signature;

    public override Bound Load(Context caller, TextSpan span) => new BoundCall(MixinCode.MixinType, Routine.Callee, []) { Span = span };

    /// <summary>Checks it, with the bodies of its members.</summary>
    public void Complete()
    {
        var (stated, actual) = (Signature, syntax.Signature is null ? Signature : term.Check());
        Routine.Body = term.Load();
        if (syntax.Signature is not null && stated is not null && actual is not null)
        {
            Routine.Body = MixinConformance.Explain(actual, stated.Type) is { } mismatch
                ? context.Fail(Code.ExportMismatch, syntax.Name.Span, $"The mixin {Name} does not match its signature: {mismatch}")
                : MixinCode.Restrict(context, Routine.Body, stated.Type);
        }
    }
}
