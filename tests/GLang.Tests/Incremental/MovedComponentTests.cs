using GLang.Tests.Harness;

namespace GLang.Tests.Incremental;

/// <summary>Lines that are added above a component in its file move its positions, and do not compile it.</summary>
public sealed class MovedComponentTests
{
    public static TheoryData<string> Cases => [.. LanguageCase.Names.Where(name => !LanguageCase.Named(name).IsRefused)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_moved_component_equals_one_that_is_compiled_there(string name)
    {
        var program = LanguageCase.Named(name).Program;
        var hasHeaders = program.Split('\n').Any(line => line.StartsWith("component ", StringComparison.Ordinal));
        var units = hasHeaders ? program : $"component Main\nexport Executable\n{program}\nend";
        using var workspace = new Workspace();
        var project = workspace.Program("App").Write("All.gl", $"component Above\n  topmost = 1\nend\n{units}");
        project.Build().Succeeded();

        var moved = project.Edit("All.gl", "topmost = 1", "topmost =\n\n1").Build().Succeeded();
        var outputs = project.Outputs();
        Directory.Delete(project.PathOf("obj"), recursive: true);

        Assert.Equal(("Above", project.Build().Outcome.Messages), (moved.Compiled, moved.Outcome.Messages));
        Assert.Equal(project.Outputs(), outputs);
    }
}
