namespace GLang.Compiler.Overloading;

/// <summary>
/// Checks the methods that one type of this component has, its own and those it inherits, as overloads with the declaring type as one more
/// position.
/// </summary>
internal static class MethodChecker
{
    public static void Check(Context context, TypeSymbol type)
    {
        var self = type.Header.Self;
        var types = context.Types.With(type.Header.TypeParameters);
        var checker = new OverloadChecker(context, types, type.Syntax!.Name.Span) { Owner = type };
        var families = types
            .AllSupertypes(self)
            .SelectMany(above => (context.Component.FindType(above.Name)?.Methods ?? []).Select(method => MethodOverload.On(above, method)))
            .GroupBy(overload => (overload.Name, overload.Method.Header.Kind, overload.SelfPosition), overload => (Overload)overload);
        foreach (var family in families.Select(group => group.ToSeq()).Where(family => !family.Any(method => method.IsBroken)))
        {
            new OverloadSet(family, types).ForEachPair(
                (a, b) =>
                {
                    // What one supertrait has of both has been checked there.
                    if (!type.Header.Extends.Any(parent => types.IsSubtype(parent, Owner(a)) && types.IsSubtype(parent, Owner(b))))
                    {
                        checker.CheckPair(a, b, family, self);
                        CheckService(checker, types, a.HasBody ? a : b, a.HasBody ? b : a, family, self);
                    }
                }
            );

            if (type.Header.IsLeaf)
            {
                CheckCovered(context, types, type, family);
            }
        }

        GType Owner(Overload method) => method.MakeRigid(types).Parameters[((MethodOverload)method).SelfPosition];
    }

    /// <summary>A body serves each abstract method that it overlaps, unless a more specific body takes those calls.</summary>
    private static void CheckService(
        OverloadChecker checker,
        TypeRelations types,
        Overload body,
        Overload served,
        Seq<Overload> family,
        NamedType self
    )
    {
        if (!body.HasBody || served.HasBody || OverloadSet.IsAsSpecific(types, body, served))
        {
            return;
        }

        var first = served.MakeRigid(types);
        var second = body.MakeRigid(first.Types);
        if (
            checker.Meet(second.Types, At(first.Parameters, served, self), second.Parameters) is { } calls
            && Coverage.Gap(
                second.Types,
                calls,
                family.Where(other => other != body && other.HasBody && OverloadSet.IsAsSpecific(types, other, body)).ToSeq()
            )
                is not null
        )
        {
            checker.CheckResult(body, served, second with { Parameters = calls });
        }
    }

    private static void CheckCovered(Context context, TypeRelations types, TypeSymbol type, Seq<Overload> family)
    {
        var bodies = family.Where(overload => overload.HasBody).ToSeq();
        foreach (var wanted in family.Where(overload => !overload.HasBody).Cast<MethodOverload>())
        {
            var rigid = wanted.MakeRigid(types);
            if (Coverage.Gap(rigid.Types, At(rigid.Parameters, wanted, type.Header.Self), bodies) is not { } gap)
            {
                continue;
            }

            var result = wanted.ResultAt(rigid.Variables);
            var hint = wanted.Method.Header.Kind switch
            {
                MethodKind.Getter => $"Add a field '{wanted.Name}: {result}', or a getter.",
                MethodKind.Setter => $"Make '{wanted.Name}' a 'var', or add a setter.",
                MethodKind.Dotted
                    when type.Methods.Exists(own => own.Header.Name == wanted.Name && own.Header.Kind == MethodKind.Functional) =>
                    $"Leave 'self' out of its parameters: with it, '{wanted.Name}' is a function, called as {wanted.Name}(x).",
                _ => $"Add {MissingHeaders.Body(types, wanted, gap)} = ...",
            };
            context.Report.Error(
                Code.AbstractNotCovered,
                type.Syntax!.Name.Span,
                $"{type.Header.Name} has no body for '{wanted.Name}', which {wanted.Method.Owner.Header.Name} declares",
                hint,
                [wanted.Note(context.Report)]
            );
            return;
        }
    }

    private static Seq<GType> At(Seq<GType> parameters, Overload method, NamedType receiver) =>
        ((MethodOverload)method).SelfPosition is var self ? [.. parameters[..self], receiver, .. parameters[(self + 1)..]] : parameters;
}
