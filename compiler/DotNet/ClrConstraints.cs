using System.Reflection;

namespace GLang.Compiler.DotNet;

internal sealed record ConstraintFault(Code Code, string Message, string? Hint = null);

/// <summary>
/// Holds type arguments against what a .NET type or method asks of them. The runtime would refuse code that breaks a constraint.
/// </summary>
internal static class ClrConstraints
{
    /// <summary>The first fault, or null. <paramref name="instantiate"/> puts the arguments into a constraint's types.</summary>
    public static ConstraintFault? Check(
        Context context,
        Seq<GType> arguments,
        Seq<TypeParameter> parameters,
        Seq<ClrConstraint> constraints,
        Func<GType, GType> instantiate
    )
    {
        for (var i = 0; i < arguments.Count && i < constraints.Count; i++)
        {
            var (argument, constraint) = (arguments[i], constraints[i]);
            if (argument is ErrorType || (constraint.Flags == GenericParameterAttributes.None && constraint.Types.IsEmpty))
            {
                continue;
            }

            // The bound of a GLang type parameter is no constraint in metadata, and an intersection is erased.
            if (argument is TypeVariable || (argument is IntersectionType && !constraint.Types.IsEmpty))
            {
                return new ConstraintFault(
                    Code.UnsupportedDotNet,
                    $"{argument} cannot stand for {parameters[i].Name}, which has a .NET constraint",
                    "Use a named type here."
                );
            }

            if (Unmet(context, argument, constraint, instantiate) is { } demand)
            {
                return new ConstraintFault(Code.TypeMismatch, $"{parameters[i].Name} must be {demand}, and {argument} is not");
            }
        }

        return null;
    }

    private static string? Unmet(Context context, GType argument, ClrConstraint constraint, Func<GType, GType> instantiate)
    {
        var isValue = ClrTypes.IsValue(context, argument);
        return Asks(GenericParameterAttributes.NotNullableValueTypeConstraint)
            && (!isValue || ClrTypes.InsideNullable(argument) is not null)
                ? "a struct"
            : Asks(GenericParameterAttributes.ReferenceTypeConstraint) && isValue ? "a reference type"
            : Asks(GenericParameterAttributes.DefaultConstructorConstraint) && !isValue && !HasDefaultConstructor(context, argument)
                ? "a .NET type with a constructor that takes nothing"
            : constraint.Types.Map(instantiate).FirstOrDefault(bound => !context.Types.IsSubtype(argument, bound)) is { } missed
                ? $"below {missed}"
            : null;

        bool Asks(GenericParameterAttributes flag) => (constraint.Flags & flag) != 0;
    }

    private static bool HasDefaultConstructor(Context context, GType type) =>
        type is AnyType
        || (
            ClrTypes.Info(context, type) is { IsAbstract: false }
            && ClrTypes
                .Declared(context, (NamedType)type, ClrCatalog.ConstructorName)
                .Any(constructor => constructor.Info.Parameters.IsEmpty)
        );
}
