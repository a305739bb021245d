namespace GLang.Benchmarks.Peers;

/// <summary>
/// The peer of <c>dispatch.gl</c>: a switch on type patterns, with classes for the traits, which test faster than interfaces.
/// </summary>
internal static class Dispatch
{
    public static int Run(int calls)
    {
        var bodies = new Body[1024];
        for (var i = 0; i < bodies.Length; i++)
        {
            bodies[i] = Create(i);
        }

        var (random, total) = (1, 0);
        for (var i = 0; i < calls; i++)
        {
            random = (random * 1664525) + 1013904223;
            total += Hit(bodies[(random >> 22) & 1023], bodies[(random >> 12) & 1023]);
        }

        return total;
    }

    private static Body Create(int i) =>
        (i % 8) switch
        {
            0 => new Pebble(i),
            1 => new Boulder(i),
            2 => new Comet(i),
            3 => new Scout(i),
            4 => new Tanker(i),
            5 => new Station(i),
            6 => new Bolt(i),
            _ => new Missile(i),
        };

    private static int Hit(Body x, Body y) =>
        (x, y) switch
        {
            (Pebble a, Pebble b) => a.Mass + b.Mass,
            (Pebble a, Boulder b) => a.Mass - b.Mass,
            (Boulder a, Station b) => a.Mass * b.Mass,
            (Boulder a, Craft) => a.Mass + 8,
            (Comet a, Rock) => a.Mass + 9,
            (Comet, Missile b) => b.Mass + 10,
            (Scout a, Tanker) => a.Mass + 11,
            (Scout a, Shot) => a.Mass + 12,
            (Tanker, Comet b) => b.Mass + 13,
            (Station a, Craft) => a.Mass + 14,
            (Bolt, Bolt) => 15,
            (Missile a, Rock) => a.Mass + 16,
            (Missile, Station b) => b.Mass + 17,
            (Rock, Rock) => 2,
            (Rock, Craft) => 3,
            (Craft, Rock) => 4,
            (Craft, Craft) => 5,
            (Shot, Craft) => 7,
            (Shot, _) => 6,
            _ => 1,
        };

    private abstract record Body;

    private abstract record Rock : Body;

    private abstract record Craft : Body;

    private abstract record Shot : Body;

    private sealed record Pebble(int Mass) : Rock;

    private sealed record Boulder(int Mass) : Rock;

    private sealed record Comet(int Mass) : Rock;

    private sealed record Scout(int Mass) : Craft;

    private sealed record Tanker(int Mass) : Craft;

    private sealed record Station(int Mass) : Craft;

    private sealed record Bolt(int Mass) : Shot;

    private sealed record Missile(int Mass) : Shot;
}
