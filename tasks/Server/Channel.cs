using System.Buffers.Binary;
using GLang.Interfaces.Apis;
using GLang.Interfaces.Formats;

namespace GLang.Tasks.Server;

/// <summary>How a task and the server find each other and talk: over one connection go one order and one report.</summary>
internal static class Channel
{
    private static readonly FileFormat Format = new("glm", 1);

    public static string ServerAssembly { get; } = typeof(Channel).Assembly.Location;

    /// <summary>Names the server of this user and of the toolchain as it now lies on disk, so that no other can answer.</summary>
    public static string Name()
    {
        var assemblies = new FileInfo(ServerAssembly)
            .Directory!.GetFiles("*.dll")
            .Select(file => $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}")
            .ToArray();
        Array.Sort(assemblies, StringComparer.Ordinal);
        return "glang-" + Mangling.Hash($"{Environment.UserName} {Environment.IsPrivilegedProcess} {string.Join(' ', assemblies)}");
    }

    public static void Send<T>(this Stream pipe, T message, Action<Encoder, T> write)
    {
        var bytes = Format.Write(message, write);
        var length = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, bytes.Length);
        pipe.Write(length);
        pipe.Write(bytes);
    }

    public static T Receive<T>(this Stream pipe, Func<Decoder, T> read)
    {
        var length = new byte[sizeof(int)];
        pipe.ReadExactly(length);
        var bytes = new byte[BinaryPrimitives.ReadUInt32LittleEndian(length)];
        pipe.ReadExactly(bytes);
        return Format.Read(bytes, read);
    }
}
