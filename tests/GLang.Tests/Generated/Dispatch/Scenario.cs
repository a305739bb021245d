using GLang.Interfaces;
using GLang.Interfaces.Diagnostics;
using GLang.Tests.Harness;

namespace GLang.Tests.Generated.Dispatch;

/// <summary>
/// A random program over a <see cref="Hierarchy"/>, with what the model says of it. A program that keeps the stated rules must be
/// accepted, and one in which some call could go wrong must be refused. Between the two, the compiler may prove more than the rules ask.
/// </summary>
internal abstract class Scenario(Random random)
{
    private readonly List<(int Component, string Text)> probes = [];
    private readonly List<(string Call, int Reaches)> calls = [];

    protected Random Random => random;

    protected Hierarchy Hierarchy { get; } = new(random);

    protected List<Definition> All { get; } = [];

    private Seq<string> Files => Enumerable.Range(0, Hierarchy.Components).Select(Component).ToSeq();

    public void Check()
    {
        var (broken, unsafeCodes) = (BrokenRules().ToHashSet(), Dangers().ToHashSet());
        Assert.True(unsafeCodes.Count == 0 || broken.Count > 0, "The model finds a danger in a program that keeps the rules.");
        foreach (var optimize in (bool[])[false, true])
        {
            var outcome = Glang.Run(Files, optimize);
            if (!outcome.Errors.IsEmpty)
            {
                Assert.True(
                    outcome.Errors.Any(error => broken.Contains(error.Code)),
                    $"The model finds [{string.Join(", ", broken)}], and the compiler:\n{outcome.Messages}"
                );
                return;
            }

            Assert.True(unsafeCodes.Count == 0, $"It is accepted, and the model finds [{string.Join(", ", unsafeCodes)}].");
            foreach (var (i, (call, reaches)) in calls.Index())
            {
                var printed = outcome.Lines.ElementAtOrDefault(i);
                Assert.True(
                    printed == $"{reaches}",
                    $"{call} gives {printed} and not {reaches}{(optimize ? " in Release" : "")}. {outcome.Error}"
                );
            }
        }
    }

    public sealed override string ToString() => string.Concat(Files);

    /// <summary>The codes of the stated rules that the program breaks.</summary>
    protected abstract IEnumerable<Code> BrokenRules();

    /// <summary>The codes of what can go wrong in it, found by trying every ilk.</summary>
    protected abstract IEnumerable<Code> Dangers();

    protected virtual IEnumerable<string> Functions(int component) => [];

    protected virtual IEnumerable<string> Methods(Named type) => [];

    /// <summary>
    /// Adds a function that makes one call at these static types, and runs it on all objects for which <paramref name="reaches"/> has an
    /// answer.
    /// </summary>
    protected void Probe(
        int component,
        Seq<Ty> statics,
        Func<Seq<string>, string> call,
        Func<Seq<Ty>, Definition?> reaches,
        bool isDynamic = false
    )
    {
        var name = $"probe{probes.Count}";
        var parameters = statics.Select((type, i) => $"a{i}: {(isDynamic ? "Dynamic" : Hierarchy.Write(type))}");
        probes.Add((component, $"public {name}({string.Join(", ", parameters)}): Any = {call(statics.Select((_, i) => $"a{i}").ToSeq())}"));
        calls.AddRange(
            from objects in Hierarchy.Objects.Lists(statics.Count)
            where objects.Pairwise(statics, (each, type) => each.Type.IsBelow(type))
            let reached = reaches(objects.Map(each => each.Type))
            where reached is not null
            select ($"{name}({objects.Map(each => each.Value)})", reached.Id)
        );
    }

    /// <summary>The type, or its intersection with some others that <paramref name="component"/> can write.</summary>
    protected Ty Narrow(Ty type, int component)
    {
        var narrower = type & Hierarchy.RandomAbove(random, random.Pick(Hierarchy.Objects).Type, component);
        return random.Chance(40) && Hierarchy.IsInhabited(narrower) ? narrower : type;
    }

    private string Component(int index)
    {
        IEnumerable<string> entry = ["export Executable", "run(): () = do", .. calls.Select(each => $"  println({each.Call})"), "end"];
        var isLast = index == Hierarchy.Components - 1;
        IEnumerable<string> lines =
        [
            .. Enumerable.Range(0, index).Select(earlier => $"import C{earlier}.{{ ... }}"),
            .. isLast ? entry : [],
            $"public name{index}: Int = {index}",
            .. Hierarchy.Declarations(index, Methods),
            .. Functions(index),
            .. probes.Where(probe => probe.Component == index).Select(probe => probe.Text),
        ];
        return $"component C{index}\n{string.Concat(lines.Select(line => $"  {line}\n"))}end\n";
    }
}
