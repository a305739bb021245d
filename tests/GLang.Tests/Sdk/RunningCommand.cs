using System.Diagnostics;
using System.Text;
using GLang.Benchmarks;

namespace GLang.Tests.Sdk;

/// <summary>A <c>dotnet</c> command that does not end by itself.</summary>
internal sealed class RunningCommand(Shell shell, params string[] arguments) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process process = shell.Start("dotnet", arguments);
    private readonly StringBuilder printed = new();

    /// <summary>Waits for a line that holds the text, and gives the line.</summary>
    public async Task<string> Prints(string text)
    {
        using var deadline = new Timer(_ => process.Kill(entireProcessTree: true), null, Patience, Timeout.InfiniteTimeSpan);
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            printed.AppendLine(line);
            if (line.Contains(text, StringComparison.Ordinal))
            {
                return line;
            }
        }

        throw new InvalidOperationException($"It never printed '{text}':\n{printed}{await process.StandardError.ReadToEndAsync()}");
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
