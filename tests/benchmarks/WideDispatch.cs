namespace GLang.Benchmarks;

/// <summary>
/// A multimethod on any even number of object types, with two and a half overloads for each. The program prints a
/// checksum, and the bytes that its calls allocated once every pair of types had been seen.
/// </summary>
internal sealed class WideDispatch(int types)
{
    private const int Objects = 1024;

    public string Source =>
        $$"""
            trait Body end
            hit(a: Body, b: Body): Int = 0
            {{Lines(i => $"object T{i}(mass: Int) extends {{ Body }} end")}}
            {{Lines(i => $"hit(a: T{i}, b: Body): Int = a.mass + {i}")}}
            {{Lines(i => $"hit(a: T{i}, b: T{(i + 1) % types}): Int = b.mass - {i}")}}
            {{Lines(i => i % 2 == 0 ? $"hit(a: T{i}, b: T{i}): Int = a.mass * b.mass" : "")}}

            body(i: Int): Body = match i % {{types}}
            {{Lines(i => $"  case {i} => T{i}(i)")}}
              case _ => fail("no such type")
            end

            collide(bodies: Array[Body], calls: Int): Int = do
              var random = 1
              var total = 0
              for _ in 1..calls do
                random := random * 1664525 + 1013904223
                total := total + hit(bodies[(random >> 22) & {{Objects - 1}}], bodies[(random >> 12) & {{Objects - 1}}])
              end
              total
            end

            run(args: Array[String]): () = do
              bodies = Array[Body]({{Objects}}, body)
              calls = System.Int32.Parse(args[0])
              for _ in 1..2 do
                for a in 0..<{{types}} do for b in 0..<{{types}} do hit(bodies[a], bodies[b]) end end
              end
              before = System.GC.GetAllocatedBytesForCurrentThread()
              total = collide(bodies, calls)
              allocated = System.GC.GetAllocatedBytesForCurrentThread() - before
              println($"{total}, {allocated} bytes")
            end

            """;

    public string Expected(int calls)
    {
        var (random, total) = (1, 0);
        for (var i = 0; i < calls; i++)
        {
            random = (random * 1664525) + 1013904223;
            total += Hit((random >> 22) & (Objects - 1), (random >> 12) & (Objects - 1));
        }

        return FormattableString.Invariant($"{total}, 0 bytes");
    }

    private int Hit(int a, int b) =>
        (a % types, b % types) switch
        {
            var (i, j) when j == (i + 1) % types => b - i,
            var (i, j) when j == i && i % 2 == 0 => a * b,
            var (i, _) => a + i,
        };

    private string Lines(Func<int, string> forType) => string.Join('\n', Enumerable.Range(0, types).Select(forType));
}
