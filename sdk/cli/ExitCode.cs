namespace GLang.Cli;

internal static class ExitCode
{
    public const int Success = 0;
    public const int Errors = 1;
    public const int Usage = 2;
}
