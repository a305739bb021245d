using GLang.Interfaces.Apis;

namespace GLang.Interfaces.Formats;

/// <summary>The <c>.gli</c> format.</summary>
public static class InterfaceFile
{
    public const string Extension = ".gli";

    public static FileFormat Format { get; } = new("gli", 1);

    public static byte[] Write(ApiInterface api) => Format.Write(api, Encode);

    /// <exception cref="DamagedFileException">The file is damaged, or of another format version.</exception>
    public static ApiInterface Read(ReadOnlyMemory<byte> bytes) => Format.Read(bytes, Decode);

    internal static void Encode(Encoder e, ApiInterface api) =>
        e.Array(4)
            .Text(api.Name)
            .List(api.Imports, WriteImport)
            .List(api.Declarations, static (e, declaration) => e.Declaration(declaration))
            .Documentation(api.Documentation);

    internal static ApiInterface Decode(Decoder d) =>
        WellFormed.Api(new(d.Array(4).Text(), d.List(ReadImport), d.List(DeclarationCodec.Declaration<Declaration>), d.OptionalText()));

    private static void WriteImport(Encoder e, ApiImport import) =>
        e.Array(3)
            .Text(import.Api)
            .List(import.Names, static (e, name) => e.Array(2).Text(name.Name).Text(name.Alias))
            .Bool(import.IsWildcard);

    private static ApiImport ReadImport(Decoder d) =>
        new(d.Array(3).Text(), d.List(static d => new ImportedName(d.Array(2).Text(), d.Text())), d.Bool());
}
