using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GLang.Runtime;

/// <summary>
/// Lets a cycle of tail calls that convert their results run in constant space. Such a call keeps its frame while the stack is shallow.
/// After that it starts a relay: the cycle goes on in twins of its methods, which all return an object and so can make true tail calls.
/// They leave their checks here, one for each place in the source, to be made on the final result.
/// </summary>
[StackTraceHidden]
public sealed class Relay
{
    private const int ShallowBytes = 256 * 1024;

    /// <summary>The outermost place on this thread's stack from which <see cref="IsDue"/> was asked. Stacks grow downwards.</summary>
    [ThreadStatic]
    private static nuint outermost;

    /// <summary>The innermost call's check comes last.</summary>
    private readonly List<Check> checks = [];

    public static bool IsDue()
    {
        byte local = 0;
        var here = (nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref local);
        outermost = Math.Max(outermost, here);
        return outermost - here > ShallowBytes;
    }

    /// <summary>The receiver, if its method has a twin.</summary>
    public static IRelayed? Through(object? receiver, string method) =>
        receiver is IRelayed relayed && relayed.Relays(method) ? relayed : null;

    /// <summary>The function's closure, if that has a twin; the arguments are then converted to suit it.</summary>
    public IRelayed? Through(Delegate function, object?[] arguments)
    {
        if (function is not { HasSingleTarget: true, Target: CheckedAdapter adapter })
        {
            return ClosureOf(function);
        }

        if (ClosureOf(adapter.Original) is not { } closure || !Functions.TryConvert(adapter.Original, arguments, adapter.Position))
        {
            return null;
        }

        if (Functions.InvokerOf(function).Result is var result && result != typeof(object))
        {
            Expect(value => Conversions.Cast(value, result, adapter.Position), result, adapter.Position);
        }

        return closure;
    }

    /// <summary>A check that is already waiting moves inwards, since its outer copy could fail only if the inner one did.</summary>
    public void Expect(Func<object?, object?> convert, Type type, string position)
    {
        for (var i = 0; i < checks.Count; i++)
        {
            if (checks[i].Type == type && checks[i].Position == position)
            {
                checks.RemoveAt(i);
                break;
            }
        }

        checks.Add(new Check(convert, type, position));
    }

    public object? Finish(object? result)
    {
        for (var i = checks.Count - 1; i >= 0; i--)
        {
            result = checks[i].Convert(result);
        }

        return result;
    }

    internal static IRelayed? ClosureOf(Delegate function) => function.HasSingleTarget ? Through(function.Target, "") : null;

    internal static object? Run(IRelayed closure, object?[] arguments)
    {
        var relay = new Relay();
        return relay.Finish(closure.Resume("", arguments, relay));
    }

    private readonly record struct Check(Func<object?, object?> Convert, Type Type, string Position);
}
