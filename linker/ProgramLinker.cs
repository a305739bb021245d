using System.Reflection.Metadata;
using GLang.Interfaces.Formats;
using GLang.Linker.Emit;
using GLang.Linker.Faces;
using GLang.Linker.Inheritance;
using GLang.Linker.Initialisation;
using GLang.Linker.Metadata;
using GLang.Linker.Packaging;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;
using GLang.Linker.Verification;

namespace GLang.Linker;

/// <summary>Turns object modules into one .NET assembly. It touches no console and writes no file.</summary>
public static class ProgramLinker
{
    public static LinkResult Link(LinkRequest request)
    {
        List<Diagnostic> diagnostics = [];
        return Attempt(() => Run(request, diagnostics), diagnostics) ?? new LinkResult(diagnostics.ToSeq());
    }

    /// <summary>
    /// Whether a link that read <paramref name="reads"/> would give the same result with these libraries, its other inputs being the same.
    /// </summary>
    public static bool IsCurrent(Seq<LibraryRead> reads, Seq<LibraryFile> libraries)
    {
        // The libraries must still agree with each other, which a body edit that uses a new name can change.
        List<Diagnostic> diagnostics = [];
        var request = new LinkRequest("", OutputKind.Library, default) { Libraries = libraries };
        return Attempt(() => LibraryReads.AreCurrent(reads, Resolver.Resolve(request, diagnostics).Program.Libraries), diagnostics)
            && diagnostics.Count == 0;
    }

    private static T? Attempt<T>(Func<T?> work, List<Diagnostic> diagnostics)
    {
        try
        {
            return work();
        }
        catch (LinkException exception)
        {
            diagnostics.Add(exception.Diagnostic);
        }
        catch (DamagedFileException exception)
        {
            diagnostics.Add(exception.ToDiagnostic());
        }
        catch (ImageFormatLimitationException exception)
        {
            diagnostics.Add(
                new Diagnostic(Code.Limit, Location.None, $"the program is too large for one assembly: {exception.Message}")
                {
                    Hint = "move part of it to a library",
                }
            );
        }

        return default;
    }

    private static LinkResult? Run(LinkRequest request, List<Diagnostic> diagnostics)
    {
        var (program, deferred) = Resolver.Resolve(request, diagnostics);
        if (diagnostics.Count > 0)
        {
            return null;
        }

        var types = new Representation(program, request.AssemblyName, request.RootNamespace);
        var model = NewModel(request);
        if (deferred.IsEmpty)
        {
            var verifier = new Verifier(program, types);
            verifier.VerifyOwn();
            var tables = new MethodTables(program);
            HiddenConflicts.Check(program, tables, diagnostics);
            ForwardingCycles.Check(program, diagnostics);
            var plan = InitialisationPlanner.Plan(program, tables, request.Kind, diagnostics);
            if (diagnostics.Count > 0)
            {
                return null;
            }

            AssemblyGenerator.Generate(new Linkage(request, program, tables, plan, model, types, verifier));
        }

        var isExposed = request.Kind != OutputKind.Program;
        model.Files.AddRange(isExposed ? LibraryPacker.Pack(request, program, deferred) : []);
        var catalog = new AssemblyCatalog(request.References, request.Libraries);
        var (image, symbols) = new AssemblyWriter(
            model,
            catalog,
            types.Head,
            isReference: false,
            request.DebugType != DebugType.None
        ).Write(request.DebugType == DebugType.Embedded);
        return new LinkResult(default)
        {
            Assembly = image,
            Symbols = symbols,
            ReferenceAssembly = isExposed
                ? new AssemblyWriter(model, catalog, types.Head, isReference: true, withSymbols: false).Write().Image
                : null,
            Documentation = isExposed ? new DocumentationWriter(types).Write(model) : null,
            Reads = LibraryReads.Of(program),
        };
    }

    private static AssemblyModel NewModel(LinkRequest request)
    {
        var model = new AssemblyModel(request.AssemblyName, request.Version) { Resources = request.Resources };
        model.Attributes.Add(CoreAttributes.Debuggable(request.Optimize));
        model.Attributes.Add(CoreAttributes.WithText("System.Runtime.Versioning.TargetFrameworkAttribute", request.TargetFramework));
        foreach (var (kind, text) in request.Descriptions)
        {
            model.Attributes.Add(CoreAttributes.WithText($"System.Reflection.Assembly{kind}Attribute", text));
        }

        return model;
    }
}
