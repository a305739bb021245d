using GLang.Compiler.Mixins;

namespace GLang.Compiler.Groups;

/// <summary>
/// A definition among siblings whose order does not matter: a value, a function, or neither for a mixin or a <c>use</c> that computes
/// nothing.
/// </summary>
internal sealed record Member(ValueDefinition? Value, FunctionDefinition? Function, Action? Check = null)
{
    /// <summary>A <c>use</c> learns only when it is checked whether it has something to compute.</summary>
    public ValueDefinition? Value { get; set; } = Value;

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
            return DeepRecursion.Continue((context, syntax, path, expected, siblings), static job =>
                Declare(job.context, job.syntax, job.path, job.expected, job.siblings)
            );
        }

        if (FunctionDefinition.From(context, syntax, path, expected) is { } function)
        {
            siblings.Add(new Member(null, function));
            return NameOf(context, syntax.Name.Text, function);
        }

        if (syntax is not ValueSyntax value)
        {
            var mixin = new NamedMixin(context, (MixinSyntax)syntax);
            siblings.Add(new Member(null, null, mixin.Complete));
            return mixin;
        }

        // What a group's type says of a member guides it, but a path to the member may know more.
        var stated =
            value.Type is not null ? context.Resolve(value.Type)
            : expected is AnyType or DynamicType || value.Value is GroupExpression ? null
            : expected;
        var definition = new ValueDefinition(context, value.Name, path, stated, value.Has(Modifiers.Var))
        {
            Syntax = value.Value,
        }.Allocate();
        siblings.Add(new Member(definition, null));
        if (value.Value is GroupExpression group && !definition.IsMutable)
        {
            var inside = context.Routine.RunsCode
                ? context
                : context with
                {
                    Routine = new Routine(context.Routine, []) { Group = definition.Global },
                };
            definition.Literal = new GroupLiteral(inside, group, path, stated ?? expected);
        }

        return definition;
    }

    public static FunctionSet NameOf(Context context, string name, FunctionDefinition function) =>
        NameOf(context, new DefinedOverload(name, function, context.Routine.TypeParameters.Count, ownView: !context.Routine.RunsCode));

    public static FunctionSet NameOf(Context context, Overload only) =>
        new(only.Name, context.Component, new OverloadSet([only], context.Types) { IsLocal = context.Routine.RunsCode });
}
