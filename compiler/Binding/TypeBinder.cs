using GLang.Compiler.DotNet;

namespace GLang.Compiler.Binding;

/// <summary>Declares and checks the members of one trait or object of the component.</summary>
internal sealed class TypeBinder
{
    private readonly Component component;
    private readonly TypeSymbol type;
    private readonly TypeDefinitionSyntax syntax;
    private readonly Context inside;
    private readonly Dictionary<string, TextSpan> properties = [];

    /// <summary>What its API says of it, if one does.</summary>
    private readonly TypeDeclaration? declared;

    public TypeBinder(Component component, TypeSymbol type)
    {
        (this.component, this.type, syntax) = (component, type, type.Syntax!);
        declared = type.Header.Identity.Origin == TypeOrigin.Api ? component.Apis.Find<TypeDeclaration>(type.Header.Identity) : null;
        var around = component.Root with { Routine = new Routine(component.Root.Routine, type.Header.TypeParameters) };
        inside = around with { Names = new MemberScope(around, type) };
    }

    private Reporter Report => component.Root.Report;

    private Parameter Self => new(HeaderResolver.Self, type.Header.Self);

    public void DeclareMembers()
    {
        if (type.Header.IsLeaf)
        {
            DeclareConstructor();
        }

        foreach (var member in syntax.Members)
        {
            if (member is FunctionSyntax method)
            {
                DeclareMethod(method);
            }
            else if (member is ValueSyntax value && !type.Header.IsLeaf)
            {
                DeclareAbstractField(value);
            }
        }
    }

    /// <summary>Gives a field the getter and setter that a trait above, or the API, reaches it by. Other fields need none.</summary>
    public void DeclareAccessors()
    {
        var inherited = inside
            .Types.AllSupertypes(type.Header.Self)
            .Skip(1)
            .SelectMany(above => component.FindType(above.Name)?.Methods.Select(method => method.Header) ?? []);
        var wanted = inherited
            .Concat(declared?.Methods ?? [])
            .Where(method => method.Kind is MethodKind.Getter or MethodKind.Setter)
            .Select(method => method.Name)
            .ToHashSet();
        foreach (var stored in type.Fields.Where(each => wanted.Contains(each.Header.Name)))
        {
            // A field whose type is inferred can have its accessors only once the other definitions are declared.
            if (stored.Header.Type is ErrorType)
            {
                component.Prepare(() => DeclareAccessors(stored));
            }
            else
            {
                DeclareAccessors(stored);
            }
        }
    }

    /// <summary>
    /// An API may show on an object a method that the object only inherits. It then gets one that calls the inherited body.
    /// </summary>
    public void DeclareForwarders()
    {
        var inherited = type.Header.IsLeaf
            ? declared?.Methods.Where(method => !type.Methods.Exists(own => own.Header.Key == method.Key)).ToList()
            : null;
        foreach (var method in inherited?.Where(each => each.Kind != MethodKind.Functional) ?? [])
        {
            var signature = method.Signature with { Parameters = [Self, .. method.Signature.Parameters] };
            var routine = new Routine(inside.Routine, $"{type.Header.Name}.{method.Name}", FunctionKind.Helper, signature, syntax.Name.Span)
            {
                Role = $"${method.Kind}",
            };
            var (context, parameters) = (inside with { Routine = routine, Report = new Reporter(Report.Source) }, routine.ReadParameters());
            var bodies = Members
                .Methods(context, type.Header.Self, method.Name, method.Kind)
                .Where(each => each.HasBody && ((MethodOverload)each).Method.Owner != type)
                .ToSeq();
            var call = new CallSite(
                syntax.Name.Span,
                parameters.Select((parameter, i) => new Argument(parameter, syntax.Name.Span, isExact: i == 0)).ToSeq(),
                signature.Result
            );

            // As the object itself, the receiver would find this very method again.
            Seq<OverloadSet> sets = [new OverloadSet(bodies, context.Types)];
            if (CallResolver.Resolve(context, sets, call, []) is { Match.Arguments: [var receiver, ..] })
            {
                call = call with
                {
                    Arguments = [new Argument(new BoundBlock([], receiver.Value), call.NameSpan, isExact: true), .. call.Arguments[1..]],
                };
            }

            routine.Body = context.Coerce(CallResolver.Bind(context, method.Name, sets, call), signature.Result, call.NameSpan);
            if (!context.Report.HasErrors)
            {
                type.Methods.Add(new MethodSymbol(type, method, isPublic: true) { Routine = routine, Span = syntax.Name.Span });
            }
        }
    }

