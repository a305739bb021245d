using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;

namespace GLang.Interfaces.Diagnostics;

/// <summary>Turns whatever a phase throws into a coded error.</summary>
public static class Faults
{
    /// <summary>Set this environment variable to see where a fault of the toolchain's own was thrown.</summary>
    public const string TraceVariable = "GLANG_TRACE";

    /// <summary><paramref name="activity"/> completes "the toolchain failed while".</summary>
    public static Diagnostic Describe(Exception exception, string activity, Location location) =>
        exception switch
        {
            DamagedFileException damage => damage.ToDiagnostic(location.File),
            FileAccessException refusal => refusal.ToDiagnostic(),
            OutOfMemoryException => new Diagnostic(Code.Limit, location, $"the memory ran out while {activity}")
            {
                Notes = Trace(exception),
                Hint = "split very large components, or give the build more memory",
            },
            _ => new Diagnostic(
                Code.InternalFault,
                location,
                $"the toolchain failed while {activity}: {exception.GetType().Name}: {exception.Message}"
            )
            {
                Notes = Trace(exception),
                Hint = $"this is a fault in GLang itself; please report it, with what it prints when {TraceVariable}=1 is set",
            },
        };

    private static Seq<Note> Trace(Exception exception) =>
        Environment.GetEnvironmentVariable(TraceVariable) is null ? [] : [new Note(Location.None, exception.ToString())];
}
