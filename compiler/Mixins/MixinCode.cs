namespace GLang.Compiler.Mixins;

/// <summary>The calls of the run-time library that mixins are lowered to.</summary>
internal static class MixinCode
{
    private static readonly NamedType DefinitionType = BuiltIn.Runtime("MixinDefinition");
    private static readonly TypeVariable Content = new(0, "T");

    public static NamedType MixinType { get; } = BuiltIn.Runtime("Mixin");

    public static GType CellsType { get; } = new ArrayType(BuiltIn.Any);

    public static NamedType CellType(GType content) => BuiltIn.CoreReference("System.Runtime.CompilerServices.StrongBox`1", content);

    public static Bound Unpack(Local cells, int index, Local cell) =>
        Make.Let(cell, Make.Narrow(Make.Operation(BuiltIn.Any, Op.LoadElement, BuiltIn.Any, cells.Read(), Make.Int(index)), cell.Type));

    public static Bound Read(Local cell) =>
        Make.Clr(
            new ClrMember(ClrMemberKind.FieldRead, (NamedType)cell.Type, "Value", IsStatic: false, [], Content),
            cell.Type.Parts[0],
            cell.Read()
        );

    public static Bound Definition(Context context, PlacedMember member, Routine builder)
    {
        Seq<GType> parameters = [BuiltIn.String, new ArrayType(BuiltIn.String), new FunctionType([CellsType], Content)];
        var name = member.Role switch
        {
            MixinRole.Value => "Value",
            MixinRole.Function => "Function",
            _ => "Nested",
        };
        var factory = new ClrMember(ClrMemberKind.Method, DefinitionType, name, IsStatic: true, parameters, DefinitionType)
        {
            TypeArguments = [builder.Result],
        };
        return Make.Clr(
            factory,
            DefinitionType,
            Make.Text(member.Name),
            Make.Texts(context, member.Uses),
            Lambdas.Closure(builder, builder.Callee)
        );
    }

    public static Bound Literal(Context context, Seq<Bound> definitions) =>
        Make.StaticCall(MixinType, "Of", MixinType, Make.Array(context, DefinitionType, definitions));

    public static Bound Sum(Context context, Seq<Bound> parts) =>
        Make.StaticCall(MixinType, "Sum", MixinType, Make.Array(context, MixinType, parts));

    public static Bound Reshape(Context context, Bound mixin, ReshapeExpression syntax)
    {
        var names = Make.Texts(context, syntax.Names.Select(each => each.Name.Text));
        return syntax.Reshaping == Reshaping.Rename
            ? Call(mixin, "Rename", MixinType, names, Make.Texts(context, syntax.Names.Select(each => each.Alias.Text)))
            : Call(mixin, syntax.Reshaping.ToString(), MixinType, names);
    }

    public static Bound Restrict(Context context, Bound mixin, MixinType visible) =>
        Call(
            mixin,
            "Restrict",
            MixinType,
            Make.Texts(context, MixinSignature.Of(visible, Location.None).NamedDefinitions.Select(member => member.Name))
        );

    public static Bound Close(Bound mixin, GType group, TextSpan span) =>
        Make.Narrow(Call(mixin, "Close", BuiltIn.Group) with { Span = span }, group);

    private static Bound Call(Bound mixin, string name, GType result, params Seq<Bound> arguments) =>
        Make.Clr(
            new ClrMember(ClrMemberKind.Method, MixinType, name, IsStatic: false, arguments.Map(argument => argument.Type), result),
            result,
            [mixin, .. arguments]
        );
}
