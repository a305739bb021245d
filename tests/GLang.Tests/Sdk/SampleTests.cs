using GLang.Benchmarks;

namespace GLang.Tests.Sdk;

/// <summary>The samples are built as Release, in the clone that has already built that configuration of the toolchain.</summary>
[Collection(SdkFixture.Name)]
public sealed class SampleTests(SdkFixture sdk)
{
    private Shell Samples => sdk.Toolchain.Clone.In("samples");

    [Fact]
    public void One_command_runs_collisions_in_a_fresh_clone()
    {
        Assert.NotNull(sdk.Toolchain);
        Assert.Equal(
            [
                "turn 1: the Falcon meets a rock of 40 t: they bounce",
                "turn 2: a rock of 40 t meets a rock of 5 t: a rock of 5 t is destroyed",
                "turn 3: a missile from the Falcon meets a missile from the Heron: nothing happens",
                "turn 4: the Heron meets a missile from the Falcon: the Heron is destroyed",
                "left: [the Falcon, a rock of 40 t, a missile from the Falcon, a missile from the Heron]",
            ],
            sdk.FirstRun!.Succeeded().Lines
        );
    }

    [Fact]
    public void A_build_property_chooses_the_journal_of_the_shop()
    {
        Samples.Dotnet("build", "orders", "-c", "Release");

        Assert.Equal(
            ["sold tea for 7.50", "sold teapot for 19.05", "total 26.55"],
            Samples.Dotnet("orders/Shop/bin/Release/net10.0/Shop.dll").Lines
        );
        Assert.Equal(
            ["tea,750", "teapot,1905", "total 26.55"],
            Samples.Dotnet("run", "--project", "orders/Shop", "-c", "Release", "-p:Journal=Csv").Lines
        );
    }

    [Fact]
    public void Weather_reads_JSON() =>
        Assert.Equal(
            ["Harbour: mean 13.0, warmest 14.5", "Summit: mean -2.0, warmest -0.5", "Orchard: no readings"],
            Samples.Dotnet("run", "--project", "weather", "-c", "Release").Lines
        );

    [Fact]
    public async Task The_web_service_prices_tickets_by_multimethod()
    {
        Samples.Dotnet("build", "pricing/Web", "-c", "Release");
        using var server = new RunningCommand(Samples.In("pricing/Web"), "bin/Release/net10.0/Web.dll", "--urls", "http://127.0.0.1:0");
        var listening = await server.Prints("Now listening on");
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false })
        {
            BaseAddress = new Uri(listening[listening.IndexOf("http", StringComparison.Ordinal)..]),
        };

        (string Query, int Cents)[] tickets =
        [
            ("evening", 1200),
            ("matinee", 800),
            ("matinee?age=7", 300),
            ("premiere?age=7", 2000),
            ("premiere?memberFor=3", 1700),
        ];
        foreach (var (query, cents) in tickets)
        {
            Assert.Equal($$"""{"cents":{{cents}}}""", await client.GetStringAsync("price/" + query));
        }
    }
}
