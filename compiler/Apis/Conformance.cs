using GLang.Compiler.Classes;

namespace GLang.Compiler.Apis;

/// <summary>
/// How a definition falls short of its declaration. Without a span it is reported at the definition of that name, or at the <c>export</c>.
/// </summary>
internal sealed record Fault(string Message, TextSpan? Span = null, string? Hint = null);

/// <summary>Compares a type, a class or an instance with what its API declares.</summary>
internal static class Conformance
{
    public static Fault? OfType(Context context, TypeDeclaration declared, TypeSymbol? type)
    {
        if (type is null)
        {
            return new Fault($"it does not define the type {declared.Name}");
        }

        var defined = type.Header;
        var difference =
            declared.Kind != defined.Kind ? "kind"
            : !SameBounds(declared.TypeParameters, defined.TypeParameters) ? "type parameters"
            : !SameSet(declared.Extends, defined.Extends) ? "'extends'"
            : !SameSet(declared.Comprises, defined.Comprises) ? "'comprises'"
            : !SameSet(declared.Excludes, defined.Excludes) ? "'excludes'"
            : !declared.Fields.Pairwise(defined.Fields, (a, b) => a.Name == b.Name && a.Type == b.Type && (b.IsMutable || !a.IsMutable))
                ? "parameters"
            : null;
        if (difference is not null)
        {
            return new Fault($"the two differ in the {difference} of {declared.Name}", type.Syntax!.Name.Span);
        }

        var types = context.Types.With(defined.TypeParameters);
        return declared
            .Methods.Select(method => OfMethod(types, method, type))
            .Concat(type.Methods.Select(method => OfHiddenMethod(context, types, method)))
            .FirstOrDefault(fault => fault is not null);
    }

    public static Fault? OfClass(ClassDeclaration declared, BoundClass? defined) =>
        defined is not { Declaration: var found } ? new Fault($"it does not define the type class {declared.Name}")
        : !SameBounds(declared.TypeParameters, found.TypeParameters) || !SameSet(declared.Extends, found.Extends)
            ? new Fault($"the two differ in the header of the type class {declared.Name}", defined.Span)
        : declared
            .Methods.Concat(found.Methods)
            .FirstOrDefault(method => !declared.Methods.Any(each => Same(each, method)) || !found.Methods.Any(each => Same(each, method)))
            is { } odd
            ? new Fault(
                $"the two differ in the method '{odd.Name}' of {declared.Name}",
                defined.Span,
                "The API lists every method of a class, and marks those that have a body 'default'."
            )
        : null;

    public static Fault? OfInstance(Component component, InstanceDeclaration declared) =>
        component.Instances.Own.Exists(each =>
            each.Declaration is var found
            && found.Head == declared.Head
            && SameBounds(found.TypeParameters, declared.TypeParameters)
            && SameSet(found.Context, declared.Context)
        )
            ? null
            : new Fault($"it has no instance {declared.Head}{(declared.Context.IsEmpty ? "" : $" where {declared.Context}")}");

    private static Fault? OfMethod(TypeRelations types, MethodDeclaration declared, TypeSymbol type)
    {
        var header = $"{type.Header.Name}.{declared.Signature.Describe(declared.Name)}";
        if (type.Methods.Find(method => method.Header.Key == declared.Key) is not { } found)
        {
            return new Fault($"it has no {header}", type.Syntax!.Name.Span);
        }

        return found.Header.HasBody != declared.HasBody
                ? new Fault(
                    $"'{declared.Name}' has {(declared.HasBody ? "no body here, but is 'default'" : "a body here, but is abstract")} there",
                    found.Span,
                    "In an API, a trait's method with a body is marked 'default'."
                )
            : !TypeRelations.AreSame(found.Result, declared.Signature.Result)
            || found.Header.Signature.Constraints != declared.Signature.Constraints
                ? new Fault(
                    $"the API has {header}, but this returns {found.Result}"
                        + (found.Result == declared.Signature.Result ? " and has another 'where'" : ""),
                    found.Span
                )
            : null;
    }

    /// <summary>A client that extends a trait must know what it has to supply, and which of the bodies above it are overridden.</summary>
    private static Fault? OfHiddenMethod(Context context, TypeRelations types, MethodSymbol method)
    {
        var owner = method.Owner.Header;
        if (method.IsPublic || owner.IsLeaf)
        {
            return null;
        }

        var mine = MethodOverload.On(owner.Self, method);
        var overrides = types
            .AllSupertypes(owner.Self)
            .Skip(1)
            .Any(above =>
                (context.Component.FindType(above.Name)?.Methods ?? []).Exists(other =>
                    other.IsPublic
                    && (other.Header.Name, other.Header.Kind, other.Header.SelfPosition)
                        == (mine.Name, method.Header.Kind, mine.SelfPosition)
                    && other
                        .Header.Signature.Substitute([
                            .. above.Arguments,
                            .. Signature.Variables(other.Header.Signature.TypeParameters, owner.TypeParameters.Count),
                        ])
                        .ParameterTypes == method.Header.Signature.ParameterTypes
                )
            );
        return method.Header.HasBody && !overrides
            ? null
            : new Fault(
                $"it hides {owner.Name}.{mine.Name}, which {(overrides ? "overrides a public method" : "is abstract")}",
                method.Span,
                "An API cannot leave out a trait's abstract methods or its overrides."
            );
    }

    private static bool Same(MethodDeclaration a, MethodDeclaration b) =>
        a.Key == b.Key
        && a.HasBody == b.HasBody
        && a.Signature.Result == b.Signature.Result
        && a.Signature.Constraints == b.Signature.Constraints;

    private static bool SameBounds(Seq<TypeParameter> a, Seq<TypeParameter> b) => a.Pairwise(b, (x, y) => x.Bound == y.Bound);

    private static bool SameSet(Seq<NamedType> a, Seq<NamedType> b) => a.ToHashSet().SetEquals(b);
}
