using GLang.Compiler.Groups;
using GLang.Compiler.Mixins;

namespace GLang.Compiler.Binding.Symbols;

/// <summary>What a name or a path stands for.</summary>
internal abstract class Symbol(string name)
{
    public string Name => name;

    /// <summary>The symbol that this one is only another name for, or itself.</summary>
    public virtual Symbol Original => this;

    /// <summary>The members that a path can select at compile time, if it is such a group.</summary>
    public virtual IStaticGroup? AsGroup => null;

    public virtual bool IsMutable => false;

    /// <summary>Its value. <paramref name="expected"/> only guides inference.</summary>
    public abstract Bound Read(Context context, TextSpan span, GType? expected);

    public virtual Bound Call(Context context, CallSite call) => Calls.Invoke(context, Read(context, call.NameSpan, null), call);

    /// <summary>Assigns to it; only if it <see cref="IsMutable"/>.</summary>
    public virtual Bound Write(Context context, TextSpan span, ExpressionSyntax value) =>
        context.Fail(
            Code.Immutable,
            span,
            $"'{Name}' cannot be assigned to",
            this is FunctionSet ? null : $"Declare it as 'var {Name} = ...' to make it mutable."
        );

    /// <summary>What it is with these type arguments, or null if it is not generic and the brackets hold an index.</summary>
    public virtual Symbol? Instantiate(Context context, BracketExpression brackets) => null;

    /// <summary>
    /// What it is with a further <c>.name</c>, where that needs no value: a member of an API, a namespace or a .NET type.
    /// </summary>
    public virtual Symbol? Qualify(Context context, Identifier name) => null;
}

internal interface IStaticGroup
{
    IEnumerable<string> MemberNames { get; }

    Symbol? FindMember(string name);
}

/// <summary>An expression that is no name, where a name could have stood.</summary>
internal sealed class ValueSymbol(Bound value) : Symbol("")
{
    public static ValueSymbol Error { get; } = new(Make.Error);

    public override Bound Read(Context context, TextSpan span, GType? expected) => value;

    public override Bound Write(Context context, TextSpan span, ExpressionSyntax assigned) =>
        value.IsError ? Make.Error : context.Fail(Code.Immutable, span, "This expression cannot be assigned to");

    public override Symbol? Instantiate(Context context, BracketExpression brackets) => value.IsError ? this : null;
}

/// <summary>A name whose value is built afresh at each mention.</summary>
internal sealed class ComputedSymbol(string name, Func<Context, TextSpan, Bound> read) : Symbol(name)
{
    public override Bound Read(Context context, TextSpan span, GType? expected) => read(context, span);
}

internal sealed class LocalSymbol(Local local, IStaticGroup? members = null, KnownGroup? known = null) : Symbol(local.Name)
{
    public override IStaticGroup? AsGroup => members;

    public override bool IsMutable => local.IsMutable;

    public DirectMembers? Direct { get; init; }

    public bool IsRead { get; private set; }

    public override Bound Read(Context context, TextSpan span, GType? expected)
    {
        IsRead = true;
        return new BoundLocal(local) { Known = known ?? KnownGroup.Of(members), Direct = Direct };
    }

    public override Bound Write(Context context, TextSpan span, ExpressionSyntax value) =>
        IsMutable ? Make.Assign(local, context.Check(value, local.Type)) : base.Write(context, span, value);
}
