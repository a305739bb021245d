namespace GLang.Tests.Generated.Dispatch;

/// <summary>
/// Compares what is accepted, and where every call goes in Debug and Release, with a brute-force model of the language's rules.
/// </summary>
public class DispatchModelTests
{
    [Fact]
    public void Functions_follow_the_model() => Seeds.Check(120, random => new FunctionScenario(random), scenario => scenario.Check());

    [Fact]
    public void Dotted_methods_follow_the_model() =>
        Seeds.Check(60, random => new MethodScenario(random, isFunctional: false), scenario => scenario.Check());

    [Fact]
    public void Functional_methods_follow_the_model() =>
        Seeds.Check(60, random => new MethodScenario(random, isFunctional: true), scenario => scenario.Check());
}
