using GLang.Compiler.DotNet;

namespace GLang.Compiler.Binding.Expressions;

/// <summary>
/// Operators are functions. The program's own come first, then those of the built-in types, then type classes and the prelude.
/// </summary>
internal static class Operators
{
    public static NamedType Range { get; } = BuiltIn.Prelude("Range");

    public static Bound Binary(Context context, BinaryExpression syntax, GType? expected)
    {
        var (span, symbol) = syntax.Operator;
        switch (symbol)
        {
            case "and" or "or":
                return ShortCircuit(context, syntax, expected);
            case ".." or "..<":
                return RangeOf(context, syntax, expected);
            default:
                BindChain(context, syntax.Left);
                return Apply(
                    context,
                    symbol,
                    new CallSite(span, [new Argument(context, syntax.Left), new Argument(context, syntax.Right)], expected)
                );
        }
    }

    public static Bound Unary(Context context, UnaryExpression syntax, GType? expected) =>
        syntax.Operator.Text == "not"
            ? Make.Not(context.Check(syntax.Operand, BuiltIn.Bool))
            : Apply(context, syntax.Operator.Text, new CallSite(syntax.Operator.Span, [new Argument(context, syntax.Operand)], expected));

    public static Bound Apply(Context context, string symbol, CallSite call)
    {
        // Most operators are primitive, and never need the prelude's sets to be formed.
        var own = context.Names.Find(symbol, limit: context.Component.Prelude) is FunctionSet { Ordinary.Overloads.IsEmpty: false } set
            ? set.Ordinary
            : null;
        if (call.Arguments.All(argument => !argument.IsOpenLambda && !argument.Natural.Failed))
        {
            var values = call.Arguments.Map(argument => argument.Natural.Value);
            if (values.Any(value => value.IsError))
            {
                return Accepted(context, call, Make.Error);
            }

            if (
                (own is null || CallResolver.Pass(context, [own], call, adaptive: false, null) is null)
                && !values.Any(value => value.Type is DynamicType)
                && (Primitives.Apply(context, symbol, values, call.NameSpan) ?? ClrOperators.Bind(context, symbol, values, call.NameSpan))
                    is { } primitive
            )
            {
                return Accepted(context, call, primitive);
            }
        }

        // No class has the + of strings, so nothing else would say what `empty()` is in `empty() + "!"`.
        if (
            own is null
            && call.Arguments.FindIndex(argument => !argument.IsOpenLambda && argument.Natural.NeedsContext) is >= 0 and var open
            && call.Arguments.Count == 2
            && call.Arguments[1 - open] is { IsComposite: false, Natural: { Failed: false, Value.Type: var type } } other
            && type == BuiltIn.String
            && call.Arguments[open].Expecting(type) is { Failed: false } decided
        )
        {
            Seq<Bound> operands = [decided.Accept(context), other.Natural.Accept(context)];
            return Apply(context, symbol, CallSite.Of(call.NameSpan, open == 0 ? operands : operands.Reverse().ToSeq()));
        }

        return Overloaded(context, symbol, call, own);
    }

    private static Bound RangeOf(Context context, BinaryExpression syntax, GType? expected)
    {
        var (span, symbol) = syntax.Operator;
        var call = new CallSite(span, [new Argument(context, syntax.Left), new Argument(context, syntax.Right)], expected);
        if (context.Names.Find(symbol) is FunctionSet own && CallResolver.Resolve(context, own.Layers(call), call, []) is { } resolution)
        {
            return Dispatch.Call(context, resolution, call);
        }

        var ends = CallSite.Of(span, context.Check(syntax.Left, BuiltIn.Int), context.Check(syntax.Right, BuiltIn.Int));
        return context.Component.Prelude.FindHere(symbol == ".." ? Range.Name.Name : "until")?.Call(context, ends) ?? Make.Error;
    }

    private static Bound Overloaded(Context context, string symbol, CallSite call, OverloadSet? own)
    {
        if (symbol == "!=" && DerivesFromEquality(context, own, call))
        {
            return Make.Not(context.Coerce(Apply(context, "==", call), BuiltIn.Bool, call.NameSpan));
        }

        var layers = (context.Names.Find(symbol) as FunctionSet)?.Layers(call) ?? [];
        if (call.Arguments.Any(argument => argument.IsDynamic))
        {
            return Dynamic(context, symbol, layers, call, own is null);
        }

        // An operator that a type declares needs no import.
        layers =
        [
            .. own is null ? [] : (Seq<OverloadSet>)[own],
            Declared(context, symbol, call, own),
            .. layers.Where(layer => layer != own),
        ];
        List<Mismatch> mismatches = [];
        return CallResolver.Resolve(context, layers, call, mismatches) is { } resolution
            ? Dispatch.Call(context, resolution, call)
            : CallErrors.NoneApplies(context, symbol, layers, call, mismatches);
    }

