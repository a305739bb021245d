using static GLang.Benchmarks.Table;

namespace GLang.Benchmarks;

/// <summary>Times <c>dotnet build --no-restore</c> on the <see cref="Corpus"/>, and <c>glang run</c> on one line.</summary>
internal sealed class BuildTimes(PackedToolchain toolchain, Options options)
{
    private const int Growth = 10;
    private const int Megabyte = 1 << 20;

    private const string NoServer = "--disable-build-servers";

    // Both languages obey it, and the machine's environment may say otherwise.
    private const string Server = "-p:UseSharedCompilation=true";

    private static readonly string[] BuildCommand = ["build", "--no-restore"];

    private readonly Corpus corpus = new(options.Components);

    public void AgainstCSharp()
    {
        var glang = Checked(GLangProject("glang", corpus), corpus);
        var csharp = Checked(Project("csharp", corpus.CSharp, "corpus.csproj", PackedToolchain.Program(sdk: "Microsoft.NET.Sdk")), corpus);

        Start($"Debug, {options.Components} components", "GLang", "C#, compiler server warm", "Share");
        Compare("clean", _ => Build(Clean(glang)), _ => Build(Clean(csharp)));
        Compare("one body edited", round => Build(EditBody(glang, "Part0.gl", round)), round => Build(EditBody(csharp, "Part0.cs", round)));
        Compare("no change", _ => Build(glang), _ => Build(csharp));
        Output(glang).Printed(Output(csharp).Output.Trim());

        var alone = Race(
            options.Rounds,
            _ => Clean(glang).Dotnet([.. BuildCommand, NoServer]),
            round => EditBody(glang, "Part0.gl", round).Dotnet([.. BuildCommand, NoServer])
        );
        Row("clean, with no build server", Time(alone[0]), "", "");
        Row("one body edited, with no build server", Time(alone[1]), "", "");
        Row(
            "MSBuild alone, the tasks skipped",
            Time(Race(options.Rounds, _ => glang.Dotnet([.. BuildCommand, "-p:SkipCompilerExecution=true"]))[0]),
            "",
            ""
        );
    }

    /// <summary>F# is slow enough to be measured once.</summary>
    public void FSharp()
    {
        var files = string.Concat(corpus.FSharp.Select(file => $"<Compile Include='{file.Name}' />"));
        var project = Project("fsharp", corpus.FSharp, "corpus.fsproj", PackedToolchain.Program(items: files, sdk: "Microsoft.NET.Sdk"));

        Start($"Debug, {options.Components} components", "F#, one run");
        Row("clean", Time(Build(project).Elapsed.TotalSeconds));
        Output(project).Printed(corpus.Expected);
        Row("one body edited", Time(Build(EditBody(project, "Part0.fs", 0)).Elapsed.TotalSeconds));
        Row("no change", Time(Build(project).Elapsed.TotalSeconds));
    }

    public void Scale()
    {
        var (small, large) = (Cost(options.Components), Cost(options.Components * Growth));
        Start("Clean build", $"{options.Components} components", $"{options.Components * Growth} components", "Ratio");
        Row("time", Time(small.Seconds), Time(large.Seconds), Ratio(large.Seconds, small.Seconds));
        Row("peak memory", $"{small.Bytes / Megabyte} MB", $"{large.Bytes / Megabyte} MB", Ratio(large.Bytes, small.Bytes));
    }

    public void Script()
    {
        var scripts = toolchain.Home.In("scripts");
        scripts.Write("app.cs", "Console.WriteLine();").Dotnet("run", "app.cs");

        Start("One line", "`glang run`", "`dotnet run app.cs`", "Share");
        Compare(
            "newly edited",
            round => scripts.Write("app.gl", $"run(): () = println({round})").Run(toolchain.Tool, "run", "app.gl").Printed($"{round}"),
            round => scripts.Write("app.cs", $"Console.WriteLine({round});").Dotnet("run", "app.cs").Printed($"{round}")
        );
    }

    private static Finished Build(Shell project) => project.Dotnet([.. BuildCommand, Server]);

    private static Finished Output(Shell project) => project.Dotnet("bin/Debug/net10.0/corpus.dll");

    private static Shell Checked(Shell project, Corpus program)
    {
        Build(project);
        Output(project).Printed(program.Expected);
        return project;
    }

    private static Shell Clean(Shell project)
    {
        Directory.Delete(project.PathOf("bin"), recursive: true);
        Directory.Delete(project.PathOf("obj/Debug"), recursive: true);
        return project;
    }

    private static Shell EditBody(Shell project, string file, int round) =>
        project.Edit(file, Corpus.EditMark, $" + {round + 1}{Corpus.EditMark}");

    /// <summary>The system forgets a process's peak when it ends, so it is asked until then. With no server, all runs in that process.</summary>
    private static long PeakMemory(Shell project)
    {
        using var build = project.Start("dotnet", [.. BuildCommand, NoServer, "-v:quiet"]);
        var peak = 0L;
        while (!build.WaitForExit(TimeSpan.FromMilliseconds(10)))
        {
            build.Refresh();
            try
            {
                peak = Math.Max(peak, build.PeakWorkingSet64);
            }
            catch (InvalidOperationException) when (build.HasExited)
            {
                break;
            }
        }

        return peak;
    }

    private void Compare(string name, Func<int, Finished> glang, Func<int, Finished> csharp)
    {
        var times = Race(options.Rounds, glang, csharp);
        Row(name, Time(times[0]), Time(times[1]), Ratio(times[0], times[1]));
    }

    private (double Seconds, long Bytes) Cost(int components)
    {
        var program = new Corpus(components);
        var project = GLangProject($"scale{components}", program);
        var bytes = PeakMemory(project);
        var seconds = Build(Clean(project)).Elapsed.TotalSeconds;
        Output(project).Printed(program.Expected);
        return (seconds, bytes);
    }

    private Shell GLangProject(string folder, Corpus program) => Project(folder, program.GLang, "corpus.glproj", PackedToolchain.Program());

    private Shell Project(string folder, IEnumerable<(string Name, string Text)> sources, string name, string text)
    {
        var project = toolchain.Home.In(folder).Write(sources).Write(name, text);
        project.Dotnet("restore");
        return project;
    }
}
