using System.Text.Json;
using GLang.Benchmarks;

namespace GLang.Tests.Command;

/// <summary>Runs the <c>glang</c> command that is built beside the tests.</summary>
public sealed class CommandTests : IDisposable
{
    private const string Api = "api Greeter\n  greet(name: String): String\nend\n";

    private readonly Shell shell = new(Directory.CreateTempSubdirectory("glang é ").FullName);

    public void Dispose() => Directory.Delete(shell.Folder, recursive: true);

    [Fact]
    public void Run_passes_on_arguments_input_and_the_exit_code_and_writes_nothing()
    {
        shell.Write("echo.gl", "run(args: Array[String]): Int = do println($\"é {args[0]} {args[1]} {readLine()}\"); 7 end");

        var run = shell.Feed("typed\n", "dotnet", CommandPath, "run", "echo.gl", "--", "-O", "@x");

        Assert.Equal((7, ""), (run.ExitCode, run.Error));
        Assert.Matches(@"^é -O @x .*typed", run.Output);
        Assert.Single(Directory.GetFileSystemEntries(shell.Folder));
    }

    [Fact]
    public void An_uncaught_exception_shows_its_message_and_source_lines()
    {
        shell.Write("src/Main.gl", "inner(): Int =\n  fail(\"gave up\")\nrun(): () =\n  println(inner())\n");

        var run = Glang("run", "src");

        Assert.NotEqual(0, run.ExitCode);
        Assert.Matches(@"(?s)gave up.*inner.*Main\.gl:line 2.*run.*Main\.gl:line 4", run.Error);
        Assert.DoesNotContain("GLang.Cli", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_error_goes_to_standard_error_with_its_line_and_a_caret()
    {
        var run = shell.Write("Main.gl", "run(): () =\n\tprintln(missing)\n").Run("dotnet", CommandPath, "run", ".");

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Matches(
            @"^Main\.gl\(2,10\): error GL2001: .*\r?\n    2 \| \tprintln\(missing\)\r?\n      \| \t        \^{7}\r?\n",
            run.Error
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(2, "run")]
    [InlineData(2, "run", "--fast", ".")]
    [InlineData(2, "compile", ".")]
    [InlineData(2, "link", ".", "-o", "app.exe")]
    [InlineData(1, "run", "absent.gl")]
    [InlineData(1, "run", ".")]
    [InlineData(1, "dump", "absent.gli")]
    public void Wrong_usage_exits_with_2_and_wrong_input_with_1(int exitCode, params string[] arguments)
    {
        var run = Glang(arguments);

        Assert.Equal((exitCode, ""), (run.ExitCode, run.Output));
        Assert.Contains(exitCode == 1 ? "error GL1004" : "--help", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_client_compiled_against_only_an_interface_links_with_any_exporter_of_that_interface()
    {
        shell
            .Write("api/Greeter.gl", Api)
            .Write("Client.gl", "run(): () = println(Greeter.greet(\"Ada\"))")
            .Write("English.gl", "export Greeter\ngreet(name: String): String = \"hello \" + name")
            .Write("French.gl", "export Greeter\ngreet(name: String): String = \"salut \" + name")
            .Write("changed/Greeter.gl", Api.Replace("): String", "): Int", StringComparison.Ordinal))
            .Write("changed/Counter.gl", "export Greeter\ngreet(name: String): Int = 1");
        Glang("compile", "api", "-o", "out").Succeeded();
        Glang("compile", "Client.gl", "English.gl", "French.gl", "-I", "out", "-o", "out").Succeeded();
        Glang("compile", "changed", "-o", "other").Succeeded();

        Glang("link", "out/Client.glo", "out/English.glo", "-o", "bin/english.dll").Succeeded();
        Glang("link", "-O", "out/Client.glo", "out/French.glo", "-o", "bin/french.dll").Succeeded();
        var refused = Glang("link", "out/Client.glo", "other", "-o", "bin/changed.dll");

        Assert.Equal(["hello Ada", "salut Ada"], shell.Dotnet("bin/english.dll").Lines.Concat(shell.Dotnet("bin/french.dll").Lines));
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("error GL5005", refused.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(shell.PathOf("bin/changed.dll")));
    }

    [Fact]
    public void Dump_prints_JSON_with_symbols_by_name_and_refuses_a_damaged_file()
    {
        shell.Write("Both.gl", Api + "component Client\n  public hello(): String = Greeter.greet(\"Ada\")\nend\n");
        Glang("compile", "Both.gl", "-o", "out").Succeeded();

        using var api = JsonDocument.Parse(Glang("dump", "out/Greeter.gli").Succeeded().Output);
        using var module = JsonDocument.Parse(Glang("dump", "out/Client.glo").Succeeded().Output);
        File.WriteAllBytes(shell.PathOf("out/Client.glo"), File.ReadAllBytes(shell.PathOf("out/Client.glo"))[..^1]);

        Assert.Equal("greet", api.RootElement.GetProperty("declarations")[0].GetProperty("name").GetString());
        Assert.Contains("$Greeter$greet$", module.RootElement.GetProperty("functions").GetRawText(), StringComparison.Ordinal);
        Assert.Contains("Client$hello$", module.RootElement.GetProperty("entries")[0].GetString(), StringComparison.Ordinal);
        Assert.StartsWith(
            "$Greeter$greet$",
            module.RootElement.GetProperty("dependencies")[0].GetProperty("to")[0].GetString(),
            StringComparison.Ordinal
        );
        Assert.Contains("Client.glo: error GL5007", Glang("dump", "out/Client.glo").Error, StringComparison.Ordinal);
        Assert.Contains("Client.glo: error GL5007", Glang("link", "out", "-o", "app.dll").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Outputs_do_not_depend_on_the_folder_the_order_of_files_or_the_number_of_threads()
    {
        var corpus = new Corpus(24);
        var (one, other) = (shell.In("one").Write(corpus.GLang), shell.In("some/other").Write(corpus.GLang.Reverse()));
        var alone = other.With("DOTNET_PROCESSOR_COUNT", "1").With("LC_ALL", "tr_TR.UTF-8");

        one.Dotnet(CommandPath, "compile", one.Folder, "-o", "out");
        one.Dotnet(CommandPath, "link", "out", "-o", "out/app.dll");
        alone.Dotnet([CommandPath, "compile", .. corpus.GLang.Select(file => file.Name).Reverse(), "-o", "out"]);
        alone.Dotnet(CommandPath, "link", "out", "-o", "out/app.dll");

        Assert.Equal([corpus.Expected], one.Dotnet("out/app.dll").Lines);
        Assert.All(Directory.GetFiles(one.PathOf("out")), path =>
            Assert.Equal(File.ReadAllBytes(path), File.ReadAllBytes(other.PathOf("out/" + Path.GetFileName(path))))
        );
    }

    private static string CommandPath => typeof(Cli.Installation).Assembly.Location;

    private Finished Glang(params string[] arguments) => shell.Run("dotnet", [CommandPath, .. arguments]);
}
