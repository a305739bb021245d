using System.Text;
using GLang.Compiler.Syntax;
using GLang.Interfaces.Diagnostics;

namespace GLang.Tests.Syntax;

public class EncodingTests
{
    private const string Program = "/// Caf\u00E9.\nf() = do\n  a // one\n  \"\u00E9\U0001F600\"\nend\n";

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    public void Each_encoding_gives_the_same_text(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var (source, error) = SourceDecoder.Decode("a.gl", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Program)]);
        Assert.Null(error);
        Assert.Equal(Program, source.Text);
    }

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Each_line_end_gives_the_same_tree_and_positions(string lineEnd)
    {
        Assert.Equal(TreeText.OfItems(Program), TreeText.OfItems(Program.Replace("\n", lineEnd)));
        Assert.Equal(
            new Location("test.gl", 6, 5, 1),
            Assert.Single(TreeText.Parse((Program + "x = )").Replace("\n", lineEnd)).Diagnostics).Location
        );
    }

    [Theory]
    [InlineData("780A2263E922", "Windows-1252", 2, 3)]
    [InlineData("78003D00", "no byte-order mark", 1, 1)]
    [InlineData("FFFE000078000000", "UTF-32", 1, 1)]
    [InlineData("FFFE780000D87800", "UTF-16", 1, 2)]
    [InlineData("FEFF007800", "UTF-16", 1, 2)]
    public void Bytes_that_are_not_valid_name_the_encoding(string hex, string cause, int line, int column)
    {
        var error = SourceDecoder.Decode("a.gl", Convert.FromHexString(hex)).Error!;
        Assert.Equal((Code.Encoding, line, column), (error.Code, error.Location.Line, error.Location.Column));
        Assert.Contains("encoding", error.Message);
        Assert.Contains(cause, error.Message);
    }
}
