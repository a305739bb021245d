using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using GLang.Interfaces.Apis;

namespace GLang.Interfaces.Formats;

/// <summary>The first 64 bits of a SHA-256. They are the same in every process, so files can record them.</summary>
public static class Fingerprints
{
    /// <summary>Covers all of a declaration but its documentation.</summary>
    public static ulong Of(Declaration declaration) => Of(declaration, static (e, each) => e.Declaration(each), withDocumentation: false);

    /// <summary>Covers all of an interface, with its documentation, since its exporter's object module holds a copy.</summary>
    public static ulong Of(ApiInterface api) => Of(api, InterfaceFile.Encode, withDocumentation: true);

    public static ulong Of(string text) => Of(MemoryMarshal.AsBytes(text.AsSpan()));

    public static ulong Of(ReadOnlySpan<byte> bytes)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(bytes, hash);
        return BinaryPrimitives.ReadUInt64BigEndian(hash);
    }

    /// <summary>Covers whatever <paramref name="write"/> encodes.</summary>
    public static ulong Of<T>(T value, Action<Encoder, T> write, bool withDocumentation = false)
    {
        var encoder = new Encoder(withDocumentation);
        write(encoder, value);
        var bytes = new ByteBuffer();
        encoder.CopyTo(bytes);
        return Of(bytes.From(0));
    }
}