    public void Check()
    {
        HierarchyChecker.Check(component.Root, type);
        MethodChecker.Check(component.Root, type);
        type.Attributes =
        [
            .. ClrAttributes.Bind(component.Root, syntax.Attributes),
            .. syntax.Parameters.SelectMany(parameter => OnField(parameter.Name, parameter.Attributes)),
            .. syntax.Members.OfType<ValueSyntax>().SelectMany(value => OnField(value.Name, value.Attributes)),
        ];
        if (type.Header.IsLeaf)
        {
            ClrInterfaces.Implement(inside, type);
        }

        if (type.Header.Kind == TypeKind.ValueObject && Embeds(type.Header.Self, []))
        {
            Report.Error(
                Code.Hierarchy,
                syntax.Name.Span,
                $"The value object {type.Header.Name} holds itself, so it would have no finite size",
                "Drop 'value', or hold it in an Option."
            );
        }
    }

    private IEnumerable<AttributeUse> OnField(Identifier name, Seq<AttributeSyntax> attributes) =>
        ClrAttributes.Bind(component.Root, attributes).Select(attribute => attribute with { Field = name.Text });

    private bool Embeds(GType outer, HashSet<GType> entered) =>
        outer switch
        {
            TupleType tuple => tuple.Items.Any(item => Embeds(item, entered)),
            NamedType named when component.FindType(named.Name) is { Header.Kind: TypeKind.ValueObject } value => (
                entered.Count > 0 && named.Name == type.Header.Identity
            )
                || (
                    entered.Count < 1000
                    && entered.Add(named)
                    && value.Fields.Exists(each => Embeds(each.Type.Substitute(named.Arguments), entered))
                ),
            _ => false,
        };

    private void DeclareConstructor()
    {
        var (header, name) = (type.Header, syntax.Name);
        var constructor = type.Constructor = new Routine(
            component.Root.Routine,
            name.Text,
            FunctionKind.Definition,
            header.Constructor,
            name.Span
        )
        {
            Role = "$new",
        };
        foreach (var (parameter, written) in header.Fields.Zip(syntax.Parameters))
        {
            AddField(parameter, written.Name, null);
            if (written.Type is null)
            {
                Lambdas.UntypedParameter(inside, written);
            }
        }

        var variables = new FieldVariables(type, constructor);
        var names = new BlockScope(new Unconstructed(inside.Names));
        foreach (var (stored, parameter) in header.Fields.Zip(constructor.Parameters))
        {
            names.Add(stored.IsMutable ? variables.For(parameter.Name, () => parameter) : new LocalSymbol(parameter), default);
        }

        foreach (var value in syntax.Members.OfType<ValueSyntax>())
        {
            var stated = value.Type is null ? null : inside.Resolve(value.Type);
            var initialiser = new ValueDefinition(
                inside with
                {
                    Names = names,
                    Routine = constructor,
                },
                value.Name,
                $"{name.Text}.{value.Name.Text}",
                stated
            )
            {
                Syntax = value.Value,
            };
            var isPublic = declared?.Methods.Any(method => method.Name == value.Name.Text && method.Kind == MethodKind.Getter) ?? false;
            AddField(
                new FieldDeclaration(
                    value.Name.Text,
                    stated ?? HeaderResolver.Unwritten,
                    value.Has(Modifiers.Var),
                    IsParameter: false,
                    isPublic
                ),
                value.Name,
                initialiser
            );
            var later = new BlockScope(names);
            later.Add(value.Has(Modifiers.Var) ? variables.For(value.Name.Text, () => initialiser.Local) : initialiser, value.Name.Span);
            names = later;
        }

        component.Schedule(() =>
        {
            var further = type.Fields.Select(each => each.Initialiser).OfType<ValueDefinition>().ToSeq();
            var steps = further.Map(each =>
            {
                each.Complete();
                return (each.Local, (Bound?)new BoundBlock([], Make.Let(each.Local, each.Value)) { Span = each.Span });
            });
            constructor.Body = variables.Construct([.. constructor.Parameters.Map(parameter => (parameter, (Bound?)null)), .. steps]);
        });

        if (header.HasConstructor)
        {
            component.Names.AddOverload(new ConstructorOverload(type), name);
            return;
        }

        var global =
            type.Fields.Count == 0 || !header.TypeParameters.IsEmpty
                ? null
                : new ValueDefinition(component.Root, name, name.Text, header.Self)
                {
                    Compute = _ => new BoundCall(header.Self, constructor.Callee, []),
                }.Allocate();
        var singleton = new SingletonSymbol(name.Text, type, global);
        component.Add(singleton);
        component.Names.Add(singleton, name);
        component.Schedule(() => global?.Complete());
    }

