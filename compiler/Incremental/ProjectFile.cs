using GLang.Compiler.Syntax;
using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;

namespace GLang.Compiler.Incremental;

/// <summary>A source file in one build. It is parsed only if something needs more than the last build recorded of it.</summary>
internal sealed class ProjectFile
{
    private readonly byte[] bytes;
    private readonly Lazy<SyntaxTree> tree;

    public ProjectFile(IFileSystem files, string root, string name, FileRecord? previous)
    {
        Name = name;
        bytes = files.ReadRequired(Path.Combine(root, name), Limits.FileBytes + 1);
        Fingerprint = Fingerprints.Of(bytes) ^ Fingerprints.Of(name);
        Record = previous?.Source == Fingerprint ? previous : null;
        tree = new Lazy<SyntaxTree>(Parse);
        Units = Record?.Units ?? Tree.Units.Map(Summarise);
    }

    public string Name { get; }

    /// <summary>Covers the name too, which every location holds.</summary>
    public ulong Fingerprint { get; }

    /// <summary>What the last build recorded, if the file is unchanged.</summary>
    public FileRecord? Record { get; }

    public Seq<UnitSummary> Units { get; }

    public bool IsParsed => tree.IsValueCreated;

    public SyntaxTree Tree => tree.Value;

    public string Text => IsParsed ? Tree.Source.Text : SourceDecoder.Decode(Name, bytes).Source.Text;

    public bool HasSyntaxErrors => Record is null && Tree.Diagnostics.Any(diagnostic => diagnostic.IsError);

    public SourceUnit Unit(int index) => new(Tree.Source, Tree.Units[index]);

    /// <summary>
    /// Covers a unit's own text, and where it stands, as its code holds positions. What lies between units belongs to
    /// the one that follows, and the end of the file to the last.
    /// </summary>
    public ulong FingerprintOfUnit(int index)
    {
        var (source, units) = (Tree.Source, Tree.Units);
        var start = index == 0 ? 0 : units[index - 1].Span.End;
        var end = index == units.Count - 1 ? source.Text.Length : units[index].Span.End;
        return Fingerprints.Of($"{source.Locate(new TextSpan(start, 0))}:{source.Text.AsSpan(start, end - start)}");
    }

    private UnitSummary Summarise(UnitSyntax unit) =>
        new(unit.Kind, unit.Name.Text, InterfaceBuilder.HasInterface(unit), Tree.Source.Locate(unit.Name.Span));

    private SyntaxTree Parse()
    {
        var (source, error) = SourceDecoder.Decode(Name, bytes);
        try
        {
            return error is null ? Parser.Parse(source) : new SyntaxTree(source, [], [], [error]);
        }
        catch (Exception exception)
        {
            return new SyntaxTree(source, [], [], [Faults.Describe(exception, "parsing", new Location(Name, 0, 0))]);
        }
    }
}
