using GLang.Interfaces.Formats;

namespace GLang.Interfaces.Files;

/// <summary>
/// What a step remembers of its last run. The memory only saves work: it names inputs and outputs by fingerprint, so
/// one that is lost, damaged or out of date, as after a killed build, can cost time but cannot make a result wrong.
/// </summary>
public sealed class StateFile(IFileSystem files, string path)
{
    private static readonly FileFormat Format = new("gls", 1);

    /// <summary>Identifies the build of the toolchain that <paramref name="step"/> belongs to.</summary>
    public static string Toolchain(Type step) => $"{step.Module.ModuleVersionId} {typeof(StateFile).Module.ModuleVersionId}";

    public IDisposable Lock() => files.Lock(path + ".lock");

    public T? Read<T>(Func<Decoder, T> read)
        where T : class
    {
        try
        {
            return files.Read(path) is { } bytes ? Format.Read(bytes, read) : null;
        }
        catch (DamagedFileException)
        {
            return null;
        }
    }

    /// <summary>Gives the bytes that the file now holds.</summary>
    public byte[] Write<T>(T state, Action<Encoder, T> write)
    {
        var bytes = Format.Write(state, write);
        files.Update(path, bytes);
        return bytes;
    }
}
