using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Emit;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;

namespace GLang.Linker.Faces;

/// <summary>Gives C# the <c>==</c> and <c>!=</c> that GLang code has without defining them.</summary>
internal static class EqualityFaces
{
    private const string Equal = "op_Equality";
    private const string Unequal = "op_Inequality";

    /// <summary>C# tests for null with these operators, so they alone take it, and compare references.</summary>
    public static Action<Frame> AdmittingNull(bool isEqual, Action<Frame> write) =>
        frame =>
        {
            if (frame.Method.Parameters.All(each => each.Type is not TypeVariable && !frame.Types.IsValue(each.Type)))
            {
                var (missing, present) = (frame.Il.NewLabel(), frame.Il.NewLabel());
                frame.Il.Argument(0).JumpUnless(missing).Argument(1).JumpIf(present);
                frame.Il.Label(missing).Argument(0).Argument(1).Op(ILOpCode.Ceq);
                (isEqual ? frame.Il : frame.Il.Int(0).Op(ILOpCode.Ceq)).Return().Label(present);
            }

            write(frame);
        };

    /// <summary>A value object is equal by its fields unless it has an instance of its own, and <c>!=</c> follows from <c>==</c>.</summary>
    public static void Complete(Linkage linkage, TypeSymbol symbol)
    {
        var type = linkage.Objects[symbol];
        Seq<Parameter> both = [new("left", symbol.Self), new("right", symbol.Self)];
        if (symbol.Declaration.Kind == TypeKind.ValueObject && !Has(type, Equal, both) && !HasInstance(symbol))
        {
            Add(type, Equal, both, il => il.Argument(0).Argument(1).Call(Known.AreEqual(symbol.Self)).Return());
        }

        foreach (
            var equal in type.Methods.Where(method => method is { Name: Equal, IsStatic: true } && method.Result == BuiltIn.Bool).ToList()
        )
        {
            if (!Has(type, Unequal, equal.Parameters))
            {
                Add(type, Unequal, equal.Parameters, il =>
                    il.Argument(0).Argument(1).Call(equal.At(symbol.Self.Arguments)).Int(0).Op(ILOpCode.Ceq).Return()
                );
            }
        }
    }

    private static bool HasInstance(TypeSymbol symbol) =>
        symbol.Module.Object.Instances.Any(each =>
            each.Declaration.Head is { Arguments: [NamedType held] } head
            && head.Name == BuiltIn.Prelude("Eq").Name
            && held.Name == symbol.Name
        );

    private static bool Has(TypeDef type, string name, Seq<Parameter> parameters) =>
        type.Methods.Any(method => method.Name == name && method.Parameters.Pairwise(parameters, (a, b) => a.Type == b.Type));

    private static void Add(TypeDef type, string name, Seq<Parameter> parameters, Action<IlBuilder> write) =>
        Linkage.Write(
            FaceCalls.Add(
                type,
                new FaceSignature(name, default, parameters, BuiltIn.Bool),
                ClassCatalog.PublicStatic | MethodAttributes.SpecialName,
                type.IsFace
            ),
            write
        );
}
