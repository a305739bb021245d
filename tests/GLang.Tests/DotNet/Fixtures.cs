// What GLang programs in CSharpReferenceTests call: shapes of C# that the framework has no handy example of.
#pragma warning disable CA1050, CA1051, CA1822

using GLang.Tests.DotNet.Fixtures;

public static class WithoutNamespace
{
    public static string Describe(this Derived value) => value.GetType().Name;
}

namespace GLang.Tests.DotNet.Fixtures
{
    public enum Wide : ulong
    {
        Top = ulong.MaxValue,
    }

    public interface IGreeter
    {
        string Name { get; set; }

        string this[int index] { get; }

        string Greet() => "hello " + Name;
    }

    public class Base
    {
        public virtual string Title { get; set; } = "base";

        public string Pick(int value) => $"base {value}";

        public string Hidden() => "base";
    }

    public sealed class Derived : Base
    {
        public volatile int Flag;

        public override string Title => base.Title + "!";

        public int Once { get; init; }

        public string Pick(double value) => $"derived {value}";

        public new int Hidden() => 1;
    }

    public static class Calls
    {
        public static string Defaults(
            decimal price = 1.25m,
            int? count = 2,
            Wide wide = Wide.Top,
            float half = 0.5f,
            string? none = null,
            object? boxed = null,
            DateTime when = default
        ) => FormattableString.Invariant($"{price} {count} {wide} {half} {none is null} {boxed is null} {when.Year}");

        public static long Read(in long value) => value;

        public static string Use(IGreeter greeter)
        {
            greeter.Name += greeter[1];
            return greeter.Greet();
        }

        public static T Make<T>()
            where T : new() => new();

        public static int[,] Grid() => new int[1, 1];
    }
}
