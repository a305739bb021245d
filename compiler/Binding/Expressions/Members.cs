using GLang.Compiler.DotNet;

namespace GLang.Compiler.Binding.Expressions;

/// <summary><c>a.x</c> on a value: a field, an accessor, a dotted method, a group's member, or a member of a .NET type.</summary>
internal sealed class Members : Symbol
{
    private readonly Bound receiver;
    private readonly Identifier name;
    private readonly bool isExact;
    private readonly Seq<GType> typeArguments;

    private Members(Bound receiver, Identifier name, bool isExact, Seq<GType> typeArguments)
        : base(name.Text) => (this.receiver, this.name, this.isExact, this.typeArguments) = (receiver, name, isExact, typeArguments);

    public static Symbol On(Bound receiver, Identifier name, bool isExact = false) =>
        receiver.IsError ? ValueSymbol.Error
        : receiver.Type is DynamicType ? new DynamicMember(receiver, name)
        : receiver is { Type: GroupType { Members.IsEmpty: true }, Known: null } ? AnyGroupsMember(receiver, name)
        : receiver.Direct?.Select(receiver, name.Text)
            ?? receiver.Known?.Generic(receiver, name.Text)
            ?? new Members(receiver, name, isExact, []);

    /// <summary>
    /// The methods of one kind and name that a value of <paramref name="type"/> has, each with its receiver as a parameter.
    /// </summary>
    public static Seq<Overload> Methods(Context context, GType type, string name, MethodKind kind) =>
        type is NamedType { Name.IsClr: true } or ArrayType
            ? default
            : context
                .Types.AllSupertypes(type)
                .SelectMany(above =>
                    (context.Component.FindType(above.Name)?.Methods ?? [])
                        .Where(method => method.Header.Name == name && method.Header.Kind == kind)
                        .Select(method => (Overload)MethodOverload.On(above, method))
                )
                .ToSeq();

    public static FieldSymbol? Field(Context context, GType type, string name) =>
        type is NamedType named ? context.Component.FindType(named.Name)?.FindField(name) : null;

    /// <summary>
    /// A hidden method of one of this component's traits cannot be overridden outside, so the hook of a public method may put
    /// an outside override before it, and its own hook misses the overrides of a public method below it. Where hidden and public
    /// methods refine each other, the call therefore chooses among them first.
    /// </summary>
    public static Seq<Overload> HiddenRivals(Context context, Overload chosen)
    {
        if (chosen is not MethodOverload { Method: { Header.Kind: MethodKind.Dotted } method })
        {
            return default;
        }

        var traits = context.Component.OwnTraitsByMethod[chosen.Name];
        return Refinements(context, chosen, traits, other => other.IsPublic != method.IsPublic).IsEmpty
            ? default
            : Refinements(context, chosen, traits, _ => true);
    }

    public static Bound NoSuchMember(Context context, string subject, Identifier name, IEnumerable<string> names, string? hint = null) =>
        context.Fail(Code.NoSuchMember, name.Span, $"{subject} has no member '{name.Text}'", hint ?? Spelling.Suggest(name.Text, names));

    /// <summary>A group's member, converted to the type that the group's type promises.</summary>
    public static Bound Select(Bound group, Identifier member, GType type) =>
        Make.Convert(
            Make.Operation(BuiltIn.Any, Op.Select, member.Text, Make.AsAny(group)) with
            {
                Span = member.Span,
            },
            type,
            type is DynamicType ? ConversionKind.Widening : ConversionKind.Checked
        );

