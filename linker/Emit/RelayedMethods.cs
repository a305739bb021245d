using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Metadata;

namespace GLang.Linker.Emit;

/// <summary>Lets a relay find the twin behind a delegate, a slot or a dictionary's method, by asking the receiver for it by name.</summary>
internal static class RelayedMethods
{
    public const string Closure = "";

    public static string NameOf(ClrMember member) =>
        member.Owner.Name.Name.StartsWith("System.Func`", StringComparison.Ordinal)
            ? Closure
            : $"{member.Owner.Name.Owner}.{member.Owner.Name.Name}.{member.Name}";

    /// <summary>Leaves out a method that a name does not determine: a generic one, or one that the class has at two types.</summary>
    public static void Implement(TypeDef type, IEnumerable<(MethodDef Method, MethodDef Twin)> methods)
    {
        var named = methods
            .Select(each => (Name: NameOf(each.Method), each.Twin))
            .Where(each =>
                each.Name is not null && (each.Name == Closure || type.Methods.Count(other => NameOf(other) == each.Name) == 1)
            )
            .ToList();
        if (named.Count == 0)
        {
            return;
        }

        type.PrivateInterfaces = [Known.Relayed];
        Write(Known.Relays, (il, _) => il.Int(1), il => il.Int(0));
        Write(Known.Resume, (il, twin) =>
            {
                il.Argument(0);
                for (var i = 0; i < twin.Parameters.Count - 1; i++)
                {
                    il.Argument(2).Int(i).Op(ILOpCode.Ldelem, BuiltIn.Any).Op(ILOpCode.Unbox_any, twin.Parameters[i].Type);
                }

                il.Argument(3).Op(ILOpCode.Tail, TailPrefix.Needed).Call(twin.At(type.Self.Arguments));
            },
            il => il.Op(ILOpCode.Ldnull)
        );

        void Write(ClrMember member, Action<IlBuilder, MethodDef> found, Action<IlBuilder> otherwise)
        {
            var parameters = member.Parameters.Map(each => new Parameter("", each));
            var method = type.AddMethod(NameOf(member), ClassCatalog.Override, parameters, member.Result);
            (method.Implements, method.ImplementationFlags) = ([member], SlotCatalog.Stub);
            Linkage.Write(method, il =>
            {
                foreach (var (name, twin) in named)
                {
                    var next = il.NewLabel();
                    found(il.Argument(1).Text(name!).Call(Known.SameText).JumpUnless(next), twin);
                    il.Return().Label(next);
                }

                otherwise(il);
                il.Return();
            });
        }
    }

    private static string? NameOf(MethodDef method) =>
        !method.TypeParameters.IsEmpty ? null
        : method.Implements is [var member] ? NameOf(member)
        : method.Flags.HasFlag(MethodAttributes.Virtual) ? null
        : Closure;
}
