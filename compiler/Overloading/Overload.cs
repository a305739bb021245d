namespace GLang.Compiler.Overloading;

/// <summary>
/// One thing that a call may reach. In <paramref name="header"/> the first variables stand for <paramref name="outer"/>, which the
/// place of the call fixes, and the rest for its own type parameters, which each call chooses.
/// </summary>
internal abstract class Overload(string name, Signature header, Seq<GType> outer = default)
{
    public string Name => name;

    /// <summary>Its result may be unwritten: see <see cref="ResultAt"/>.</summary>
    public Signature Header => header;

    public int Arity => header.Parameters.Count;

    public bool IsGeneric => !header.TypeParameters.IsEmpty;

    /// <summary>The parameter types of an overload that is not generic.</summary>
    public Seq<GType> FixedParameters { get; } = header.TypeParameters.IsEmpty ? header.Substitute(outer).ParameterTypes : default;

    /// <summary>Whether a parameter's type has an error, which has been reported.</summary>
    public bool IsBroken => header.Parameters.Any(static parameter => parameter.Type.Mentions(static part => part is ErrorType));

    public virtual bool HasBody => true;

    public virtual bool ResultIsWritten => true;

    /// <summary>Where this component defines it; empty if it is imported.</summary>
    public virtual TextSpan Span => default;

    /// <summary>The API that it comes from, or null.</summary>
    public virtual string? Api => null;

    protected virtual GType Result => header.Result;

    public Signature At(Seq<GType> own) => header.Substitute(AllArguments(own));

    public GType ResultAt(Seq<GType> own) => Result.Substitute(AllArguments(own));

    /// <summary>Treats its own type parameters as unknown types that are in scope after those of <paramref name="types"/>.</summary>
    public Rigid MakeRigid(TypeRelations types)
    {
        if (!IsGeneric)
        {
            return new Rigid(types, default, FixedParameters);
        }

        var variables = Signature.Variables(header.TypeParameters, types.Variables.Count);
        var signature = At(variables);
        return new Rigid(types.With(signature.TypeParameters), variables, signature.ParameterTypes);
    }

    /// <summary>With <paramref name="exact"/>, a target that does not dispatch again.</summary>
    public abstract Callee Target(Seq<GType> own, bool exact);

    public virtual Bound Call(Context context, Seq<GType> own, Seq<Bound> arguments, bool exact) =>
        new BoundCall(ResultAt(own), Target(own, exact), arguments);

    public virtual string Describe()
    {
        var text = (header with { Result = ResultIsWritten ? Result : BuiltIn.Unit }).Substitute(outer).Describe(name);
        return ResultIsWritten ? text : text.Replace("): ()", ")", StringComparison.Ordinal);
    }

    public Note Note(Reporter report) =>
        new(Span == default ? Location.None : report.Locate(Span), Api is null ? Describe() : $"{Describe()}, from {Api}");

    protected Seq<GType> AllArguments(Seq<GType> own) => outer.IsEmpty ? own : [.. outer, .. own];
}

internal readonly record struct Rigid(TypeRelations Types, Seq<GType> Variables, Seq<GType> Parameters);

/// <summary>A function of this component. One that belongs to a top-level value runs in the component's own view.</summary>
internal sealed class DefinedOverload(string name, FunctionDefinition definition, int outerCount, bool ownView = false)
    : RoutineOverload(name, definition.Routine, outerCount, ownView)
{
    public FunctionDefinition Definition => definition;

    public override bool HasBody => definition.HasBody;

    public override bool ResultIsWritten => definition.ResultIsWritten;

    protected override GType Result => definition.Result;
}

/// <summary>A routine, of whose type parameters the first <paramref name="outerCount"/> are those in scope around it.</summary>
internal class RoutineOverload(string name, Routine routine, int outerCount, bool ownView = false)
    : Overload(name, HeaderOf(routine, outerCount), Signature.Variables(routine.TypeParameters[..outerCount]))
{
    public Routine Routine => routine;

    public override TextSpan Span => routine.Span;

    public override Callee Target(Seq<GType> own, bool exact) => new SymbolCallee(routine, AllArguments(own), ownView);

    private static Signature HeaderOf(Routine routine, int outerCount) =>
        new(
            routine.TypeParameters[outerCount..],
            routine.Parameters.Map(parameter => new Parameter(parameter.Name, parameter.Type)),
            routine.Result,
            routine.Constraints[(routine.Outer?.Constraints.Count ?? 0)..]
        );
}

internal sealed class ConstructorOverload(TypeSymbol type) : RoutineOverload(type.Header.Name, type.Constructor!, 0)
{
    public override Bound Call(Context context, Seq<GType> own, Seq<Bound> arguments, bool exact) =>
        type.Fields.Count == arguments.Count
            ? Make.Operation(ResultAt(own), Op.New, ResultAt(own), arguments)
            : base.Call(context, own, arguments, exact);
}

/// <summary>A function or constructor of an API. It is entered in the view of the statement that imports it, if any does.</summary>
internal sealed class ImportedOverload(
    string name,
    string api,
    FunctionDeclaration declaration,
    ImportStatement? statement,
    ViewTable views
) : Overload(name, declaration.Signature)
{
    public FunctionDeclaration Declaration => declaration;

    public ImportStatement? Statement => statement;

    public override string Api => api;

    public override Callee Target(Seq<GType> own, bool exact) =>
        new ApiCallee(api, declaration.Key, own, views.Find(statement, api), exact);
}

