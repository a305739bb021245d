using GLang.Interfaces;
using GLang.Interfaces.Apis;
using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;
using GLang.Linker;
using GLang.Tests.Harness;

namespace GLang.Tests.Linker;

/// <summary>Object code that no compiler wrote gives a coded error, and never invalid IL.</summary>
public sealed class InvalidObjectTests
{
    private static readonly Instruction Return = new(Op.Return);
    private static readonly Instruction One = new(Op.Int, 1);
    private static readonly Instruction True = new(Op.Constant, 0, true);

    private static readonly Dictionary<string, Seq<Instruction>> Faults = new()
    {
        ["an operand is missing"] = [Return],
        ["values lie under a result"] = [One, One, Return],
        ["a path ends without a return"] = [One],
        ["a value of type String stands where Int is needed"] = [new(Op.Constant, 0, "one"), Return],
        ["a variable is not there"] = [new(Op.Load, 3), Return],
        ["a global is not there"] = [new(Op.LoadGlobal), Return],
        ["a jump has no label"] = [new(Op.Jump, 2)],
        ["different heights"] = [True, new(Op.JumpIf), One, new(Op.Label), Return],
        ["wrong kind of operand"] = [new(Op.Call, 0, "run"), Return],
        ["has no function 9"] = [new(Op.TailCall, 0, new LocalCallee(9, []))],
        ["a type is not in scope"] = [new(Op.Default, 0, new TypeVariable(0, "T")), Return],
        ["type is not in scope"] =
        [
            new(Op.TailCall, 0, new ClassCallee(BuiltIn.Prelude("Num") with { Arguments = [new TypeVariable(0, "T")] }, "f", [])),
        ],
        ["a return leaves a protected region"] = [new(Op.Try), One, Return],
        ["enters or leaves a protected region"] = [new(Op.Try), new(Op.Jump), new(Op.Finally), new(Op.EndTry), new(Op.Label), One, Return],
    };

    public static TheoryData<string> Messages => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_fault_is_named(string message)
    {
        var run = new Function("run", "run", FunctionKind.Definition, new Signature([], [], BuiltIn.Int), Location.None)
        {
            Code = Faults[message],
        };

        var error = Assert.Single(Link(new ObjectModule("Main", Location.None) { Entry = 0, Functions = [run] }).Diagnostics);

        Assert.Equal(Code.DamagedFile, error.Code);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_export_of_a_missing_function_is_refused_though_nothing_calls_it()
    {
        var run = new Function("run", "run", FunctionKind.Definition, new Signature([], [], BuiltIn.Int), Location.None)
        {
            Code = [One, Return],
        };
        var module = new ObjectModule("Main", Location.None) { Entry = 0, Functions = [run], Exports = [new Export("A", "f", 9, 9)] };

        Assert.Equal(Code.DamagedFile, Assert.Single(Link(module).Diagnostics).Code);
    }

    [Fact]
    public void A_value_object_with_a_mutable_field_is_refused()
    {
        var built = Glang.Build(["object Cell(var n: Int) end\nrun(): () = println(Cell(1))"]);
        var module = Assert.Single(built.Compiled.Artifacts.Objects).Content;
        var types = module.Types.Map(type => type with { Declaration = type.Declaration with { Kind = TypeKind.ValueObject } });

        var error = Assert.Single(Link(module with { Types = types }).Diagnostics);

        Assert.Contains("a value has a 'var'", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Shuffled_code_is_refused_or_valid()
    {
        const string Source = """
            value object Pair[T](a: T, b: Double) end
            var total = 0
            swap[T](p: Pair[T], f: T -> Long): (Long, Double) = (f(p.a), p.b)
            run(): () = do
              for i in 1..3 do
                try total := total + (if i > 1 then i else -i end) catch e: System.Exception => println(e) end
              end
              println(swap(Pair("x", 1.5), fn s => toLong(total)))
            end
            """;
        var module = Assert.Single(Glang.Build([Source]).Compiled.Artifacts.Objects).Content;
        var random = new Random(1);

        var accepted = Enumerable.Range(0, 400).Select(_ => Link(Shuffle(module, random))).Where(result => result.Succeeded).ToList();

        Assert.InRange(accepted.Count, 10, 390);
        accepted.ForEach(result => Assert.NotNull(new LoadedProgram([result]).Main.EntryPoint));
    }

    private static ObjectModule Shuffle(ObjectModule module, Random random)
    {
        var victim = module.Functions[random.Next(module.Functions.Count)];
        var code = victim.Code.ToArray();
        var (i, j) = (random.Next(code.Length), random.Next(code.Length));
        (code[i], code[j]) = (code[j], random.Next(2) == 0 ? code[i] : code[j]);
        return module with
        {
            Functions = module.Functions.Map(function => ReferenceEquals(function, victim) ? function with { Code = new(code) } : function),
        };
    }

    private static LinkResult Link(ObjectModule module) =>
        ProgramLinker.Link(
            new LinkRequest("Program", OutputKind.Program, [module])
            {
                Libraries = Glang.References.Libraries,
                References = Glang.References.Paths,
            }
        );
}
