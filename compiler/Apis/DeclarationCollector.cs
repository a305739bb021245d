using GLang.Compiler.Mixins;

namespace GLang.Compiler.Apis;

/// <summary>Reads one unit's interface off its headers.</summary>
internal sealed class DeclarationCollector
{
    private readonly UnitSyntax unit;
    private readonly HeaderResolver headers;
    private readonly List<Declaration> declarations = [];
    private readonly Dictionary<string, TextSpan> keys = [];

    public DeclarationCollector(SourceUnit source, HeaderCatalog catalog)
    {
        unit = source.Syntax;
        Report = new Reporter(source.Source);
        Scope = new TypeScope(unit, catalog, Report);
        headers = new HeaderResolver(Scope, Report);
        catalog.Offer(unit, Mixins = new PublicMixins(unit, Scope, catalog, Report));
    }

    public Reporter Report { get; }

    public TypeScope Scope { get; }

    private PublicMixins Mixins { get; }

    private bool IsWritten => unit.Kind == UnitKind.Api;

    public ApiInterface Collect()
    {
        List<ApiImport> imports = [.. HeaderCatalog.WrittenImports(unit)];
        foreach (var definition in HeaderCatalog.Offered(unit))
        {
            var name = definition.Name.Text;
            if (definition is TypeDefinitionSyntax or ClassSyntax && Scope.Own(name)!.Name.Owner is var owner && owner != unit.Name.Text)
            {
                imports.Add(new ApiImport(owner, [new ImportedName(name, name)], IsWildcard: false));
            }
            else if (Declare(definition) is { } declaration)
            {
                Add(definition, declaration with { Documentation = definition.Documentation });
            }
        }

        declarations.AddRange(unit.Items.OfType<SpecializeSyntax>().SelectMany(Specialisations).ToList());
        return new ApiInterface(
            unit.Name.Text,
            [.. imports],
            [.. declarations.Order(Comparer<Declaration>.Create(Compare))],
            unit.Documentation
        );
    }

    /// <summary>An interface forgets the order of its text, so that moving a declaration compiles nothing.</summary>
    private static int Compare(Declaration left, Declaration right) =>
        string.CompareOrdinal(left.Name, right.Name) is var order and not 0 ? order : string.CompareOrdinal(Rank(left), Rank(right));

    private static string Rank(Declaration declaration) =>
        declaration switch
        {
            FunctionDeclaration function => $"{function.Signature.Parameters.Count:D2} {function.Signature.ParameterTypes} {function.Key}",
            InstanceDeclaration instance => TypeText.Canonical(instance.Head),
            SpecialisationDeclaration special => $"{special.Target}[{special.TypeArguments.Map(TypeText.Canonical)}]",
            _ => "",
        };

    private static IEnumerable<GType> TypesIn(Signature signature) =>
        [
            .. signature.ParameterTypes,
            signature.Result,
            .. signature.Constraints,
            .. signature.TypeParameters.Map(parameter => parameter.Bound),
        ];

    private static IEnumerable<GType> TypesIn(Declaration declaration) =>
        declaration switch
        {
            FunctionDeclaration function => TypesIn(function.Signature),
            ValueDeclaration value => [value.Type],
            MixinDeclaration mixin => [mixin.Type],
            TypeDeclaration type =>
            [
                .. type.Extends,
                .. type.Comprises,
                .. type.Excludes,
                .. TypesIn(type.Constructor),
                .. type.Methods.SelectMany(method => TypesIn(method.Signature)),
            ],
            ClassDeclaration typeClass => [.. typeClass.Extends, .. typeClass.Methods.SelectMany(method => TypesIn(method.Signature))],
            InstanceDeclaration instance => [instance.Head, .. instance.Context],
            _ => [],
        };

    private static TypeName? PrivateTypeIn(GType type) =>
        type is NamedType { Name.Origin: TypeOrigin.Component } named
            ? named.Name
            : type.Parts.Select(PrivateTypeIn).FirstOrDefault(found => found is not null);

    private void Add(DefinitionSyntax syntax, Declaration declaration)
    {
        if (TypesIn(declaration).Select(PrivateTypeIn).FirstOrDefault(found => found is not null) is { } hidden)
        {
            Report.Error(
                Code.PublicWithoutTypes,
                syntax.Name.Span,
                $"The public '{syntax.Name.Text}' mentions {hidden}, which is not public",
                $"Mark {hidden} 'public' too."
            );
        }

        var key = declaration switch
        {
            FunctionDeclaration function => function.Key,
            ValueDeclaration or MixinDeclaration => declaration.Name,
            _ => null,
        };
        if (key is not null && !keys.TryAdd(key, syntax.Name.Span))
        {
            Report.DefinedTwice(syntax.Name, keys[key]);
        }

        declarations.Add(declaration);
    }

