using System.Buffers.Binary;
using MessagePack;

namespace GLang.Interfaces.Formats;

/// <summary>
/// The envelope of every file: the MessagePack array <c>[magic, version, checksum, strings, pool, content]</c>.
/// The checksum covers the bytes that follow it.
/// </summary>
public sealed record FileFormat(string Magic, int Version)
{
    private const int Items = 6;

    public byte[] Write<T>(T content, Action<Encoder, T> write)
    {
        var encoder = new Encoder(keepsDocumentation: true);
        write(encoder, content);

        var file = new ByteBuffer();
        var header = new MessagePackWriter(file);
        header.WriteArrayHeader(Items);
        header.Write(Magic);
        header.Write(Version);
        header.WriteUInt64(0);
        header.Flush();

        var start = file.Length;
        encoder.CopyTo(file);
        BinaryPrimitives.WriteUInt64BigEndian(file.From(start - sizeof(ulong)), Fingerprints.Of(file.From(start)));
        return file.From(0).ToArray();
    }

    /// <exception cref="DamagedFileException">The bytes are not a whole file of this format and version.</exception>
    public T Read<T>(ReadOnlyMemory<byte> bytes, Func<Decoder, T> read, string scope = "")
    {
        try
        {
            var decoder = new Decoder(bytes[CheckHeader(bytes)..], scope);
            var content = read(decoder);
            return decoder.IsAtEnd ? content : throw DamagedFileException.Because("bytes follow its end");
        }
        catch (Exception exception)
            when (exception is MessagePackSerializationException or EndOfStreamException or OverflowException or ArgumentOutOfRangeException
            )
        {
            throw DamagedFileException.Because($"it is not the MessagePack of a .{Magic} file", exception);
        }
    }

    /// <summary>Whether the bytes start as this format does, in any version.</summary>
    public bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes.Length > Magic.Length + 2 && System.Text.Ascii.Equals(bytes.Slice(2, Magic.Length), Magic);

    private int CheckHeader(ReadOnlyMemory<byte> bytes)
    {
        var reader = new MessagePackReader(bytes);
        var items = reader.ReadArrayHeader();
        if (reader.ReadString() != Magic)
        {
            throw new DamagedFileException($"is not a .{Magic} file");
        }

        // Nothing after the version can be trusted to keep its shape, so the version is judged first.
        var version = reader.ReadInt64();
        if (version != Version)
        {
            throw new DamagedFileException($"has format version {version}, but this version of GLang reads format version {Version}");
        }

        var checksum = reader.ReadUInt64();
        var start = (int)reader.Consumed;
        return items == Items && checksum == Fingerprints.Of(bytes.Span[start..])
            ? start
            : throw DamagedFileException.Because("its checksum does not match");
    }
}
