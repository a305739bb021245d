using GLang.Compiler.Groups;
using GLang.Compiler.Mixins;
using GLang.Interfaces.Dependencies;

namespace GLang.Compiler.Binding.Symbols;

/// <summary>
/// A value whose place among its siblings does not matter: one at the top level, in a group, or a field. It lives in a global, unless
/// <paramref name="context"/> is inside a routine, where it lives in a local. Its right side is checked when its type is first needed.
/// </summary>
internal sealed class ValueDefinition(Context context, Identifier name, string path, GType? stated, bool isMutable = false)
    : Symbol(name.Text),
        IInferred
{
    private GType? inferred;
    private bool started;
    private Symbol? original;
    private Local? local;

    public string Path => path;

    public TextSpan Span => name.Span;

    public Context Surroundings => context;

    public Routine Routine => context.Routine;

    public Reporter Report => context.Report;

    /// <summary>The right side, unless it is <see cref="Literal"/> or <see cref="Compute"/>.</summary>
    public ExpressionSyntax? Syntax { get; init; }

    public Func<Context, Bound>? Compute { get; init; }

    /// <summary>The right side, if it is a group literal, whose members are then siblings of a kind.</summary>
    public GroupLiteral? Literal { get; set; }

    /// <summary>Its index among the globals, or -1 if it is a local.</summary>
    public int Global { get; private set; } = -1;

    public Routine? Initialiser { get; private set; }

    public Bound Value { get; private set; } = Make.Error;

    public Local Local => local ??= new Local(Name, Type, context.Routine);

    public override bool IsMutable => isMutable;

    public DependencyNode Node => new(path, Literal is null ? NodeKind.Value : NodeKind.Group, Report.Locate(Span), -1);

    /// <summary>Whether all that is known of its right side holds of it: it is no <c>var</c>, and states no type.</summary>
    public bool IsPlain => stated is null && !isMutable;

    public override IStaticGroup? AsGroup => Literal?.SeenAs(stated);

    /// <summary>A definition that is only a path stands for what the path does, so a mention of it depends on that alone.</summary>
    public override Symbol Original
    {
        get
        {
            if (original is null)
            {
                original = this;
                if (
                    !isMutable
                    && stated is null or GroupType or FunctionType
                    && Syntax is not null
                    && Paths.ResolveStatically(context, Syntax) is { IsMutable: false } target and not SelfMember
                )
                {
                    original =
                        stated is null ? target
                        : target is FunctionSet or ImportedValue or TypedAlias || target.AsGroup is not null
                            ? new TypedAlias(Name, target, stated)
                        : this;
                }
            }

            return original;
        }
    }

    public GType Type
    {
        get
        {
            if (stated is not null)
            {
                return stated;
            }

            if (inferred is null && started)
            {
                context.Component.Inferring.ResolveCycle(this);
                return BuiltIn.Error;
            }

            Complete();
            return inferred!;
        }
    }

    /// <summary>Gives it its storage. Globals are numbered in the order of these calls, which is source order.</summary>
    public ValueDefinition Allocate()
    {
        if (!context.Routine.RunsCode)
        {
            Global = context.Component.Globals.Count;
            context.Component.Globals.Add(this);
            Initialiser = new Routine(
                context.Routine,
                path,
                FunctionKind.Initialiser,
                new Signature([], [], HeaderResolver.Unwritten),
                Span
            )
            {
                Role = "$init",
            };
        }

        return this;
    }

    public void Complete()
    {
        if (!started)
        {
            started = true;
            context.Component.Inferring.Run(this, Check);
        }
    }

    public bool SettleRecursion() => false;

    public override Bound Read(Context reader, TextSpan span, GType? expected)
    {
        if (Type is ErrorType)
        {
            return Make.Error;
        }

        var known = IsPlain ? Value.Known : KnownGroup.Of(AsGroup);
        var read = Global < 0 ? Local.Read() : new BoundOperation(Type, new Instruction(Op.LoadGlobal, Global), []) { Span = span };
        return read with { Known = known, Direct = IsPlain ? Value.Direct : null };
    }

    public override Bound Write(Context writer, TextSpan span, ExpressionSyntax value) =>
        isMutable ? Store(writer.Check(value, Type)) : base.Write(writer, span, value);

    public Bound Store(Bound value) => new BoundOperation(BuiltIn.Unit, new Instruction(Op.StoreGlobal, Global), [value]) { IsVoid = true };

    /// <summary>Untyped code starts a group's member from <c>[]</c> or <c>None</c>, which then hold Dynamic.</summary>
    private NamedType? EmptyHint(Context inner) =>
        inner.Names is GroupLiteral
        && Syntax switch
        {
            ListExpression { Items.IsEmpty: true } => "List",
            NameExpression { Name: "None" } => "Option",
            _ => null,
        }
            is { } holder
        && new Argument(inner, Syntax!).Natural.NeedsContext
            ? BuiltIn.Prelude(
                holder,
                inner.ImplicitDynamic(Span, $"What '{Name}' holds", $"State its type, as in '{Name}: {holder}[Int]'.")
            )
            : null;

    private void Check()
    {
        var inner = Initialiser is null ? context : context with { Routine = Initialiser };
        var value = Literal?.Gather(inner)
            ?? Compute?.Invoke(inner)
            ?? (Global >= 0 && Syntax is CallExpression call ? MixinTerm.Close(inner, call, this) : null)
            ?? (Syntax is null ? Make.Error : inner.Bind(Syntax, stated ?? EmptyHint(inner)));
        Value = stated is null ? value : inner.Coerce(value, stated, Syntax?.Span ?? Span);
        inferred = Value.Type;
        if (Initialiser is not null)
        {
            (Initialiser.Body, Initialiser.Result) = (Value, Type);
        }
    }
}
