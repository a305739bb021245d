using GLang.Compiler.Groups;
using GLang.Compiler.Mixins;

namespace GLang.Compiler.Binding;

/// <summary>
/// A checked expression. Every conversion and every choice of overload is explicit, and patterns, operators and
/// groups are already spelt out, so lowering only has to flatten the tree and lift its functions.
/// </summary>
internal abstract record Bound(GType Type)
{
    /// <summary>Where a debugger or a stack trace should point; empty for nowhere new.</summary>
    public TextSpan Span { get; init; }

    /// <summary>Null unless it is a group whose members are known, in the language's sense.</summary>
    public KnownGroup? Known { get; init; }

    /// <summary>
    /// If it is the group of a <c>close</c>, or a variable that holds one, the way to its members that needs no selection.
    /// </summary>
    public DirectMembers? Direct { get; init; }

    public bool IsError => Type is ErrorType;

    public virtual Seq<Bound> Children => default;
}

/// <summary>
/// Evaluates the operands, then one instruction. An instruction that <see cref="IsVoid"/> leaves nothing, and the value is <c>()</c>.
/// </summary>
internal sealed record BoundOperation(GType Type, Instruction Instruction, Seq<Bound> Operands) : Bound(Type)
{
    public bool IsVoid { get; init; }

    public override Seq<Bound> Children => Operands;
}

/// <summary>Number literals and arithmetic on them, which <paramref name="At"/> rebuilds at another number type if it can.</summary>
internal sealed record BoundNumber(Bound Natural, Func<GType, Bound?> At) : Bound(Natural.Type)
{
    public override Seq<Bound> Children => [Natural];
}

internal enum ConversionKind
{
    Widening,

    /// <summary>Downwards, after a test.</summary>
    Narrowing,
    Checked,
}

internal sealed record BoundConversion(GType Type, Bound Operand, ConversionKind Kind) : Bound(Type)
{
    public override Seq<Bound> Children => [Operand];
}

internal sealed record BoundCall(GType Type, Callee Callee, Seq<Bound> Arguments) : Bound(Type)
{
    public override Seq<Bound> Children => Arguments;
}

internal sealed record BoundInvoke(GType Type, Bound Function, Seq<Bound> Arguments) : Bound(Type)
{
    public override Seq<Bound> Children => [Function, .. Arguments];
}

internal sealed record BoundClosure(GType Type, SymbolCallee Callee) : Bound(Type);

internal sealed record BoundLocal(Local Local) : Bound(Local.Type);

/// <summary>The address of a local, for a .NET struct's method or a <c>ref</c> argument. The local may be captured.</summary>
internal sealed record BoundAddress(Local Local) : Bound(new ByRefType(Local.Type));

/// <summary>Stores in a local. If it <paramref name="Declares"/> the local, closures made from now on see a new variable.</summary>
internal sealed record BoundStore(Local Local, Bound Value, bool Declares) : Bound(BuiltIn.Unit)
{
    public override Seq<Bound> Children => [Value];
}

internal sealed record BoundBlock(Seq<Bound> Statements, Bound Result) : Bound(Result.Type)
{
    public override Seq<Bound> Children => [.. Statements, Result];
}

internal sealed record BoundArm(Bound Condition, Bound Value);

internal sealed record BoundIf(GType Type, Seq<BoundArm> Arms, Bound Else) : Bound(Type)
{
    public override Seq<Bound> Children => [.. Arms.SelectMany(arm => (Bound[])[arm.Condition, arm.Value]), Else];
}

/// <summary>While the condition holds: runs the body, leaves unless <paramref name="Again"/> holds, and runs the step.</summary>
internal sealed record BoundLoop(Bound Condition, Bound Body, Bound Again, Bound Step) : Bound(BuiltIn.Unit)
{
    public override Seq<Bound> Children => [Condition, Body, Again, Step];
}

internal sealed record BoundCatch(Local Exception, Bound Value);

/// <summary>Has handlers or a finaliser, never both.</summary>
internal sealed record BoundTry(Bound Body, Seq<BoundCatch> Catches, Bound? Finally) : Bound(Body.Type)
{
    public override Seq<Bound> Children => [Body, .. Catches.Map(handler => handler.Value), Finally ?? Make.Unit];
}

/// <summary>A function of this component, before lowering has numbered it and added what it captures.</summary>
internal sealed record SymbolCallee(Routine Routine, Seq<GType> TypeArguments, bool OwnView = false) : Callee(TypeArguments);
