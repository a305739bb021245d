using System.Reflection;

namespace GLang.Runtime;

/// <summary>The wording of run-time failures. Each method returns the exception for its caller to throw.</summary>
public static class Failures
{
    public static Exception NoOverload(string name, object?[] arguments, string position) =>
        At(position, $"no overload of '{name}' applies to {TypeNames.OfValues(arguments)}");

    public static Exception Uninitialised(string name) => new GLangException($"'{name}' is read before it is initialised");

    /// <summary><paramref name="target"/> is the type as a program writes it.</summary>
    public static Exception Cast(object? value, string target, string position) =>
        new InvalidCastException($"cannot convert a value of type {TypeNames.OfValue(value)} to {target}, at {position}");

    /// <summary>Prints an exception that nothing caught, and gives the process's exit code.</summary>
    public static int Report(Exception exception)
    {
        while (exception is TypeInitializationException or TargetInvocationException && exception.InnerException is { } cause)
        {
            exception = cause;
        }

        Console.Out.Flush();
        var heading = "Unhandled exception";
        for (var each = exception; each is not null; each = each.InnerException)
        {
            Console.Error.WriteLine(each is GLangException ? $"{heading}: {each.Message}" : $"{heading}: {each.GetType()}: {each.Message}");
            foreach (var frame in each.StackTrace?.Split(Environment.NewLine) ?? [])
            {
                // A call on a Dynamic value may pass through reflection, which is no part of the program; and .NET shows the
                // frame that catches, the linker's entry point, although it is hidden.
                if (
                    !frame.Contains(" System.Reflection.MethodInvoker", StringComparison.Ordinal)
                    && !frame.Contains(" InvokeStub_", StringComparison.Ordinal)
                    && !frame.Contains(" $$Module.Main(", StringComparison.Ordinal)
                )
                {
                    Console.Error.WriteLine(frame);
                }
            }

            heading = "Caused by";
        }

        return 1;
    }

    internal static Exception NoMember(string operation, string name, object? value, string position) =>
        At(position, $"cannot {operation} '{name}': a value of type {TypeNames.OfValue(value)} has no such member");

    internal static Exception NotCallable(object? value, int arity, string position) =>
        new InvalidCastException(
            $"cannot call a value of type {TypeNames.OfValue(value)} with {arity} argument{(arity == 1 ? "" : "s")}, at {position}"
        );

    internal static Exception At(string position, string message) => new GLangException($"{message}, at {position}");
}
