using System.Buffers.Binary;
using GLang.Interfaces.Apis;
using GLang.Interfaces.Formats;
using GLang.Interfaces.Types;
using MessagePack;

namespace GLang.Tests.Formats;

public sealed class FileFormatTests
{
    private const int VersionOffset = 5;
    private const int BodyOffset = 15;

    [Fact]
    public void An_object_module_survives_writing_and_reading() =>
        Assert.Equal(SampleFiles.Module, ObjectFile.Read(ObjectFile.Write(SampleFiles.Module)));

    [Fact]
    public void An_interface_survives_writing_and_reading()
    {
        var (api, read) = (SampleFiles.Api, InterfaceFile.Read(InterfaceFile.Write(SampleFiles.Api)));

        Assert.Equal((api.Name, api.Imports, api.Documentation), (read.Name, read.Imports, read.Documentation));
        Assert.Equal(api.Declarations, read.Declarations);
    }

    [Fact]
    public void Values_that_only_compare_equal_stay_apart()
    {
        var function = SampleFiles.Module.Functions[0] with
        {
            Code = SampleFiles.Code(0.0, -0.0, new TypeVariable(0, "A"), new TypeVariable(0, "B")),
        };

        var code = ObjectFile.Read(ObjectFile.Write(SampleFiles.Module with { Functions = [function] })).Functions[0].Code;

        Assert.Equal([false, true], code.Take(2).Select(instruction => double.IsNegative((double)instruction.Operand!)));
        Assert.Equal(["A", "B"], code.Skip(2).Select(instruction => ((TypeVariable)instruction.Operand!).Name));
    }

    [Fact]
    public void Any_MessagePack_reader_decodes_both_formats()
    {
        (string, byte[])[] files =
        [
            ("gli", InterfaceFile.Write(SampleFiles.Api)),
            ("glo", ObjectFile.Write(SampleFiles.Module with { ExportedApis = [SampleFiles.Api] })),
        ];
        foreach (var (magic, bytes) in files)
        {
            var items = Assert.IsType<object[]>(MessagePackSerializer.Deserialize<object>(bytes, null, out var length));

            Assert.Equal((magic, 1, bytes.Length), (items[0], (int)(byte)items[1], length));
            Assert.Contains("Shapes", Assert.IsType<object[]>(items[3]));
        }
    }

    [Fact]
    public void A_newer_file_is_refused_with_both_versions()
    {
        var bytes = InterfaceFile.Write(SampleFiles.Api);
        bytes[VersionOffset] = 99;

        var error = Assert.Throws<DamagedFileException>(() => InterfaceFile.Read(bytes)).ToDiagnostic("out/Shapes.gli");

        Assert.Equal(
            "GL5007 'Shapes.gli' has format version 99, but this version of GLang reads format version 1",
            $"{error.Id} {error.Message}"
        );
    }

    [Fact]
    public void Every_truncation_and_every_changed_byte_is_noticed()
    {
        var whole = ObjectFile.Write(SampleFiles.Module);
        for (var i = 0; i < whole.Length; i++)
        {
            var changed = whole.ToArray();
            changed[i] ^= 0x21;
            Assert.Throws<DamagedFileException>(() => ObjectFile.Read(changed));
            Assert.Throws<DamagedFileException>(() => ObjectFile.Read(whole.AsMemory(0, i)));
        }
    }

    [Fact]
    public void Damage_under_a_correct_checksum_raises_nothing_else()
    {
        var whole = ObjectFile.Write(SampleFiles.Module);
        var random = new Random(1);
        for (var round = 0; round < 5000; round++)
        {
            var changed = whole.ToArray();
            changed[random.Next(BodyOffset, changed.Length)] = (byte)random.Next(256);
            BinaryPrimitives.WriteUInt64BigEndian(changed.AsSpan(BodyOffset - sizeof(ulong)), Fingerprints.Of(changed.AsSpan(BodyOffset)));

            var failure = Record.Exception(() => ObjectFile.Read(changed));
            Assert.True(failure is null or DamagedFileException, $"{failure}");
        }
    }

    [Theory]
    [InlineData(100_000, 1)]
    [InlineData(64, 2)]
    public void A_type_too_deep_or_too_large_to_walk_is_refused(int depth, int width)
    {
        var type = Enumerable.Range(0, depth).Aggregate(BuiltIn.Any, (inner, _) => new FunctionType(width == 1 ? [] : [inner], inner));
        var bytes = InterfaceFile.Write(new ApiInterface("Deep", [], [new ValueDeclaration("x", type, false)]));

        Assert.Throws<DamagedFileException>(() => InterfaceFile.Read(bytes));
    }

    [Fact]
    public void A_fingerprint_covers_types_but_not_documentation()
    {
        var value = new ValueDeclaration("x", BuiltIn.Int, false);

        Assert.Equal(Fingerprints.Of(value), Fingerprints.Of(value with { Documentation = "Counts." }));
        Assert.NotEqual(Fingerprints.Of(value), Fingerprints.Of(value with { Type = BuiltIn.Long }));
    }
}
