using GLang.Compiler.DotNet.Overloads;

namespace GLang.Compiler.DotNet;

/// <summary>
/// <c>for</c> over a .NET sequence, as C#'s <c>foreach</c>: by the type's own enumerator if it has one, which is disposed however the loop
/// ends.
/// </summary>
internal static class ClrLoops
{
    private static readonly NamedType Untyped = BuiltIn.CoreReference("System.Collections.IEnumerable");
    private static readonly NamedType Disposable = BuiltIn.CoreReference("System.IDisposable");
    private static readonly TypeName Typed = BuiltIn.CoreReference("System.Collections.Generic.IEnumerable`1").Name;

    /// <summary>Null if the source is no sequence.</summary>
    public static Bound? Enumerate(Context context, Bound source, TextSpan span, Func<Bound, Bound> turn)
    {
        Seq<GType> views =
        [
            source.Type,
            .. context.Types.Supertypes(source.Type, Typed),
            .. context.Types.Supertypes(source.Type, Untyped.Name),
        ];
        var ways = views.Select(view => Way.Of(context, view)).OfType<Way>();

        // An old collection's own enumerator gives objects, where its IEnumerable<T> knows better.
        if ((ways.FirstOrDefault(each => each.Current.Info.Result is not AnyType) ?? ways.FirstOrDefault()) is not { } way)
        {
            return null;
        }

        var start = ClrCalls.Apply(context, source, way.Start, span);
        var enumerator = context.Temporary(start.Type);
        var loop = Make.While(
            ClrCalls.Apply(context, enumerator.Read(), way.MoveNext, span),
            turn(ClrCalls.Apply(context, enumerator.Read(), way.Current, span))
        );
        return Make.Block(
            [Make.Let(enumerator, start)],
            Dispose(context, enumerator.Read(), span) is { } dispose ? new BoundTry(loop, [], dispose) : loop
        );
    }

    /// <summary>A dictionary's entry as the pair that a tuple pattern takes apart; any other value as it is.</summary>
    public static Bound AsTuple(Context context, Bound value) =>
        value.Type is NamedType { Name.Name: "System.Collections.Generic.KeyValuePair`2" }
            ? context.Share(value, entry =>
                Make.Tuple(
                    ((Seq<string>)["Key", "Value"]).Map(part => ClrCalls.Apply(context, entry, Find(context, entry.Type, part)!, default))
                )
            )
            : value;

    private static Bound? Dispose(Context context, Bound enumerator, TextSpan span)
    {
        var dispose = Find(context, Disposable, "Dispose")!;
        return context.Types.IsSubtype(enumerator.Type, Disposable)
                ? Control.Drop(ClrCalls.Apply(context, enumerator, Find(context, enumerator.Type, "Dispose") ?? dispose, span))
            : context.Types.Excludes(enumerator.Type, Disposable) ? null
            : Make.If(
                Make.Test(enumerator, Disposable),
                ClrCalls.Apply(context, Make.Narrow(enumerator, Disposable), dispose, span),
                Make.Unit
            );
    }

    private static ClrCandidate? Find(Context context, GType type, string name) =>
        ClrTypes
            .Members(context, type, name, isStatic: false)
            .FirstOrDefault(member => member.Info is { Parameters.IsEmpty: true, TypeParameters.IsEmpty: true, Unsupported: null });

    private sealed record Way(ClrCandidate Start, ClrCandidate MoveNext, ClrCandidate Current)
    {
        public static Way? Of(Context context, GType type) =>
            Find(context, type, "GetEnumerator") is { } start
            && start.At(start.Info.Result) is var enumerator
            && Find(context, enumerator, "MoveNext") is { } moveNext
            && moveNext.Info.Result == BuiltIn.Bool
            && Find(context, enumerator, "Current") is { } current
                ? new Way(start, moveNext, current)
                : null;
    }
}
