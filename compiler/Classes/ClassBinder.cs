namespace GLang.Compiler.Classes;

internal sealed record BoundClass(ClassDeclaration Declaration, TextSpan Span, List<(string Key, Routine Routine)> Defaults);

internal sealed record BoundInstance(InstanceDeclaration Declaration, TextSpan Span, List<(string Key, Routine Routine)> Methods);

/// <summary>Declares and checks a component's type classes, instances and <c>specialize</c> requests.</summary>
internal sealed class ClassBinder(Component component)
{
    public List<BoundClass> Classes { get; } = [];

    public List<BoundInstance> Instances { get; } = [];

    public List<Callee> SpecialisedFunctions { get; } = [];

    public List<NamedType> SpecialisedInstances { get; } = [];

    private Context Root => component.Root;

    public void Declare(ClassSyntax syntax, ClassDeclaration declaration)
    {
        var bound = new BoundClass(declaration, syntax.Name.Span, []);
        Classes.Add(bound);
        var inside = Root with { Routine = new Routine(Root.Routine, declaration.TypeParameters, [declaration.Self]) };
        Dictionary<string, TextSpan> keys = [];
        foreach (var (written, method) in syntax.Methods.Zip(declaration.Methods))
        {
            if (!keys.TryAdd(method.Key, written.Name.Span))
            {
                Root.Report.DefinedTwice(written.Name, keys[method.Key]);
                continue;
            }

            if (written.Result is null)
            {
                Root.Report.Error(
                    Code.PublicWithoutTypes,
                    written.Name.Span,
                    $"The result type of the class method '{method.Name}' must be written"
                );
            }

            component.Names.AddClassMethod(new ClassMethodOverload(method.Name, declaration, method), written.Name);
            if (written.Body is not null)
            {
                bound.Defaults.Add(
                    (method.Key, Define(inside, written, $"{declaration.Name}.{method.Name}", method.Signature, "$default"))
                );
            }
        }
    }

    public void Declare(InstanceSyntax syntax)
    {
        if (component.Headers.Instance(syntax) is not { } instance || component.FindClass(instance.Head.Name) is not { } owner)
        {
            return;
        }

        var bound = new BoundInstance(instance, syntax.Head.Span, []);
        Instances.Add(bound);
        component.Instances.Own.Add(new VisibleInstance(instance, null, bound.Span));
        var inside = Root with { Routine = new Routine(Root.Routine, instance.TypeParameters, instance.Context) };
        var complete = true;
        foreach (var written in syntax.Methods)
        {
            complete &= DeclareMethod(inside, bound, owner, written);
        }

        var missing = owner.Methods.Where(method => !method.HasBody && !bound.Methods.Exists(each => each.Key == method.Key)).ToList();
        if (complete && missing.Count > 0)
        {
            var headers = missing.Select(method => Expected(instance, method).Describe(method.Name) + " = ...");
            Root.Report.Error(
                Code.AbstractNotCovered,
                bound.Span,
                $"The instance {instance.Head} lacks {string.Join(", ", missing.Select(method => $"'{method.Name}'"))}",
                $"Add {string.Join("; ", headers)}"
            );
        }
    }

    public void Check()
    {
        foreach (
            var (declaration, span, _) in Classes
                .Where(each =>
                    each.Declaration.Extends.Any(above =>
                        component.Instances.WithSuperclasses(above).Any(found => found.Name == each.Declaration.Identity)
                    )
                )
                .Take(1)
        )
        {
            Root.Report.Error(Code.Hierarchy, span, $"The type class {declaration.Name} extends itself");
            return;
        }

        Instances.ForEach(CheckInstance);
        foreach (var imported in component.Instances.Contested.Select(component.Instances.Imported))
        {
            foreach (var (instance, i) in imported.Select((each, i) => (each, i)))
            {
                CheckOverlap(instance, imported[..i].Where(other => other.Api != instance.Api));
            }
        }

        foreach (var (instance, i) in component.Instances.Own.Select((each, i) => (each, i)))
        {
            var typeClass = instance.Declaration.Head.Name;
            var ofClass = typeClass.Origin == TypeOrigin.Api ? component.Instances.Of(typeClass.Owner, typeClass) : default;
            CheckOverlap(instance, component.Instances.Own.Take(i).Concat(component.Instances.Imported(typeClass)).Concat(ofClass));
        }
    }

    public void Specialise(SpecializeSyntax syntax)
    {
        var (span, name, written) = syntax.Target;
        if (component.TypeScope.Find(name) is { IsClass: true })
        {
            if (component.TypeScope.ResolveConstraint(syntax.Target, []) is { } head && Holds(Root.Routine, head, span, "'specialize'"))
            {
                SpecialisedInstances.Add(head);
            }

            return;
        }

        var arguments = component.TypeScope.Resolve(written, []);
        var found = Paths.Resolve(Root, name).Original;
        var overloads = (found as FunctionSet)
            ?.Ordinary.Overloads.Where(overload => overload.IsGeneric && overload.Header.TypeParameters.Count == arguments.Count)
            .ToList()
            ?? [];
        if (overloads.Count == 0 && (found is FunctionSet || !found.Read(Root, name.Span, null).IsError))
        {
            Root.Report.Error(
                Code.TypeMismatch,
                span,
                $"'{name.Text}' is not a function or class with {Phrases.Count(arguments.Count, "type parameter")}"
            );
        }

        foreach (var overload in overloads)
        {
            var signature = overload.At(arguments);
            CallErrors.Bounds(Root.Report, Root.Types, span, arguments, signature.TypeParameters);
            if (signature.Constraints.All(constraint => Holds(Root.Routine, constraint, span, $"'{name.Text}'")) && overload.HasBody)
            {
                SpecialisedFunctions.Add(overload.Target(arguments, exact: false));
            }
        }
    }

