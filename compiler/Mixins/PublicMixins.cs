namespace GLang.Compiler.Mixins;

/// <summary>
/// The signatures of the mixins that one unit's API offers: those that it writes, and those derived from the text of a
/// <c>public mixin</c> and of the mixins that it is made of.
/// </summary>
internal sealed class PublicMixins(UnitSyntax unit, TypeScope scope, HeaderCatalog catalog, Reporter report)
{
    private readonly MixHeaders headers = new(scope, [], report);

    private Level TopLevel =>
        field ??= new Level(
            unit.Items.OfType<DefinitionSyntax>().Where(each => each is MixinSyntax or ValueSyntax or FunctionSyntax),
            null
        );

    /// <summary>Null if the unit has no such mixin, or it has an error.</summary>
    public MixinType? Find(string name) => TopLevel.Find(name) is (MixinSyntax mixin, var level) ? Named(mixin, level)?.Type : null;

    private MixinSignature? Named(MixinSyntax mixin, Level level) =>
        catalog.Mixins.Of(mixin, mixin.Name, report, () =>
            mixin.Signature is { } written ? headers.Written(written) : Term(mixin.Value!, level)
        );

    private MixinSignature? Term(ExpressionSyntax term, Level level) =>
        new MixinTerms(report, operand => Operand(operand, level)).Check(term);

    private MixinSignature? Operand(ExpressionSyntax operand, Level level)
    {
        if (operand is MixExpression mix)
        {
            var inner = new Level(mix.Members, level);
            return headers.Read(mix, member =>
                member is MixinSyntax nested ? Named(nested, inner)?.Type ?? BuiltIn.Error : headers.WrittenType(member)
            );
        }

        var name = Imports.DottedName(operand);
        var local = name is null ? null : level.Find(name.Split('.')[0]);
        if (local is (MixinSyntax mixin, var home) && operand is NameExpression)
        {
            return Named(mixin, home);
        }

        if (name is null || local is not null)
        {
            return MixinTerms.NotAMixin(operand, report);
        }

        var origins = Sources(name)
            .SelectMany(source => catalog.Origins(source.Api, source.Name))
            .Where(origin => catalog.Declares(origin.Api, origin.Name))
            .ToList();
        if (origins.Find(origin => catalog.DeclaresMixin(origin.Api, origin.Name)) is ({ } api, var declared))
        {
            return catalog.FindMixin(api, declared) is { } type ? MixinSignature.Of(type, report.Locate(operand.Span)) : null;
        }

        if (origins.Count == 0 && !scope.Imports.Excuses(name))
        {
            report.Error(
                Code.UnknownName,
                operand.Span,
                $"There is no mixin '{name}'",
                Spelling.Suggest(name, level.Names) ?? catalog.SuggestImport(name)
            );
        }

        return origins.Count == 0 ? null : MixinTerms.NotAMixin(operand, report);
    }

    private IEnumerable<(string Api, string Name)> Sources(string name) =>
        name.LastIndexOf('.') is >= 0 and var dot
            ? [(name[..dot], name[(dot + 1)..])]
            : scope
                .Imports.Named[name]
                .Select(import => (import.Statement.Api, import.Selected.Name.Text))
                .Concat(scope.Imports.Wildcards.Select(import => (import.Api, name)));

    /// <summary>The definitions of a unit or a <c>mix</c>, inside those around it.</summary>
    private sealed class Level(IEnumerable<DefinitionSyntax> definitions, Level? outer)
    {
        private readonly ILookup<string, DefinitionSyntax> byName = definitions.ToLookup(definition => definition.Name.Text);

        public IEnumerable<string> Names => byName.Select(same => same.Key).Concat(outer?.Names ?? []);

        public (DefinitionSyntax Definition, Level Home)? Find(string name) =>
            byName[name].FirstOrDefault() is { } found ? (found, this) : outer?.Find(name);
    }
}
