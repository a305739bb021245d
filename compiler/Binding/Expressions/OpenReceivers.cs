namespace GLang.Compiler.Binding.Expressions;

/// <summary>
/// <c>Leaf.insert(1)</c>, <c>[].prepend(1)</c> and <c>empty().push(1)</c>: the receiver does not say what its type arguments are, so it
/// is inferred as one more argument of the method.
/// </summary>
internal static class OpenReceivers
{
    /// <summary>Null if the call has no such receiver.</summary>
    public static Bound? Call(Context context, CallExpression syntax, GType? expected)
    {
        if (
            syntax.Target is not MemberExpression { Name: var name } member
            || !MayBeOpen(context, member.Target)
            || new Argument(context, member.Target) is not { Natural.NeedsContext: true } receiver
            || Sketches.Of(context.Types, receiver.Natural.Value) is not NamedType sketch
        )
        {
            return null;
        }

        var methods = Members
            .Methods(context, sketch, name.Text, MethodKind.Dotted)
            .Map(each => (Overload)MethodOverload.Free(name.Text, ((MethodOverload)each).Method));
        var call = new CallSite(name.Span, [receiver, .. syntax.Arguments.Map(each => new Argument(context, each))], expected);

        // Only the arguments and the expected type may decide: a lambda with nothing to go by would make the receiver Dynamic.
        return
            !call.Arguments.Any(argument => argument.IsOpenLambda)
            && CallResolver.Resolve(context, [new OverloadSet(methods, context.Types)], call, []) is { } resolution
            ? Dispatch.Call(context, resolution, call)
            : null;
    }

    /// <summary>These forms are cheap to check twice.</summary>
    private static bool MayBeOpen(Context context, ExpressionSyntax receiver) =>
        receiver switch
        {
            ListExpression list => list.Items.IsEmpty,
            CallExpression call => call.Arguments.IsEmpty && Paths.ResolveStatically(context, call.Target) is FunctionSet,
            NameExpression name => context.Names.Find(name.Name) is SingletonSymbol { Type.Header.TypeParameters.IsEmpty: false },
            _ => false,
        };
}
