namespace GLang.Compiler.Apis;

/// <summary>An <c>import</c>, or a <c>use</c> of an API.</summary>
internal sealed class ImportStatement(ItemSyntax syntax, string api, TextSpan apiSpan, SelectionSyntax selection)
{
    public ItemSyntax Syntax => syntax;

    public string Api => api;

    public TextSpan ApiSpan => apiSpan;

    public SelectionSyntax Selection => selection;

    public bool IsUse => syntax is UseSyntax;

    public bool IsUsed { get; set; }
}

/// <summary>A unit's imports, checked against the APIs that they name.</summary>
internal sealed class Imports
{
    private readonly HashSet<string> brokenNames = [];
    private readonly bool hasBrokenWildcard;

    public Imports(UnitSyntax unit, ApiCatalog catalog, Reporter report)
    {
        List<ImportStatement> statements = [];
        foreach (var import in Written(unit))
        {
            if (import.IsUse && unit.Kind == UnitKind.Component && (NamesValue(unit, import.Api) || !catalog.Exists(import.Api)))
            {
                continue;
            }

            if (catalog.Exists(import.Api))
            {
                statements.Add(import);
                CheckNames(import, catalog, report);
                continue;
            }

            var hint = Spelling.Suggest(import.Api, catalog.ApiNames)
                ?? (
                    catalog.Clr.HasNamespace(import.Api)
                        ? $"{import.Api} is a .NET namespace: write 'using {import.Api}'."
                        : "A component has an API of its name once it marks a definition 'public'."
                );
            report.Error(Code.UnknownName, import.ApiSpan, $"There is no API '{import.Api}'", hint);
            hasBrokenWildcard |= import.Selection.IsWildcard;
            brokenNames.UnionWith(import.Selection.Names.Select(each => each.Alias.Text));
        }

        Statements = [.. statements];
        Wildcards = statements.Where(import => import.Selection.IsWildcard).ToSeq();
        Named = statements
            .SelectMany(import => import.Selection.Names.Select(selected => new NamedImport(import, selected)))
            .ToLookup(each => each.Selected.Alias.Text);
    }

    public Seq<ImportStatement> Statements { get; }

    public Seq<ImportStatement> Wildcards { get; }

    /// <summary>The names that are listed one by one, by their local name.</summary>
    public ILookup<string, NamedImport> Named { get; }

    /// <summary>
    /// Every statement that has the form of an import; in a component, a <c>use</c> among them may turn out to be of a group.
    /// </summary>
    public static IEnumerable<ImportStatement> Written(UnitSyntax unit)
    {
        foreach (var item in unit.Items)
        {
            if (item is ImportSyntax import)
            {
                yield return new ImportStatement(item, import.Api.Text, import.Api.Span, import.Selection);
            }
            else if (item is UseSyntax use && DottedName(use.Source) is { } api)
            {
                yield return new ImportStatement(item, api, use.Source.Span, use.Selection);
            }
        }
    }

    /// <summary>The text of <c>a.b.c</c>, or null for any other expression.</summary>
    public static string? DottedName(ExpressionSyntax syntax)
    {
        Stack<string> parts = [];
        for (; syntax is MemberExpression member; syntax = member.Target)
        {
            parts.Push(member.Name.Text);
        }

        return syntax is NameExpression first ? string.Join('.', parts.Prepend(first.Name)) : null;
    }

    /// <summary>Whether the name may be missing because of an import that has had its error already.</summary>
    public bool Excuses(string name) => hasBrokenWildcard || brokenNames.Contains(name);

    private static bool NamesValue(UnitSyntax unit, string dotted)
    {
        var first = dotted.Split('.')[0];
        return unit.Items.Any(item =>
            item switch
            {
                ValueSyntax value => value.Name.Text == first,
                ImportSyntax import => import.Selection.Names.Any(each => each.Alias.Text == first),
                _ => false,
            }
        );
    }

    private void CheckNames(ImportStatement import, ApiCatalog catalog, Reporter report)
    {
        foreach (var (_, name, alias) in import.Selection.Names)
        {
            if (!catalog.Origins(import.Api, name.Text).Exists(origin => catalog.Declares(origin.Api, origin.Name)))
            {
                report.Error(
                    Code.UnknownName,
                    name.Span,
                    $"The API {import.Api} has no '{name.Text}'",
                    Spelling.Suggest(name.Text, catalog.NamesIn(import.Api))
                        ?? "Only what an API declares, or a component marks 'public', can be imported."
                );
                brokenNames.Add(alias.Text);
            }
        }
    }
}

internal sealed record NamedImport(ImportStatement Statement, SelectedName Selected);
