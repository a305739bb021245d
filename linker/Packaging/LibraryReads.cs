using GLang.Interfaces.Formats;
using GLang.Linker.Resolution;

namespace GLang.Linker.Packaging;

/// <summary>What a link depended on in its libraries: each one's outline, and each module as deep as it was read.</summary>
internal static class LibraryReads
{
    public static Seq<LibraryRead> Of(LinkedProgram program)
    {
        var depths = program.Modules.Where(module => module.Source is not null)
            .ToDictionary(module => ((module.Library ?? module.Source!).Name, module.Source!.Name, module.Name), module => module.IsOwn ? ReadDepth.Code : module.Depth);
        return program.Libraries
            .SelectMany(library => Parts(library, (module, depth) => depths.GetValueOrDefault((library.Name, module.Scope, module.Name)) == depth))
            .ToSeq();
    }

    public static bool AreCurrent(Seq<LibraryRead> reads, Seq<Library> libraries) =>
        libraries.Select(library => library.Name).ToHashSet().SetEquals(reads.Select(read => read.Library))
        && libraries.SelectMany(library => Parts(library, (_, _) => true)).ToHashSet().IsSupersetOf(reads);

    private static IEnumerable<LibraryRead> Parts(Library library, Func<IndexedModule, ReadDepth, bool> isWanted)
    {
        yield return new LibraryRead(library.Name, "outline", library.Index.Outline ^ Fingerprints.Of(library.File.Version.ToString()));
        foreach (var module in library.Index.Modules)
        {
            for (var i = 0; i < module.Fingerprints.Count; i++)
            {
                if (isWanted(module, ReadDepth.Declarations + i))
                {
                    yield return new LibraryRead(library.Name, $"{module.Scope}/{module.Name}:{i}", module.Fingerprints[i]);
                }
            }
        }
    }
}
