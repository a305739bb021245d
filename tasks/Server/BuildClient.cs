using System.Diagnostics;
using System.IO.Pipes;
using GLang.Interfaces.Diagnostics;
using GLang.Tasks.Orders;

namespace GLang.Tasks.Server;

/// <summary>Hands an order to the <see cref="BuildServer"/>, starting one if none is running.</summary>
internal static class BuildClient
{
    private static readonly TimeSpan StartPatience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(20);

    /// <summary>
    /// Null, with the <paramref name="reason"/>, if the caller must do the work itself. The server only saves time, so no failure of its
    /// own may fail a build: it may be unable to start, end halfway, or be refused a file that the caller could reach.
    /// </summary>
    public static Report? TryCarryOut(Order order, string dotnet, out string reason)
    {
        reason = "the build server did not start";
        try
        {
            var name = Channel.Name();
            using var pipe = Connect(name) ?? StartAndConnect(name, dotnet);
            reason = "the build server did not finish";
            pipe.Send(order, Order.Write);
            var report = pipe.Receive(Report.Read);
            if (report.Diagnostics.FirstOrDefault(each => each.Code is Code.FileAccess or Code.InternalFault) is not { } failure)
            {
                return report;
            }

            reason += ": " + failure.Message;
        }
        catch (Exception exception)
        {
            reason += ": " + exception.Message;
        }

        return null;
    }

    private static NamedPipeClientStream? Connect(string name)
    {
        var pipe = new NamedPipeClientStream(".", name, PipeDirection.InOut, PipeOptions.CurrentUserOnly);
        try
        {
            pipe.Connect(0);
            return pipe;
        }
        catch (TimeoutException)
        {
            pipe.Dispose();
            return null;
        }
    }

    private static NamedPipeClientStream StartAndConnect(string name, string dotnet)
    {
        // It gets streams of its own, since whoever reads the build's output would otherwise wait for the server to end.
        using var server = Process.Start(
            new ProcessStartInfo(dotnet, [Channel.ServerAssembly])
            {
                WorkingDirectory = Path.GetTempPath(),
                CreateNoWindow = true,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

        // One that ends without an error has found that another, started at the same moment, will serve.
        for (
            var clock = Stopwatch.StartNew();
            clock.Elapsed < StartPatience && !(server.HasExited && server.ExitCode != 0);
            Thread.Sleep(RetryInterval)
        )
        {
            if (Connect(name) is { } pipe)
            {
                return pipe;
            }
        }

        throw new IOException(
            server.HasExited ? $"it ended with code {server.ExitCode}" : $"it gave no answer in {StartPatience.TotalSeconds} seconds"
        );
    }
}
