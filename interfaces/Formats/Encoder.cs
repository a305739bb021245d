using System.Runtime.InteropServices;
using System.Text;
using MessagePack;

namespace GLang.Interfaces.Formats;

/// <summary>
/// Writes a file's content, keeping each string and each pooled value once. Pooled values are told apart by their
/// bytes, not by <c>Equals</c>, which would confuse 0.0 with -0.0, and type variables that differ only in name.
/// </summary>
public sealed class Encoder
{
    private readonly ByteBuffer content = new();
    private readonly ByteBuffer strings = new();
    private readonly ByteBuffer pool = new();
    private readonly Dictionary<string, int> stringIndex = [];
    private readonly Dictionary<object, int> indexByIdentity = new(ReferenceEqualityComparer.Instance);

    // The keys are entries' bytes, held as strings so that a span can look one up without allocating.
    private readonly Dictionary<string, int> indexByBytes = [];
    private readonly bool keepsDocumentation;

    internal Encoder(bool keepsDocumentation) => this.keepsDocumentation = keepsDocumentation;

    /// <summary>Opens an array; exactly <paramref name="count"/> values must follow.</summary>
    public Encoder Array(int count)
    {
        WriteArrayHeader(content, count);
        return this;
    }

    public Encoder List<T>(Seq<T> items, Action<Encoder, T> write)
    {
        Array(items.Count);
        foreach (var item in items)
        {
            write(this, item);
        }

        return this;
    }

    public Encoder Int(int value) => value is >= 0 and <= MessagePackCode.MaxFixInt ? Code((byte)value) : Long(value);

    public Encoder Bool(bool value) => Code(value ? MessagePackCode.True : MessagePackCode.False);

    public Encoder Nil() => Code(MessagePackCode.Nil);

    public Encoder Long(long value)
    {
        var writer = new MessagePackWriter(content);
        writer.Write(value);
        writer.Flush();
        return this;
    }

    public Encoder Fingerprint(ulong value) => Long(unchecked((long)value));

    public Encoder Bytes(ReadOnlySpan<byte> value)
    {
        var writer = new MessagePackWriter(content);
        writer.Write(value);
        writer.Flush();
        return this;
    }

    public Encoder Text(string value)
    {
        if (!stringIndex.TryGetValue(value, out var index))
        {
            stringIndex.Add(value, index = stringIndex.Count);
            AddString(value);
        }

        return Int(index);
    }

    public Encoder Texts(Seq<string> values) => List(values, static (encoder, value) => encoder.Text(value));

    public Encoder OptionalText(string? value) => value is null ? Nil() : Text(value);

    internal Encoder Documentation(string? text) => OptionalText(keepsDocumentation ? text : null);

    /// <summary>Writes the index of a value in the pool. What it refers to enters the pool before it does.</summary>
    internal Encoder Pooled(object value)
    {
        if (!indexByIdentity.TryGetValue(value, out var index))
        {
            index = DeepRecursion.StackIsLow ? DeepRecursion.Continue(value, Intern) : Intern(value);
            indexByIdentity.Add(value, index);
        }

        return Int(index);
    }

    internal void CopyTo(ByteBuffer file)
    {
        WriteArrayHeader(file, stringIndex.Count);
        file.Add(strings.From(0));
        WriteArrayHeader(file, indexByBytes.Count);
        file.Add(pool.From(0));
        file.Add(content.From(0));
    }

    private static void WriteArrayHeader(ByteBuffer buffer, int count)
    {
        if (count <= MessagePackRange.MaxFixArrayCount)
        {
            buffer.Add((byte)(MessagePackCode.MinFixArray | count));
            return;
        }

        var writer = new MessagePackWriter(buffer);
        writer.WriteArrayHeader(count);
        writer.Flush();
    }

    private static bool FitsUtf8(string value) =>
        !value.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') || Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(value)) == value;

    private Encoder Code(byte code)
    {
        content.Add(code);
        return this;
    }

    private int Intern(object value)
    {
        var start = content.Length;
        PoolCodec.Write(this, value);
        var length = content.Length - start;

        // An entry is self-delimiting, so padding it to whole characters cannot make it equal another.
        content.Add(0);
        var key = MemoryMarshal.Cast<byte, char>(content.From(start));
        var entries = indexByBytes.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!entries.TryGetValue(key, out var index))
        {
            entries[key] = index = indexByBytes.Count;
            pool.Add(content.From(start)[..length]);
        }

        content.Truncate(start);
        return index;
    }

    private void AddString(string value)
    {
        var writer = new MessagePackWriter(strings);
        if (FitsUtf8(value))
        {
            writer.Write(value);
        }
        else
        {
            writer.Write(MemoryMarshal.AsBytes(value.AsSpan()));
        }

        writer.Flush();
    }
}
