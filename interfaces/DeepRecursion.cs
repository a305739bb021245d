using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace GLang.Interfaces;

/// <summary>
/// Lets a recursive walk go as deep as its input does. Long chains of operators or of dependent definitions are
/// legal, so a walk that finds its stack nearly full carries on in a new thread while the old one waits.
/// </summary>
public static class DeepRecursion
{
    private const int StackBytes = 16 << 20;

    public static bool StackIsLow => !RuntimeHelpers.TryEnsureSufficientExecutionStack();

    public static TResult Continue<TState, TResult>(TState state, Func<TState, TResult> walk)
    {
        TResult result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(
            () =>
            {
                try
                {
                    result = walk(state);
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            },
            StackBytes
        );
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;
    }

    public static void Continue<TState>(TState state, Action<TState> walk) => Continue((state, walk), static job =>
        {
            job.walk(job.state);
            return true;
        });
}
