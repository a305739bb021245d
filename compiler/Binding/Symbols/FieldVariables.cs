namespace GLang.Compiler.Binding.Symbols;

/// <summary>
/// An object's <c>var</c> fields, as later fields' initialisers see them. Each is a local of the constructor until the object exists.
/// A closure that an initialiser makes outlives that, and from then on uses the field.
/// </summary>
internal sealed class FieldVariables(TypeSymbol type, Routine constructor)
{
    private readonly Dictionary<string, Local> mentioned = [];

    /// <summary>Holds <c>()</c>, and then the object; null if no closure needs it.</summary>
    private Local? made;

    public Symbol For(string name, Func<Local> initial) => new Variable(this, name, initial);

    /// <summary>The constructor's body. <paramref name="fields"/> gives each field's first value, and the code that computes it.</summary>
    public Bound Construct(Seq<(Local Initial, Bound? Computation)> fields)
    {
        List<Bound> steps = made is null ? [] : [Make.Let(made, Make.AsAny(Make.Unit))];
        foreach (var (initial, computation) in fields)
        {
            steps.AddRange(computation is null ? [] : [computation]);
            steps.AddRange(mentioned.TryGetValue(initial.Name, out var variable) ? [Make.Let(variable, initial.Read())] : []);
        }

        var self = type.Header.Self;
        var values = fields.Map(each => mentioned.GetValueOrDefault(each.Initial.Name, each.Initial).Read());
        var creation = Make.Operation(self, Op.New, self, values);
        return made is null
            ? Make.Block([.. steps], creation)
            : Make.Block([.. steps, Make.Assign(made, Make.AsAny(creation))], Make.Narrow(made.Read(), self));
    }

    private Local Before(Local initial) =>
        mentioned.TryGetValue(initial.Name, out var known)
            ? known
            : mentioned[initial.Name] = new Local(initial.Name, initial.Type, constructor, isMutable: true);

    private Bound Choose(Context context, Bound before, Func<Bound, Bound> after)
    {
        if (context.Routine == constructor)
        {
            return before;
        }

        made ??= new Local("", BuiltIn.Any, constructor, isMutable: true);
        return Make.If(Make.Test(made.Read(), type.Header.Self), after(Make.Narrow(made.Read(), type.Header.Self)), before);
    }

    private sealed class Variable(FieldVariables owner, string name, Func<Local> initial) : Symbol(name)
    {
        public override bool IsMutable => true;

        public override Bound Read(Context context, TextSpan span, GType? expected)
        {
            var local = owner.Before(initial());
            return owner.Choose(context, local.Read(), self => Make.Field(self, Name, local.Type));
        }

        public override Bound Write(Context context, TextSpan span, ExpressionSyntax value)
        {
            var local = owner.Before(initial());
            return context.Share(context.Check(value, local.Type), assigned =>
                owner.Choose(context, Make.Assign(local, assigned), self =>
                    Make.Effect(Op.StoreField, new FieldReference((NamedType)self.Type, Name), self, assigned)
                )
            );
        }
    }
}
