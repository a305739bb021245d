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

    /// <summary>The line on which a unit's part of the file starts. What lies between units belongs to the one that follows.</summary>
    public int LineOfUnit(int index) => Tree.Source.Locate(new TextSpan(StartOfUnit(index), 0)).Line;

    /// <summary>
    /// Covers a unit's own text, and as much of where it stands as a <see cref="LineShift"/> cannot put right: that takes line 1 for
    /// "nowhere", and a string that starts with the file's name for a position.
    /// </summary>
    public ulong FingerprintOfUnit(int index)
    {
        var (source, units, start) = (Tree.Source, Tree.Units, StartOfUnit(index));
        var text = source.Text.AsSpan(start, (index == units.Count - 1 ? source.Text.Length : units[index].Span.End) - start);
        var place = source.Locate(new TextSpan(start, 0));
        var canMove = place.Line > 1 && !text.Contains(Path.GetFileName(Name) + "(", StringComparison.Ordinal);
        return Fingerprints.Of($"{place.File}:{(canMove ? 0 : place.Line)}:{place.Column}:{text}");
    }

    private int StartOfUnit(int index) => index == 0 ? 0 : Tree.Units[index - 1].Span.End;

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
