using GLang.Compiler.Syntax;
using GLang.Tests.Harness;

namespace GLang.Tests.Syntax;

public class ParserTests
{
    [Fact]
    public void Every_case_parses_unless_it_expects_a_syntax_error()
    {
        var files = Repository.Files("tests/cases", "*.gl");
        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            var text = File.ReadAllText(Repository.PathOf("tests/cases", file));
            Assert.All(TreeText.Parse(text).Diagnostics, error => Assert.Contains($"//! {error.Id}", text));
        });
    }

    [Theory]
    [InlineData("a + b * c - d", "((a + (b * c)) - d)")]
    [InlineData("a | b & c << 1", "(a | ((b & c) << 1))")]
    [InlineData("not a == b and c or d", "(((not (a == b)) and c) or d)")]
    [InlineData("1..n + 1 == r", "((1 .. (n + 1)) == r)")]
    [InlineData("0..<n", "(0 ..< n)")]
    [InlineData("-a as T * 2", "((TypeOperator (- a) As T) * 2)")]
    [InlineData("x as Int < 3", "((TypeOperator x As Int) < 3)")]
    [InlineData("x is (A & B) and y", "((TypeOperator x Is (IntersectionType [A B])) and y)")]
    [InlineData("a - 1; -1; -1.f; a--b; a<-1", "(a - 1) -1 (- (Member 1 f)) (a - (- b)) (a < -1)")]
    [InlineData("a := b := fn x => x + 1", "(Assign a (Assign b (Lambda [(Parameter x)] (x + 1))))")]
    [InlineData("a or throw b or c", "(a or (Throw (b or c)))")]
    [InlineData("if a then 1 else 2 end + 3", "((If [(IfArm a (Block [1]))] (Block [2])) + 3)")]
    [InlineData("f(a < b, c > d)", "(Call f [(a < b) (c > d)])")]
    [InlineData("g only (a) rename (a as b)", "(Reshape (Reshape g Only [(SelectedName a a)]) Rename [(SelectedName a b)])")]
    [InlineData("g defines { a } or g contains b", "((HasMembers g [a] True) or (HasMembers g [b]))")]
    [InlineData("x.end.if", "(Member (Member x end) if)")]
    public void Operators_group_as_the_table_says(string text, string tree) => Assert.Equal(tree, TreeText.OfStatements(text));

    [Theory]
    [InlineData("a\n- b", "a (- b)")]
    [InlineData("a -\nb", "(a - b)")]
    [InlineData("a\n+ b\nand c", "((a + b) and c)")]
    [InlineData("f\n(a, b)\n[c]", "f (Tuple [a b]) (List [c])")]
    [InlineData("(a\n- b)", "(a - b)")]
    [InlineData("f(do a\n- b end)", "(Call f [(Block [a (- b)])])")]
    [InlineData("a\n.b", "(Member a b)")]
    [InlineData("a /* \n */ b", "a b")]
    [InlineData("g\ncontains x", "(HasMembers g [x])")]
    [InlineData("g\ncontains(x)\nonly(y)", "g (Call contains [x]) (Call only [y])")]
    [InlineData("{ a = 1\nb = 2, c = 3; }", "(Group [(Value a 1) (Value b 2) (Value c 3)])")]
    public void A_line_end_separates_unless_the_line_goes_on(string text, string tree) => Assert.Equal(tree, TreeText.OfStatements(text));

    [Theory]
    [InlineData("f[T](x)", "(Call (Bracket f [T] [T]) [x])")]
    [InlineData("a[i + 1]", "(Bracket a [(i + 1)])")]
    [InlineData("f[Int -> Int]", "(Bracket f [(FunctionType [Int] Int)])")]
    [InlineData("f[{ x: Int }]", "(Bracket f [(GroupType [(GroupMember x Int)])])")]
    [InlineData("f[T](x: T) = x", "(Function f [(TypeParameter T)] [(Parameter x T)] x)")]
    [InlineData(
        "(a, (b, _)) = p",
        "(PatternDefinition (TuplePattern [(NamePattern a) (TuplePattern [(NamePattern b) (NamePattern _)])]) p)"
    )]
    [InlineData("value = open(public)", "(Value value (Call open [public]))")]
    [InlineData("var n: Int = 0", "(Value n Int 0 Var)")]
    [InlineData(
        "match x case [-1, ...] => 1 end",
        "(Match x [(CaseClause (ListPattern [(LiteralPattern -1)] (NamePattern _)) (Block [1]))])"
    )]
    public void Forms_that_start_alike_are_told_apart(string text, string tree) => Assert.Equal(tree, TreeText.OfStatements(text));

    [Theory]
    [InlineData("1_000; 0xFF; 0b101; 1e-3; 6.375; 12345678901234567890", "1000 255 5 0.001 6.375 12345678901234567890")]
    [InlineData("0xFFFFFFFF", "4294967295")]
    [InlineData(@"'\''; ""a\tb\u00E9\x41\U0001F600""", "''' \"a\tb\u00E9A\U0001F600\"")]
    [InlineData(
        "$\"{{{f(\"}\", { a = $\"{1}\" })}}}\"",
        "(Interpolation [\"{\" (Call f [\"}\" (Group [(Value a (Interpolation [1]))])]) \"}\"])"
    )]
    [InlineData("cafe\u0301?\u00A0+\u2003'e\u0301' /* a /* nested */ comment */", "(caf\u00E9? + '\u00E9')")]
    public void Literals_and_names_have_their_values(string text, string tree) => Assert.Equal(tree, TreeText.OfStatements(text));

    [Theory]
    [InlineData("x: A -> B -> C = f", "(Value x (FunctionType [A] (FunctionType [B] C)) f)")]
    [InlineData("x: ((A, B)) -> () = f", "(Value x (FunctionType [(TupleType [A B])] (TupleType)) f)")]
    [InlineData("x: A & B -> C = f", "(Value x (FunctionType [(IntersectionType [A B])] C) f)")]
    [InlineData("public open operator -(a: V): V", "(Function - [(Parameter a V)] V Public, Open)")]
    [InlineData(
        "f[T](x: T): T\n  where Eq[T], Ord[T] = x\nwhere = 1",
        "(Function f [(TypeParameter T)] [(Parameter x T)] T [Eq[T] Ord[T]] x) (Value where 1)"
    )]
    [InlineData("trait T\n  extends { A }\n  comprises: Int end", "(TypeDefinition T Trait [A] [(Value comprises Int)])")]
    [InlineData(
        "object A end; object B() end; value object C(x: Int) end",
        "(TypeDefinition A Singleton) (TypeDefinition B Object) (TypeDefinition C ValueObject [(Parameter x Int)])"
    )]
    [InlineData("import A.B.{ x as y, operator + }", "(Import A.B (Selection [(SelectedName x y) (SelectedName + +)]))")]
    [InlineData(
        "@Fact(1, Skip = \"no\")\nf() = 1",
        "(Function f 1 [(Attribute Fact [(AttributeArgument 1) (AttributeArgument Skip \"no\")])])"
    )]
    [InlineData(
        "api A instance Eq[T]; mixin M: mix need a: Int; b: Int uses { a } end end A",
        "(Instance Eq[T]) (Mixin M (Mix [(Value a Int Need) (Value b Int [a])]))"
    )]
    public void Definitions_keep_all_their_parts(string text, string tree) => Assert.Equal(tree, TreeText.OfItems(text));

    [Fact]
    public void Documentation_belongs_to_the_definition_below_it()
    {
        var tree = TreeText.Parse(
            "/// The unit.\ncomponent C\n  /// One,\n  ///   two.\n  @A\n  public a(): Int = 1 /// trailing\n  //// ruled out\n  b = 2\nend"
        );
        var unit = Assert.Single(tree.Units);
        Assert.Equal("The unit.", unit.Documentation);
        Assert.Equal(["One,\n  two.", null], unit.Items.Cast<DefinitionSyntax>().Select(item => item.Documentation));
        Assert.Equal(5, tree.Comments.Count);
    }

    [Theory]
    [InlineData("src/my-app.gl", "my_app")]
    [InlineData("2 cafe\u0301.gl", "_2_caf\u00E9")]
    [InlineData("Geometry.Shapes.gl", "Geometry.Shapes")]
    public void A_bare_file_is_a_component_named_after_it(string path, string name)
    {
        var unit = Assert.Single(TreeText.Parse("x = 1", path).Units);
        Assert.Equal((name, UnitKind.Component, true), (unit.Name.Text, unit.Kind, unit.IsImplicit));
    }

    [Theory]
    [InlineData("")]
    [InlineData("// nothing\n;\n")]
    public void A_file_without_items_has_no_unit(string text) =>
        Assert.Equal((0, 0), (TreeText.Parse(text).Units.Count, TreeText.Parse(text).Diagnostics.Count));

    [Fact]
    public void A_span_covers_its_whole_text()
    {
        const string Text = "x = (a + b) * f(c)";
        var value = (ValueSyntax)TreeText.Parse(Text).Units[0].Items[0];
        Assert.Equal("(a + b) * f(c)", Text.Substring(value.Value!.Span.Start, value.Value.Span.Length));
    }
}
