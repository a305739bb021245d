using System.Reflection;
using GLang.Interfaces.Formats;

namespace GLang.Linker.Metadata;

/// <summary>The identities of referenced assemblies, each read when it is first named.</summary>
internal sealed class AssemblyCatalog(Seq<string> paths, Seq<LibraryFile> libraries)
{
    private readonly Dictionary<string, AssemblyName> known = [];

    /// <summary>
    /// An assembly that is not among the references is named without a version, which binds to whichever the program finds.
    /// </summary>
    public AssemblyName Find(string name) => known.Memoise(name, Search);

    private static AssemblyName? Read(string path)
    {
        try
        {
            return AssemblyName.GetAssemblyName(path);
        }
        catch (Exception exception) when (exception is IOException or BadImageFormatException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private AssemblyName Search(string name)
    {
        if (libraries.FirstOrDefault(library => library.AssemblyName == name) is { } found)
        {
            return new AssemblyName { Name = name, Version = found.Version };
        }

        // A file is nearly always named as its assembly is, so the others are opened only as a last resort.
        return paths
            .Where(path => Path.GetFileNameWithoutExtension(path.AsSpan()).Equals(name, StringComparison.OrdinalIgnoreCase))
            .Concat(paths)
            .Select(Read)
            .FirstOrDefault(identity => identity?.Name == name)
            ?? new AssemblyName { Name = name };
    }
}
