namespace GLang.Benchmarks.Peers;

/// <summary>The peer of <c>complex.gl</c>.</summary>
internal static class Mandelbrot
{
    public static int Run(int size)
    {
        var (cell, total) = (3.0 / size, 0);
        for (var y = 0; y < size; y++)
        {
            for (var x = 0; x < size; x++)
            {
                total += Steps(new Complex((x * cell) - 2, (y * cell) - 1.5));
            }
        }

        return total;
    }

    private static int Steps(Complex c)
    {
        var count = 0;
        for (var z = default(Complex); count < 200 && z.Norm < 4; count++)
        {
            z = (z * z) + c;
        }

        return count;
    }

    private readonly record struct Complex(double Re, double Im)
    {
        public double Norm => (Re * Re) + (Im * Im);

        public static Complex operator +(Complex a, Complex b) => new(a.Re + b.Re, a.Im + b.Im);

        public static Complex operator *(Complex a, Complex b) => new((a.Re * b.Re) - (a.Im * b.Im), (a.Re * b.Im) + (a.Im * b.Re));
    }
}
