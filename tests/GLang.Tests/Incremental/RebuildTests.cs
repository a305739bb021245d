using GLang.Compiler;
using GLang.Tests.Harness;

namespace GLang.Tests.Incremental;

public sealed class RebuildTests : IDisposable
{
    private readonly Workspace workspace = new();
    private readonly TestProject bank;

    public RebuildTests()
    {
        bank = Bank.Files.Aggregate(workspace.Program("Bank"), (project, file) => project.Write(file.Name, file.Text));
        Assert.Equal(Bank.Everything, bank.Build().Succeeded().Compiled);
    }

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void With_no_change_nothing_is_parsed_compiled_linked_or_written()
    {
        var report = bank.Build(new FailingDisk(writes: 0)).Succeeded();

        Assert.Equal(("", false, 5), (report.Compiled, report.Linked, report.Compile.ComponentCount));
        Assert.Empty(report.Compile.Parsed);
    }

    [Fact]
    public void A_body_edit_parses_and_compiles_only_its_own_file()
    {
        var report = bank.Edit("Fees.gl", "12", "10").Build().Succeeded();

        Assert.Equal([new("Fees", "its text changed")], report.Compile.Compiled);
        Assert.Equal(["Fees.gl"], report.Compile.Parsed);
        Assert.Equal(["hello: 200 + 20, 30"], bank.Run().Lines);
    }

    [Theory]
    [InlineData("fee(): Int", "fee(): Int\n  bonus(): Int", "RateTable")]
    [InlineData("  fee(): Int", "  /// Each month.\n  fee(): Int", "RateTable")]
    [InlineData("fee(): Int", "fee(): Int\n  interest(amount: String): Int", "Loans RateTable")]
    [InlineData("api Rates", "// Moves every line.\napi Rates", "")]
    public void An_edit_to_an_API_compiles_those_that_looked_at_what_changed(string before, string after, string compiled) =>
        Assert.Equal(compiled, bank.Edit("Rates.gl", before, after).Build().Succeeded().Compiled);

    [Fact]
    public void Moving_a_declaration_or_an_overload_in_an_API_compiles_nothing()
    {
        const string Overload = "  interest(amount: String): Int\n";
        bank.Edit("Rates.gl", "api Rates\n", "api Rates\n" + Overload).Build().Succeeded();
        bank.Edit("Rates.gl", Overload, "").Edit("Rates.gl", "  fee(): Int\n", "  fee(): Int\n" + Overload);

        Assert.Equal("", bank.Build().Succeeded().Compiled);
    }

    [Fact]
    public void A_new_instance_compiles_only_the_importers_that_use_its_class_or_see_a_rival()
    {
        const string Instance = "\npublic instance Size[Bool] size(x: Bool): Int = 1 end";
        bank.Write("Sizes.gl", "public typeclass Size[T] size(x: T): Int end")
            .Write("Units.gl", "import Sizes.{ Size }\npublic one: Int = 1\npublic instance Size[Int] size(x: Int): Int = x end")
            .Write("Flags.gl", "import Sizes.{ Size }\npublic two: Int = 2")
            .Write("Sized.gl", "import Units.{ one }\nimport Sizes.{ Size }\npublic n: Int = size(one)")
            .Write("Plain.gl", "import Units.{ one }\npublic n: Int = one")
            .Write("Both.gl", "import Units.{ one }\nimport Flags.{ two }\npublic n: Int = one + two")
            .Build()
            .Succeeded();

        Assert.Equal("Sized Units", bank.Edit("Units.gl", "= 1", "= 1" + Instance).Build().Succeeded().Compiled);
        Assert.Equal(["GL2002"], bank.Edit("Flags.gl", "= 2", "= 2" + Instance).Build().Codes);
    }

    [Fact]
    public void A_changed_signature_compiles_its_exporter_and_its_users()
    {
        bank.Edit("Rates.gl", "(amount: Int): Int", "(amount: Int): Long")
            .Edit("RateTable.gl", "Int = amount / 10", "Long = toLong(amount)");

        Assert.Equal(
            [new("Loans", "'interest' changed in the API 'Rates'"), new("RateTable", "its text changed")],
            bank.Build().Succeeded().Compile.Compiled
        );
    }

