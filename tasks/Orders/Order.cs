using GLang.Interfaces;
using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Files;
using GLang.Interfaces.Formats;

namespace GLang.Tasks.Orders;

/// <summary>A task's work as plain data, with full paths, so that any process can carry it out.</summary>
internal abstract record Order(ProjectPaths Project)
{
    public static void Write(Encoder e, Order order)
    {
        e.Array(3).Bool(order is LinkOrder);
        e.Array(4).Text(order.Project.Root).Text(order.Project.Intermediate).Texts(order.Project.Framework).Texts(order.Project.References);
        order.WriteFields(e);
    }

    public static Order Read(Decoder d)
    {
        var isLink = d.Array(3).Bool();
        var project = new ProjectPaths(d.Array(4).Text(), d.Text(), d.Texts(), d.Texts());
        return isLink ? LinkOrder.ReadFields(d, project) : CompileOrder.ReadFields(d, project);
    }

    /// <summary>Throws nothing; every failure is a diagnostic.</summary>
    public Report CarryOut(ArtifactCache cache)
    {
        try
        {
            return Run(new ReferenceSet(Disk.Instance, Project.Framework, Project.References), cache);
        }
        catch (Exception exception)
        {
            return new Report([Faults.Describe(exception, "building the project", Location.None)], [], []);
        }
    }

    protected abstract void WriteFields(Encoder e);

    protected abstract Report Run(ReferenceSet references, ArtifactCache cache);
}

/// <param name="Intermediate">The folder under <c>obj/</c> that belongs to GLang.</param>
internal sealed record ProjectPaths(string Root, string Intermediate, Seq<string> Framework, Seq<string> References)
{
    public string Objects => Path.Combine(Intermediate, "objects");

    public string CompileState => Path.Combine(Intermediate, "compile.state");
}

/// <summary>The <paramref name="Summary"/> is logged at normal verbosity, and the <paramref name="Details"/> at detailed.</summary>
internal sealed record Report(Seq<Diagnostic> Diagnostics, Seq<string> Summary, Seq<string> Details)
{
    public static void Write(Encoder e, Report report) =>
        e.Array(3).Diagnostics(report.Diagnostics).Texts(report.Summary).Texts(report.Details);

    public static Report Read(Decoder d) => new(d.Array(3).Diagnostics(), d.Texts(), d.Texts());
}
