using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using MessagePack;

namespace GLang.Interfaces.Formats;

/// <summary>
/// Reads what an <see cref="Encoder"/> wrote, trusting none of it. A pooled value can refer only to earlier ones, so
/// decoding never recurses; the depth and the written-out size of each are bounded for the sake of those who walk them.
/// Small integers and arrays, which are most of a file, are read without a <see cref="MessagePackReader"/>.
/// </summary>
public sealed class Decoder
{
    private const int MaxDepth = 2000;
    private const int MaxSize = 1 << 26;

    private readonly byte[] bytes;
    private readonly int end;
    private readonly string[] strings;
    private readonly Entry[] pool;
    private readonly int pooled;
    private int position;
    private int depth;
    private long size;

    internal Decoder(ReadOnlyMemory<byte> file, string scope)
    {
        var segment = MemoryMarshal.TryGetArray(file, out var array) ? array : file.ToArray();
        (bytes, position, end) = (segment.Array!, segment.Offset, segment.Offset + segment.Count);

        strings = new string[Count()];
        for (var i = 0; i < strings.Length; i++)
        {
            strings[i] = ReadString();
        }

        pool = new Entry[Count()];
        for (; pooled < pool.Length; pooled++)
        {
            (depth, size) = (0, 0);
            var value = PoolCodec.Read(this);
            value = value is Types.TypeName { Origin: Types.TypeOrigin.Component } name ? name with { Scope = scope } : value;
            pool[pooled] =
                depth < MaxDepth && size < MaxSize
                    ? new Entry(value, depth + 1, (int)size + 1)
                    : throw DamagedFileException.Because("a type in it is too large");
        }
    }

    internal bool IsAtEnd => position == end;

    private byte Next => position < end ? bytes[position] : throw new EndOfStreamException();

    /// <summary>Opens an array of any length; the file is known to be long enough to hold it.</summary>
    public int Count()
    {
        if (Next is >= MessagePackCode.MinFixArray and <= MessagePackCode.MaxFixArray)
        {
            return bytes[position++] - MessagePackCode.MinFixArray;
        }

        var reader = Reader();
        return Took(reader.ReadArrayHeader(), reader.Consumed);
    }

    public Decoder Array(int count) => Count() == count ? this : throw DamagedFileException.Because("a record has the wrong length");

    public Seq<T> List<T>(Func<Decoder, T> read)
    {
        var count = Count();
        if (count == 0)
        {
            return default;
        }

        var items = new T[count];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read(this);
        }

        return new Seq<T>(items);
    }

    public int Int() =>
        Next switch
        {
            <= MessagePackCode.MaxFixInt => bytes[position++],
            >= MessagePackCode.MinNegativeFixInt => (sbyte)bytes[position++],
            MessagePackCode.UInt8 when end - position > 1 => bytes[(position += 2) - 1],
            MessagePackCode.UInt16 when end - position > 2 => (bytes[(position += 3) - 2] << 8) | bytes[position - 1],
            _ => checked((int)Long()),
        };

    /// <summary>An integer from 0 to <paramref name="last"/>, such as the value of an enum.</summary>
    public int UpTo(int last) =>
        Int() is var value and >= 0 && value <= last ? value : throw DamagedFileException.Because("a number is out of range");

    public bool Bool() =>
        Take(MessagePackCode.True)
        || (Take(MessagePackCode.False) ? false : throw DamagedFileException.Because("a truth value is missing"));

    /// <summary>Skips a nil, if one comes next.</summary>
    public bool Nil() => Take(MessagePackCode.Nil);

    public long Long()
    {
        var reader = Reader();
        return Took(reader.ReadInt64(), reader.Consumed);
    }

    public ulong Fingerprint() => unchecked((ulong)Long());

    public byte[] Bytes()
    {
        var reader = Reader();
        return Took(reader.ReadBytes()?.ToArray() ?? [], reader.Consumed);
    }

    public string Text() => strings[UpTo(strings.Length - 1)];

    public Seq<string> Texts() => List(static decoder => decoder.Text());

    public string? OptionalText() => Nil() ? null : Text();

    internal T Pooled<T>()
        where T : class
    {
        var entry = pool[UpTo(pooled - 1)];
        depth = Math.Max(depth, entry.Depth);
        size += entry.Size;
        return entry.Value as T ?? throw DamagedFileException.Because("a reference is to the wrong kind of thing");
    }

    private MessagePackReader Reader() => new(new ReadOnlyMemory<byte>(bytes, position, end - position));

    private T Took<T>(T value, long length)
    {
        position += (int)length;
        return value;
    }

    private bool Take(byte code)
    {
        var found = Next == code;
        position += found ? 1 : 0;
        return found;
    }

    private string ReadString()
    {
        if (
            Next is >= MessagePackCode.MinFixStr and <= MessagePackCode.MaxFixStr
            && Next - MessagePackCode.MinFixStr is var length
            && length < end - position
        )
        {
            return Took(Encoding.UTF8.GetString(bytes, position + 1, length), length + 1);
        }

        var reader = Reader();
        return reader.NextMessagePackType == MessagePackType.Binary
            ? new string(MemoryMarshal.Cast<byte, char>(Bytes()))
            : Took(reader.ReadString() ?? "", reader.Consumed);
    }

    private readonly record struct Entry(object Value, int Depth, int Size);
}
