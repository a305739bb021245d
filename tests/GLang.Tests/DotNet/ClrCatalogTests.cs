using GLang.Cli;
using GLang.Compiler.DotNet;
using GLang.Interfaces.Apis;
using GLang.Interfaces.Types;

namespace GLang.Tests.DotNet;

public sealed class ClrCatalogTests
{
    private static readonly ClrCatalog Framework = new(Installation.FrameworkReferences());

    [Theory]
    [InlineData("System.Action", "System.Action`16")]
    [InlineData("System.Collections.Generic.List.Enumerator", "System.Collections.Generic.List`1+Enumerator")]
    public void A_type_is_found_by_its_name_in_csharp(string written, string inMetadata) =>
        Assert.Contains(inMetadata, Framework.FindTypes(written).Select(type => type.Name));

    [Fact]
    public void A_namespace_exists_if_one_below_it_has_types() =>
        Assert.Equal([true, true, false], ((string[])["System.Text", "Microsoft", "System.String"]).Select(Framework.HasNamespace));

    [Theory]
    [InlineData("System.String", TypeKind.Object)]
    [InlineData("System.Exception", TypeKind.ClrClass)]
    [InlineData("System.Enum", TypeKind.ClrClass)]
    [InlineData("System.IDisposable", TypeKind.Trait)]
    [InlineData("System.DayOfWeek", TypeKind.ValueObject)]
    public void Each_type_has_its_kind(string name, TypeKind kind) =>
        Assert.Equal(kind, Framework.Declaration(Framework.FindTypes(name)[0])!.Kind);

    [Fact]
    public void The_built_in_types_have_the_names_that_the_catalog_gives() =>
        Assert.All(BuiltIn.Primitives.Values, type => Assert.Equal([type.Name], Framework.FindTypes(type.Name.Name)));

    [Fact]
    public void A_question_about_a_type_opens_only_its_assembly()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            // Had the catalog tried the file before it was there, it would take it for missing.
            var references = Installation.FrameworkReferences().ToDictionary(path => Path.GetFileNameWithoutExtension(path));
            var late = Path.Combine(folder.FullName, "System.Collections.dll");
            var catalog = new ClrCatalog([references["System.Runtime"], late]);

            Assert.Contains(
                BuiltIn.CoreReference("System.IComparable"),
                new TypeHierarchy(catalog.Declaration).Ancestors(BuiltIn.Int.Name).Values.SelectMany(above => above)
            );
            File.Copy(references["System.Collections"], late);
            Assert.Single(catalog.FindTypes("System.Collections.BitArray"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Fact]
    public void Signatures_use_the_forms_of_the_language()
    {
        var zips = Framework.Extensions("System.Linq", "Zip").Where(zip => zip.Member.Owner.Name.Name == "System.Linq.Enumerable").ToList();

        Assert.Contains("System.Collections.Generic.IEnumerable[(TFirst, TSecond)]", zips.Select(zip => zip.Result.ToString()));
        Assert.Contains("(TFirst, TSecond) -> TResult", zips.Select(zip => zip.Parameters[^1].Type.ToString()));
    }

    [Theory]
    [InlineData("System.Buffer", "MemoryCopy", "pointer")]
    [InlineData("System.String", "GetPinnableReference", "returns a reference")]
    [InlineData("System.Span", "Length", "by-ref-like")]
    [InlineData("System.IParsable", "Parse", "static abstract")]
    public void What_cannot_be_used_says_why(string type, string member, string reason) =>
        Assert.Contains(reason, Framework.Members(Framework.FindTypes(type)[0], member)[0].Unsupported);

    [Fact]
    public void A_reference_through_a_facade_reaches_the_defining_assembly()
    {
        // xunit.core is built against .NET Standard, whose assemblies only forward to those of today.
        var catalog = new ClrCatalog([.. Installation.FrameworkReferences(), typeof(FactAttribute).Assembly.Location]);

        Assert.Equal(
            [BuiltIn.CoreReference("System.Attribute")],
            catalog.Declaration(Assert.Single(catalog.FindTypes("Xunit.FactAttribute")))!.Extends
        );
        Assert.NotEqual(Framework.Fingerprint(""), catalog.Fingerprint(""));
        Assert.Equal((0UL, true), (Framework.Fingerprint("xunit.core"), catalog.Fingerprint("xunit.core") != 0));
    }
}