/// <summary>A method, with its receiver as one more parameter.</summary>
internal sealed class MethodOverload : Overload
{
    private MethodOverload(string name, MethodSymbol method, Seq<TypeParameter> free, Seq<GType> outer)
        : base(name, WithSelf(method, free), outer) => Method = method;

    public MethodSymbol Method { get; }

    public int SelfPosition => Method.Header.SelfPosition;

    public override bool HasBody => Method.Header.HasBody;

    public override bool ResultIsWritten => Method.Definition?.ResultIsWritten ?? true;

    public override TextSpan Span => Method.Span;

    public override string? Api => Method.Owner.Syntax is null ? Method.Owner.Header.Identity.Owner : null;

    protected override GType Result => Method.Result;

    /// <summary>The method of one instantiation of its type.</summary>
    public static MethodOverload On(NamedType owner, MethodSymbol method) => new(method.Header.Name, method, [], owner.Arguments);

    /// <summary>The method of any instantiation of its type, whose parameters are then the overload's own.</summary>
    public static MethodOverload Free(string name, MethodSymbol method) => new(name, method, method.Owner.Header.TypeParameters, []);

    public override Callee Target(Seq<GType> own, bool exact)
    {
        var (all, count) = (AllArguments(own), Method.Owner.Header.TypeParameters.Count);
        var owner = new NamedType(Method.Owner.Header.Identity, all[..count]);
        return new MethodCallee(owner, Method.Header.Key, all[count..], owner, exact) { SelfPosition = SelfPosition };
    }

    public override Bound Call(Context context, Seq<GType> own, Seq<Bound> arguments, bool exact)
    {
        // The narrower the receiver's type, the more the linker can settle.
        var receiver = arguments[SelfPosition] is BoundConversion { Kind: ConversionKind.Widening, Operand: { Type: NamedType } narrower }
            ? narrower
            : arguments[SelfPosition];
        var callee = (MethodCallee)Target(own, exact) with
        {
            Receiver = receiver.Type as NamedType ?? Method.Owner.Header.Self,
            SelfPosition = 0,
        };

        // The receiver goes first, yet what stands before it runs before it.
        var earlier = arguments[..SelfPosition].Map(argument => context.Temporary(argument.Type));
        var first = Make.Block(earlier.Select((local, i) => Make.Let(local, arguments[i])).ToSeq(), receiver);
        return new BoundCall(ResultAt(own), callee, [first, .. earlier.Map(local => local.Read()), .. arguments[(SelfPosition + 1)..]]);
    }

    public override string Describe() =>
        Method.Header.Kind == MethodKind.Functional
            ? $"{base.Describe()} in {Method.Owner.Header.Name}"
            : $"{Method.Owner.Header.Name}.{base.Describe().Replace("(self, ", "(", StringComparison.Ordinal).Replace("(self)", "()", StringComparison.Ordinal)}";

    private static Signature WithSelf(MethodSymbol method, Seq<TypeParameter> free)
    {
        var (signature, at) = (method.Header.Signature, method.Header.SelfPosition);
        return signature with
        {
            TypeParameters = [.. free, .. signature.TypeParameters],
            Parameters =
            [
                .. signature.Parameters[..at],
                new Parameter(HeaderResolver.Self, method.Owner.Header.Self),
                .. signature.Parameters[at..],
            ],
        };
    }
}

/// <summary>A method of a type class: generic over the class's parameters, and constrained by the class.</summary>
internal sealed class ClassMethodOverload(string name, ClassDeclaration owner, MethodDeclaration method)
    : Overload(
        name,
        method.Signature with
        {
            TypeParameters = [.. owner.TypeParameters, .. method.Signature.TypeParameters],
            Constraints = [owner.Self, .. method.Signature.Constraints],
        }
    )
{
    public (TypeName Class, string Key) Identity => (owner.Identity, method.Key);

    private string? OverflowCheck =>
        method.Name switch
        {
            "+" => "Add",
            "-" => Arity == 1 ? "Negate" : "Subtract",
            "*" => "Multiply",
            _ => null,
        };

    public override Bound Call(Context context, Seq<GType> own, Seq<Bound> arguments, bool exact)
    {
        if (!context.Component.Options.CheckOverflow || owner.Identity != BuiltIn.Prelude("Num").Name || OverflowCheck is not { } check)
        {
            return base.Call(context, own, arguments, exact);
        }

        var saved = arguments.Map(argument => context.Temporary(argument.Type));
        var (values, operand) = (saved.Map(local => local.Read()), Header.Parameters[0].Type);
        var guard = new ClrMember(ClrMemberKind.Method, BuiltIn.Runtime("Overflow"), check, IsStatic: true, values.Map(_ => operand), null)
        {
            TypeArguments = own,
        };
        return Make.Block(
            [.. saved.Zip(arguments, Make.Let), Make.Clr(guard, BuiltIn.Unit, values)],
            base.Call(context, own, values, exact)
        );
    }

    public override Callee Target(Seq<GType> own, bool exact) =>
        new ClassCallee(new NamedType(owner.Identity, own[..owner.TypeParameters.Count]), method.Key, own[owner.TypeParameters.Count..]);
}