    public override Bound Read(Context context, TextSpan span, GType? expected)
    {
        if (ReadProperty(context) is { } value)
        {
            return value;
        }

        if (Methods(context, receiver.Type, Name, MethodKind.Dotted) is [var method, ..] methods)
        {
            // One without parameters is far more often a call that lacks its parentheses.
            var shape = expected as FunctionType;
            if (
                (shape is null || shape.Parameters.Any(Hole.IsIn))
                && method.Arity > 1
                && methods.All(each => !each.IsGeneric && each.FixedParameters[1..] == method.FixedParameters[1..])
            )
            {
                shape = new FunctionType(method.FixedParameters[1..], Hole.Instance);
            }

            return shape is null || shape.Parameters.Any(Hole.IsIn)
                ? NotCalled(context, method)
                : context.Share(receiver, self =>
                    Lambdas.Synthesise(context, Name, shape.Parameters, span, (inner, arguments) =>
                        new Members(self, name, isExact, typeArguments).Call(
                            inner,
                            CallSite.Of(span, arguments) with
                            {
                                Expected = shape.Result,
                            }
                        )
                    )
                );
        }

        return ClrBinder.Member(context, receiver, name, typeArguments)?.Read(context, span, expected) ?? Missing(context);
    }

    public override Bound Call(Context context, CallSite call)
    {
        call = call with { TypeArguments = typeArguments };
        if (Methods(context, receiver.Type, Name, MethodKind.Dotted) is { IsEmpty: false } methods)
        {
            return CallMethods(context, methods, call);
        }

        if (receiver.Type is ArrayType && Name == "length" && call.Arguments.IsEmpty)
        {
            return Make.Operation(BuiltIn.Int, Op.Length, null, receiver);
        }

        if (receiver.Type == BuiltIn.String && Name == "length" && call.Arguments.IsEmpty)
        {
            return On(receiver, name with { Text = "Length" }).Read(context, name.Span, null);
        }

        return ReadProperty(context) is { } function
            ? Calls.Invoke(context, function, call)
            : ClrBinder.Member(context, receiver, name, typeArguments)?.Call(context, call)
                ?? Calls.Invoke(context, Missing(context), call);
    }

    public override Bound Write(Context context, TextSpan span, ExpressionSyntax value)
    {
        if (Field(context, receiver.Type, Name) is { Header.IsMutable: true } variable)
        {
            var owner = (NamedType)receiver.Type;
            return Make.Effect(
                Op.StoreField,
                new FieldReference(owner, Name),
                receiver,
                context.Check(value, variable.Type.Substitute(owner.Arguments))
            );
        }

        if (Methods(context, receiver.Type, Name, MethodKind.Setter) is { IsEmpty: false } setters)
        {
            return Control.Drop(CallMethods(context, setters, new CallSite(span, [new Argument(context, value)], null)));
        }

        return ReadProperty(context) is null
            ? ClrBinder.Member(context, receiver, name, typeArguments)?.Write(context, span, value) ?? Missing(context)
            : context.Fail(
                Code.Immutable,
                span,
                $"'{Name}' of {receiver.Type} cannot be assigned to",
                receiver.Type is GroupType
                    ? "A group never changes: make a new one with 'without' and 'extend'."
                    : "Declare the field with 'var', or add a setter."
            );
    }

    public override Symbol? Instantiate(Context context, BracketExpression brackets) =>
        Methods(context, receiver.Type, Name, MethodKind.Dotted).Any(method => method.IsGeneric)
        || (ClrBinder.Member(context, receiver, name, [])?.IsGeneric ?? false)
            ? new Members(receiver, name, isExact, brackets.Types.Map(context.Resolve))
            : null;

    private static Seq<Overload> Refinements(
        Context context,
        Overload chosen,
        IEnumerable<TypeSymbol> types,
        Func<MethodSymbol, bool> admits
    )
    {
        var method = ((MethodOverload)chosen).Method;
        var found = types
            .SelectMany(type => type.Methods)
            .Where(other => other != method && other.Header.Name == chosen.Name && other.Header.Kind == MethodKind.Dotted && admits(other))
            .Select(other => (Overload)MethodOverload.Free(chosen.Name, other))
            .Where(other => OverloadSet.IsAsSpecific(context.Component.Root.Types, other, MethodOverload.Free(chosen.Name, method)))
            .ToSeq();
        return new OverloadSet(found, context.Component.Root.Types).MostSpecificFirst(found);
    }

