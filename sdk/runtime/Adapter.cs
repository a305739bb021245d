namespace GLang.Runtime;

/// <summary>
/// The target of a delegate that shows a function at another type. A function's run-time type is its declared one, so
/// type tests and conversions look through an adapter to <see cref="Original"/>.
/// </summary>
public abstract class Adapter(Delegate function)
{
    /// <summary>Never itself an adapter's delegate.</summary>
    public Delegate Original { get; } = Unwrap(function);

    public static Delegate Unwrap(Delegate function) => function.Target is Adapter adapter ? adapter.Original : function;
}
