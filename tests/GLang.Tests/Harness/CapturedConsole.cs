using System.Text;

namespace GLang.Tests.Harness;

/// <summary>Gives each running program, and the threads that it starts, a console of its own.</summary>
internal static class CapturedConsole
{
    private static readonly AsyncLocal<(TextReader In, TextWriter Out, TextWriter Error)?> Current = new();

    static CapturedConsole()
    {
        var (output, error) = (Console.Out, Console.Error);
        Console.SetIn(new Reader());
        Console.SetOut(new Writer(() => Current.Value?.Out ?? output));
        Console.SetError(new Writer(() => Current.Value?.Error ?? error));
    }

    public static void Redirect(TextReader input, TextWriter output, TextWriter error) => Current.Value = (input, output, error);

    private sealed class Reader : TextReader
    {
        public override int Peek() => Current.Value?.In.Peek() ?? -1;

        public override int Read() => Current.Value?.In.Read() ?? -1;
    }

    private sealed class Writer(Func<TextWriter> target) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => target().Write(value);

        public override void Write(string? value) => target().Write(value);
    }
}
