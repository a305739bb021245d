using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace GLang.Runtime;

/// <summary>Shows a function at a type that was chosen at run time, and checks the arguments and the result of each call.</summary>
[StackTraceHidden]
internal sealed class CheckedAdapter(Delegate function, string position) : Adapter(function)
{
    private static readonly ConcurrentDictionary<Type, MethodInfo> Entries = new();

    public string Position => position;

    public static Delegate Create(Delegate function, Type type, string position)
    {
        var adapter = new CheckedAdapter(function, position);

        // The calls that Dynamic code makes most, bound without reflection.
        return type == typeof(Func<object>) ? new Func<object>(adapter.Invoke0<object>)
            : type == typeof(Func<object, object>) ? new Func<object, object>(adapter.Invoke1<object, object>)
            : type == typeof(Func<object, object, object>) ? new Func<object, object, object>(adapter.Invoke2<object, object, object>)
            : Entries.GetOrAdd(type, FindEntry).CreateDelegate(type, adapter);
    }

    public TResult Invoke0<TResult>() => Call<TResult>();

    public TResult Invoke1<T1, TResult>(T1 a) => Call<TResult>(a);

    public TResult Invoke2<T1, T2, TResult>(T1 a, T2 b) => Call<TResult>(a, b);

    public TResult Invoke3<T1, T2, T3, TResult>(T1 a, T2 b, T3 c) => Call<TResult>(a, b, c);

    public TResult Invoke4<T1, T2, T3, T4, TResult>(T1 a, T2 b, T3 c, T4 d) => Call<TResult>(a, b, c, d);

    public TResult Invoke5<T1, T2, T3, T4, T5, TResult>(T1 a, T2 b, T3 c, T4 d, T5 e) => Call<TResult>(a, b, c, d, e);

    public TResult Invoke6<T1, T2, T3, T4, T5, T6, TResult>(T1 a, T2 b, T3 c, T4 d, T5 e, T6 f) => Call<TResult>(a, b, c, d, e, f);

    public TResult Invoke7<T1, T2, T3, T4, T5, T6, T7, TResult>(T1 a, T2 b, T3 c, T4 d, T5 e, T6 f, T7 g) =>
        Call<TResult>(a, b, c, d, e, f, g);

    public TResult Invoke8<T1, T2, T3, T4, T5, T6, T7, T8, TResult>(T1 a, T2 b, T3 c, T4 d, T5 e, T6 f, T7 g, T8 h) =>
        Call<TResult>(a, b, c, d, e, f, g, h);

    public TResult Invoke9<T1, T2, T3, T4, T5, T6, T7, T8, T9, TResult>(T1 a, T2 b, T3 c, T4 d, T5 e, T6 f, T7 g, T8 h, T9 i) =>
        Call<TResult>(a, b, c, d, e, f, g, h, i);

    public TResult Invoke10<T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, TResult>(
        T1 a, T2 b, T3 c, T4 d, T5 e, T6 f, T7 g, T8 h, T9 i, T10 j
    ) => Call<TResult>(a, b, c, d, e, f, g, h, i, j);

    public TResult Invoke11<T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, TResult>(
        T1 a, T2 b, T3 c, T4 d, T5 e, T6 f, T7 g, T8 h, T9 i, T10 j, T11 k
    ) => Call<TResult>(a, b, c, d, e, f, g, h, i, j, k);

    public TResult Invoke12<T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, TResult>(
        T1 a, T2 b, T3 c, T4 d, T5 e, T6 f, T7 g, T8 h, T9 i, T10 j, T11 k, T12 l
    ) => Call<TResult>(a, b, c, d, e, f, g, h, i, j, k, l);

    public TResult Invoke13<T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, TResult>(
        T1 a, T2 b, T3 c, T4 d, T5 e, T6 f, T7 g, T8 h, T9 i, T10 j, T11 k, T12 l, T13 m
    ) => Call<TResult>(a, b, c, d, e, f, g, h, i, j, k, l, m);

    public TResult Invoke14<T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, TResult>(
        T1 a, T2 b, T3 c, T4 d, T5 e, T6 f, T7 g, T8 h, T9 i, T10 j, T11 k, T12 l, T13 m, T14 n
    ) => Call<TResult>(a, b, c, d, e, f, g, h, i, j, k, l, m, n);

    public TResult Invoke15<T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, TResult>(
        T1 a, T2 b, T3 c, T4 d, T5 e, T6 f, T7 g, T8 h, T9 i, T10 j, T11 k, T12 l, T13 m, T14 n, T15 o
    ) => Call<TResult>(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);

    public TResult Invoke16<T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, TResult>(
        T1 a, T2 b, T3 c, T4 d, T5 e, T6 f, T7 g, T8 h, T9 i, T10 j, T11 k, T12 l, T13 m, T14 n, T15 o, T16 p
    ) => Call<TResult>(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);

    [UnconditionalSuppressMessage(Trimming.Trim, "IL2060", Justification = Trimming.Instantiation)]
    [UnconditionalSuppressMessage(Trimming.Aot, "IL3050", Justification = Trimming.Instantiation)]
    private static MethodInfo FindEntry(Type function)
    {
        var types = function.GetGenericArguments();
        return typeof(CheckedAdapter).GetMethod($"Invoke{types.Length - 1}")!.MakeGenericMethod(types);
    }

    private TResult Call<TResult>(params Span<object?> arguments) =>
        Conversions.Cast<TResult>(
            Relay.IsDue() && Relay.ClosureOf(Original) is { } closure && Functions.TryConvert(Original, arguments, position)
                ? Relay.Run(closure, [.. arguments])
                : Functions.Call(Original, arguments, position),
            position
        );
}
