using GLang.Compiler.DotNet;

namespace GLang.Compiler.Binding.Symbols;

/// <summary>A dotted name that is no value: so far it may be an API, a .NET namespace or type, the start of one, or a mistake.</summary>
internal sealed class Qualifier(Identifier path, Qualifier? before = null, TextSpan last = default) : Symbol(path.Text)
{
    private const int LongestName = 1024;

    public override Symbol? Qualify(Context context, Identifier member)
    {
        var component = context.Component;
        if (component.Apis.Exists(Name) && component.Names.FindIn(Name, member.Text) is { } found)
        {
            component.Apis.Mention(Name, path.Span);
            return found;
        }

        return (component.Apis.Exists($"{Name}.{member.Text}") ? null : AsClrType(context)?.Qualify(context, member))
            ?? (
                Name.Length > LongestName
                    ? this
                    : new Qualifier(new Identifier(path.Span.To(member.Span), $"{Name}.{member.Text}"), this, member.Span)
            );
    }

    public override Symbol? Instantiate(Context context, BracketExpression brackets) => AsClrType(context)?.Instantiate(context, brackets);

    public override Bound Call(Context context, CallSite call) => AsClrType(context)?.Call(context, call) ?? base.Call(context, call);

    public override Bound Write(Context context, TextSpan span, ExpressionSyntax value) =>
        before is null
            ? Unknown(context, $"':=' assigns to a variable that exists. Define it first: 'var {Name} = ...'.")
            : Read(context, span, null);

    public override Bound Read(Context context, TextSpan span, GType? expected)
    {
        var component = context.Component;
        if (component.Apis.Exists(Name))
        {
            return context.Fail(Code.UnknownName, path.Span, $"{Name} is an API, not a value", $"Name one of its members: {Name}.x.");
        }

        if (AsClrType(context) is { } type)
        {
            return type.Read(context, span, expected);
        }

        var member = new Identifier(last, Name[(Name.LastIndexOf('.') + 1)..]);
        return before is null ? Unknown(context)
            : component.Apis.Exists(before.Name)
                ? context.Fail(
                    Code.UnknownName,
                    last,
                    $"The API {before.Name} has no '{member.Text}'",
                    Spelling.Suggest(member.Text, component.Apis.NamesIn(before.Name))
                )
            : component.Apis.Clr.HasNamespace(before.Name)
                ? context.Fail(
                    Code.UnknownName,
                    last,
                    $"The namespace {before.Name} has no type '{member.Text}'",
                    ClrBinder.SuggestUsing(component.Apis.Clr, member.Text)
                )
            : before.Read(context, span, null);
    }

    private ClrTypeSymbol? AsClrType(Context context) => ClrTypeSymbol.Find(context, path);

    private string? AsMember(Component component) =>
        component.OwnTypes.Find(type => type.Methods.Exists(each => each.Header.Name == Name && each.Header.Kind == MethodKind.Dotted))
            is { } owner
            ? $"It is a method of {owner.Header.Name}: write x.{Name}(...)."
            : null;

    private Bound Unknown(Context context, string? lastHint = null)
    {
        var component = context.Component;
        if (component.TypeScope.Imports.Excuses(Name) || component.HasFailedUse || Name.Length == 0)
        {
            return Make.Error;
        }

        if (Name == HeaderResolver.Self)
        {
            return context.Fail(Code.UnknownName, path.Span, "'self' exists only inside a method");
        }

        return component.TypeScope.Find(path) is { } head
            ? context.Fail(
                Code.UnknownName,
                path.Span,
                $"{Name} is a {(head.IsClass ? "type class" : "trait")}, not a value",
                head.IsClass ? null : ForeignHabits.ForTrait(head.Name)
            )
            : context.Fail(
                Code.UnknownName,
                path.Span,
                $"There is no '{Name}' here",
                ForeignHabits.ForValue(Name)
                    ?? AsMember(component)
                    ?? component.Apis.SuggestImport(Name)
                    ?? Spelling.Suggest(Name, context.Names.VisibleNames.Concat(component.Apis.ApiNames))
                    ?? ClrBinder.SuggestUsing(component.Apis.Clr, Name)
                    ?? lastHint
            );
    }
}
