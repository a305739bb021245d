namespace GLang.Compiler.Binding.Patterns;

/// <summary>
/// The values that a pattern matches: those of <paramref name="Type"/> whose parts match, or that equal <paramref name="Constant"/>.
/// </summary>
internal sealed record Space(GType Type, Seq<Space> Parts, object? Constant = null)
{
    public static Space All { get; } = new(BuiltIn.Any, []);

    public static Space Broken { get; } = new(BuiltIn.Error, []);

    public bool IsBroken => Type is ErrorType || Parts.Any(part => part.IsBroken);

    public bool IsPlain => Parts.IsEmpty && Constant is null;
}

/// <summary>
/// Finds a value that one pattern matches and some others do not. It works on a matrix, a row for each pattern, splitting the first
/// column's type into its cases or parts for as long as some row tells them apart.
/// </summary>
internal sealed class Exhaustiveness(TypeRelations types)
{
    /// <summary>
    /// Such a value, written as a pattern; null if <paramref name="earlier"/> take all that <paramref name="candidate"/> matches.
    /// </summary>
    public string? Uncovered(GType type, Seq<Space> earlier, Space candidate) =>
        Search([type], earlier.Select(space => (Seq<Space>)[space]).ToList(), [candidate])?[0];

    private static Seq<Space> Wildcards(int count) => Enumerable.Repeat(Space.All, count).ToSeq();

    private static string Example(GType type, Seq<string> parts) =>
        type switch
        {
            TupleType => $"({parts})",
            NamedType cell when cell.Name == Lists.Cell(type).Name => parts[1] switch
            {
                "[]" => $"[{parts[0]}]",
                ['[', ..] => $"[{parts[0]}, {parts[1][1..]}",
                _ => $"[{parts[0]}, ...rest]",
            },
            _ => $"{((NamedType)type).Name}({parts})",
        };

    private Seq<string>? Search(Seq<GType> columns, List<Seq<Space>> rows, Seq<Space> wanted)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue((search: this, columns, rows, wanted), static job =>
                job.search.Search(job.columns, job.rows, job.wanted)
            );
        }

        if (columns.IsEmpty)
        {
            return rows.Count == 0 ? default(Seq<string>) : (Seq<string>?)null;
        }

        var head = wanted[0];
        if (types.Excludes(columns[0], head.Type))
        {
            return null;
        }

        var type = types.Meet(columns[0], head.Type);
        rows = rows.FindAll(row => !types.Excludes(type, row[0].Type));
        if (head.Constant is not null)
        {
            return Rest(type == BuiltIn.Bool ? (head.Constant is true ? "true" : "false") : "_", row =>
                Covers(row[0], type) || (row[0].Type == head.Type && head.Constant.Equals(row[0].Constant))
            );
        }

        if (head.IsPlain && rows.TrueForAll(row => Covers(row[0], type)))
        {
            return Rest("_", _ => true);
        }

        if (type == BuiltIn.Bool)
        {
            return Search(columns, rows, [new Space(type, [], true), .. wanted[1..]])
                ?? Search(columns, rows, [new Space(type, [], false), .. wanted[1..]]);
        }

        if (PartTypes(type) is { IsEmpty: false } parts)
        {
            var expanded = rows.Where(row => type is TupleType || types.IsSubtype(type, row[0].Type))
                .Select(row => (Seq<Space>)[.. Expand(row[0], parts.Count), .. row[1..]])
                .ToList();
            return Search([.. parts, .. columns[1..]], expanded, [.. Expand(head, parts.Count), .. wanted[1..]]) is { } found
                ? (Seq<string>)[Example(type, found[..parts.Count]), .. found[parts.Count..]]
                : (Seq<string>?)null;
        }

        foreach (var part in Coverage.Split(types, type))
        {
            if (Search([part, .. columns[1..]], rows, wanted) is { } found)
            {
                return (Seq<string>)[found[0] == "_" ? Whole(part) : found[0], .. found[1..]];
            }
        }

        return Coverage.Split(types, type).IsEmpty ? Rest("_", row => Covers(row[0], type)) : null;

        Seq<string>? Rest(string example, Func<Seq<Space>, bool> keeps) =>
            Search(columns[1..], rows.Where(keeps).Select(row => row[1..]).ToList(), wanted[1..]) is { } found
                ? (Seq<string>)[example, .. found]
                : (Seq<string>?)null;
    }

    private bool Covers(Space space, GType type) => space.IsPlain && types.IsSubtype(type, space.Type);

    /// <summary>
    /// The patterns that a space puts on each part of a value; a test for a tuple type is one for each item. The counts differ only in
    /// a faulty hierarchy, where one object extends another.
    /// </summary>
    private static Seq<Space> Expand(Space space, int count) =>
        space.Parts.Count == count ? space.Parts
        : space.Type is TupleType tuple ? tuple.Items.Map(item => new Space(item, []))
        : Wildcards(count);

    private Seq<GType> PartTypes(GType type) =>
        type switch
        {
            TupleType tuple => tuple.Items,
            NamedType { Name.IsClr: false } named => (types.Hierarchy.Find(named.Name)?.Fields ?? [])
                .Where(each => each.IsParameter)
                .Select(each => each.Type.Substitute(named.Arguments))
                .ToSeq(),
            _ => default,
        };

    private string Whole(GType type) =>
        type switch
        {
            NamedType named when named.Name == Lists.Empty(type).Name => "[]",
            NamedType named when types.Hierarchy.Find(named.Name) is { Kind: TypeKind.Singleton } => named.Name.Name,
            _ when PartTypes(type) is { IsEmpty: false } parts => Example(type, parts.Map(_ => "_")),
            _ => $"_: {type}",
        };
}
