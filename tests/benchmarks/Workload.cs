using GLang.Benchmarks.Peers;

namespace GLang.Benchmarks;

/// <summary>A program that takes a size and prints one number, with the C# that computes the same number.</summary>
internal sealed record Workload(string Name, int Size, Func<int, int> Peer)
{
    /// <summary>Those whose <see cref="Peer"/> does the same work, as it would be written by hand.</summary>
    public static Workload[] AgainstCSharp { get; } =
    [
        new("dispatch", 50_000_000, Dispatch.Run),
        new("flat", 50_000_000, FlatDispatch.Run),
        new("nfib", 43, Fibonacci.Run),
        new("complex", 2500, Mandelbrot.Run),
        new("view", 8000, TreeWalk.Run),
        new("groups", 43, StaticCalls.Even),
        new("mixin", 42, VirtualCalls.Run),
        new("dynamic", 60_000, Expandos.Run),
    ];

    /// <summary>The benchmarks of Augustsson's "Implementing Haskell overloading".</summary>
    public static Workload[] TypeClasses { get; } =
    [
        new("nfib", 38, Fibonacci.Run),
        new("nfibI", 38, Fibonacci.Run),
        new("idInt", 3_000_000, n => n),
        new("hinc", 200_000_000, n => n / 2),
    ];

    public string Source => File.ReadAllText(Path.Combine(Checkout.Root, "tests", "benchmarks", "programs", Name + ".gl"));

    /// <summary>The source with its <c>specialize</c> lines in force.</summary>
    public string Specialised => Source.Replace("// specialize", "specialize", StringComparison.Ordinal);
}
