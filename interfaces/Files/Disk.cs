namespace GLang.Interfaces.Files;

/// <summary>The real file system.</summary>
public sealed class Disk : IFileSystem
{
    private static readonly TimeSpan LockPatience = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan LockInterval = TimeSpan.FromMilliseconds(50);

    private Disk() { }

    public static Disk Instance { get; } = new();

    public byte[]? Read(string path, int limit = int.MaxValue) => Attempt("read", path, () =>
        {
            // Asking first is far cheaper than an exception, and a clean build finds thousands of outputs absent.
            if (!File.Exists(path))
            {
                return null;
            }

            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            if (!stream.CanSeek)
            {
                throw new IOException("it is not an ordinary file");
            }

            var content = new byte[Math.Min(stream.Length, Math.Min(limit, Array.MaxLength))];
            stream.ReadExactly(content);
            return content;
        });

    public void Write(string path, ReadOnlySpan<byte> content)
    {
        var draft = $"{path}.{Environment.ProcessId}-{Environment.CurrentManagedThreadId}.tmp";
        try
        {
            CreateFolderOf(path);
            File.WriteAllBytes(draft, content);
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            if (File.Exists(draft))
            {
                Delete(draft);
            }

            throw new FileAccessException("write", path, exception.Message.Replace(draft, path, StringComparison.Ordinal));
        }
    }

    public void Delete(string path) => Attempt("delete", path, () =>
        {
            File.Delete(path);
            return path;
        });

    public Seq<string> List(string folder) => Attempt("list", folder, () =>
        {
            var paths = Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
            Array.Sort(paths, StringComparer.Ordinal);
            return new Seq<string>(paths);
        });

    public IDisposable Lock(string path) => Attempt("lock", path, () =>
        {
            CreateFolderOf(path);
            for (var waited = TimeSpan.Zero; ; waited += LockInterval)
            {
                try
                {
                    return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
                }
                catch (IOException) when (waited < LockPatience && File.Exists(path))
                {
                    Thread.Sleep(LockInterval);
                }
            }
        });

    private static void CreateFolderOf(string path) => Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);

    private static bool IsRefusal(Exception exception) => exception is IOException or UnauthorizedAccessException or ArgumentException;

    private static T Attempt<T>(string action, string path, Func<T> act)
    {
        try
        {
            return act();
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            throw new FileAccessException(action, path, exception.Message);
        }
    }
}
