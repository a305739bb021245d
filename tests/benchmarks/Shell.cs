using System.Diagnostics;
using System.Text;

namespace GLang.Benchmarks;

internal sealed record Finished(string Command, int ExitCode, string Output, string Error, TimeSpan Elapsed)
{
    public string[] Lines => Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public Finished Succeeded() =>
        ExitCode == 0 ? this : throw new InvalidOperationException($"'{Command}' ended with {ExitCode}:\n{Output}{Error}");

    public Finished Printed(string expected) =>
        Succeeded().Output.Trim() == expected
            ? this
            : throw new InvalidOperationException($"'{Command}' printed '{Output}', not '{expected}'.");
}

/// <summary>Runs commands in a folder, as a user at a terminal would.</summary>
internal sealed record Shell(string Folder)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    private (string Name, string? Value)[] Variables { get; init; } = [];

    /// <summary>Sets an environment variable, or with null takes it away.</summary>
    public Shell With(string name, string? value) => this with { Variables = [.. Variables, (name, value)] };

    public string PathOf(string name) => Path.GetFullPath(name, Folder);

    public Shell In(string folder) => this with { Folder = Directory.CreateDirectory(PathOf(folder)).FullName };

    public Shell Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
        return this;
    }

    public Shell Write(IEnumerable<(string Name, string Text)> files) =>
        files.Aggregate(this, (shell, file) => shell.Write(file.Name, file.Text));

    public Shell Edit(string name, string before, string after) =>
        File.ReadAllText(PathOf(name)) is var text && text.Contains(before, StringComparison.Ordinal)
            ? Write(name, text.Replace(before, after, StringComparison.Ordinal))
            : throw new InvalidOperationException($"{name} does not hold '{before}'.");

    /// <summary>Runs <c>dotnet</c>, which must succeed.</summary>
    public Finished Dotnet(params string[] arguments) => Run("dotnet", arguments).Succeeded();

    public Finished Run(string program, params string[] arguments) => Feed("", program, arguments);

    public Finished Feed(string input, string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Start(program, arguments);
        var (output, error) = (ReadAll(process.StandardOutput), ReadAll(process.StandardError));
        if (input.Length > 0)
        {
            process.StandardInput.Write(input);
        }

        process.StandardInput.Close();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
        }

        var elapsed = clock.Elapsed;
        process.WaitForExit();
        return new Finished($"{program} {string.Join(' ', arguments)}", process.ExitCode, output.Result, error.Result, elapsed);
    }

    public Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // The MSBuild that started this process leaves its own settings in the environment.
        foreach (var name in start.Environment.Keys.Where(name => name.Contains("MSBUILD", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_NOLOGO"] = "1";
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    // A thread of its own, since a pool that busy tests have filled would leave the pipe unread.
    private static Task<string> ReadAll(StreamReader pipe) =>
        Task.Factory.StartNew(pipe.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
