using static GLang.Benchmarks.Table;

namespace GLang.Benchmarks;

/// <summary>Times whole processes of programs that <paramref name="glang"/> builds in <paramref name="folder"/>.</summary>
internal sealed class RunTimes(Shell folder, string glang, Options options)
{
    public const string PeerCommand = "peer";

    private const int DispatchCalls = 60_000_000;

    public void AgainstCSharp()
    {
        Start("Release", "GLang", "C#", "Share");
        foreach (var work in Workload.AgainstCSharp.Where(work => options.Wants(work.Name)))
        {
            var expected = $"{work.Peer(work.Size)}";
            var times = Race(options.Rounds, Build(work.Name, work.Source, optimize: true, work.Size, expected), _ =>
                folder.Dotnet(typeof(RunTimes).Assembly.Location, PeerCommand, work.Name, $"{work.Size}").Printed(expected)
            );
            Row(work.Name, Time(times[0]), Time(times[1]), Ratio(times[0], times[1]));
        }
    }

    public void DispatchWidths()
    {
        int[] widths = [8, 40, 200];
        var times = Race(options.Rounds, Array.ConvertAll(widths, Wide));
        Start("Object types", "Time", "Against the first");
        foreach (var (width, time) in widths.Zip(times))
        {
            Row($"{width}", Time(time), Ratio(time, times[0]));
        }

        Func<int, Finished> Wide(int width)
        {
            var program = new WideDispatch(width);
            return Build($"types{width}", program.Source, optimize: true, DispatchCalls, program.Expected(DispatchCalls));
        }
    }

    public void TypeClasses()
    {
        Start("Program", "Debug, dictionaries", "Debug, `specialize`", "Release", "Gain");
        foreach (var work in Workload.TypeClasses.Where(work => options.Wants(work.Name)))
        {
            var expected = $"{work.Peer(work.Size)}";
            var times = Race(
                options.Rounds,
                Build(work.Name + "-dictionaries", work.Source, optimize: false, work.Size, expected),
                Build(work.Name + "-specialize", work.Specialised, optimize: false, work.Size, expected),
                Build(work.Name + "-release", work.Source, optimize: true, work.Size, expected)
            );
            Row([work.Name, .. times.Select(Time), Ratio(times[0], times[^1])]);
        }
    }

    private Func<int, Finished> Build(string name, string source, bool optimize, int size, string expected)
    {
        var project = folder.In(name).Write("Main.gl", source);
        project.Run(glang, "compile", "Main.gl", "-o", "objects").Succeeded();
        project.Run(glang, ["link", "objects", "-o", "program.dll", .. optimize ? ["-O"] : Array.Empty<string>()]).Succeeded();
        return _ => project.Dotnet("program.dll", $"{size}").Printed(expected);
    }
}
