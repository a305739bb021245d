using System.Reflection;
using System.Runtime.CompilerServices;

namespace GLang.Tests.Harness;

/// <summary>
/// Makes the JIT compile every method of an assembly, so that invalid IL cannot hide in a path that is not run.
/// Generic code is compiled at a reference type, which all such types share, and at a value type, wherever its constraints allow.
/// </summary>
internal static class Jit
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    private static readonly Type[] Samples = [typeof(string), typeof(double)];

    public static void CompileAll(Assembly assembly)
    {
        foreach (var type in assembly.GetTypes())
        {
            foreach (
                var method in type.GetMethods(Declared)
                    .Concat<MethodBase>(type.GetConstructors(Declared))
                    .Where(method => method.GetMethodBody() is not null && !IsPattern(method))
            )
            {
                Compile(method);
            }
        }
    }

    /// <summary>A dispatcher's pattern is only a signature, with bounds that no sample need meet.</summary>
    private static bool IsPattern(MethodBase method) => method.Name.EndsWith("$pattern", StringComparison.Ordinal);

    private static void Compile(MethodBase method)
    {
        Type[] parameters = [.. method.DeclaringType!.GetGenericArguments(), .. method.IsGenericMethod ? method.GetGenericArguments() : []];
        foreach (var sample in parameters.Length == 0 ? Samples[..1] : Samples)
        {
            try
            {
                RuntimeHelpers.PrepareMethod(
                    method.MethodHandle,
                    [.. parameters.Select(parameter => Argument(parameter, sample).TypeHandle)]
                );
            }
            catch (Exception exception)
            {
                throw new InvalidProgramException(
                    $"The JIT refuses {method.DeclaringType}.{method.Name} (at {sample.Name}, if generic): {exception.Message}",
                    exception
                );
            }
        }
    }

    /// <summary>The sample, or for a bounded parameter the bound itself.</summary>
    private static Type Argument(Type parameter, Type sample) =>
        parameter.GetGenericParameterConstraints() is [var bound, ..] ? Substitute(bound, sample) : sample;

    private static Type Substitute(Type type, Type sample) =>
        type.IsGenericParameter ? sample
        : type.ContainsGenericParameters
            ? type.GetGenericTypeDefinition().MakeGenericType([.. type.GetGenericArguments().Select(each => Substitute(each, sample))])
        : type;
}
