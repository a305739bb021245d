using System.Buffers.Binary;
using System.Reflection;
using GLang.Compiler.Incremental;
using GLang.Interfaces;
using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;
using GLang.Linker;
using GLang.Tests.Harness;

namespace GLang.Tests.Generated.Fuzzing;

/// <summary>
/// Whatever the input, the toolchain gives coded errors or an assembly that the JIT accepts. Nothing is run, since it need not end.
/// </summary>
public class FuzzTests
{
    // The array's mark, the magic string, the version and the checksum's mark.
    private const int ChecksumStart = 7;
    private const int ContentStart = ChecksumStart + sizeof(ulong);

    private static readonly Lazy<Sample>[] Samples =
    [
        .. from name in LanguageCase.Names
        let example = LanguageCase.Named(name)
        where !example.IsRefused
        select new Lazy<Sample>(() => new Sample(name, example.Units, Glang.Build(example.Units).Compiled.Artifacts)),
    ];

    [Fact]
    public void A_mutated_program_gives_errors_or_valid_code() => Seeds.Check(1500, Mutator.Next, source =>
        {
            var files = new MemoryFileSystem();
            files.WriteText("Main.gl", source);
            var compiled = ProjectCompiler.Compile(new CompileRequest("", ["Main.gl"], Glang.References), files);
            Refuse(compiled.Diagnostics, Code.InternalFault, Code.DamagedFile);
            if (compiled.Succeeded)
            {
                // What is read back must be what was written.
                var stored = compiled.Artifacts with
                {
                    Objects = compiled.Artifacts.Objects.Map(each => Artifact.Object("Main.glo", each.Bytes)),
                };
                Refuse(
                    Link(stored, OutputKind.ReferenceableProgram, optimize: false),
                    Code.InternalFault,
                    Code.DamagedFile,
                    Code.StaleInterface
                );
                Refuse(Link(stored, OutputKind.Program, optimize: true), Code.InternalFault, Code.DamagedFile, Code.StaleInterface);
            }
        });

    [Fact]
    public void A_damaged_object_with_a_right_checksum_gives_errors_or_valid_code() =>
        Seeds.Check(
            1500,
            random => Damage.Of(random, sample => sample.Objects.Map(each => each.Bytes)),
            damage =>
            {
                var built = damage.Sample.Artifacts;
                var objects = built
                    .Objects.Select((each, i) => i == damage.File ? Artifact.Object("Damaged.glo", damage.Bytes) : each)
                    .ToSeq();
                try
                {
                    Refuse(Link(built with { Objects = objects }, OutputKind.Program, optimize: damage.At % 2 == 0), Code.InternalFault);
                }
                catch (Exception exception) when (IsUnresolved(exception))
                {
                    // The code is valid, and names something of .NET's that is not there. The linker takes such names on trust.
                }
            }
        );

    [Fact]
    public void A_damaged_interface_with_a_right_checksum_gives_errors_or_an_object() =>
        Seeds.Check(
            800,
            random => Damage.Of(random, sample => sample.Interfaces.Map(each => each.Bytes)),
            damage =>
            {
                var files = new MemoryFileSystem();
                foreach (var (i, api) in damage.Sample.Artifacts.Interfaces.Index())
                {
                    files.Write(
                        Path.Combine("apis", api.Content.Name + InterfaceFile.Extension),
                        i == damage.File ? damage.Bytes : api.Bytes
                    );
                }

                foreach (var unit in damage.Sample.Units.Where(unit => !unit.StartsWith("api ", StringComparison.Ordinal)))
                {
                    files.WriteText("Main.gl", unit);
                    Refuse(
                        ProjectCompiler
                            .Compile(new CompileRequest("", ["Main.gl"], Glang.References) { InterfaceFolders = ["apis"] }, files)
                            .Diagnostics,
                        Code.InternalFault
                    );
                }
            }
        );

    private static Seq<Diagnostic> Link(Artifacts artifacts, OutputKind kind, bool optimize)
    {
        var result = Glang.Link(artifacts, optimize, kind);
        if (result.Succeeded)
        {
            _ = new LoadedProgram([result]);
        }

        return result.Diagnostics;
    }

    private static bool IsUnresolved(Exception? exception) =>
        exception switch
        {
            ReflectionTypeLoadException all => all.LoaderExceptions.All(IsUnresolved),
            InvalidProgramException { InnerException: { } cause } => IsUnresolved(cause),
            _ => exception
                is MissingMemberException
                    or TypeLoadException
                    or FileNotFoundException
                    or FileLoadException
                    or System.Security.VerificationException,
        };

    private static void Refuse(Seq<Diagnostic> diagnostics, params Code[] codes)
    {
        var faults = diagnostics
            .Where(each => codes.Contains(each.Code) || each.Message.Contains("memory ran out", StringComparison.Ordinal))
            .ToSeq();
        if (!faults.IsEmpty)
        {
            Assert.Fail(Glang.Describe(faults, new MemoryFileSystem()).Messages);
        }
    }

    private sealed record Sample(string Name, Seq<string> Units, Artifacts Artifacts);

    private sealed record Damage(Sample Sample, int File, int At, byte[] Bytes)
    {
        /// <summary>Most changes keep the MessagePack well formed, so that they get past the reader.</summary>
        public static Damage Of(Random random, Func<Artifacts, Seq<byte[]>> files)
        {
            var sample = Enumerable
                .Repeat(0, int.MaxValue)
                .Select(_ => random.Pick(Samples).Value)
                .First(each => !files(each.Artifacts).IsEmpty);
            var file = random.Next(files(sample.Artifacts).Count);
            var bytes = files(sample.Artifacts)[file].ToArray();
            var numbers = Enumerable.Range(ContentStart, bytes.Length - ContentStart).Where(i => bytes[i] < ' ');
            var at = random.Chance(80) ? random.Pick(numbers) : random.Next(ContentStart, bytes.Length);
            bytes[at] = (byte)
                random.OneOf(bytes[at] + 1, bytes[at] - 1, bytes[at] ^ (1 << random.Next(8)), random.Next(8), random.Next(32));
            BinaryPrimitives.WriteUInt64BigEndian(bytes.AsSpan(ChecksumStart), Fingerprints.Of(bytes.AsSpan(ContentStart)));
            return new Damage(sample, file, at, bytes);
        }

        public override string ToString() => $"File {File} of {Sample.Name}, with byte {At} set to {Bytes[At]}";
    }
}
