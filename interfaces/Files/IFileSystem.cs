namespace GLang.Interfaces.Files;

/// <summary>
/// All that a build does to files, so that tests can run one in memory, or make it fail at any point.
/// Every member may be called from many threads, and reports failure as a <see cref="FileAccessException"/>.
/// </summary>
public interface IFileSystem
{
    /// <summary>At most the first <paramref name="limit"/> bytes of a file; null if there is no such file.</summary>
    byte[]? Read(string path, int limit = int.MaxValue);

    /// <summary>Creates or replaces a file, and its folder if need be. A reader sees the old content or the new, never a part.</summary>
    void Write(string path, ReadOnlySpan<byte> content);

    void Delete(string path);

    /// <summary>The paths of the files directly in a folder, in ordinal order; none if there is no such folder.</summary>
    Seq<string> List(string folder);

    /// <summary>Waits until no other build holds the lock of this path. The end of a process releases its locks.</summary>
    IDisposable Lock(string path);
}

public static class FileSystems
{
    public static byte[] ReadRequired(this IFileSystem files, string path, int limit = int.MaxValue) =>
        files.Read(path, limit) ?? throw new FileAccessException("read", path, "there is no such file");

    /// <summary>Leaves a file that is already right untouched, so that nothing downstream sees it as new.</summary>
    public static void Update(this IFileSystem files, string path, byte[] content)
    {
        if (files.Read(path, content.Length + 1) is not { } present || !present.AsSpan().SequenceEqual(content))
        {
            files.Write(path, content);
        }
    }
}
