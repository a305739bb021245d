namespace GLang.Linker;

/// <summary>Ends a link that cannot go on, from however deep in it the fault is found.</summary>
internal sealed class LinkException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic => diagnostic;

    /// <summary>Object code that no compiler of this version writes.</summary>
    public static LinkException Invalid(Location location, string reason) =>
        new(
            new Diagnostic(Code.DamagedFile, location, $"the object code is invalid: {reason}")
            {
                Hint = "compile it again with this version of GLang",
            }
        );

    /// <summary>A name that object code takes from an interface, and that the program does not have.</summary>
    public static LinkException Missing(Location location, string what) =>
        new(
            new Diagnostic(
                Code.StaleInterface,
                location,
                $"{what} is not in the program, though this code was compiled against an interface that has it"
            )
            {
                Hint = "compile it again, against the present interfaces",
            }
        );
}
