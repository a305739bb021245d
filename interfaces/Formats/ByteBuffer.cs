using System.Buffers;

namespace GLang.Interfaces.Formats;

/// <summary>A growing buffer that can also take back its tail.</summary>
internal sealed class ByteBuffer : IBufferWriter<byte>
{
    private byte[] bytes = new byte[256];

    public int Length { get; private set; }

    public Span<byte> From(int start) => bytes.AsSpan(start, Length - start);

    public void Truncate(int length) => Length = length;

    public void Add(byte value)
    {
        Reserve(1);
        bytes[Length++] = value;
    }

    public void Add(ReadOnlySpan<byte> values)
    {
        values.CopyTo(GetSpan(values.Length));
        Length += values.Length;
    }

    public void Advance(int count) => Length += count;

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return bytes.AsMemory(Length);
    }

    public Span<byte> GetSpan(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return bytes.AsSpan(Length);
    }

    private void Reserve(int count)
    {
        if (bytes.Length - Length <= count)
        {
            Array.Resize(ref bytes, (Length + count) * 2);
        }
    }
}
