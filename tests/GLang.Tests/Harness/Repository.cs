namespace GLang.Tests.Harness;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root => GLang.Benchmarks.Checkout.Root;

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>The files under a folder, by their paths from it with forward slashes, in order.</summary>
    public static string[] Files(string folder, string pattern) =>
        Directory.Exists(PathOf(folder))
            ?
            [
                .. Directory
                    .GetFiles(PathOf(folder), pattern, SearchOption.AllDirectories)
                    .Select(path => Path.GetRelativePath(PathOf(folder), path).Replace('\\', '/'))
                    .Order(StringComparer.Ordinal),
            ]
            : [];
}
