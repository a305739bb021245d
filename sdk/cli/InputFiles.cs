using System.IO.Enumeration;

namespace GLang.Cli;

/// <summary>
/// The files that a command line names. Their names are relative to the deepest folder that holds all the paths
/// given, so that the outputs do not depend on where that folder is.
/// </summary>
internal sealed record InputFiles(string Root, Seq<string> Names)
{
    public const string SourceExtension = ".gl";

    public Seq<string> Paths => Names.Map(name => Path.Combine(Root, name));

    /// <summary>A file is taken as it is; a folder is searched, with its subfolders, for <paramref name="extension"/>.</summary>
    /// <exception cref="FileAccessException">A path does not exist, or no file was found.</exception>
    public static InputFiles Find(string[] paths, string extension)
    {
        var full = Array.ConvertAll(paths, path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        var files = full.SelectMany(path => Expand(path, extension)).Distinct().Order(StringComparer.Ordinal).ToList();
        if (files.Count == 0)
        {
            throw new FileAccessException("use", full[0], $"it holds no {extension} file");
        }

        var root = full.Select(path => Directory.Exists(path) ? path : Path.GetDirectoryName(path)!).Aggregate(CommonFolder);
        return new InputFiles(
            root,
            files.Select(file => Path.GetRelativePath(root, file).Replace(Path.DirectorySeparatorChar, '/')).ToSeq()
        );
    }

    private static string[] Expand(string path, string extension) =>
        File.Exists(path) ? [path]
        : Directory.Exists(path) ? [.. Search(path, extension)]
        : throw new FileAccessException("read", path, "there is no such file or folder");

    // Hidden entries are skipped, such as .git and an editor's lock files; so are links to folders, which can form a loop.
    private static FileSystemEnumerable<string> Search(string folder, string extension) =>
        new(folder, (ref entry) => entry.ToFullPath(), new EnumerationOptions { RecurseSubdirectories = true })
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && entry.FileName.EndsWith(extension, StringComparison.Ordinal),
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };

    private static string CommonFolder(string first, string second) =>
        Path.GetRelativePath(first, second).Split(Path.DirectorySeparatorChar)[0] == ".."
            ? CommonFolder(Path.GetDirectoryName(first)!, second)
            : first;
}