    private Declaration? Declare(DefinitionSyntax definition)
    {
        switch (definition)
        {
            case FunctionSyntax function:
                RequireTypes(function);
                var openness =
                    function.Has(Modifiers.Open) ? Openness.Open
                    : function.Has(Modifiers.Sealed) ? Openness.Sealed
                    : Openness.Plain;
                return new FunctionDeclaration(function.Name.Text, headers.Signature(function, []), openness);
            case ValueSyntax { Type: null, Value: GroupExpression } group:
                return new ValueDeclaration(group.Name.Text, ApparentType(group), group.Has(Modifiers.Var));
            case ValueSyntax value:
                return new ValueDeclaration(value.Name.Text, WrittenType(value, []), value.Has(Modifiers.Var));
            case MixinSyntax mixin:
                return new MixinDeclaration(mixin.Name.Text, Mixins.Find(mixin.Name.Text) ?? new MixinType([]));
            case TypeDefinitionSyntax type:
                return DeclareType(type);
            case ClassSyntax typeClass:
                typeClass.Methods.ToList().ForEach(RequireTypes);
                return headers.Class(typeClass);
            case InstanceSyntax instance:
                return headers.Instance(instance);
            default:
                return null;
        }
    }

    private TypeDeclaration DeclareType(TypeDefinitionSyntax syntax)
    {
        RequireTypes(syntax.Name, syntax.Parameters);
        var type = headers.Type(syntax);
        List<MethodDeclaration> methods = [];
        foreach (var member in syntax.Members.Where(member => !member.Has(Modifiers.Private)))
        {
            var hasBody =
                member.Has(Modifiers.Default)
                || (IsWritten ? type.IsLeaf : member is FunctionSyntax { Body: not null } or ValueSyntax { Value: not null });
            if (member is FunctionSyntax method)
            {
                RequireTypes(method);
                methods.Add(headers.Method(method, type.TypeParameters, hasBody));
            }
            else if (member is ValueSyntax value)
            {
                methods.AddRange(
                    HeaderResolver
                        .Accessors(value.Name.Text, WrittenType(value, type.TypeParameters), value.Has(Modifiers.Var), hasBody)
                        .Select(accessor => accessor with { Documentation = value.Documentation })
                );
            }
        }

        return type with
        {
            Methods = [.. methods],
        };
    }

    /// <summary>The type of a member of a public group as its text shows it, with Dynamic for all that is not written.</summary>
    private GType ApparentType(DefinitionSyntax member)
    {
        switch (member)
        {
            case ValueSyntax { Type: { } written }:
                return Scope.Resolve(written, []);
            case ValueSyntax { Value: GroupExpression group }:
                return GroupType.Of(
                    group
                        .Items.OfType<DefinitionSyntax>()
                        .Where(each => each is not MixinSyntax)
                        .DistinctBy(each => each.Name.Text)
                        .Select(each => new GroupMember(each.Name.Text, ApparentType(each)))
                );
            case ValueSyntax { Value: LambdaExpression lambda }:
                return new FunctionType(headers.Parameters(lambda.Parameters, []).Map(parameter => parameter.Type), BuiltIn.Dynamic);
            case FunctionSyntax function:
                var signature = headers.Signature(function, []);
                var type = new FunctionType(signature.ParameterTypes, function.Result is null ? BuiltIn.Dynamic : signature.Result);
                return ErasedFunctions.TypeOf(type, [], signature.TypeParameters);
            default:
                return BuiltIn.Dynamic;
        }
    }

    private IEnumerable<Declaration> Specialisations(SpecializeSyntax syntax)
    {
        var (_, name, written) = syntax.Target;
        var arguments = Scope.Resolve(written, []);
        if (arguments.Any(argument => PrivateTypeIn(argument) is not null))
        {
            return [];
        }

        return Scope.Find(name) is { IsClass: true }
            ? [new SpecialisationDeclaration(name.Text, arguments, Arity: 0)]
            : declarations
                .OfType<FunctionDeclaration>()
                .Where(function => function.Name == name.Text && function.Signature.TypeParameters.Count == arguments.Count)
                .Select(function => new SpecialisationDeclaration(function.Key, arguments, function.Signature.Parameters.Count));
    }

    private GType WrittenType(ValueSyntax value, Seq<TypeParameter> variables)
    {
        if (value.Type is not null)
        {
            return Scope.Resolve(value.Type, variables);
        }

        ReportMissing(value.Name.Span, $"The type of '{value.Name.Text}'", $"{value.Name.Text}: Int = ...");
        return BuiltIn.Error;
    }

    private void RequireTypes(FunctionSyntax function)
    {
        if (RequireTypes(function.Name, function.Parameters) && function.Result is null && function.Accessor != Accessor.Setter)
        {
            ReportMissing(function.Name.Span, $"The result type of '{function.Name.Text}'", $"{function.Name.Text}(...): Int");
        }
    }

    private bool RequireTypes(Identifier owner, Seq<ParameterSyntax> parameters)
    {
        var untyped = parameters.FirstOrDefault(parameter => parameter.Type is null && parameter.Name.Text != HeaderResolver.Self);
        if (untyped is not null)
        {
            ReportMissing(untyped.Span, $"The type of '{untyped.Name.Text}' in '{owner.Text}'", $"{untyped.Name.Text}: Int");
        }

        return untyped is null;
    }

    private void ReportMissing(TextSpan span, string subject, string example) =>
        Report.Error(
            Code.PublicWithoutTypes,
            span,
            $"{subject} must be written, because it is part of an API",
            $"Other components see the text alone. Write {example}, say."
        );
}
