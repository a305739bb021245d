using System.CommandLine;
using GLang.Interfaces.Formats;

namespace GLang.Cli;

internal static class DumpCommand
{
    public static Command Create()
    {
        var file = new Argument<FileInfo>("FILE") { Description = "A .gli or .glo file." };
        return new Command("dump", "Print an interface file or an object module as JSON.") { file }.Doing(parsed =>
        {
            var path = parsed.GetRequiredValue(file).FullName;
            var bytes = Disk.Instance.ReadRequired(path);
            var isInterface =
                InterfaceFile.Format.Recognises(bytes)
                || (!ObjectFile.Format.Recognises(bytes) && Path.GetExtension(path) == InterfaceFile.Extension);
            Console.Out.WriteLine(
                isInterface
                    ? JsonDump.Render(InterfaceFile.Format, Artifact.Interface(path, bytes).Content)
                    : JsonDump.Render(ObjectFile.Format, Artifact.Object(path, bytes).Content)
            );
            return ExitCode.Success;
        });
    }
}
