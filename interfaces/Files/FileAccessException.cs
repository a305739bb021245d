using GLang.Interfaces.Diagnostics;

namespace GLang.Interfaces.Files;

public sealed class FileAccessException(string action, string path, string reason)
    : Exception($"cannot {action} '{Path.GetFileName(path)}': {reason}")
{
    public Diagnostic ToDiagnostic() => new(Code.FileAccess, new Location(path, 0, 0), Message);
}
