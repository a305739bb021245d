namespace GLang.Benchmarks.Peers;

/// <summary>The peer of <c>mixin.gl</c>.</summary>
internal static class VirtualCalls
{
    public static int Run(int n) => new Walk().Even(n);

    private abstract class EvenLayer
    {
        public virtual int Even(int n) => n < 2 ? Leaf(n) : Odd(n - 1) + Odd(n - 2);

        protected virtual int Leaf(int n) => 0;

        protected abstract int Odd(int n);
    }

    private abstract class OddLayer(int weight) : EvenLayer
    {
        protected override int Odd(int n) => n < 2 ? n : Even(n - 1) + (weight * Even(n - 2));
    }

    private sealed class Walk() : OddLayer(2)
    {
        protected override int Leaf(int n) => n + 3;
    }
}
