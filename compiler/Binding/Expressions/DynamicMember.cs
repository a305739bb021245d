namespace GLang.Compiler.Binding.Expressions;

/// <summary>
/// <c>a.x</c> on a Dynamic value: the member of a type that is visible here, or else whatever the run-time library finds.
/// </summary>
internal sealed class DynamicMember(Bound receiver, Identifier name) : Symbol(name.Text)
{
    public override Bound Read(Context context, TextSpan span, GType? expected)
    {
        var readers = Visible(context, MethodKind.Getter, _ => true, (inner, self) => Members.On(self[0], name).Read(inner, span, null));
        return readers.Overloads.IsEmpty
            ? Members.Select(receiver, name, BuiltIn.Dynamic)
            : DynamicCalls.WithFallback(context, Name, [readers], [receiver], span, BuiltIn.Group, (_, self) =>
                Members.Select(self[0], name, BuiltIn.Dynamic)
            );
    }

    public override Bound Call(Context context, CallSite call)
    {
        Seq<Bound> values = [receiver, .. DynamicCalls.Values(context, call)];
        return DynamicCalls.WithFallback(
            context,
            Name,
            [Visible(context, MethodKind.Dotted, null, null)],
            values,
            name.Span,
            BuiltIn.Group,
            (inner, all) =>
            {
                var arguments = Make.Array(inner, BuiltIn.Any, all[1..]);
                var reflected = Make.RuntimeCall(
                    "Dynamics",
                    "CallMethod",
                    BuiltIn.Any,
                    Make.AsAny(all[0]),
                    Make.Text(Name),
                    arguments,
                    context.Position(name.Span)
                );
                var selected = DynamicCalls.Invoke(inner, Members.Select(all[0], name, BuiltIn.Dynamic), all[1..], name.Span);
                return Make.If(Make.Test(all[0], BuiltIn.Group), selected, Make.AsDynamic(reflected));
            }
        );
    }

    public override Bound Write(Context context, TextSpan span, ExpressionSyntax value)
    {
        var writers = Visible(
            context,
            MethodKind.Setter,
            stored => stored.Header.IsMutable,
            (_, all) => Make.Effect(Op.StoreField, new FieldReference((NamedType)all[0].Type, Name), all)
        );
        return Control.Drop(
            DynamicCalls.WithFallback(context, Name, [writers], [receiver, context.Check(value, BuiltIn.Dynamic)], span, null, (_, all) =>
                Make.AsDynamic(
                    Make.RuntimeCall(
                        "Dynamics",
                        "SetMember",
                        null,
                        Make.AsAny(all[0]),
                        Make.Text(Name),
                        Make.AsAny(all[1]),
                        context.Position(span)
                    )
                )
            )
        );
    }

    /// <summary>
    /// The visible methods of one kind, and for each visible field that <paramref name="admits"/>, a routine that accesses it.
    /// </summary>
    private OverloadSet Visible(Context context, MethodKind kind, Func<FieldSymbol, bool>? admits, Func<Context, Seq<Bound>, Bound>? access)
    {
        List<Overload> overloads = [];
        var root = context.Component.Root;
        foreach (var type in context.Component.TypesWithMember(Name))
        {
            if (type.FindField(Name) is not { } stored)
            {
                overloads.AddRange(
                    type.Methods.Where(method => method.Header.Name == Name && method.Header.Kind == kind)
                        .Select(method => MethodOverload.Free(Name, method))
                );
            }
            else if (admits?.Invoke(stored) ?? false)
            {
                Seq<Parameter> parameters = [new("", type.Header.Self), new("", stored.Type)];
                var signature = new Signature(
                    type.Header.TypeParameters,
                    parameters[..(kind == MethodKind.Setter ? 2 : 1)],
                    kind == MethodKind.Setter ? BuiltIn.Unit : stored.Type
                );
                var routine = new Routine(root.Routine, Name, FunctionKind.Helper, signature, name.Span) { Role = "$field" };
                routine.Body = access!(root with { Routine = routine }, routine.ReadParameters());
                overloads.Add(new RoutineOverload(Name, routine, 0));
            }
        }

        return new OverloadSet([.. overloads], root.Types);
    }
}
