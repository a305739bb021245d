using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;

namespace GLang.Benchmarks;

/// <summary>Packs the toolchain, and prints the tables that were asked for.</summary>
internal static class Report
{
    public static int Print(string[] arguments)
    {
        // The C# peers are in this assembly, and unoptimised ones would flatter GLang.
        var isOptimised = typeof(Report).Assembly.GetCustomAttribute<DebuggableAttribute>() is not { IsJITOptimizerDisabled: true };
        if (!isOptimised || Options.Parse(arguments) is not { } options)
        {
            Console.Error.WriteLine(Options.Usage);
            return 2;
        }

        Console.WriteLine(
            $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, {Environment.ProcessorCount} cores; medians of {options.Rounds}"
        );
        using var toolchain = new PackedToolchain();
        var builds = new BuildTimes(toolchain, options);
        var runs = new RunTimes(toolchain.Home.In("programs"), toolchain.Tool, options);
        (string Name, Action Print)[] tables =
        [
            ("build", builds.AgainstCSharp),
            ("script", builds.Script),
            ("run", runs.AgainstCSharp),
            ("dispatch", runs.DispatchWidths),
            ("classes", runs.TypeClasses),
            ("scale", builds.Scale),
            ("fsharp", builds.FSharp),
        ];
        foreach (var table in tables.Where(table => options.Shows(table.Name)))
        {
            table.Print();
        }

        return 0;
    }
}
