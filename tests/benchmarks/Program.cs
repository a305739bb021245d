using System.Globalization;
using GLang.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

// A peer is timed as a process of its own, as a GLang program is.
if (args is [RunTimes.PeerCommand, var name, var size])
{
    Console.WriteLine(Array.Find(Workload.AgainstCSharp, work => work.Name == name)!.Peer(int.Parse(size, CultureInfo.InvariantCulture)));
    return 0;
}

return Report.Print(args);
