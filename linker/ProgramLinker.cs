using GLang.Interfaces.Formats;
using GLang.Linker.Inheritance;
using GLang.Linker.Resolution;

namespace GLang.Linker;

/// <summary>Turns object modules into one .NET assembly. It touches no console and writes no file.</summary>
public static class ProgramLinker
{
    public static LinkResult Link(LinkRequest request)
    {
        List<Diagnostic> diagnostics = [];
        try
        {
            var (program, _) = Resolver.Resolve(request, diagnostics);
            if (diagnostics.Count == 0)
            {
                HiddenConflicts.Check(program, new MethodTables(program), diagnostics);
            }
        }
        catch (LinkException exception)
        {
            diagnostics.Add(exception.Diagnostic);
        }
        catch (DamagedFileException exception)
        {
            diagnostics.Add(exception.ToDiagnostic());
        }

        return new LinkResult(diagnostics.ToSeq());
    }

    /// <summary>Whether a link that read <paramref name="reads"/> would give the same result with these libraries, its other inputs being the same.</summary>
    public static bool IsCurrent(Seq<LibraryRead> reads, Seq<LibraryFile> libraries) => reads.IsEmpty && libraries.IsEmpty;
}