    [Fact]
    public void A_name_that_was_looked_for_in_vain_compiles_those_that_looked_once_it_appears()
    {
        bank.Edit("Fees.gl", "12 * fee()", "max(1, 2)").Build().Succeeded();
        bank.Edit("Rates.gl", "fee(): Int", "fee(): Int\n  max(a: Int, b: Int): Int")
            .Edit("RateTable.gl", "bonus()", "max(a: Int, b: Int)");

        Assert.Equal("Fees RateTable", bank.Build().Succeeded().Compiled);
        Assert.Equal(["hello: 200 + 20, 1"], bank.Run().Lines);
    }

    [Fact]
    public void Of_two_components_in_one_file_only_the_edited_one_is_compiled()
    {
        bank.Write("Pair.gl", "component Left\n  public x: Int = 1\nend\ncomponent Right\n  public y: Int = 2\nend\n").Build().Succeeded();

        Assert.Equal("Left", bank.Edit("Pair.gl", "= 1", "= 10").Build().Succeeded().Compiled);
        AssertEqualsCleanBuild();
    }

    [Fact]
    public void A_deleted_file_takes_its_outputs_along_and_its_users_are_told()
    {
        File.Move(bank.PathOf("Notices.gl"), Path.Combine(workspace.Folder, "Notices.gl"));

        var report = bank.Build();

        Assert.Equal(("Main", "GL2001"), (report.Compiled, Assert.Single(report.Codes)));
        Assert.Empty(Directory.GetFiles(bank.PathOf("obj/objects"), "Notices.*"));

        File.Move(Path.Combine(workspace.Folder, "Notices.gl"), bank.PathOf("Notices.gl"));
        Assert.Equal("Notices", bank.Build().Succeeded().Compiled);
    }

    [Fact]
    public void A_renamed_file_is_compiled_because_its_positions_name_it()
    {
        File.Move(bank.PathOf("Fees.gl"), bank.PathOf("Charges.gl"));

        Assert.Equal("Fees", bank.Build().Succeeded().Compiled);
        AssertEqualsCleanBuild();
    }

    [Theory]
    [InlineData("obj/objects/Fees.glo", "Fees", false)]
    [InlineData("obj/objects/Rates.gli", "", false)]
    [InlineData("obj/Bank.dll", "", true)]
    [InlineData("obj/Bank.pdb", "", true)]
    [InlineData("obj/state/link", "", true)]
    [InlineData("obj/state/compile", Bank.Everything, false)]
    public void A_damaged_or_deleted_output_is_made_again(string output, string compiled, bool linked)
    {
        var before = bank.Outputs();
        foreach (
            var spoil in new Action<string>[] { File.Delete, path => File.WriteAllBytes(path, [.. File.ReadAllBytes(path).Reverse()]) }
        )
        {
            spoil(bank.PathOf(output));

            var report = bank.Build().Succeeded();

            Assert.Equal((compiled, linked), (report.Compiled, report.Linked));
            Assert.Equal(before, bank.Outputs());
        }
    }

    [Fact]
    public void A_compiler_option_compiles_everything_and_a_linker_option_nothing()
    {
        bank.Options = new CompilerOptions { CheckOverflow = true };
        Assert.Equal(Enumerable.Repeat("an option changed", 5), bank.Build().Succeeded().Compile.Compiled.Select(each => each.Reason));

        bank.Optimize = true;
        Assert.True(bank.Build().Succeeded() is { Compiled: "", Linked: true });
    }

    [Fact]
    public void Warnings_are_replayed()
    {
        var first = bank.Edit("Notices.gl", "public", "import Rates.{ fee }\n  public").Build();
        var second = bank.Build();

        Assert.Equal(["GL2101"], first.Codes);
        Assert.Equal(("", first.Outcome.Messages), (second.Compiled, second.Outcome.Messages));
    }

