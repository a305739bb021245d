namespace GLang.Compiler.Binding.Symbols;

/// <summary>A declaration that gives a name its meaning; <paramref name="Name"/> is what the API calls it.</summary>
internal sealed record Provision(string Api, string Name, Declaration Declaration, ImportStatement? Statement)
{
    public bool IsExplicit => Statement is { Selection.IsWildcard: false };
}

/// <summary>
/// Finds what a component's imports provide under a name. It asks only for names in use, so that adding another to an API recompiles no
/// client.
/// </summary>
internal sealed class ImportResolver(Component component)
{
    private Imports Imports => component.TypeScope.Imports;

    /// <summary>The types and classes that are imported by name, which bring their operators and methods along.</summary>
    private List<Provision> Carriers =>
        field ??= [
            .. Imports
                .Named.SelectMany(same => same.SelectMany(each => From(each.Statement.Api, each.Selected.Name.Text, each.Statement)))
                .Where(each => each.Declaration is TypeDeclaration or ClassDeclaration && each.Declaration.Name == each.Name),
        ];

    /// <summary>
    /// The names whose overload sets may join declarations from more than one place, and so must be checked even if nothing calls them.
    /// </summary>
    public IEnumerable<string> JoinedNames
    {
        get
        {
            var wildcards = Imports.Wildcards.Select(import => import.Api).Distinct().ToList();
            var operators = Carriers
                .Select(each => each.Declaration)
                .OfType<TypeDeclaration>()
                .SelectMany(type => type.Methods)
                .Select(method => method.Name)
                .Where(Phrases.IsOperator);
            return
            [
                .. Imports.Named.Select(same => same.Key),
                .. operators,
                .. wildcards.Count > 1 ? component.Apis.SharedNames(wildcards) : [],
            ];
        }
    }

    public IEnumerable<Provision> Provide(string name) =>
        Imports.Statements.IsEmpty
            ? []
            : Imports
                .Named[name]
                .SelectMany(each => From(each.Statement.Api, each.Selected.Name.Text, each.Statement))
                .Concat(Imports.Wildcards.SelectMany(import => Declared(import.Api, name, import)))
                .Concat(Carriers.SelectMany(carrier => Carried(carrier, name)))
                .DistinctBy(each => (each.Api, each.Name, Identity: new Same(each.Declaration)));

    /// <summary>What an API offers under a name, its own imports included.</summary>
    public IEnumerable<Provision> From(string api, string name, ImportStatement? statement) =>
        component.Apis.Origins(api, name).SelectMany(origin => Declared(origin.Api, origin.Name, statement));

    public IEnumerable<Provision> Declared(string api, string name, ImportStatement? statement) =>
        component.Apis.Find(api, name).Select(declaration => new Provision(api, name, declaration, statement));

    private IEnumerable<Provision> Carried(Provision carrier, string name) =>
        carrier.Declaration switch
        {
            ClassDeclaration typeClass => component
                .Instances.WithSuperclasses(typeClass.Self)
                .Where(above => above.Name.Owner != BuiltIn.PreludeApi)
                .Select(above => component.FindClass(above.Name))
                .OfType<ClassDeclaration>()
                .Where(above => above.Methods.Any(method => method.Name == name))
                .Select(above => new Provision(above.Identity.Owner, name, above, carrier.Statement)),
            TypeDeclaration type when Phrases.IsOperator(name) => Declared(carrier.Api, name, carrier.Statement)
                .Where(each =>
                    each.Declaration is FunctionDeclaration function
                        ? function.Signature.Parameters.Any(parameter =>
                            parameter.Type.Mentions(part => (part as NamedType)?.Name == type.Identity)
                        )
                        : ReferenceEquals(each.Declaration, type)
                ),
            _ => [],
        };

    /// <summary>A declaration by identity, which is cheaper to compare than its content.</summary>
    private readonly record struct Same(Declaration Declaration)
    {
        public bool Equals(Same other) => ReferenceEquals(Declaration, other.Declaration);

        public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(Declaration);
    }
}
