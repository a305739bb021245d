namespace GLang.Benchmarks;

/// <summary>Times <c>dotnet build --no-restore</c> on the <see cref="Corpus"/>, and <c>glang run</c> on one line, each beside C#.</summary>
internal static class BuildTimes
{
    private const int Rounds = 5;

    public static void Print(PackedToolchain toolchain, int components)
    {
        var corpus = new Corpus(components);
        var glang = Prepare(toolchain.Home.In("glang").Write(corpus.GLang).Write("corpus.glproj", PackedToolchain.Program()), corpus);
        var csharp = Prepare(toolchain.Home.In("csharp").Write(corpus.CSharp).Write("corpus.csproj", PackedToolchain.Program(sdk: "Microsoft.NET.Sdk")), corpus);
        var scripts = toolchain.Home.In("scripts");

        Console.WriteLine($"| Debug, {components} components | GLang | C#, compiler server warm | Share |");
        Console.WriteLine("|---|---|---|---|");
        Row("clean", _ => Build(Clean(glang)), _ => Build(Clean(csharp)));
        Row("one body edited", round => Build(EditBody(glang, "Part0.gl", round)), round => Build(EditBody(csharp, "Part0.cs", round)));
        Row("no change", _ => Build(glang), _ => Build(csharp));
        Row(
            "run a newly edited line",
            round => Printing($"{round}", scripts.Write("app.gl", $"run(): () = println({round})").Run(toolchain.Tool, "run", "app.gl")),
            round => Printing($"{round}", scripts.Write("app.cs", $"Console.WriteLine({round});").Dotnet("run", "app.cs")));
    }

    /// <summary>The two take turns, so that a busy moment on the machine falls on both.</summary>
    private static void Row(string name, Func<int, Finished> glang, Func<int, Finished> csharp)
    {
        var rounds = Enumerable.Range(0, Rounds).Select(round => (GLang: glang(round), CSharp: csharp(round))).ToList();
        var (ours, theirs) = (Median(rounds.Select(round => round.GLang)), Median(rounds.Select(round => round.CSharp)));
        Console.WriteLine(FormattableString.Invariant($"| {name} | {ours:0.00} s | {theirs:0.00} s | {ours / theirs:0.00} |"));
    }

    private static double Median(IEnumerable<Finished> runs) => runs.Select(run => run.Elapsed.TotalSeconds).Order().ElementAt(Rounds / 2);

    private static Shell Prepare(Shell project, Corpus corpus)
    {
        project.Dotnet("build");
        Printing(corpus.Expected, project.Dotnet("bin/Debug/net10.0/corpus.dll"));
        return project;
    }

    private static Finished Printing(string expected, Finished run) =>
        run.Succeeded().Output.Trim() == expected ? run : throw new InvalidOperationException($"'{run.Command}' printed '{run.Output}', not '{expected}'.");

    private static Finished Build(Shell project) => project.Dotnet("build", "--no-restore");

    private static Shell Clean(Shell project)
    {
        Directory.Delete(project.PathOf("bin"), recursive: true);
        Directory.Delete(project.PathOf("obj/Debug"), recursive: true);
        return project;
    }

    private static Shell EditBody(Shell project, string file, int round) => project.Edit(file, Corpus.EditMark, $" + {round + 1}{Corpus.EditMark}");
}
