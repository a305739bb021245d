namespace GLang.Compiler.Binding.Patterns;

/// <summary>
/// Tests for a generic type whose arguments the subject does not determine, as in <c>case Some(x)</c> on Any or Dynamic. A dispatcher finds
/// the arguments when the program runs; the pattern never learns them, so parts that mention them are Any, or Dynamic if the subject is.
/// </summary>
internal static class OpenTypes
{
    private static readonly GType Unpacked = new ArrayType(BuiltIn.Any);

    /// <summary>The generic type that a test names without arguments, if that is how it is written.</summary>
    public static TypeSymbol? Named(Context context, TypeSyntax syntax) =>
        syntax is NamedTypeSyntax { Arguments.IsEmpty: true, Name: var name }
        && !context.Routine.TypeParameters.Any(parameter => parameter.Name == name.Text)
        && context.Component.TypeScope.Find(name) is { Arity: > 0, IsClass: false } head
            ? context.Component.FindType(head.Name)
            : null;

    /// <summary>The one instantiation that a value of type <paramref name="subject"/> could have; null if it could have several.</summary>
    public static NamedType? Instantiation(Context context, GType subject, TypeSymbol generic)
    {
        var (name, arity) = (generic.Header.Identity, generic.Header.TypeParameters.Count);
        var inference = new Inference(context.Types, arity);
        inference.Overlap(new NamedType(name, inference.Unknowns), subject);
        var arguments = inference.Unknowns.Select(Inference.Exact).OfType<GType>().ToSeq();
        var any = new NamedType(name, Signature.Variables(generic.Header.TypeParameters, context.Routine.TypeParameters.Count));
        return arguments.Count == arity ? new NamedType(name, arguments)
            : subject is ErrorType || context.Types.Excludes(subject, any) ? any
            : null;
    }

    /// <summary>
    /// Whether the subject is any instantiation of the type, and if so whether its parameters pass <paramref name="inside"/>.
    /// </summary>
    public static Bound Test(Context context, Bound subject, TypeSymbol generic, TextSpan span, Func<Seq<Bound>, Bound> inside)
    {
        var (root, header) = (context.Component.Root, generic.Header);
        var fields = header.Fields.Where(each => each.IsParameter).ToSeq();
        var unpack = new Routine(
            root.Routine,
            header.Name,
            FunctionKind.Helper,
            new Signature(header.TypeParameters, [new Parameter("", header.Self)], Unpacked),
            span
        )
        {
            Role = "$unpack",
        };
        unpack.Body = Make.Array(
            root with
            {
                Routine = unpack,
            },
            BuiltIn.Any,
            fields.Map(each => Make.Field(unpack.Parameters[0].Read(), each.Name, each.Type))
        );

        var overloads = new OverloadSet([new RoutineOverload("match", unpack, 0)], root.Types);
        var result = DynamicCalls.WithFallback(context, "match", [overloads], [Make.AsDynamic(subject)], span, null, (_, _) =>
            Make.AsDynamic(Make.Unit)
        );
        var unknown = subject.Type is DynamicType ? BuiltIn.Dynamic : BuiltIn.Any;
        return context.Share(result, found =>
            Make.And(
                Make.Test(found, Unpacked),
                inside(
                    fields
                        .Select(
                            (each, i) =>
                                Make.Narrow(
                                    Make.Operation(BuiltIn.Any, Op.LoadElement, BuiltIn.Any, Make.Narrow(found, Unpacked), Make.Int(i)),
                                    each.Type.HasVariables ? unknown : each.Type
                                )
                        )
                        .ToSeq()
                )
            )
        );
    }
}