    /// <summary>
    /// Checking that a Dynamic call gives a Bool would take it out of tail position, so the whole is then Dynamic, and its user checks.
    /// </summary>
    private static Bound ShortCircuit(Context context, BinaryExpression syntax, GType? expected)
    {
        var left = context.Check(syntax.Left, BuiltIn.Bool);
        var right = context.Bind(syntax.Right, expected == BuiltIn.Bool || syntax.Right is not BinaryExpression ? BuiltIn.Bool : null);
        var type =
            expected != BuiltIn.Bool && right is BoundCall or BoundInvoke or BoundIf && right.Type is DynamicType
                ? BuiltIn.Dynamic
                : BuiltIn.Bool;
        right = context.Coerce(right, type, syntax.Right.Span);
        return syntax.Operator.Text == "and"
            ? Make.If(left, right, Make.Widen(Make.False, type))
            : Make.If(left, Make.Widen(Make.True, type), right);
    }

    /// <summary>
    /// Checks a chain from its first operator on, so that each finds its left operand remembered. Going down it by recursion
    /// would leave a stack so deep that scanning it made every garbage collection slow.
    /// </summary>
    private static void BindChain(Context context, ExpressionSyntax left)
    {
        Stack<Argument>? pending = null;
        while (
            left is BinaryExpression { Operator.Text: not ("and" or "or") } link
            && new Argument(context, link) is { IsRemembered: false } operand
        )
        {
            (pending ??= []).Push(operand);
            left = link.Left;
        }

        while (pending is { Count: > 0 })
        {
            _ = pending.Pop().Natural;
        }
    }

    private static Bound Accepted(Context context, CallSite call, Bound result)
    {
        foreach (var argument in call.Arguments)
        {
            argument.Natural.Accept(context);
        }

        return result;
    }

    /// <summary>Whether the operands have an <c>==</c> of the program's own and no such <c>!=</c>.</summary>
    private static bool DerivesFromEquality(Context context, OverloadSet? ownInequality, CallSite call)
    {
        var equality = context.Names.Find("==") is FunctionSet { IsPrelude: false } set ? set.Ordinary : null;
        return !Applies("!=", ownInequality) && Applies("==", equality);

        bool Applies(string symbol, OverloadSet? own) =>
            CallResolver.Resolve(context, [.. own is null ? [] : (Seq<OverloadSet>)[own], Declared(context, symbol, call, own)], call, [])
                is not null;
    }

    private static OverloadSet Declared(Context context, string symbol, CallSite call, OverloadSet? own)
    {
        var methods = call
            .Arguments.Where(argument => !argument.IsOpenLambda && argument.Natural.Value.Type is not NamedType { Name.IsClr: true })
            .SelectMany(argument => context.Types.AllSupertypes(argument.Natural.Value.Type))
            .SelectMany(type => context.Component.FindType(type.Name)?.Methods ?? [])
            .Where(method =>
                method.Header is { Kind: MethodKind.Functional } header
                && header.Name == symbol
                && !(own?.Overloads.Any(each => (each as MethodOverload)?.Method == method) ?? false)
            );
        return new OverloadSet(
            methods.Distinct().Select(method => (Overload)MethodOverload.Free(symbol, method)).ToSeq(),
            context.Component.Root.Types
        );
    }

    private static Bound Dynamic(Context context, string symbol, Seq<OverloadSet> layers, CallSite call, bool isBuiltInOnly)
    {
        var position = context.Position(call.NameSpan);
        var result = DynamicCalls.WithFallback(
            context,
            symbol,
            layers,
            DynamicCalls.Values(context, call),
            call.NameSpan,
            BuiltIn.Int,
            (_, operands) =>
                Make.AsDynamic(
                    operands.Count == 1
                        ? Make.RuntimeCall("Dynamics", "Negate", BuiltIn.Any, Make.AsAny(operands[0]), position)
                        : Make.RuntimeCall(
                            "Dynamics",
                            "Binary",
                            BuiltIn.Any,
                            Make.Text(symbol),
                            Make.AsAny(operands[0]),
                            Make.AsAny(operands[1]),
                            position
                        )
                )
        );
        return isBuiltInOnly && Primitives.IsComparison(symbol) ? Make.Narrow(result, BuiltIn.Bool) : result;
    }
}
