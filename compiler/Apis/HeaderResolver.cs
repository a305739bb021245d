namespace GLang.Compiler.Apis;

/// <summary>
/// Turns the headers of definitions into declarations, the same way for an interface and for the component behind it.
/// A parameter without a type is Dynamic, and a result that is not written is <see cref="Unwritten"/>.
/// </summary>
internal sealed class HeaderResolver(TypeScope scope, Reporter report)
{
    public const string Self = "self";

    public static GType Unwritten => BuiltIn.Error;

    /// <summary>Where <c>self</c> stands among a functional method's parameters; -1 in any other function.</summary>
    public static int SelfPosition(FunctionSyntax syntax) => syntax.Parameters.FindIndex(parameter => parameter.Name.Text == Self);

    /// <summary>The getter, and for a <c>var</c> the setter, by which a field is reached through a trait or an API.</summary>
    public static IEnumerable<MethodDeclaration> Accessors(string name, GType type, bool isMutable, bool hasBody)
    {
        yield return new MethodDeclaration(name, MethodKind.Getter, 0, new Signature([], [], type), hasBody);
        if (isMutable)
        {
            yield return new MethodDeclaration(
                name,
                MethodKind.Setter,
                0,
                new Signature([], [new Parameter("value", type)], BuiltIn.Unit),
                hasBody
            );
        }
    }

    public Seq<TypeParameter> TypeParameters(Seq<TypeParameterSyntax> syntax, Seq<TypeParameter> outer)
    {
        if (syntax.IsEmpty)
        {
            return default;
        }

        CheckDistinct(syntax.Map(parameter => parameter.Name));
        Seq<TypeParameter> unbounded = [.. outer, .. syntax.Map(parameter => new TypeParameter(parameter.Name.Text, BuiltIn.Any))];
        return syntax
            .Select((parameter, i) => new TypeParameter(parameter.Name.Text, Bound(parameter, outer.Count + i, unbounded)))
            .ToSeq();
    }

    public Signature Signature(FunctionSyntax syntax, Seq<TypeParameter> outer)
    {
        var own = TypeParameters(syntax.TypeParameters, outer);
        var variables = own.IsEmpty ? outer : [.. outer, .. own];
        var result =
            syntax.Result is not null ? scope.Resolve(syntax.Result, variables)
            : syntax.Accessor == Accessor.Setter ? BuiltIn.Unit
            : Unwritten;
        return new Signature(own, Parameters(syntax.Parameters, variables), result, Constraints(syntax.Where, variables));
    }

    public Seq<Parameter> Parameters(Seq<ParameterSyntax> syntax, Seq<TypeParameter> variables)
    {
        CheckDistinct(syntax.Map(parameter => parameter.Name));
        return syntax
            .Where(parameter => parameter.Name.Text != Self)
            .Select(parameter => new Parameter(
                parameter.Name.Text,
                parameter.Type is null ? BuiltIn.Dynamic : scope.Resolve(parameter.Type, variables)
            ))
            .ToSeq();
    }

    public MethodDeclaration Method(FunctionSyntax syntax, Seq<TypeParameter> outer, bool hasBody)
    {
        var self = SelfPosition(syntax);
        var kind = syntax.Accessor switch
        {
            Accessor.Getter => MethodKind.Getter,
            Accessor.Setter => MethodKind.Setter,
            _ => self >= 0 ? MethodKind.Functional : MethodKind.Dotted,
        };
        return new MethodDeclaration(syntax.Name.Text, kind, Math.Max(self, 0), Signature(syntax, outer), hasBody)
        {
            Documentation = syntax.Documentation,
        };
    }

