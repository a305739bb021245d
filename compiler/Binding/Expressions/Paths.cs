using GLang.Compiler.DotNet;

namespace GLang.Compiler.Binding.Expressions;

/// <summary>
/// Resolves <c>a.b[c].d</c> as far as it runs through APIs, namespaces and group literals; the rest is selected from a value.
/// </summary>
internal static class Paths
{
    public static Symbol Resolve(Context context, ExpressionSyntax syntax) => ResolveTarget(context, syntax).Original;

    /// <summary>A plain or dotted name.</summary>
    public static Symbol Resolve(Context context, Identifier name)
    {
        var parts = name.Text.Split('.');
        return Resolve(
            context,
            parts
                .Skip(1)
                .Aggregate((ExpressionSyntax)new NameExpression(name.Span, parts[0]), (target, part) =>
                    new MemberExpression(name.Span, target, name with { Text = part })
                )
        );
    }

    /// <summary>
    /// As <see cref="Resolve(Context, ExpressionSyntax)"/>, but not seeing through an alias at the end, which cannot be assigned to.
    /// </summary>
    public static Symbol ResolveTarget(Context context, ExpressionSyntax syntax)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue((context, syntax), static job => ResolveTarget(job.context, job.syntax));
        }

        switch (syntax)
        {
            case NameExpression name:
                return context.Names.Find(name.Name) ?? new Qualifier(new Identifier(name.Span, name.Name));
            case MemberExpression member:
                var isExact = member.Target is TypeOperatorExpression { Operator: TypeOperator.AsIf };
                return Select(context, Resolve(context, member.Target), LastName(member.Target), member.Name, isExact);
            case BracketExpression brackets:
                var target = Resolve(context, brackets.Target);
                return (brackets.Types.IsEmpty ? null : target.Instantiate(context, brackets))
                    ?? new Indexer(target.Read(context, LastName(brackets.Target), null), brackets);
            default:
                return new ValueSymbol(context.Bind(syntax));
        }
    }

    public static Symbol Select(Context context, Symbol target, TextSpan targetSpan, Identifier name, bool isExact = false)
    {
        if ((target.Qualify(context, name) ?? target.AsGroup?.FindMember(name.Text)) is { } found)
        {
            return found;
        }

        // The group's own type may be what is being inferred, and is not needed to say this.
        return target.AsGroup is { } members
            ? new ValueSymbol(Members.NoSuchMember(context, $"The group {target.Name}", name, members.MemberNames))
            : Members.On(target.Read(context, targetSpan, null), name, isExact);
    }

    /// <summary>What a path stands for, if that is known without checking any expression. Reports nothing.</summary>
    public static Symbol? ResolveStatically(Context context, ExpressionSyntax syntax)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue((context, syntax), static job => ResolveStatically(job.context, job.syntax));
        }

        var quiet = context with { Report = new Reporter(context.Report.Source) };
        var found = Walk(syntax);
        return found is Qualifier or ValueSymbol or ClrTypeSymbol or ClrMemberSymbol ? null : found;

        Symbol? Walk(ExpressionSyntax path) =>
            path switch
            {
                NameExpression => Resolve(quiet, path),
                MemberExpression member when Imports.DottedName(member) is not null && Walk(member.Target) is { } target => (
                    target.Qualify(quiet, member.Name) ?? target.AsGroup?.FindMember(member.Name.Text)
                )?.Original,
                _ => null,
            };
    }

    /// <summary>Where to point for a fault in what an expression names.</summary>
    public static TextSpan LastName(ExpressionSyntax syntax) =>
        syntax switch
        {
            MemberExpression member => member.Name.Span,
            BracketExpression { Target: MemberExpression member } => member.Name.Span,
            _ => syntax.Span,
        };
}
