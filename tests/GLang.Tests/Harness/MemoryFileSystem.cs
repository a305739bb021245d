using System.Collections.Concurrent;
using System.Text;
using GLang.Interfaces;
using GLang.Interfaces.Files;

namespace GLang.Tests.Harness;

internal sealed class MemoryFileSystem : IFileSystem
{
    public ConcurrentDictionary<string, byte[]> Files { get; } = new();

    public void WriteText(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public byte[]? Read(string path, int limit = int.MaxValue) =>
        Files.TryGetValue(path, out var content) ? content[..Math.Min(limit, content.Length)] : null;

    public void Write(string path, ReadOnlySpan<byte> content) => Files[path] = content.ToArray();

    public void Delete(string path) => Files.TryRemove(path, out _);

    public Seq<string> List(string folder) =>
        Files.Keys.Where(path => Path.GetDirectoryName(path) == folder).Order(StringComparer.Ordinal).ToSeq();

    // Each test has a file system to itself, so there is nobody to keep out.
    public IDisposable Lock(string path) => Stream.Null;
}
