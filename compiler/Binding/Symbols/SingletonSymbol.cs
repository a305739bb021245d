namespace GLang.Compiler.Binding.Symbols;

/// <summary>
/// An object without parameters. One with fields is held in <paramref name="global"/>, so that they are computed in their turn.
/// </summary>
internal sealed class SingletonSymbol(string name, TypeSymbol type, ValueDefinition? global = null) : Symbol(name)
{
    public TypeSymbol Type => type;

    public Bound Instance(Seq<GType> arguments, TextSpan span)
    {
        var instance = new NamedType(type.Header.Identity, arguments);
        return global is not null ? new BoundOperation(instance, new Instruction(Op.LoadGlobal, global.Global), []) { Span = span }
            : type.Syntax is not null ? Make.Operation(instance, Op.Singleton, instance)
            : new BoundCall(instance, new ApiCallee(instance.Name.Owner, Mangling.Getter(instance.Name.Name), arguments), []);
    }

    public override Bound Read(Context context, TextSpan span, GType? expected)
    {
        var parameters = type.Header.TypeParameters;
        var inference = new Inference(context.Types, parameters.Count);
        if (expected is not null && !parameters.IsEmpty)
        {
            inference.Constrain(new NamedType(type.Header.Identity, inference.Unknowns), expected);
        }

        if (Hole.Whole(expected) is null && inference.Unknowns.Any(unknown => inference.Solve(unknown) is null))
        {
            context.Report.CannotInfer(
                span,
                $"Nothing here says which {Name} this is",
                $"Write {Name}[Int], say, or state the type that is expected."
            );
            return new BoundUndecided(Inference.Hint(new NamedType(type.Header.Identity, inference.Unknowns), inference.Solve));
        }

        return Instance(
            inference.SolveAll(parameters.Map(parameter => parameter with { Bound = parameter.Bound.Substitute(inference.Unknowns) })),
            span
        );
    }

    public override Bound Call(Context context, CallSite call) =>
        context.Fail(
            Code.TypeMismatch,
            call.NameSpan,
            $"{Name} is a singleton object, so it has no constructor",
            $"Write {Name} without parentheses, or declare it as 'object {Name}()'."
        );

    public override Symbol? Instantiate(Context context, BracketExpression brackets)
    {
        if (brackets.Types.Count != type.Header.TypeParameters.Count)
        {
            return null;
        }

        var instance = Instance(brackets.Types.Map(context.Resolve), brackets.Span);
        context.Component.TypeScope.Applications.Add(
            new TypeApplication((NamedType)instance.Type, context.Routine.TypeParameters, brackets.Span)
        );
        return new ValueSymbol(instance);
    }
}
