using GLang.Compiler.DotNet;
using GLang.Compiler.Mixins;

namespace GLang.Compiler.Apis;

/// <summary>Answers for APIs whose interfaces are still being built from their text, so that cycles among them need no order.</summary>
internal sealed class HeaderCatalog(Dictionary<string, SourceUnit> units, IInterfaceSource others, ClrCatalog clr) : ApiCatalog(clr)
{
    private readonly Dictionary<string, ILookup<string, DefinitionSyntax>> definitions = [];
    private readonly Dictionary<string, PublicMixins> mixins = [];

    /// <summary>Shared by all units, since a public mixin may be made of those of others.</summary>
    public MixinExpansion Mixins { get; } = new();

    public override IEnumerable<string> ApiNames => units.Keys.Union(others.ApiNames);

    /// <summary>The definitions that make up the unit's API.</summary>
    public static IEnumerable<DefinitionSyntax> Offered(UnitSyntax unit) =>
        unit.Items.OfType<DefinitionSyntax>().Where(definition => unit.Kind == UnitKind.Api || definition.Has(Modifiers.Public));

    public static Seq<ApiImport> WrittenImports(UnitSyntax unit) =>
        unit.Kind != UnitKind.Api
            ? default
            : Imports
                .Written(unit)
                .Select(import => new ApiImport(
                    import.Api,
                    import.Selection.Names.Map(each => new ImportedName(each.Name.Text, each.Alias.Text)),
                    import.Selection.IsWildcard
                ))
                .ToSeq();

    public override bool Exists(string api) => units.ContainsKey(api) || others.Find(api) is not null;

    public override TypeHead? DeclaredType(string api, string name)
    {
        if (Definitions(api) is not { } written)
        {
            return TypeHead.Among(others.Find(api)?.Find(name) ?? default, name);
        }

        var head = written[name]
            .Where(each => each.Name.Text == name)
            .Select(each => TypeHead.Of(each, TypeOrigin.Api, api))
            .FirstOrDefault(each => each is not null);

        // A public type that one of the component's written APIs declares belongs to that API.
        return head is null
            ? null
            : units[api]
                .Syntax.Items.OfType<ExportSyntax>()
                .SelectMany(export => export.Apis)
                .Where(exported => !units.TryGetValue(exported.Text, out var unit) || unit.Syntax.Kind == UnitKind.Api)
                .Select(exported => DeclaredType(exported.Text, name))
                .FirstOrDefault(declared => declared is not null)
                ?? head;
    }

    public override bool Declares(string api, string name) =>
        Definitions(api)?.Contains(name) ?? others.Find(api)?.Find(name).IsEmpty == false;

    public override IEnumerable<string> NamesIn(string api) =>
        Definitions(api)?.Select(group => group.Key) ?? others.Find(api)?.Names ?? [];

    public void Offer(UnitSyntax unit, PublicMixins offered) => mixins[unit.Name.Text] = offered;

    public bool DeclaresMixin(string api, string name) =>
        Definitions(api)?[name].Any(each => each is MixinSyntax) ?? FindMixin(api, name) is not null;

    /// <summary>Null if there is none, or if it has an error.</summary>
    public MixinType? FindMixin(string api, string name) =>
        mixins.TryGetValue(api, out var offered)
            ? offered.Find(name)
            : others.Find(api)?.Find(name).OfType<MixinDeclaration>().FirstOrDefault()?.Type;

    protected override Seq<ApiImport> ImportsFor(string api, string name) =>
        Supplying(units.TryGetValue(api, out var unit) ? WrittenImports(unit.Syntax) : others.Find(api)?.Imports ?? default, name);

    private static IEnumerable<string> NamesOf(DefinitionSyntax definition) =>
        definition switch
        {
            TypeDefinitionSyntax type => type
                .Members.OfType<FunctionSyntax>()
                .Where(method => HeaderResolver.SelfPosition(method) >= 0 && !method.Has(Modifiers.Private))
                .Select(method => method.Name.Text)
                .Prepend(type.Name.Text),
            ClassSyntax typeClass => typeClass.Methods.Select(method => method.Name.Text).Prepend(typeClass.Name.Text),
            InstanceSyntax => [],
            _ => [definition.Name.Text],
        };

    private ILookup<string, DefinitionSyntax>? Definitions(string api)
    {
        if (definitions.TryGetValue(api, out var known) || !units.TryGetValue(api, out var unit))
        {
            return known;
        }

        return definitions[api] = Offered(unit.Syntax)
            .SelectMany(definition => NamesOf(definition).Select(name => new KeyValuePair<string, DefinitionSyntax>(name, definition)))
            .ToLookup(entry => entry.Key, entry => entry.Value);
    }
}
