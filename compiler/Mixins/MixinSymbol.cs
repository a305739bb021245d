namespace GLang.Compiler.Mixins;

/// <summary>
/// A mixin that can stand in a term: a name, or a <c>mix</c>. Its signature never waits for a body whose type is written.
/// </summary>
internal abstract class MixinSymbol(string name) : Symbol(name)
{
    /// <summary>Null after an error. <paramref name="mention"/> stands in for the positions of members whose text is not at hand.</summary>
    public abstract MixinSignature? SignatureAt(Location mention);

    /// <summary>Code that gives it as a <c>GLang.Runtime.Mixin</c>.</summary>
    public abstract Bound Load(Context context, TextSpan span);

    public override Bound Read(Context context, TextSpan span, GType? expected) =>
        context.Fail(
            Code.TypeMismatch,
            span,
            $"The mixin {Name} is not a value",
            $"Turn it into a group with close({Name}), or name it with 'mixin M = ...'."
        );
}

/// <summary>Its members are library code, entered in the view of the <paramref name="statement"/> that imports it.</summary>
internal sealed class ImportedMixin(string name, string api, MixinDeclaration declaration, ImportStatement? statement) : MixinSymbol(name)
{
    public override MixinSignature SignatureAt(Location mention) => MixinSignature.Of(declaration.Type, mention);

    public override Bound Load(Context context, TextSpan span) =>
        new BoundCall(
            MixinCode.MixinType,
            new ApiCallee(api, Mangling.Getter(declaration.Name), [], context.Component.Views.Find(statement, api)),
            []
        )
        {
            Span = span,
        };
}
