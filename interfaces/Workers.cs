namespace GLang.Interfaces;

/// <summary>
/// Runs independent jobs on every core. Its threads are its own: the pool's start late in a cold process, and have small stacks.
/// </summary>
public static class Workers
{
    private const int StackBytes = 16 << 20;
    private const int JobsPerThread = 4;

    /// <summary>
    /// The results are in the order of the items. If jobs throw, the earliest one's exception is thrown, whatever the timing.
    /// </summary>
    public static Seq<TResult> Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> job)
    {
        var results = new TResult[items.Count];
        For(items.Count, i => results[i] = job(items[i]));
        return new Seq<TResult>(results);
    }

    public static void For(int count, Action<int> job)
    {
        var failures = new Exception?[count];
        var next = -1;
        var helpers = new Thread[Math.Clamp(count / JobsPerThread, 0, Environment.ProcessorCount - 1)];
        for (var i = 0; i < helpers.Length; i++)
        {
            helpers[i] = new Thread(Work, StackBytes) { IsBackground = true };
            helpers[i].Start();
        }

        Work();
        Array.ForEach(helpers, helper => helper.Join());
        if (Array.Find(failures, failure => failure is not null) is { } first)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(first);
        }

        void Work()
        {
            while (Interlocked.Increment(ref next) is var index && index < count)
            {
                try
                {
                    job(index);
                }
                catch (Exception exception)
                {
                    failures[index] = exception;
                }
            }
        }
    }
}