    /// <summary>A type's place in the hierarchy and its constructor's parameters, without its other members.</summary>
    public TypeDeclaration Type(TypeDefinitionSyntax syntax)
    {
        var variables = TypeParameters(syntax.TypeParameters, []);
        var identity = scope.Own(syntax.Name.Text)!.Name;
        var fields = Parameters(syntax.Parameters, variables)
            .Zip(syntax.Parameters, (parameter, written) =>
                new FieldDeclaration(
                    parameter.Name,
                    parameter.Type,
                    written.Modifiers.HasFlag(Modifiers.Var),
                    IsParameter: true,
                    identity.Origin == TypeOrigin.Api && !written.Modifiers.HasFlag(Modifiers.Private)
                )
            );
        return new TypeDeclaration(identity, syntax.Kind, variables)
        {
            Extends = NamedTypes(syntax.Extends, variables),
            Comprises = NamedTypes(syntax.Comprises.Map(part => WithOwnersArguments(part, syntax)), variables),
            Excludes = NamedTypes(syntax.Excludes, variables),
            Fields = fields.ToSeq(),
            Documentation = syntax.Documentation,
        };
    }

    public ClassDeclaration Class(ClassSyntax syntax)
    {
        var variables = TypeParameters(syntax.TypeParameters, []);
        var methods = syntax.Methods.Map(method => Method(method, variables, method.Body is not null || method.Has(Modifiers.Default)));
        return new ClassDeclaration(scope.Own(syntax.Name.Text)!.Name, variables, Constraints(syntax.Extends, variables), methods)
        {
            Documentation = syntax.Documentation,
        };
    }

    public InstanceDeclaration? Instance(InstanceSyntax syntax)
    {
        var variables = TypeParameters(syntax.TypeParameters, []);
        return scope.ResolveConstraint(syntax.Head, variables) is { } head
            ? new InstanceDeclaration(variables, head, Constraints(syntax.Where, variables)) { Documentation = syntax.Documentation }
            : null;
    }

    private Seq<NamedType> Constraints(Seq<NamedTypeSyntax> syntax, Seq<TypeParameter> variables) =>
        syntax.IsEmpty ? default : syntax.Select(each => scope.ResolveConstraint(each, variables)).OfType<NamedType>().ToSeq();

    /// <summary>Lets <c>trait Tree[T] comprises { Leaf, Node }</c> stand for <c>Leaf[T]</c> and <c>Node[T]</c>.</summary>
    private NamedTypeSyntax WithOwnersArguments(NamedTypeSyntax part, TypeDefinitionSyntax owner) =>
        part.Arguments.IsEmpty && scope.Find(part.Name)?.Arity == owner.TypeParameters.Count
            ? part with
            {
                Arguments = owner.TypeParameters.Map(parameter => (TypeSyntax)new NamedTypeSyntax(part.Span, parameter.Name, [])),
            }
            : part;

    private Seq<NamedType> NamedTypes(Seq<NamedTypeSyntax> syntax, Seq<TypeParameter> variables)
    {
        List<NamedType> types = [];
        foreach (var written in syntax)
        {
            var type = scope.Resolve(written, variables);
            if (type is NamedType named)
            {
                types.Add(named);
            }
            else if (type is not (ErrorType or AnyType))
            {
                report.Error(Code.Hierarchy, written.Span, $"{type} is not a trait or an object");
            }
        }

        return types.Distinct().ToSeq();
    }

    private GType Bound(TypeParameterSyntax syntax, int index, Seq<TypeParameter> variables)
    {
        var bound = syntax.Bound is null ? BuiltIn.Any : scope.Resolve(syntax.Bound, variables);
        if (!TypeParameter.LeadsBack(bound, index))
        {
            return bound;
        }

        report.Error(Code.Hierarchy, syntax.Span, $"The bound of {syntax.Name.Text} can only be a type parameter that stands before it");
        return BuiltIn.Error;
    }

    private void CheckDistinct(Seq<Identifier> names)
    {
        for (var i = 1; i < names.Count; i++)
        {
            var name = names[i];
            var first = names.FindIndex(other => other.Text == name.Text);
            if (first < i && name.Text != "_")
            {
                report.DefinedTwice(name, names[first].Span);
            }
        }
    }
}
