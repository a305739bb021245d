using GLang.Interfaces;

namespace GLang.Tests.Generated.Dispatch;

/// <summary>An overload of the model. A method's first parameter is its declaring type. Its body gives its <paramref name="Id"/>.</summary>
internal sealed record Definition(int Id, int Component, Seq<Ty> Parameters, bool IsPublic, bool HasBody = true)
{
    /// <summary>Whether its result type is <c>Any</c> rather than <c>Int</c>.</summary>
    public bool IsWide { get; init; }

    public string Ending => $": {(IsWide ? "Any" : "Int")}{(HasBody ? $" = {Id}" : "")}";

    public bool AppliesTo(Seq<Ty> arguments) => arguments.Pairwise(Parameters, (argument, parameter) => argument.IsBelow(parameter));

    public bool IsBelow(Definition other) => other.AppliesTo(Parameters);

    public bool IsOrderedWith(Definition other) => IsBelow(other) || other.IsBelow(this);

    public Seq<Ty> Meet(Definition other) => Parameters.Zip(other.Parameters, (a, b) => a & b).ToSeq();
}

internal static class Definitions
{
    /// <summary>The applicable definition that is more specific than all other applicable ones, if there is one.</summary>
    public static Definition? MostSpecific(this IEnumerable<Definition> set, Seq<Ty> arguments)
    {
        var applicable = set.Where(each => each.AppliesTo(arguments)).ToList();
        return applicable.FindAll(each => applicable.All(each.IsBelow)) is [var only] ? only : null;
    }

    public static bool IsAmbiguous(this IEnumerable<Definition> set, Seq<Ty> arguments) =>
        set.Any(each => each.AppliesTo(arguments)) && set.MostSpecific(arguments) is null;

    public static IEnumerable<(Definition A, Definition B)> Pairs(this IEnumerable<Definition> set) =>
        from a in set
        from b in set
        where a.Id < b.Id
        select (a, b);

    /// <summary>Every list of <paramref name="length"/> of the items.</summary>
    public static IEnumerable<Seq<T>> Lists<T>(this IEnumerable<T> items, int length) =>
        length == 0
            ?
            [
                [],
            ]
            : from rest in items.Lists(length - 1)
              from item in items
              select (Seq<T>)[item, .. rest];
}
