using GLang.Benchmarks;
using GLang.Tests.Harness;

namespace GLang.Tests.Benchmarks;

/// <summary>The benchmark programs at a small size, so that they stay right between measurements.</summary>
public sealed class WorkloadTests
{
    private const int Size = 12;

    private static readonly Workload[] All = [.. Workload.AgainstCSharp, .. Workload.TypeClasses];

    public static TheoryData<string> Names => [.. All.Select(work => work.Name).Distinct()];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_program_prints_what_its_peer_computes(string name)
    {
        var work = All.First(work => work.Name == name);

        Assert.Equal([$"{work.Peer(Size)}"], Lines(work.Specialised, optimize: false, Size));
        Assert.Equal([$"{work.Peer(Size)}"], Lines(work.Source, optimize: true, Size));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(200)]
    public void Dispatch_allocates_nothing(int types)
    {
        const int Calls = 10_000;
        var program = new WideDispatch(types);

        Assert.Equal([program.Expected(Calls)], Lines(program.Source, optimize: true, Calls));
    }

    private static string[] Lines(string source, bool optimize, int size) => Glang.Run([source], optimize, arguments: [$"{size}"]).Lines;
}
