using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;
using GLang.Linker;

namespace GLang.Cli;

/// <summary>
/// Building a small program is nearly all start-up: above all, the JIT must compile the framework's metadata writer. So while
/// one core parses and compiles, another links an empty program, and the real link starts warm.
/// </summary>
internal static class Rehearsal
{
    /// <summary>Nobody waits for it. If it fails, the real build meets the same fault and reports it.</summary>
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            Task.Factory.StartNew(Link, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private static void Link()
    {
        var location = new Location("empty.gl", 1, 1);
        var run = new Function("run", "run", FunctionKind.Definition, new Signature([], [], BuiltIn.Unit), location)
        {
            Code = [new Instruction(Op.Default, 0, BuiltIn.Unit), new Instruction(Op.Return)],
        };
        var module = new ObjectModule("Empty", location) { Functions = [run], Entry = 0 };
        ProgramLinker.Link(new LinkRequest("Empty", OutputKind.Program, [module]));
    }
}
