namespace GLang.Compiler.Binding.Expressions;

/// <summary>What the compiler knows of the prelude's <c>List</c>: its literals, and the two objects that make it up.</summary>
internal static class Lists
{
    public const string Head = "first";
    public const string Tail = "rest";

    private const int MostBuiltInLine = 8;

    public static NamedType Of(GType element) => BuiltIn.Prelude("List", element);

    public static NamedType Cell(GType element) => BuiltIn.Prelude("Cons", element);

    public static NamedType Empty(GType element) => BuiltIn.Prelude("Nil", element);

    /// <summary>The element type, if <paramref name="type"/> is a list.</summary>
    public static GType? Element(TypeRelations types, GType type) =>
        types.Supertypes(type, Of(BuiltIn.Any).Name) is [var list, ..] ? list.Arguments[0] : null;

    /// <summary>In <c>[Cat] + [Dog]</c>, the list of the traits that the items of all the literals share.</summary>
    public static NamedType? OfAll(TypeRelations types, Seq<Argument> literals)
    {
        if (!literals.All(each => each is { Syntax: ListExpression, Natural.Failed: false }))
        {
            return null;
        }

        var item = literals
            .Select(each => Element(types, each.Natural.Value.Type) ?? BuiltIn.Any)
            .Aggregate((a, b) => Joins.Of(types, a, b));
        return item is AnyType ? null : Of(item);
    }

    public static Bound Literal(Context context, ListExpression syntax, GType? expected)
    {
        var inference = new Inference(context.Types, 1);
        var hint = expected is NamedType { Arguments: [var argument] } named && named.Name == Of(BuiltIn.Any).Name ? argument : null;
        if (hint is null && expected is NamedType)
        {
            inference.Constrain(Of(inference.Unknowns[0]), expected);
            hint = inference.Solve(inference.Unknowns[0]);
        }

        if (syntax.Items.IsEmpty && Hole.Whole(hint ?? expected) is null)
        {
            context.Report.CannotInfer(
                syntax.Span,
                "Nothing here says what this empty list is a list of",
                "State the type, as in 'xs: List[Int] = []'."
            );
            return new BoundUndecided(Of(Hole.Instance));
        }

        var (element, items) = syntax.Items.IsEmpty
            ? (hint ?? (expected is DynamicType ? expected : BuiltIn.Any), default)
            : Control.Unite(context, syntax.Items.Map(item => (context, item)), hint, isLenient: expected is AnyType or DynamicType);
        if (element.Mentions(static part => part is ErrorType))
        {
            return new BoundUndecided(Of(Sketches.Of(context.Types, items)));
        }

        // A list is built from the back, but its items run from the front.
        var (list, cell) = (context.Temporary(Of(element), isMutable: true), context.Component.FindType(Cell(element).Name)!);
        var empty = Make.Widen(context.Component.Singleton(Empty(element).Name).Instance([element], syntax.Span), list.Type);
        var saved = items.Map(_ => context.Temporary(element));
        var prepends = saved
            .Reverse()
            .Select(item =>
                Make.Assign(
                    list,
                    Make.Widen(
                        context.Component.Constructor(cell).Call(context, [element], [item.Read(), list.Read()], exact: false),
                        list.Type
                    )
                )
            );
        return items.IsEmpty ? new BoundBlock([], empty)
            : items.Count > MostBuiltInLine ? FromArray(context, element, items)
            : Make.Block([.. saved.Zip(items, Make.Let), Make.Let(list, empty), .. prepends], list.Read());
    }

    private static Bound FromArray(Context context, GType element, Seq<Bound> items) =>
        context.Component.Prelude.FindHere("toList") is FunctionSet toList
            ? toList.Call(context, CallSite.Of(default, Make.Array(context, element, items)) with { TypeArguments = [element] })
            : Make.Error;
}