    /// <summary>A class's method at an instance's types, with its own variables numbered after the instance's.</summary>
    private static Signature Expected(InstanceDeclaration instance, MethodDeclaration method) =>
        method.Signature.Substitute([
            .. instance.Head.Arguments,
            .. Signature.Variables(method.Signature.TypeParameters, instance.TypeParameters.Count),
        ]);

    private bool DeclareMethod(Context inside, BoundInstance bound, ClassDeclaration owner, FunctionSyntax written)
    {
        var (instance, name) = (bound.Declaration, written.Name);
        var given = component.Headers.Signature(written, instance.TypeParameters);
        var named = owner.Methods.Where(method => method.Name == name.Text).ToList();
        var method = named.Find(each =>
            Expected(instance, each) is var wanted
            && wanted.TypeParameters.Pairwise(given.TypeParameters, (a, b) => a.Bound == b.Bound)
            && wanted.Parameters.Count == given.Parameters.Count
            && wanted
                .Parameters.Index()
                .All(at =>
                    written.Parameters[at.Index].Type is null || TypeRelations.AreSame(at.Item.Type, given.Parameters[at.Index].Type)
                )
            && (written.Result is null || inside.Types.With(wanted.TypeParameters).IsSubtype(given.Result, wanted.Result))
        );
        if (method is null)
        {
            var above = component
                .Instances.WithSuperclasses(instance.Head)
                .Skip(1)
                .FirstOrDefault(each => component.FindClass(each.Name)?.Methods.Any(other => other.Name == name.Text) ?? false);
            var (code, message, hint) =
                named.Count > 0
                    ? (
                        Code.TypeMismatch,
                        $"'{name.Text}' does not have the types that {instance.Head} asks for",
                        $"Write {Expected(instance, named[0]).Describe(name.Text)}."
                    )
                    : (
                        Code.NoSuchMember,
                        $"The type class {owner.Name} has no method '{name.Text}'",
                        above is null
                            ? Spelling.Suggest(name.Text, owner.Methods.Select(each => each.Name))
                            : $"It belongs in 'instance {above}'."
                    );
            Root.Report.Error(code, name.Span, message, hint);
            return false;
        }

        if (bound.Methods.Find(each => each.Key == method.Key).Routine is { } earlier)
        {
            Root.Report.DefinedTwice(name, earlier.Span);
            return true;
        }

        var expected = Expected(instance, method);
        var signature = expected with
        {
            TypeParameters = given.TypeParameters,
            Parameters = given.Parameters.Zip(expected.Parameters, (mine, theirs) => mine with { Type = theirs.Type }).ToSeq(),
        };
        bound.Methods.Add(
            (
                method.Key,
                Define(inside, written, $"{owner.Name}.{name.Text}", signature, "$" + Mangling.Hash(TypeText.Canonical(instance.Head)))
            )
        );
        return true;
    }

    private Routine Define(Context inside, FunctionSyntax written, string displayName, Signature signature, string role)
    {
        var definition = FunctionDefinition.Of(inside, written, displayName, signature, role);
        component.Schedule(definition.Complete);
        return definition.Routine;
    }

    private void CheckInstance(BoundInstance bound)
    {
        var (instance, span, _) = bound;
        var inside = new Routine(Root.Routine, instance.TypeParameters, instance.Context);
        if (instance.Head.Mentions(static part => part is ErrorType))
        {
            return;
        }

        if (Signature.Variables(instance.TypeParameters).FirstOrDefault(variable => !instance.Head.Mentions(variable.Equals)) is { } unused)
        {
            Root.Report.Error(Code.TypeMismatch, span, $"Nothing could determine {unused}, because {instance.Head} does not mention it");
            return;
        }

        _ = component
            .FindClass(instance.Head.Name)!
            .Extends.All(above => Holds(inside, above.Substitute(instance.Head.Arguments), span, $"the instance {instance.Head}"));
    }

    private void CheckOverlap(VisibleInstance instance, IEnumerable<VisibleInstance> others)
    {
        var mine = instance.Declaration;
        var clash = others.FirstOrDefault(other =>
            other.Declaration is var theirs
            && theirs.Head.Name == mine.Head.Name
            && !theirs.IsFallback
            && !mine.IsFallback
            && Unifier.Overlap(mine.Head, mine.TypeParameters, theirs.Head, theirs.TypeParameters)
        );
        if (clash is not null)
        {
            Root.Report.Error(
                Code.DefinedTwice,
                instance.Span,
                $"The instance {mine.Head}{(instance.Api is null ? "" : $" of {instance.Api}")} overlaps the instance {clash.Declaration.Head}{(clash.Api is null ? "" : $" of {clash.Api}")}",
                "A program has one instance for a class and type.",
                clash.Span == default ? [] : [new Note(Root.Report.Locate(clash.Span), "the other instance")]
            );
        }
    }

    private bool Holds(Routine routine, NamedType constraint, TextSpan span, string user)
    {
        var missing = component.Instances.Missing(routine, constraint);
        if (missing is not null)
        {
            CallErrors.NoInstance(Root.Report, span, user, missing);
        }

        return missing is null;
    }
}
