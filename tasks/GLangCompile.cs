using GLang.Tasks.Orders;

namespace GLang.Tasks;

/// <summary>Brings a project's <c>.gli</c> and <c>.glo</c> files up to date.</summary>
public sealed class GLangCompile : GLangTask
{
    public string[] Sources { get; set; } = [];

    public bool Strict { get; set; }

    public bool CheckForOverflowUnderflow { get; set; }

    private protected override Report Run(ProjectPaths project) =>
        CarryOut(new CompileOrder(project, new(Sources), Strict, CheckForOverflowUnderflow));
}
