using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace GLang.Runtime;

/// <summary>
/// A case of a dispatcher that has type parameters which only the arguments' run-time types can determine. Both handles are of static
/// methods, at any instantiation, that are generic over the dispatcher's type parameters and then those to be found.
/// </summary>
/// <param name="pattern">
/// Never called. Its parameter types are the tests of the arguments, and then pairs of a type and its bound; its constraints are the
/// other bounds.
/// </param>
/// <param name="target">Converts the arguments and calls the overload.</param>
public sealed class GenericCase(RuntimeMethodHandle pattern, RuntimeMethodHandle target)
{
    private readonly ConcurrentDictionary<Type?[], Delegate?> targets = new(new SequenceComparer<Type?>());

    /// <summary>
    /// The target at <paramref name="known"/> and the types found, as a delegate that the dispatcher can tail-call; null if the case
    /// does not apply.
    /// </summary>
    [UnconditionalSuppressMessage(Trimming.Trim, "IL2060", Justification = Trimming.Instantiation)]
    [UnconditionalSuppressMessage(Trimming.Aot, "IL3050", Justification = Trimming.Instantiation)]
    public TFunction? Find<TFunction>(Type[] known, object?[] arguments)
        where TFunction : Delegate
    {
        var key = TypeInference.Key(known, arguments);
        if (!targets.TryGetValue(key, out var found))
        {
            var tests = TypeInference.Instantiate(Definition(pattern), known, arguments, useResults: false);
            targets[key] = found =
                tests is not null && Hold(Callable.ParametersOf(tests), arguments)
                    ? Definition(target).MakeGenericMethod(tests.GetGenericArguments()).CreateDelegate<TFunction>()
                    : null;
        }

        return (TFunction?)found;
    }

    private static bool Hold(Type[] tests, object?[] arguments)
    {
        var holds = RuntimeTypes.Pairwise(arguments, tests[..arguments.Length], RuntimeTypes.IsInstance);
        for (var i = arguments.Length; holds && i < tests.Length; i += 2)
        {
            holds = RuntimeTypes.IsBelow(tests[i], tests[i + 1]);
        }

        return holds;
    }

    private static MethodInfo Definition(RuntimeMethodHandle handle) =>
        ((MethodInfo)MethodBase.GetMethodFromHandle(handle)!).GetGenericMethodDefinition();
}
