using System.Globalization;

namespace GLang.Tests.Generated;

/// <summary>
/// Runs a generated test on fixed seeds. <c>GLANG_SEEDS=5000</c> makes a long run of that many, and <c>GLANG_SEEDS=17..18</c> repeats seed
/// 17 alone.
/// </summary>
internal static class Seeds
{
    private const string Variable = "GLANG_SEEDS";
    private const int MostFailures = 20;

    // Only so that a hang is reported with its seed.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public static bool IsLongRun => Environment.GetEnvironmentVariable(Variable) is not null;

    /// <summary>Makes an input from each seed and checks it. The shortest input that fails is shown whole.</summary>
    public static void Check<T>(int usualCount, Func<Random, T> generate, Action<T> check)
    {
        var (first, end) = Range(usualCount);
        List<(int Seed, string Input, Exception Failure)> failures = [];
        for (var seed = first; seed < end && failures.Count < MostFailures; seed++)
        {
            var input = generate(new Random(seed));
            if (Record.Exception(() => Task.Run(() => check(input)).WaitAsync(Patience).GetAwaiter().GetResult()) is { } failure)
            {
                failures.Add((seed, $"{input}", failure));
            }
        }

        if (failures.Count > 0)
        {
            var shortest = failures.MinBy(each => each.Input.Length);
            Assert.Fail(
                $"{string.Concat(failures.Select(each => $"Seed {each.Seed}: {each.Failure.Message}\n"))}\nSeed {shortest.Seed} is:\n{shortest.Input}"
            );
        }
    }

    public static bool Chance(this Random random, int percent) => random.Next(100) < percent;

    public static T Pick<T>(this Random random, IEnumerable<T> items)
    {
        var all = items as IReadOnlyList<T> ?? [.. items];
        return all[random.Next(all.Count)];
    }

    public static T OneOf<T>(this Random random, params T[] items) => random.Pick(items);

    private static (int First, int End) Range(int usualCount) =>
        Environment
            .GetEnvironmentVariable(Variable)
            ?.Split("..")
            .Select(number => int.Parse(number, CultureInfo.InvariantCulture))
            .ToArray() switch
        {
            [var count] => (0, count),
            [var first, var end] => (first, end),
            _ => (0, usualCount),
        };
}
