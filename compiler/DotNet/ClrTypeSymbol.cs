using GLang.Compiler.DotNet.Overloads;

namespace GLang.Compiler.DotNet;

/// <summary>
/// A .NET type in an expression: its constructors and its static members. <paramref name="arities"/> are the types of its name.
/// </summary>
internal sealed class ClrTypeSymbol(Identifier name, Seq<TypeName> arities, Seq<TypeSyntax> arguments) : Symbol(name.Text)
{
    /// <summary>Null if there is none, or if a GLang type has the name.</summary>
    public static ClrTypeSymbol? Find(Context context, Identifier name) =>
        context.Component.TypeScope.Find(name) is not null ? null
        : BuiltIn.Primitives.TryGetValue(name.Text, out var primitive) ? new ClrTypeSymbol(name, [primitive.Name], [])
        : context.Component.TypeScope.FindClr(name.Text) is { IsEmpty: false } found ? new ClrTypeSymbol(name, found, [])
        : null;

    public override Bound Read(Context context, TextSpan span, GType? expected) =>
        context.Fail(
            Code.UnknownName,
            name.Span,
            $"{Name} is a type, not a value",
            $"Call its constructor, {Name}(...), or name one of its static members."
        );

    public override Symbol? Instantiate(Context context, BracketExpression brackets) => new ClrTypeSymbol(name, arities, brackets.Types);

    public override Symbol? Qualify(Context context, Identifier member)
    {
        if (
            arguments.IsEmpty
            && !BuiltIn.Primitives.ContainsKey(Name)
            && !context.Component.TypeScope.FindClr($"{Name}.{member.Text}").IsEmpty
        )
        {
            // A nested type, which is found by the longer name.
            return null;
        }

        if (Resolve(context) is not { } type)
        {
            return ValueSymbol.Error;
        }

        if (ClrTypes.Members(context, type, member.Text, isStatic: true) is { IsEmpty: false } found)
        {
            return new ClrMemberSymbol(member, null, found, [], []);
        }

        var hint = ClrTypes.Members(context, type, member.Text, isStatic: false).IsEmpty
            ? ClrBinder.EventHint(context, type, member.Text)
            : $"It is not static: use it on a value of type {Name}.";
        return new ValueSymbol(Binding.Expressions.Members.NoSuchMember(context, Name, member, ClrBinder.MemberNames(context, type), hint));
    }

    public override Bound Call(Context context, CallSite call)
    {
        if (Resolve(context) is not { } type)
        {
            return Make.Error;
        }

        var info = ClrTypes.Info(context, type)!;
        if (info.IsDelegate && call.Arguments.Count == 1)
        {
            return Calls.Arguments(context, call, [ClrForms.Normalise(type)])[0];
        }

        var constructors = info.IsAbstract || info.IsDelegate ? [] : ClrTypes.Declared(context, type, ClrCatalog.ConstructorName);
        if (
            call.Arguments.IsEmpty
            && ClrTypes.IsClrValue(type)
            && !info.IsByRefLike
            && !constructors.Any(constructor => constructor.Info.Parameters.IsEmpty)
        )
        {
            return Make.Default(ClrForms.Normalise(type));
        }

        if (
            call.Arguments is [{ IsOpenLambda: false, Natural: { Failed: false } operand }]
            && !(Numbers.IsBuiltIn(type) && Numbers.IsBuiltIn(operand.Value.Type))
            && ClrCalls.Resolve(context, constructors, call, []).Count == 0
            && ClrConversions.Explicit(context, operand.Value, type) is { } converted
        )
        {
            operand.Accept(context);
            return converted with { Span = call.NameSpan };
        }

        return !constructors.IsEmpty ? ClrCalls.Bind(context, Name, null, constructors, call)
            : CallErrors.ReportBrokenArguments(context, call) ? Make.Error
            : context.Fail(
                Code.TypeMismatch,
                name.Span,
                $"{Name} has no constructor",
                Numbers.IsBuiltIn(type) ? $"Convert a number with to{type}(...), and text with {Name}.Parse(...)."
                    : ClrTypes.Info(context, type) is { IsAbstract: true }
                        ? "It is abstract, static or an interface: make one of the types below it, or call a static member."
                    : null
            );
    }

    private NamedType? Resolve(Context context) =>
        context.Component.TypeScope.ApplyClr(new NamedTypeSyntax(name.Span, name, arguments), arities, context.Routine.TypeParameters)
        as NamedType;
}
