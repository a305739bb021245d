using GLang.Compiler.Groups;

namespace GLang.Compiler.Mixins;

/// <summary>
/// A need or a definition of a <c>mix</c>. A definition is compiled inside a builder, which <c>close</c> calls with a cell for each
/// member that it uses. Reading through those cells is what makes members late-bound.
/// </summary>
internal sealed class MixMember
{
    private readonly Context context;
    private readonly DefinitionSyntax syntax;
    private readonly Dictionary<string, Local> cells = [];
    private readonly Symbol? definition;
    private readonly FunctionDefinition? function;
    private GType? needed;

    public MixMember(Context outer, DefinitionSyntax syntax, IReadOnlyDictionary<string, MixMember> siblings)
    {
        var name = syntax.Name.Text;
        var builder = new Signature([], [new Parameter("", MixinCode.CellsType)], HeaderResolver.Unwritten);
        context = outer with
        {
            Routine = new Routine(outer.Routine, name, FunctionKind.Nested, builder, syntax.Name.Span),
            Names = new Siblings(outer.Names, this, siblings),
        };
        (this.syntax, Surroundings) = (syntax, outer);
        if (syntax.Has(Modifiers.Need))
        {
            return;
        }

        function = FunctionDefinition.From(context, syntax, name);
        definition = syntax switch
        {
            _ when function is not null => Definitions.NameOf(context, name, function),
            ValueSyntax value => new ValueDefinition(context, value.Name, name, value.Type is null ? null : context.Resolve(value.Type))
            {
                Syntax = value.Value,
            },
            _ => new NamedMixin(context, (MixinSyntax)syntax),
        };
    }

    public DefinitionSyntax Syntax => syntax;

    /// <summary>Where its <c>mix</c> stands.</summary>
    public Context Surroundings { get; }

    /// <summary>Whether it is a value, or a function that is neither generic nor an operator.</summary>
    public bool IsPlain =>
        syntax is ValueSyntax or FunctionSyntax { TypeParameters.IsEmpty: true } && !Phrases.IsOperator(syntax.Name.Text);

    public GType Type =>
        definition switch
        {
            null => needed ??= MixLiteral.Headers(context).WrittenType(syntax),
            NamedMixin nested => nested.Signature?.Type ?? BuiltIn.Error,
            ValueDefinition value => context.Component.Mixins.Aside(() => value.Type),
            _ => context.Component.Mixins.Aside(() => MixLiteral.Headers(context).Erased(function!.Routine, function.Result)),
        };

    /// <summary>Checks the definition, and gives the code that describes it to the run-time library.</summary>
    public Bound Define(Context user, PlacedMember member)
    {
        var (builder, value) = (context.Routine, Compute());
        var unpacking = member
            .Uses.Index()
            .Where(use => cells.ContainsKey(use.Item))
            .Select(use => MixinCode.Unpack(builder.Parameters[0], use.Index, cells[use.Item]));
        (builder.Body, builder.Result) = (Make.Block(unpacking.ToSeq(), value), value.Type);
        return MixinCode.Definition(user, member, builder);
    }

    private Bound Compute()
    {
        switch (definition)
        {
            case NamedMixin nested:
                nested.Complete();
                return Lambdas.Closure(nested.Routine, nested.Routine.Callee);
            case ValueDefinition value:
                value.Complete();
                return new BoundBlock([], value.Value) { Span = value.Span };
            default:
                function!.Complete();
                return context.Coerce(definition!.Read(context, syntax.Name.Span, BuiltIn.Any), Type, syntax.Name.Span);
        }
    }

    private Bound ReadCell(string name, GType type)
    {
        if (type is ErrorType)
        {
            return Make.Error;
        }

        cells.TryAdd(name, context.Temporary(MixinCode.CellType(type)));
        return MixinCode.Read(cells[name]);
    }

    /// <summary>With an operator's or a prelude function's name it is an overload, so that other types still reach the usual one.</summary>
    private FunctionSet? AsOverload(string symbol, GType type)
    {
        if (type is not FunctionType shape)
        {
            return null;
        }

        var forwarder = new Routine(
            context.Routine,
            symbol,
            FunctionKind.Helper,
            new Signature([], shape.Parameters.Map(each => new Parameter("", each)), shape.Result),
            syntax.Name.Span
        );
        forwarder.Body = new BoundInvoke(shape.Result, ReadCell(symbol, type), forwarder.ReadParameters());
        return Definitions.NameOf(context, new RoutineOverload(symbol, forwarder, context.Routine.TypeParameters.Count));
    }

    /// <summary>The members of a <c>mix</c>, as <paramref name="reader"/> sees them.</summary>
    private sealed class Siblings(Scope outer, MixMember reader, IReadOnlyDictionary<string, MixMember> members) : Scope(outer)
    {
        protected override IEnumerable<string> OwnNames => members.Keys;

        public override Symbol? FindHere(string name) =>
            members.GetValueOrDefault(name) switch
            {
                null => null,
                { syntax: MixinSyntax } nested => new MixinInCell(name, reader, nested),
                var member when Phrases.IsOperator(name) => reader.AsOverload(name, member.Type),
                var member when reader.context.Component.Prelude.FindHere(name) is FunctionSet && member.Type is FunctionType =>
                    reader.AsOverload(name, member.Type),
                var member => new ComputedSymbol(name, (_, _) => reader.ReadCell(name, member.Type)),
            };
    }

    /// <summary>
    /// The cell may be filled with any mixin that conforms to this member's signature, so what that leaves out is hidden here.
    /// </summary>
    private sealed class MixinInCell(string name, MixMember reader, MixMember member) : MixinSymbol(name)
    {
        public override MixinSignature? SignatureAt(Location mention) =>
            member.Type is MixinType type ? MixinSignature.Of(type, mention) : null;

        public override Bound Load(Context context, TextSpan span) =>
            member.Type is MixinType type
                ? MixinCode.Restrict(
                    context,
                    new BoundInvoke(MixinCode.MixinType, reader.ReadCell(Name, new FunctionType([], MixinCode.MixinType)), []),
                    type
                )
                : Make.Error;
    }
}
