using System.Globalization;
using GLang.Interfaces.Formats;
using GLang.Linker.Resolution;

namespace GLang.Linker.Packaging;

/// <summary>
/// What a link depended on in its libraries: each one's outline, each module as deep as it was read, and each function that was
/// copied. A part is named <c>Scope/Module:depth</c> or <c>Scope/Module#function</c>.
/// </summary>
internal static class LibraryReads
{
    private const string Outline = "outline";

    public static Seq<LibraryRead> Of(LinkedProgram program)
    {
        var modules = program.Modules.Where(module => module.Source is not null).ToLookup(module => module.Library ?? module.Source);
        return program
            .Libraries.SelectMany(library =>
            {
                var fingerprint = Fingerprinter(library);
                return modules[library]
                    .SelectMany(Parts)
                    .Prepend(Outline)
                    .Select(part => new LibraryRead(library.Name, part, fingerprint(part)!.Value));
            })
            .ToSeq();
    }

    public static bool AreCurrent(Seq<LibraryRead> reads, Seq<Library> libraries)
    {
        var present = libraries.ToDictionary(library => library.Name, Fingerprinter);
        return reads.Count(read => read.Part == Outline) == present.Count
            && reads.All(read => present.GetValueOrDefault(read.Library)?.Invoke(read.Part) == read.Fingerprint);
    }

    private static IEnumerable<string> Parts(ModuleSymbol module)
    {
        var (name, depth) = ($"{module.Source!.Name}/{module.Name}", module.IsOwn ? ReadDepth.Code : module.Depth);
        return depth == ReadDepth.None
            ? []
            : [$"{name}:{(int)depth}", .. module.IsOwn ? [] : module.Copied.Select(function => $"{name}#{function.Index}")];
    }

    /// <summary>Gives the fingerprint that a part has now, or null if there is no such part.</summary>
    private static Func<string, ulong?> Fingerprinter(Library library)
    {
        var modules = library
            .Index.Modules.DistinctBy(module => (module.Scope, module.Name))
            .ToDictionary(module => $"{module.Scope}/{module.Name}");
        return part =>
        {
            var split = part.AsSpan().LastIndexOfAny(':', '#');
            if (split < 0)
            {
                return library.Index.Outline ^ Fingerprints.Of(library.File.Version.ToString());
            }

            if (
                !modules.TryGetValue(part[..split], out var module)
                || !int.TryParse(part.AsSpan(split + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            )
            {
                return null;
            }

            return part[split] == ':' ? ModuleFingerprints.Of(library.Read(module), (ReadDepth)number)
                : library.Read(module).Functions.ElementAtOrDefault(number) is { } function ? ModuleFingerprints.Of(function)
                : null;
        };
    }
}
