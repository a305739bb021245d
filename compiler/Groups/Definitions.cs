namespace GLang.Compiler.Groups;

/// <summary>A definition among siblings whose order does not matter: a value, a function, or neither for a <c>use</c> that computes nothing.</summary>
internal sealed record Member(ValueDefinition? Value, FunctionDefinition? Function, Action? Check = null)
{
    /// <summary>Checks it, and all that is nested in it.</summary>
    public void Complete()
    {
        Value?.Literal?.Contents.ForEach(member => member.Complete());
        Check?.Invoke();
        Value?.Complete();
        Function?.Complete();
    }
}

/// <summary>Declares the values and the functions without overloads that a component and a group have in common.</summary>
internal static class Definitions
{
    public static Symbol Declare(Context context, DefinitionSyntax syntax, string path, GType? expected, List<Member> siblings)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue((context, syntax, path, expected, siblings), static job => Declare(job.context, job.syntax, job.path, job.expected, job.siblings));
        }

        if (FunctionDefinition.From(context, syntax, path, expected) is { } function)
        {
            siblings.Add(new Member(null, function));
            return NameOf(context, syntax.Name.Text, function);
        }

        if (syntax is not ValueSyntax value)
        {
            return new ValueSymbol(context.Fail(Code.Syntax, syntax.Span, "This cannot stand in a group"));
        }

        // What a group's type says of a member guides it, but a path to the member may know more.
        var stated = value.Type is not null ? context.Resolve(value.Type) : expected is AnyType or DynamicType || value.Value is GroupExpression ? null : expected;
        var definition = new ValueDefinition(context, value.Name, path, stated, value.Has(Modifiers.Var)) { Syntax = value.Value }.Allocate();
        siblings.Add(new Member(definition, null));
        if (value.Value is GroupExpression group && !definition.IsMutable)
        {
            var inside = context.Routine.RunsCode ? context : context with { Routine = new Routine(context.Routine, []) { Group = definition.Global } };
            definition.Literal = new GroupLiteral(inside, group, path, stated ?? expected);
        }

        return definition;
    }

    public static Symbol NameOf(Context context, string name, FunctionDefinition function)
    {
        var overload = new DefinedOverload(name, function, context.Routine.TypeParameters.Count, ownView: !context.Routine.RunsCode);
        return new FunctionSet(name, context.Component, new OverloadSet([overload], context.Types) { IsLocal = context.Routine.RunsCode });
    }
}
