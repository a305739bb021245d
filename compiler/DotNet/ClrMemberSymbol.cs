using GLang.Compiler.DotNet.Overloads;

namespace GLang.Compiler.DotNet;

/// <summary>The members of one name of a .NET type, or of a value; the receiver is null for static ones.</summary>
internal sealed class ClrMemberSymbol(
    Identifier name,
    Bound? receiver,
    Seq<ClrCandidate> members,
    Seq<ClrCandidate> extensions,
    Seq<GType> typeArguments
) : Symbol(name.Text)
{
    public bool IsGeneric => members.Any(HasTypeParameters) || (extensions.Any(HasTypeParameters) && Property is null);

    private ClrCandidate? Property =>
        members.FirstOrDefault(member => member.Info is { Role: ClrMemberRole.Getter or ClrMemberRole.Constant, Parameters.IsEmpty: true });

    private Seq<ClrCandidate> Methods => members.Where(member => member.Info.Role == ClrMemberRole.Method).ToSeq();

    /// <summary>Assigns through a setter, whose last argument is the value.</summary>
    public static Bound Assign(Context context, string name, Bound? receiver, Seq<ClrCandidate> setters, CallSite call) =>
        setters.IsEmpty ? context.Fail(Code.Immutable, call.NameSpan, $"'{name}' is read-only")
        : receiver is not null && ClrTypes.IsClrValue(receiver.Type) && !ClrCalls.IsVariable(context, receiver)
            ? context.Fail(
                Code.Immutable,
                call.NameSpan,
                $"{receiver.Type} is a struct, so this would change only a copy",
                "Keep the struct in a 'var', and assign to that."
            )
        : ClrCalls.Bind(context, name, receiver, setters, call);

    public override Bound Read(Context context, TextSpan span, GType? expected) =>
        Property switch
        {
            { Info: { Unsupported: not null } info } => ClrCallErrors.Unsupported(context, name.Span, Name, info),
            { Info: { Role: ClrMemberRole.Constant } info } constant => ClrConstants.Of(info.Constant, constant.At(info.Result)),
            { } getter => ClrCalls.Apply(context, receiver, getter, name.Span),
            _ when Methods.IsEmpty && extensions.IsEmpty => context.Fail(
                Code.TypeMismatch,
                name.Span,
                $"'{Name}' cannot be read like this",
                "An indexer is written a[i], and a setter a.x := value."
            ),
            _ => AsFunction(context, expected),
        };

    public override Bound Call(Context context, CallSite call) =>
        Property is { } property && Methods.IsEmpty && (extensions.IsEmpty || ClrMatcher.ShapeOf(context, property.Info.Result) is not null)
            ? Calls.Invoke(context, Read(context, call.NameSpan, null), call)
        : Methods.IsEmpty && extensions.IsEmpty ? Read(context, call.NameSpan, null)
        : ClrCalls.Bind(context, Name, receiver, Methods, call with { TypeArguments = typeArguments }, extensions);

    public override Bound Write(Context context, TextSpan span, ExpressionSyntax value) =>
        Assign(
            context,
            Name,
            receiver,
            members.Where(member => member.Info.Role == ClrMemberRole.Setter).ToSeq(),
            new CallSite(span, [new Argument(context, value)], null)
        );

    public override Symbol? Instantiate(Context context, BracketExpression brackets) =>
        IsGeneric ? new ClrMemberSymbol(name, receiver, members, extensions, brackets.Types.Map(context.Resolve)) : null;

    private static bool HasTypeParameters(ClrCandidate candidate) => !candidate.Info.TypeParameters.IsEmpty;

    /// <summary>A method as a value, at the parameter types that are expected of it, or else at its own if it has one overload.</summary>
    private Bound AsFunction(Context context, GType? expected)
    {
        var shape = expected is null ? null : ClrMatcher.ShapeOf(context, expected);
        var parameters =
            shape is not null && !shape.Parameters.Any(Hole.IsIn) ? shape.Parameters
            : Methods.Where(method => method.Info.Unsupported is null).ToSeq() is [var only]
            && !HasTypeParameters(only)
            && only.Info.Parameters is { IsEmpty: false } declared
            && declared.All(each => each.RefKind == RefKind.None)
                ? declared.Map(parameter => only.At(parameter.Type))
            : (Seq<GType>?)null;
        if (parameters is not { } inputs)
        {
            context.Report.CannotInfer(name.Span, $"'{Name}' is a method, not a value", $"Call it: {Name}(...).");
            return Make.Error;
        }

        return receiver is null ? Wrap(null) : context.Share(receiver, Wrap);

        Bound Wrap(Bound? self) =>
            Lambdas.Synthesise(context, Name, inputs, name.Span, (inner, arguments) =>
                new ClrMemberSymbol(name, self, members, extensions, typeArguments).Call(inner, CallSite.Of(name.Span, arguments))
            );
    }
}
