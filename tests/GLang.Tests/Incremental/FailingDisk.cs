using GLang.Interfaces;
using GLang.Interfaces.Files;

namespace GLang.Tests.Incremental;

/// <summary>A disk that takes so many changes and no more, as a full one does, or one whose build was killed.</summary>
internal sealed class FailingDisk(int writes) : IFileSystem
{
    private int remaining = writes;

    public byte[]? Read(string path, int limit = int.MaxValue) => Disk.Instance.Read(path, limit);

    public void Write(string path, ReadOnlySpan<byte> content) => Allow(path).Write(path, content);

    public void Delete(string path) => Allow(path).Delete(path);

    public Seq<string> List(string folder) => Disk.Instance.List(folder);

    public IDisposable Lock(string path) => Disk.Instance.Lock(path);

    private Disk Allow(string path) =>
        Interlocked.Decrement(ref remaining) >= 0 ? Disk.Instance : throw new FileAccessException("write", path, "no space left on device");
}
