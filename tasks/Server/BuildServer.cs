using System.IO.Pipes;
using GLang.Tasks.Orders;

namespace GLang.Tasks.Server;

/// <summary>
/// This assembly as a program, which outlives a build and carries out the orders of later ones. MSBuild's process starts
/// cold, and half of a large build there goes to the JIT and to a collector tuned for other work.
/// </summary>
internal sealed class BuildServer(string name)
{
    private const int StackBytes = 16 << 20;

    private static readonly TimeSpan IdleLifetime = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(2);

    private readonly ArtifactCache cache = new();
    private int clients;
    private long lastActive = Environment.TickCount64;

    private bool IsNeeded =>
        Volatile.Read(ref clients) > 0
        || (
            Environment.TickCount64 - Volatile.Read(ref lastActive) < IdleLifetime.TotalMilliseconds && File.Exists(Channel.ServerAssembly)
        );

    private static void Main()
    {
        var name = Channel.Name();
        using var only = new Mutex(name, new NamedWaitHandleOptions { CurrentUserOnly = true, CurrentSessionOnly = false });
        if (Acquire(only))
        {
            new BuildServer(name).Listen();
        }
    }

    private static bool Acquire(Mutex mutex)
    {
        try
        {
            return mutex.WaitOne(0);
        }
        catch (AbandonedMutexException)
        {
            return true;
        }
    }

    private NamedPipeServerStream NewPipe() =>
        new(
            name,
            PipeDirection.InOut,
            NamedPipeServerStream.MaxAllowedServerInstances,
            PipeTransmissionMode.Byte,
            PipeOptions.CurrentUserOnly | PipeOptions.Asynchronous
        );

    private void Listen()
    {
        var pipe = NewPipe();
        var connection = pipe.WaitForConnectionAsync();
        while (IsNeeded)
        {
            if (Task.WaitAny([connection], CheckInterval) >= 0)
            {
                // The next instance opens before this one can close, or the name would vanish for a moment.
                var client = pipe;
                pipe = NewPipe();
                connection = pipe.WaitForConnectionAsync();
                Interlocked.Increment(ref clients);
                new Thread(() => Serve(client), StackBytes) { IsBackground = true }.Start();
            }
        }

        pipe.Dispose();
    }

    private void Serve(NamedPipeServerStream client)
    {
        try
        {
            var order = client.Receive(Order.Read);

            // A client sends nothing more, so a read ends only if it is killed. Its work must stop too, and only
            // ending the process can stop it; other clients then do their own.
            using var finished = new CancellationTokenSource();
            client
                .ReadAsync(new byte[1], 0, 1)
                .ContinueWith(_ => Environment.Exit(1), finished.Token, TaskContinuationOptions.None, TaskScheduler.Default);
            var report = order.CarryOut(cache);
            finished.Cancel();
            client.Send(report, Report.Write);
        }
        catch (Exception exception) when (exception is IOException or InvalidOperationException)
        {
            // The client has gone, or was another user's and was refused.
        }
        finally
        {
            client.Dispose();
            Volatile.Write(ref lastActive, Environment.TickCount64);
            Interlocked.Decrement(ref clients);
        }
    }
}
