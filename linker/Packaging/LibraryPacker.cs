using GLang.Interfaces.Formats;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;

namespace GLang.Linker.Packaging;

/// <summary>Gathers the files that a library carries for later builds: its interfaces, its objects and their index.</summary>
internal static class LibraryPacker
{
    public static List<CarriedFile> Pack(LinkRequest request, LinkedProgram program, Seq<string> deferred)
    {
        var encoded = new Dictionary<object, byte[]>(ReferenceEqualityComparer.Instance);
        foreach (var artifact in request.Files?.Objects ?? default)
        {
            encoded[artifact.Content] = artifact.Bytes;
        }

        foreach (var artifact in request.Files?.Interfaces ?? default)
        {
            encoded[artifact.Content] = artifact.Bytes;
        }

        // An unlinked library leaves the objects of those under it where they are.
        var modules = program.Own.Where(module => deferred.IsEmpty || module.Source is null).ToSeq();
        var apis = request
            .Interfaces.Concat(modules.SelectMany(module => module.Object.ExportedApis))
            .Where(api => !program.Libraries.Any(library => library.File.Content(api.Name + InterfaceFile.Extension).Length > 0))
            .DistinctBy(api => api.Name)
            .OrderBy(api => api.Name, StringComparer.Ordinal);
        List<CarriedFile> files =
        [
            .. apis.Select(api => new CarriedFile(
                api.Name + InterfaceFile.Extension,
                encoded.GetValueOrDefault(api) ?? InterfaceFile.Write(api),
                IsInterface: true
            )),
        ];

        var entries = modules.Map(module =>
        {
            var (code, scope) = (module.Object, module.Source?.Name ?? request.AssemblyName);
            files.Add(
                new CarriedFile(
                    Library.FileOf(request.AssemblyName, scope, module.Name),
                    encoded.GetValueOrDefault(code) ?? ObjectFile.Write(code),
                    IsInterface: false
                )
            );
            return new IndexedModule(module.Name, scope, code.ExportedApis.Map(api => api.Name), !code.Instances.IsEmpty);
        });
        var lookups = modules
            .SelectMany(module => module.Object.Lookups)
            .Where(lookup => InterfaceCheck.Binds(lookup) && program.FindExporter(lookup.Api) is { IsOwn: false })
            .Distinct();
        var required = deferred.IsEmpty ? InterfaceCheck.Requirements(program, lookups) : default;
        files.Add(
            new CarriedFile(
                LibraryIndex.FileName,
                new LibraryIndex(request.RootNamespace, entries, deferred, required).Write(),
                IsInterface: false
            )
        );
        return files;
    }
}
