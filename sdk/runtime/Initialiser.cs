using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace GLang.Runtime;

/// <summary>
/// Computes a library's globals once. Other threads wait for the first; that thread itself may come back in through .NET, and
/// meets checked reads. Libraries do not depend on each other in cycles, so their locks are taken in one order.
/// </summary>
[StackTraceHidden]
public sealed class Initialiser(Action compute)
{
    private readonly Lock turn = new();
    private volatile bool isDone;
    private bool isStarted;
    private ExceptionDispatchInfo? failure;

    /// <summary>A failure is thrown to every caller, since the globals stay unfinished.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Ensure()
    {
        if (!isDone)
        {
            Run();
        }
    }

    private void Run()
    {
        lock (turn)
        {
            failure?.Throw();
            if (isStarted)
            {
                return;
            }

            isStarted = true;
            try
            {
                compute();
                isDone = true;
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
                throw;
            }
        }
    }
}