    private void AddField(FieldDeclaration header, Identifier name, ValueDefinition? initialiser)
    {
        if (!properties.TryAdd(name.Text, name.Span) && initialiser is not null)
        {
            Report.DefinedTwice(name, properties[name.Text]);
        }

        type.Fields.Add(new FieldSymbol(header, initialiser));
    }

    private void DeclareMethod(FunctionSyntax method)
    {
        var header = component.Headers.Method(method, type.Header.TypeParameters, method.Body is not null);
        if (
            header.Kind != MethodKind.Functional
            && properties.TryGetValue(header.Name, out var stored)
            && (header.Kind != MethodKind.Setter || type.FindField(header.Name) is { Header.IsMutable: true })
        )
        {
            Report.DefinedTwice(method.Name, stored);
            return;
        }

        var signature = header.Signature with { Parameters = [Self, .. header.Signature.Parameters] };
        var definition = FunctionDefinition.Of(
            inside,
            method,
            $"{type.Header.Name}.{header.Name}",
            signature,
            $"${header.Kind}{header.SelfPosition}"
        );
        var symbol = new MethodSymbol(type, header, IsPublic(header))
        {
            Definition = definition,
            Routine = definition.HasBody ? definition.Routine : null,
            Span = method.Name.Span,
        };
        type.Methods.Add(symbol);
        component.Schedule(definition.Complete);
        component.Schedule(() => definition.Routine.Attributes = ClrAttributes.Bind(component.Root, method.Attributes));
        if (header.Kind == MethodKind.Functional)
        {
            component.Names.AddOverload(MethodOverload.Free(header.Name, symbol), method.Name);
        }
    }

    private void DeclareAbstractField(ValueSyntax value)
    {
        if (value.Value is not null || value.Type is null)
        {
            Report.Error(
                Code.Syntax,
                value.Name.Span,
                $"A trait has no storage, so '{value.Name.Text}' cannot have a value",
                $"Write 'getter {value.Name.Text}(): Type = ...', or leave the value to each object."
            );
        }

        var accessors = HeaderResolver.Accessors(
            value.Name.Text,
            value.Type is null ? BuiltIn.Error : inside.Resolve(value.Type),
            value.Has(Modifiers.Var),
            hasBody: false
        );
        type.Methods.AddRange(
            accessors.Select(accessor => new MethodSymbol(type, accessor, IsPublic(accessor)) { Span = value.Name.Span })
        );
    }

    private void DeclareAccessors(FieldSymbol stored)
    {
        var (name, span) = (stored.Header.Name, properties[stored.Header.Name]);
        foreach (var accessor in HeaderResolver.Accessors(name, stored.Type, stored.Header.IsMutable, hasBody: true))
        {
            var signature = accessor.Signature with { Parameters = [Self, .. accessor.Signature.Parameters] };
            var routine = new Routine(inside.Routine, $"{type.Header.Name}.{name}", FunctionKind.Helper, signature, span)
            {
                Role = $"${accessor.Kind}",
            };
            var parameters = routine.ReadParameters();
            routine.Body =
                accessor.Kind == MethodKind.Getter
                    ? Make.Field(parameters[0], name, stored.Type)
                    : Make.Effect(Op.StoreField, new FieldReference(type.Header.Self, name), parameters);
            type.Methods.Add(
                new MethodSymbol(type, accessor, IsPublic(accessor) || (stored.Header.IsParameter && stored.Header.IsPublic))
                {
                    Routine = routine,
                    Span = span,
                }
            );
        }
    }

    private bool IsPublic(MethodDeclaration method) => declared?.Methods.Any(each => each.Key == method.Key) ?? false;

    /// <summary>
    /// What a field's initialiser sees of the object: nothing, since the object does not exist until every field has its value.
    /// </summary>
    private sealed class Unconstructed(Scope members) : Scope(members.Parent)
    {
        protected override IEnumerable<string> OwnNames => [];

        public override Symbol? FindHere(string name) =>
            name == HeaderResolver.Self || (members.FindHere(name) is not null && Parent!.Find(name) is null)
                ? new ComputedSymbol(name, (context, span) =>
                    context.Fail(
                        Code.UnsafeCycle,
                        span,
                        $"A field's initialiser cannot use '{name}', because the object is not complete yet",
                        "It may use the parameters and the earlier fields. Make this field a getter."
                    )
                )
                : null;
    }
}
