using System.Text;
using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>A file: its APIs and components, or else the one component that the whole file is.</summary>
internal static class UnitParser
{
    public static Seq<UnitSyntax> ParseFile(Cursor cursor, string path)
    {
        List<UnitSyntax> units = [];
        List<ItemSyntax> loose = [];
        while (cursor.Kind != TokenKind.EndOfFile)
        {
            if (IsAtUnit(cursor))
            {
                units.Add(Unit(cursor));
            }
            else
            {
                loose.AddRange(ItemListParser.Parse<ItemSyntax>(cursor, Place.Component));
            }
        }

        if (loose.Count == 0)
        {
            return [.. units];
        }

        if (units.Count == 0)
        {
            return
            [
                new UnitSyntax(
                    cursor.From(0),
                    UnitKind.Component,
                    new Identifier(default, NameOfFile(path)),
                    IsImplicit: true,
                    [.. loose],
                    null
                ),
            ];
        }

        if (cursor.Recoveries == 0)
        {
            cursor.Report(
                loose[0].Span,
                "this stands outside the file's components and APIs",
                "move it between 'component Name' and its 'end'"
            );
        }

        return [.. units];
    }

    public static bool IsAtUnit(Cursor cursor) => cursor.Kind is TokenKind.Api or TokenKind.Component && cursor.Peek() == TokenKind.Name;

    private static UnitSyntax Unit(Cursor cursor)
    {
        var kind = cursor.Kind == TokenKind.Api ? UnitKind.Api : UnitKind.Component;
        cursor.ItemStart = cursor.Position;
        var block = new Block(cursor);
        var name = cursor.DottedName("a name");
        ItemListParser.RefuseBrace(cursor);
        var items = ItemListParser.Parse<ItemSyntax>(cursor, kind == UnitKind.Api ? Place.Api : Place.Component);
        block.Close();
        if (cursor.Continues(TokenKind.Name) && cursor.DottedName("a name") is var closing && closing.Text != name.Text)
        {
            cursor.Report(
                closing.Span,
                $"this 'end' closes '{name.Text}', not '{closing.Text}'",
                $"write 'end {name.Text}', or 'end' alone"
            );
        }

        if (cursor.HasFailed)
        {
            cursor.Recover(block.Start, inBraces: false);
        }

        return new UnitSyntax(cursor.From(block.Start), kind, name, IsImplicit: false, items, cursor.Tokens.Documentation(block.Start));
    }

    /// <summary><c>my-app.gl</c> gives <c>my_app</c>, and <c>Geometry.Shapes.gl</c> a dotted name.</summary>
    private static string NameOfFile(string path)
    {
        var file = Path.GetFileNameWithoutExtension(path.AsSpan(path.AsSpan().LastIndexOfAny('/', '\\') + 1)).ToString();
        return string.Join('.', Array.ConvertAll(file.Split('.'), AsName));
    }

    private static string AsName(string part)
    {
        var name = new StringBuilder();
        foreach (var rune in part.EnumerateRunes())
        {
            if (name.Length == 0 && !Words.CanStart(rune) && Words.CanContinue(rune))
            {
                name.Append('_');
            }

            name.Append(Words.CanContinue(rune) ? rune.ToString() : "_");
        }

        return name.Length == 0 ? "_" : Words.Normalise(name.ToString());
    }
}
