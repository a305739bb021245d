using System.Dynamic;

namespace GLang.Benchmarks.Peers;

/// <summary>The peer of <c>dynamic.gl</c>.</summary>
internal static class Expandos
{
    private const int Length = 1000;

    public static int Run(int walks)
    {
        object chain = new ExpandoObject();
        for (var i = 1; i <= Length; i++)
        {
            chain = Link(i, chain);
        }

        var sum = 0;
        for (var i = 0; i < walks; i++)
        {
            sum += Total(chain);
        }

        return sum;
    }

    private static object Link(int i, object rest)
    {
        dynamic link = new ExpandoObject();
        if (i % 3 == 0)
        {
            link.Label = "third";
        }

        link.Weight = i;
        link.Rest = rest;
        return link;
    }

    private static int Total(dynamic here)
    {
        var sum = 0;
        for (var i = 0; i < Length; i++)
        {
            int weight = here.Weight;
            sum += weight;
            here = here.Rest;
        }

        return sum;
    }
}