    private Bound CallMethods(Context context, Seq<Overload> methods, CallSite call) =>
        CallResolver.Bind(
            context,
            Name,
            [new OverloadSet(methods, context.Types)],
            call.WithReceiver(new Argument(receiver, name.Span, isExact))
        );

    private Bound? ReadProperty(Context context)
    {
        if (Field(context, receiver.Type, Name) is { } stored)
        {
            return Make.Field(receiver, Name, stored.Type.Substitute(((NamedType)receiver.Type).Arguments));
        }

        if (Methods(context, receiver.Type, Name, MethodKind.Getter) is { IsEmpty: false } getters)
        {
            return CallMethods(context, getters, new CallSite(name.Span, [], null));
        }

        return
            GroupsAbove(context.Types, receiver.Type).Select(group => group.Find(Name)).FirstOrDefault(type => type is not null)
                is { } member
            ? Select(receiver, name, member) with
            {
                Known = receiver.Known?.Nested(Name),
            }
            : null;
    }

    /// <summary>The type <c>Group</c> says nothing of members, so they are selected at run time.</summary>
    private static ComputedSymbol AnyGroupsMember(Bound group, Identifier name) =>
        new(name.Text, (context, span) =>
            Select(
                group,
                name,
                context.ImplicitDynamic(
                    span,
                    $"The member '{name.Text}' of a Group",
                    $"Give the group a type that has it, such as {{ {name.Text}: Int }}."
                )
            )
        );

    private static IEnumerable<GroupType> GroupsAbove(TypeRelations types, GType type) =>
        type switch
        {
            GroupType group => [group],
            TypeVariable variable => GroupsAbove(types, types.BoundOf(variable)),
            IntersectionType both => both.Members.SelectMany(member => GroupsAbove(types, member)),
            _ => [],
        };

    private Bound NotCalled(Context context, Overload method)
    {
        context.Report.CannotInfer(
            name.Span,
            $"'{Name}' is a method, not a value",
            method.Arity == 1 ? $"Call it: {Name}()." : $"Call it, or wrap it: fn x => ....{Name}(x)."
        );
        return Make.Error;
    }

    private string? Below(Context context) =>
        receiver.Type is NamedType named
        && context.Component.OwnTypes.Find(type =>
            !context.Types.Supertypes(type.Header.Self, named.Name).IsEmpty
            && (type.FindField(Name) is not null || type.Methods.Exists(method => method.Header.Name == Name))
        )
            is { } narrower
        && narrower.Header.Identity != named.Name
            ? $"{narrower.Header.Name} has one: use 'match' with 'case x: {narrower.Header.Name}', or declare it in {named.Name}."
            : null;

    private Bound Missing(Context context)
    {
        var declared = context
            .Types.AllSupertypes(receiver.Type)
            .Select(above => context.Component.FindType(above.Name))
            .OfType<TypeSymbol>()
            .ToList();
        var names = declared
            .SelectMany(type => type.Fields.Select(each => each.Header.Name).Concat(type.Methods.Select(method => method.Header.Name)))
            .Concat(GroupsAbove(context.Types, receiver.Type).SelectMany(group => group.Members.Select(member => member.Name)))
            .Concat(receiver.Type is ArrayType ? ["length"] : ClrBinder.MemberNames(context, receiver.Type));
        var hint =
            receiver.Type is ArrayType && Name == "length" ? "It is a method: write length()."
            : receiver.Type is FunctionType && Name == "Invoke" ? "A Func is a function: call it as f(x)."
            : receiver.Type is TupleType ? "Take a tuple apart with '(a, b) = pair'."
            : context.Names.Find(Name) is FunctionSet ? $"'{Name}' is a function: write {Name}(x), not x.{Name}()."
            : ForeignHabits.ForMember(context.Types, receiver.Type, Name)
                ?? ClrBinder.MemberHint(context, receiver.Type, Name)
                ?? Below(context);
        return NoSuchMember(context, receiver.Type.ToString(), name, names, hint);
    }
}
