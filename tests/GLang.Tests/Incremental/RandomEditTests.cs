using System.Text.RegularExpressions;
using GLang.Tests.Harness;

namespace GLang.Tests.Incremental;

/// <summary>
/// After each of many random edits to a program of three libraries, an incremental build equals a clean one in another folder.
/// </summary>
public sealed partial class RandomEditTests
{
    private const int Edits = 25;

    /// <summary>Each «a¦b» is a choice, and an edit changes one. A choice after a ✗ is a mistake, which the next edit takes back.</summary>
    private static readonly (string Project, string File, string Template)[] Sources =
    [
        (
            "Base",
            "«Docs¦Documents».gl",
            """
            «¦// A line that moves the rest.
            »api Docs
              trait Doc
                default size(): Int
              end
              object Text(s: String) extends { Doc } end
              object Both(a: Doc, b: Doc) extends { Doc } end
              «¦/// Renders.
              »open show(d: Doc): String
              open show(d: Both): String
              «¦extra(): Int¦✗extra(): Nothing»
              weigh(x: Any): Int
              «¦weigh(x: Text): Int»
              total[T](xs: List[T]): T where Num[T]
            end
            """
        ),
        (
            "Base",
            "Printer.gl",
            """
            component Printer
              export Docs
              trait Doc
                size(): Int = «1¦2» + «0¦secret()»
                secret(): Int = «5¦6»
                «¦hidden(): Int = 9»
              end
              object Text(s: String) extends { Doc } end
              object Both(a: Doc, b: Doc) extends { Doc } end
              show(d: Doc): String = "«?¦??»"
              show(d: Both): String = show(d.a) + «" "¦separator» + show(d.b)
              separator = "«-¦+»"
              extra(): Int = «1¦✗"1"¦✗(1»
              weigh(x: Any): Int = 1
              weigh(x: Text): Int = «2¦3»
              «¦weigh(x: Both): Int = 4»
              total[T](xs: List[T]): T where Num[T] = xs.fold(fromInt[T](«0¦1»), fn (a, b) => add(a, b))
              add[T](a: T, b: T): T where Num[T] = a «+¦*» b
            end
            """
        ),
        (
            "Base",
            "Limits.gl",
            """
            component Limits
              public most: «Int¦Long» = «10¦20»
              «¦public object Marker end»
              public mixin Half = mix
                need start: Int
                next(): Int = start + «1¦2»
                «¦early: Int = start»
              end
            end
            component Spare
              public unused(): Int = «1¦2»
            end
            """
        ),
        (
            "West",
            "Html.gl",
            """
            component Html
              import Docs.{ «...¦Doc, Text, show» }
              «¦import Limits.{ most }»
              show(t: Text): String = "<«p¦b»>" + t.s
              public html(d: Doc): String = show(d)
            end
            """
        ),
        (
            "East",
            "«Sums¦Totals».gl",
            """
            component Sums
              import Limits.{ Half }
              public sum(): String = toString(Docs.total(«[1, 2]¦[1.5, 2.5]»)) + toString(Limits.most)
              public stepped(): Int = close(Half + mix start: Int = «1¦7» end).next()
            end
            """
        ),
        (
            "App",
            "Main.gl",
            """
            import Docs.{ ... }
            object Own extends { Doc } «¦size(): Int = 70» end
            «¦show(d: Own): String = "own"»
            run(): () = do
              doc = Both(Text("a"), Own)
              println($"{Html.html(doc)} {show(doc)} {weigh(doc)} {weigh(Text("t"))} {Own.size()} {total([2, «3¦4»])} {Sums.sum()} {Sums.stepped()}")
            end
            """
        ),
    ];

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void An_incremental_build_equals_a_clean_one(int seed, bool optimize)
    {
        var random = new Random(seed);
        var choices = Sources
            .SelectMany(source => Choice().Matches(source.File + source.Template))
            .Select(match => match.Groups[1].Value.Split('¦'))
            .ToArray();
        var picks = new int[choices.Length];
        using var kept = new Workspace();
        for (var edit = 0; edit < Edits; edit++)
        {
            picks = [.. picks.Select((pick, i) => choices[i][pick].StartsWith('✗') ? 0 : pick)];
            for (var changes = random.Next(1, 4); changes > 0; changes--)
            {
                var changed = random.Next(picks.Length);
                picks[changed] = (picks[changed] + random.Next(1, choices[changed].Length)) % choices[changed].Length;
            }

            using var fresh = new Workspace();
            var texts = picks.Select((pick, i) => choices[i][pick]).ToArray();
            var (incremental, clean) = (Lay(kept, texts, optimize), Lay(fresh, texts, optimize));
            var reports = clean.BuildAll();

            Assert.Equal(
                reports.Select(report => report.Outcome.Diagnostics),
                incremental.BuildAll().Select(report => report.Outcome.Diagnostics)
            );
            Assert.True(texts.Any(text => text.StartsWith('✗')) != reports[^1].Outcome.Errors.IsEmpty, reports[^1].Outcome.Messages);
            if (reports[^1].Outcome.Errors.IsEmpty)
            {
                Assert.Equal(clean.Outputs(), incremental.Outputs());
                Assert.Equal("", incremental.Run().Error);
            }
        }
    }

    private static TestProject Lay(Workspace workspace, string[] texts, bool optimize)
    {
        var bottom = workspace.Library("Base");
        var (west, east) = (workspace.Library("West", bottom), workspace.Library("East", bottom));
        TestProject[] projects = [bottom, west, east, workspace.Program("App", west, east)];
        foreach (var file in Directory.GetFiles(workspace.Folder, "*.gl", SearchOption.AllDirectories))
        {
            File.Delete(file);
        }

        var next = 0;
        foreach (var (project, file, template) in Sources)
        {
            projects.Single(each => each.Name == project).Write(Fill(file), Fill(template)).Optimize = optimize;
        }

        return projects[^1];

        string Fill(string template) => Choice().Replace(template, _ => texts[next++].TrimStart('✗'));
    }

    [GeneratedRegex("«([^»]*)»")]
    private static partial Regex Choice();
}
