using GLang.Compiler.Binding.Patterns;
using GLang.Compiler.Groups;
using GLang.Compiler.Mixins;

namespace GLang.Compiler.Binding.Expressions;

/// <summary>Statements in order, each seeing the definitions before it. Adjacent functions see each other.</summary>
internal sealed class Blocks
{
    private readonly Context context;
    private readonly BlockScope names;
    private readonly List<Bound> statements = [];
    private List<(LocalSymbol Symbol, Identifier Name)>? shadowingVariables;

    private Blocks(Context outer)
    {
        names = new BlockScope(outer.Names);
        context = outer with { Names = names };
    }

    public static Bound Bind(Context context, BlockExpression syntax, GType? expected) =>
        syntax.Statements switch
        {
            [] => Make.Unit,
            [ExpressionStatement only] => Located(context.Bind(only.Expression, expected), only.Span),
            var items => new Blocks(context).Bind(items, expected),
        };

    private static Bound Located(Bound value, TextSpan span) =>
        value is BoundNumber ? value : new BoundBlock([], value) { Span = span, Known = value.Known };

    private Bound Bind(Seq<ItemSyntax> items, GType? expected)
    {
        var result = Make.Unit;
        for (var at = 0; at < items.Count;)
        {
            if (DefineFunctions(items, at) is > 0 and var count)
            {
                at += count;
            }
            else if (items[at++] is ExpressionStatement statement && at == items.Count)
            {
                result = Located(context.Bind(statement.Expression, expected), statement.Span);
            }
            else
            {
                statements.Add(Located(Statement(items[at - 1]), items[at - 1].Span));
            }
        }

        foreach (var (_, name) in shadowingVariables?.Where(each => !each.Symbol.IsRead) ?? [])
        {
            context.Report.Error(
                Code.DefinedTwice,
                name.Span,
                $"This defines a new '{name.Text}' that nothing reads, and leaves the variable '{name.Text}' as it was",
                $"To assign, write '{name.Text} := ...'."
            );
        }

        return Make.Block([.. statements], result);
    }

    private Bound Statement(ItemSyntax item) =>
        item switch
        {
            ExpressionStatement statement => new Argument(context, statement.Expression) is var dropped && dropped.Natural.NeedsContext
                ? dropped.Expecting(BuiltIn.Any).Accept(context)
                : dropped.Natural.Accept(context),
            ValueSyntax { Value: { } value } definition => Define(definition, value),
            MixinSyntax mixin => Define(mixin),
            PatternDefinition definition => PatternBinder.Define(
                context,
                names,
                definition.Pattern,
                context.Bind(definition.Value, PatternBinder.Stated(context, definition.Pattern))
            ),
            _ => context.Fail(Code.Syntax, item.Span, "This cannot stand in a block"),
        };

    private Bound Define(ValueSyntax syntax, ExpressionSyntax right)
    {
        var (stated, isMutable) = (syntax.Type is null ? null : context.Resolve(syntax.Type), syntax.Has(Modifiers.Var));
        var group = right is GroupExpression literal ? LocalGroups.Bind(context, literal, stated, syntax.Name.Text) : null;
        var value = group?.Value ?? (stated is null ? context.Bind(right) : context.Check(right, stated));
        var local = new Local(syntax.Name.Text, stated ?? value.Type, context.Routine, isMutable);
        var symbol = isMutable
            ? new LocalSymbol(local)
            : new LocalSymbol(local, group?.Members.SeenAs(stated), stated is null ? value.Known : null)
            {
                Direct = stated is null ? value.Direct : null,
            };
        if (!isMutable && stated is null && names.FindHere(local.Name) is null && names.Find(local.Name) is { IsMutable: true })
        {
            (shadowingVariables ??= []).Add((symbol, syntax.Name));
        }

        names.Declare(symbol, syntax.Name, context.Report);
        return Make.Let(local, context.Coerce(value, local.Type, right.Span));
    }

    private Bound Define(MixinSyntax syntax)
    {
        var mixin = new NamedMixin(context, syntax);
        mixin.Complete();
        names.Declare(mixin, syntax.Name, context.Report);
        return Make.Unit;
    }

    /// <summary>Defines the run of functions that starts at <paramref name="first"/>, and gives its length.</summary>
    private int DefineFunctions(Seq<ItemSyntax> items, int first)
    {
        List<(DefinitionSyntax Syntax, FunctionDefinition Definition)>? run = null;
        for (
            var at = first;
            at < items.Count
                && items[at] is DefinitionSyntax syntax
                && FunctionDefinition.From(context, syntax, syntax.Name.Text) is { } definition;
            at++
        )
        {
            (run ??= []).Add((syntax, definition));
        }

        if (run is null)
        {
            return 0;
        }

        var sets = run.GroupBy(each => each.Syntax.Name.Text)
            .Select(same =>
            {
                var overloads = same.Select(each =>
                        (Overload)new DefinedOverload(same.Key, each.Definition, context.Routine.TypeParameters.Count)
                    )
                    .ToSeq();
                foreach (var (overload, next) in same.Zip(same.Skip(1).Append(same.First())))
                {
                    overload.Definition.Routine.NextOverload = next.Definition.Routine;
                }

                var set = new FunctionSet(same.Key, context.Component, new OverloadSet(overloads, context.Types) { IsLocal = true });
                names.Declare(set, same.First().Syntax.Name, context.Report);
                return set.Ordinary;
            })
            .ToList();
        run.ForEach(each => each.Definition.Complete());
        sets.ForEach(set => new OverloadChecker(context, context.Types, set.Overloads[0].Span).CheckFunctions(set.Overloads));
        return run.Count;
    }
}