    [Theory]
    [InlineData("Fees.gl", "12 *", "12 * *", "GL1001")]
    [InlineData("Fees.gl", "12 *", "\"12\" *", "GL2004")]
    [InlineData("Rates.gl", "fee(): Int", "fee(): Imt", "GL2001")]
    [InlineData("Notices.gl", "component Notices", "component Fees", "GL2002")]
    public void A_failure_repeats_until_it_is_mended_and_costs_nothing_afterwards(string file, string right, string wrong, string code)
    {
        var before = bank.Outputs();
        bank.Edit(file, right, wrong);
        Assert.Equal([code], bank.Build().Codes);
        Assert.Equal([code], bank.Build().Codes);

        var report = bank.Edit(file, wrong, right).Build().Succeeded();

        Assert.InRange(report.Compile.Compiled.Count, 0, 1);
        Assert.Equal(before, bank.Outputs());
    }

    [Fact]
    public void A_broken_file_hides_no_mistake_in_files_that_do_not_depend_on_it()
    {
        bank.Edit("Rates.gl", "fee(): Int", "fee(: Int").Edit("Notices.gl", "\"hello\"", "7");

        Assert.Equal(["GL2004", "GL1001"], bank.Build().Codes);
    }

    [Fact]
    public void Components_whose_names_differ_only_in_case_have_outputs_that_differ_in_more()
    {
        bank.Write("Other.gl", "component FEES\n  public yearly(): Int = 1\nend")
            .Edit("Main.gl", "Fees.yearly()", "Fees.yearly() + FEES.yearly()")
            .Build()
            .Succeeded();

        var outputs = Directory.GetFiles(bank.PathOf("obj/objects"));
        Assert.Equal(outputs, outputs.Distinct(StringComparer.OrdinalIgnoreCase));
        Assert.Equal(["hello: 200 + 20, 37"], bank.Run().Lines);
        Assert.Equal("", bank.Build().Compiled);
    }

    [Fact]
    public void A_build_that_is_cut_off_at_any_write_says_so_and_misleads_no_later_build()
    {
        var before = bank.Outputs();
        for (var writes = 0; ; writes++)
        {
            bank.Edit("Rates.gl", "fee()", "charge()").Edit("RateTable.gl", "fee()", "charge()").Edit("Fees.gl", "fee()", "charge()");
            var cut = bank.Build(new FailingDisk(writes));
            bank.Edit("Rates.gl", "charge()", "fee()")
                .Edit("RateTable.gl", "charge()", "fee()")
                .Edit("Fees.gl", "charge()", "fee()")
                .Build()
                .Succeeded();

            Assert.Equal(before, bank.Outputs());
            Assert.All(cut.Codes, code => Assert.Equal("GL1004", code));
            if (cut.Codes.Length == 0)
            {
                Assert.InRange(writes, 5, 20);
                return;
            }
        }
    }

    [Fact]
    public void An_output_folder_that_cannot_be_written_is_a_coded_error()
    {
        Directory.Delete(bank.PathOf("obj/objects"), recursive: true);
        File.WriteAllText(bank.PathOf("obj/objects"), "in the way");

        Assert.Contains("error GL1004: cannot write", bank.Build().Outcome.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Builds_that_run_at_once_share_the_work()
    {
        var before = bank.Outputs();
        Directory.Delete(bank.PathOf("obj"), recursive: true);

        var reports = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => Task.Factory.StartNew(() => bank.Build().Succeeded(), TaskCreationOptions.LongRunning))
        );

        Assert.Equal((5, 1), (reports.Sum(report => report.Compile.Compiled.Count), reports.Count(report => report.Linked)));
        Assert.Equal(before, bank.Outputs());
    }

    private void AssertEqualsCleanBuild()
    {
        var incremental = bank.Outputs();
        Directory.Delete(bank.PathOf("obj"), recursive: true);
        bank.Build().Succeeded();
        Assert.Equal(bank.Outputs(), incremental);
    }
}
