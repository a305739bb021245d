using GLang.Tests.Harness;

namespace GLang.Tests.Language;

// xunit runs the tests of one class in turn, so each way of building has a class of its own.
public sealed class DebugCaseTests
{
    public static TheoryData<string> Cases => [.. LanguageCase.Names];

    [Theory]
    [MemberData(nameof(Cases))]
    public void As_written(string name) => LanguageCase.Named(name).CheckAsWritten();
}

public sealed class ReleaseCaseTests
{
    [Theory]
    [MemberData(nameof(DebugCaseTests.Cases), MemberType = typeof(DebugCaseTests))]
    public void Split_and_optimised(string name) => LanguageCase.Named(name).CheckSplitAndOptimised();
}
