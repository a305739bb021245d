using System.Reflection;
using System.Reflection.Emit;
using GLang.Tests.Harness;

namespace GLang.Tests.Linker;

/// <summary>An instruction, with its operand if that is a member or a type.</summary>
internal sealed record Step(OpCode Code, MemberInfo? Operand);

/// <summary>A linked program, loaded so that a test can read its IL.</summary>
internal sealed class Disassembly(Assembly assembly)
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    public IEnumerable<Type> Types => assembly.GetTypes();

    public IEnumerable<MethodInfo> Methods => Types.SelectMany(type => type.GetMethods(Declared));

    /// <summary>Builds a program and checks what it prints.</summary>
    public static Disassembly Of(string source, bool optimize, params string[] lines)
    {
        var (outcome, _, linked) = Glang.Build([source], optimize);
        Assert.True(linked is { Succeeded: true }, outcome.Messages);
        var program = new LoadedProgram([linked]);
        var run = program.Run(outcome);
        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(lines, run.Lines);
        return new Disassembly(program.Main);
    }

    public static List<Step> Read(MethodBase method)
    {
        List<Step> steps = [];
        var il = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (var at = 0; at < il.Length;)
        {
            var code = Codes[il[at] == 0xFE ? (short)(0xFE00 | il[at + 1]) : il[at]];
            at += code.Size;
            var isMember =
                code.OperandType is OperandType.InlineMethod or OperandType.InlineField or OperandType.InlineType or OperandType.InlineTok;
            var own = method.IsGenericMethod ? method.GetGenericArguments() : null;
            steps.Add(
                new Step(
                    code,
                    isMember
                        ? method.Module.ResolveMember(BitConverter.ToInt32(il, at), method.DeclaringType!.GetGenericArguments(), own)
                        : null
                )
            );
            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, at)),
                _ => 4,
            };
        }

        return steps;
    }

    public static IEnumerable<MethodBase> Calls(MethodBase method) => Read(method).Select(step => step.Operand).OfType<MethodBase>();

    public static bool Has(MethodBase method, OpCode code) => Read(method).Exists(step => step.Code == code);

    public MethodInfo[] All(string name) => [.. Methods.Where(method => method.Name == name)];

    public MethodInfo One(string name) => Assert.Single(All(name));

    /// <summary>The method and all of this assembly's that it calls, directly or not.</summary>
    public HashSet<MethodBase> Reach(MethodBase start)
    {
        HashSet<MethodBase> found = [start];
        for (var pending = new Queue<MethodBase>(found); pending.TryDequeue(out var method);)
        {
            foreach (var next in Calls(method).Where(callee => callee.Module.Assembly == assembly && found.Add(callee)))
            {
                pending.Enqueue(next);
            }
        }

        return found;
    }

    /// <summary>
    /// No dictionary and no table is in the assembly, and nothing that <paramref name="start"/> reaches boxes or calls through one.
    /// </summary>
    public void AssertDirect(MethodBase start)
    {
        Assert.DoesNotContain(Types, type =>
            type.Name.Contains("$dictionary", StringComparison.Ordinal) || type.Name.Contains("$view", StringComparison.Ordinal)
        );
        Assert.All(Reach(start), method =>
        {
            Assert.False(Has(method, OpCodes.Box) || Has(method, OpCodes.Callvirt), method.Name);
            Assert.DoesNotContain(method.GetParameters(), parameter => parameter.Name is "instance" or "view");
        });
    }
}
