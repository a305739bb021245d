using System.Collections.Immutable;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace GLang.Linker.Metadata;

/// <summary>Builds the portable PDB: sequence points and the names of locals. Methods are described in the order of their rows.</summary>
internal sealed class SymbolWriter
{
    private static readonly Guid Sha256 = new("8829d00f-11b8-4213-878b-770e8597ac16");
    private static readonly Guid Language = new("6c8a4f1e-5b3d-4e0a-9d57-474c616e6701");

    private readonly MetadataBuilder pdb = new();
    private readonly Dictionary<string, DocumentHandle> documents = [];
    private readonly BlobBuilder blob = new();
    private ImportScopeHandle imports;

    public void Describe(
        MethodDefinitionHandle method,
        MethodBody body,
        int size,
        StandaloneSignatureHandle locals,
        List<(int Offset, int Position)> marks
    )
    {
        if (body.Source is not { } source)
        {
            return;
        }

        FillTo(MetadataTokens.GetRowNumber(method) - 1);
        var points = SequencePoints(locals, marks, size);
        pdb.AddMethodDebugInformation(points.IsNil ? default : Document(source), points);

        var first = MetadataTokens.LocalVariableHandle(pdb.GetRowCount(TableIndex.LocalVariable) + 1);
        var isNamed = false;
        for (var i = 0; i < body.Locals.Count; i++)
        {
            if (body.Locals[i].Name is [not '$', ..] name)
            {
                pdb.AddLocalVariable(LocalVariableAttributes.None, i, pdb.GetOrAddString(name));
                isNamed = true;
            }
        }

        if (isNamed)
        {
            imports = imports.IsNil ? pdb.AddImportScope(default, default) : imports;
            pdb.AddLocalScope(method, imports, first, MetadataTokens.LocalConstantHandle(1), 0, size);
        }
    }

    public (BlobBuilder Content, BlobContentId Id, ImmutableArray<byte> Checksum) Finish(
        ImmutableArray<int> rowCounts,
        MethodDefinitionHandle entry
    )
    {
        FillTo(rowCounts[(int)TableIndex.MethodDef]);
        ImmutableArray<byte> checksum = default;
        var content = new BlobBuilder();
        var id = new PortablePdbBuilder(pdb, rowCounts, entry, blobs =>
            BlobContentId.FromHash(checksum = ImageBuilder.Hash(blobs))
        ).Serialize(content);
        return (content, id, checksum);
    }

    /// <summary>The table runs parallel to the methods, so one without source has an empty row.</summary>
    private void FillTo(int rows)
    {
        for (var row = pdb.GetRowCount(TableIndex.MethodDebugInformation); row < rows; row++)
        {
            pdb.AddMethodDebugInformation(default, default);
        }
    }

    private DocumentHandle Document(SourceFile source) =>
        documents.TryGetValue(source.Path, out var known)
            ? known
            : documents[source.Path] = pdb.AddDocument(
                pdb.GetOrAddDocumentName(source.Path),
                source.Checksum.IsEmpty ? default : pdb.GetOrAddGuid(Sha256),
                pdb.GetOrAddBlob(source.Checksum.AsSpan().ToArray()),
                pdb.GetOrAddGuid(Language)
            );

    private BlobHandle SequencePoints(StandaloneSignatureHandle locals, List<(int Offset, int Position)> marks, int size)
    {
        blob.Clear();
        blob.WriteCompressedInteger(MetadataTokens.GetRowNumber(locals));
        var (offset, line, column) = (0, 0, 0);
        for (var i = 0; i < marks.Count; i++)
        {
            var (nextLine, nextColumn) = Marks.Position(new Instruction(Op.Mark, marks[i].Position));
            if (nextLine == 0 || marks[i].Offset == (i + 1 < marks.Count ? marks[i + 1].Offset : size))
            {
                continue;
            }

            // Object code records only where an expression starts, so each point is one character wide.
            blob.WriteCompressedInteger(marks[i].Offset - offset);
            blob.WriteCompressedInteger(0);
            blob.WriteCompressedInteger(1);
            if (line == 0)
            {
                blob.WriteCompressedInteger(nextLine);
                blob.WriteCompressedInteger(nextColumn);
            }
            else
            {
                blob.WriteCompressedSignedInteger(nextLine - line);
                blob.WriteCompressedSignedInteger(nextColumn - column);
            }

            (offset, line, column) = (marks[i].Offset, nextLine, nextColumn);
        }

        return line == 0 ? default : pdb.GetOrAddBlob(blob);
    }
}
