using GLang.Runtime;

namespace GLang.Tests.Runtime;

public class ConversionTests
{
    private const string Here = "a.gl(1,2)";

    [Fact]
    public void Tuples_are_tested_and_converted_by_their_items()
    {
        object wide = ((object)1, 2, 3, 4, 5, 6, 7, (object)("s", (object)9));

        Assert.True(RuntimeTypes.Is<(int, object, int, int, int, int, int, (string, int))>(wide));
        Assert.False(RuntimeTypes.Is<(int, int)>(wide));
        Assert.Equal((1, 2, 3, 4, 5, 6, 7, ("s", 9)), Conversions.Cast<(int, int, int, int, int, int, int, (string, int))>(wide, Here));
        Assert.Equal(
            $"cannot convert a value of type (Int, String) to (Long, String), at {Here}",
            Assert.Throws<InvalidCastException>(() => Conversions.Cast<(long, string)>((1, "s"), Here)).Message
        );
    }

    [Fact]
    public void An_adapted_function_keeps_its_declared_type_and_checks_each_call()
    {
        Func<int, int> typed = n => n + 1;
        var untyped = Conversions.Cast<Func<object, object>>(typed, Here);

        Assert.Equal(2, untyped(1));
        Assert.True(RuntimeTypes.Is<Func<int, object>>(untyped));
        Assert.False(RuntimeTypes.Is<Func<object, object>>(untyped));
        Assert.Same(typed, Conversions.Cast<Func<int, int>>(untyped, Here));
        Assert.Equal(
            $"cannot call a function of type Int -> Int with (String), at {Here}",
            Assert.Throws<GLangException>(() => untyped("s")).Message
        );
        Assert.Throws<InvalidCastException>(() => Conversions.Cast<Func<string, int>>(typed, Here));
        Assert.Throws<InvalidCastException>(() => Conversions.Cast<Func<int, bool>>((Func<object, object>)(x => x), Here)(1));
    }

    [Fact]
    public void A_generic_case_finds_its_types_in_invariant_positions_and_function_parameters()
    {
        var found = new GenericCase(
            ((Action<IList<int>, Func<int, object>>)Pattern).Method.MethodHandle,
            ((Func<string>)Target<int, int>).Method.MethodHandle
        );

        Assert.Equal("String Int64", found.Find<Func<string>>([], [new List<string>(), (Func<long, int>)(_ => 0)])!());
        Assert.Null(found.Find<Func<string>>([], ["no list", (Func<long, int>)(_ => 0)]));
        Assert.Null(found.Find<Func<string>>([typeof(int)], [new List<string>(), (Func<long, int>)(_ => 0)]));
    }

    private static void Pattern<TItem, TInput>(IList<TItem> list, Func<TInput, object> function) { }

    private static string Target<TItem, TInput>() => $"{typeof(TItem).Name} {typeof(TInput).Name}";
}
