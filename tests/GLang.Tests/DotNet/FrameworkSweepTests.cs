using System.Reflection;
using GLang.Compiler.DotNet;
using GLang.Interfaces;
using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;
using GLang.Tests.Harness;
using TypeName = GLang.Interfaces.Types.TypeName;

namespace GLang.Tests.DotNet;

/// <summary>
/// Calls every usable member of many framework types with arguments of exactly its parameter types. Each call must choose
/// that very member, and the JIT must accept it. Set <c>GLANG_SWEEP</c> to an assembly's name to sweep all of its types.
/// </summary>
public sealed class FrameworkSweepTests
{
    private static readonly ClrCatalog Catalog = new(Glang.Framework);

    public static TheoryData<string> Groups =>
        Environment.GetEnvironmentVariable("GLANG_SWEEP") is { } assemblies
            ? [.. assemblies.Split(',')]
            :
            [
                "System.String System.Math System.Convert System.Decimal System.DateTime System.TimeSpan System.Array System.Guid System.Nullable System.DayOfWeek",
                "System.Linq.Enumerable System.Collections.Generic.Dictionary System.Collections.Generic.List System.Collections.Generic.IList",
                "System.Threading.Tasks.Task System.Threading.Interlocked System.IO.File System.Text.StringBuilder System.Text.Json.JsonElement System.Text.Json.Nodes.JsonNode",
            ];

    [Theory]
    [MemberData(nameof(Groups))]
    public void Each_member_is_reached_by_its_own_signature(string group)
    {
        var names = group.Contains(' ') ? group.Split(' ') : TypesOf(group);
        var uses = names.SelectMany(name => Catalog.FindTypes(name)).Distinct().SelectMany(Uses).ToList();
        var source = string.Join('\n', uses.Select((use, i) => $"  public use{i}{use.Text}"));

        var (outcome, compiled, linked) = Glang.Build([
            $"component Sweep\n  export Executable\n  run(): () = do {string.Join("; ", uses.Select((_, i) => $"_ = use{i}"))} end\n{source}\nend",
        ]);

        Assert.True(linked is { Succeeded: true }, outcome.Messages);
        var functions = compiled.Artifacts.Objects.Single().Content.Functions.ToLookup(function => function.DisplayName);
        Assert.All(uses.Index().Where(each => each.Item.Member is not null), each =>
            Assert.True(
                functions[$"use{each.Index}"].Any(function => function.Code.Any(step => each.Item.Member!.Equals(step.Operand))),
                each.Item.Text
            )
        );
        Assert.NotNull(new LoadedProgram([linked]).Main);
    }

    private static IEnumerable<string> TypesOf(string assembly) =>
        AppDomain.CurrentDomain.Load(assembly).GetExportedTypes().Select(type => type.FullName!.Split('`')[0].Replace('+', '.'));

    private static IEnumerable<Use> Uses(TypeName type)
    {
        var info = Catalog.Info(type)!;
        if (info.IsByRefLike || info.Constraints.Any(constraint => Sample(constraint) is null))
        {
            return [];
        }

        var owner = new NamedType(type, info.Constraints.Map(constraint => (GType)Sample(constraint)!));
        return ClrForms.Normalise(owner) != owner
            ? []
            : Catalog
                .MemberNames(type)
                .SelectMany(name => Catalog.Members(type, name))
                .Where(member =>
                    member.Unsupported is null
                    && member.Constraints.All(constraint => Sample(constraint) is not null)
                    && member.Parameters.Count < 15
                )
                .Where(member => member.Role != ClrMemberRole.Constructor || info is { IsAbstract: false, IsDelegate: false })
                .Where(member => member.Name is not ("op_Explicit" or "op_Implicit" or "op_CheckedExplicit"))
                .Select(member => Write(owner, member));
    }

    /// <summary>A type argument that meets the constraint, and that no overload names outright; null if that would take a search.</summary>
    private static NamedType? Sample(ClrConstraint constraint) =>
        !constraint.Types.IsEmpty ? null
        : (constraint.Flags & GenericParameterAttributes.NotNullableValueTypeConstraint) != 0 ? BuiltIn.CoreValue("System.HashCode")
        : BuiltIn.CoreReference("System.Random");

    private static Use Write(NamedType owner, ClrMemberInfo member)
    {
        var own = member.Constraints.Map(constraint => (GType)Sample(constraint)!);
        Seq<GType> all = [.. owner.Arguments, .. own];
        var isStatic = member.Member.IsStatic || member.Role == ClrMemberRole.Constructor;
        var types = member.Parameters.Map(parameter => ((parameter.Type as ByRefType)?.Element ?? parameter.Type).Substitute(all));
        var arguments = types.Select((_, i) => $"v{i}").ToSeq();
        var target = isStatic ? owner.ToString() : "receiver";
        var call = member.Role switch
        {
            ClrMemberRole.Constructor => $"{target}({arguments})",
            ClrMemberRole.Method => $"{target}.{member.Name}{(own.IsEmpty ? "" : $"[{own}]")}({arguments})",
            ClrMemberRole.Setter => (arguments.Count == 1 ? $"{target}.{member.Name}" : $"{target}[{arguments[..^1]}]")
                + $" := {arguments[^1]}",
            _ => arguments.IsEmpty ? $"{target}.{member.Name}" : $"{target}[{arguments}]",
        };
        var parameters = types.Select((type, i) => $"p{i}: {type}").Concat(isStatic ? [] : [$"given: {owner}"]).ToSeq();
        var variables = string.Concat(types.Select((_, i) => $"var v{i} = p{i}; ").Concat(isStatic ? [] : ["var receiver = given; "]));
        var expected = member.Role == ClrMemberRole.Constant ? null : member.Member with { Owner = owner, TypeArguments = own };
        return new Use($"({parameters}): {member.Result.Substitute(all)} = do {variables}{call} end", expected);
    }

    private sealed record Use(string Text, ClrMember? Member);
}
