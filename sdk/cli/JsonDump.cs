using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using GLang.Interfaces.Apis;
using GLang.Interfaces.Formats;
using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;

namespace GLang.Cli;

/// <summary>
/// Shows a file's records as JSON, for people. It walks them by reflection, so a new field needs nothing here.
/// Types appear as a program writes them, and functions and globals by name instead of by index.
/// </summary>
internal sealed class JsonDump
{
    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Seq<string> functions;
    private readonly Seq<string> globals;

    private JsonDump(ObjectModule? module)
    {
        functions = module?.Functions.Map(function => function.Name) ?? [];
        globals = module?.Globals.Map(global => global.Name) ?? [];
    }

    public static string Render(FileFormat format, object content)
    {
        var dump = new JsonDump(content as ObjectModule);
        var json = dump.AddFields(new JsonObject { ["format"] = format.Magic, ["version"] = format.Version }, content);
        if (content is ObjectModule module)
        {
            json["entries"] = dump.Value(module.Exports.Map(export => $"{module.Name}${export.Key}$entry for ${export.Api}${export.Key}"));
            json["hooks"] = dump.Value(module.Types.SelectMany(Hooks));
            json["dependencies"] = new JsonArray([.. module.Functions.Select((function, i) => dump.Dependencies(module, function, i))]);
        }

        return json.ToJsonString(Style);
    }

    private static IEnumerable<string> Hooks(TypeDefinition type) =>
        type.Declaration.Methods.Select(method => $"$${type.Declaration.Name}${method.Key}$dispatchHook");

    /// <summary>One node of the dependency graph, which the file holds as the operands of its code.</summary>
    private JsonObject Dependencies(ObjectModule module, Function function, int index)
    {
        var value = function.Kind == FunctionKind.Initialiser ? module.Globals.FirstOrDefault(global => global.Initialiser == index) : null;
        var mentions = function
            .Code.Select(step =>
                step.Op is Op.LoadGlobal or Op.StoreGlobal or Op.GlobalAddress ? NameAt(globals, step.Number)
                : step.Operand is Callee callee ? Symbol(callee)
                : null
            )
            .Concat(function.Cases.Select(each => Symbol(each.Target)));
        return new JsonObject
        {
            ["from"] = value?.Name ?? function.Name,
            ["edges"] = value is null ? "delayed" : "immediate",
            ["to"] = Value(mentions.OfType<string>().Distinct()),
        };
    }

    private static string? NameAt(Seq<string> names, int index) => index >= 0 && index < names.Count ? names[index] : null;

    private static string Invariant(object value) => Convert.ToString(value, CultureInfo.InvariantCulture)!;

    private static string Hex(ulong fingerprint) => fingerprint.ToString("x16", CultureInfo.InvariantCulture);

    private JsonNode? Value(object? value) =>
        value switch
        {
            null => null,
            bool truth => truth,
            int number => number,
            ulong fingerprint => Hex(fingerprint),
            Seq<byte> bytes => Convert.ToHexStringLower(bytes.AsSpan()),
            MixinType mixin => Value(mixin.Members),
            string or Enum or GType or TypeName or Location => Invariant(value),
            Instruction instruction => Describe(instruction),
            IEnumerable items => new JsonArray([.. items.Cast<object>().Select(Value)]),
            Declaration declaration => AddFields(Heading(declaration), declaration),
            Callee callee => AddFields(new JsonObject { ["symbol"] = Symbol(callee) }, callee),
            _ => AddFields([], value),
        };

    private static JsonObject Heading(Declaration declaration) =>
        new()
        {
            ["declares"] = declaration.GetType().Name[..^nameof(Declaration).Length],
            ["name"] = declaration.Name,
            ["fingerprint"] = Hex(Fingerprints.Of(declaration)),
        };

    private JsonObject AddFields(JsonObject json, object record)
    {
        // A record's stored fields have setters; of its computed ones, only a key tells the reader anything new.
        foreach (var property in record.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            if (
                property.CanWrite
                || property.Name == nameof(FunctionDeclaration.Key)
                || (record is ApiInterface && property.Name != nameof(ApiInterface.Names))
            )
            {
                json[JsonNamingPolicy.CamelCase.ConvertName(property.Name)] = (property.Name, property.GetValue(record)) switch
                {
                    ("Function" or "Entry" or "Exact" or "Initialiser" or "Constructor", int index) => NameAt(functions, index),
                    ("Group", int index) => NameAt(globals, index),
                    (_, var value) => Value(value),
                };
            }
        }

        return json;
    }

    private string Describe(Instruction instruction) =>
        instruction switch
        {
            { Op: Op.Mark } => $"Mark {Marks.Position(instruction)}",
            { Op: Op.LoadGlobal or Op.StoreGlobal or Op.GlobalAddress } => $"{instruction.Op} {NameAt(globals, instruction.Number)}",
            { Op: Op.Primitive } => $"{(PrimitiveOp)instruction.Number} {instruction.Operand}",
            {
                Op: Op.Int
                    or Op.Load
                    or Op.Store
                    or Op.Address
                    or Op.Label
                    or Op.Jump
                    or Op.JumpIf
                    or Op.JumpUnless
                    or Op.Item
                    or Op.Closure
            }
            or { Number: not 0 } => $"{instruction.Op} {Invariant(instruction.Number)} {Operand(instruction.Operand)}".TrimEnd(),
            _ => $"{instruction.Op} {Operand(instruction.Operand)}".TrimEnd(),
        };

    private string Operand(object? operand) =>
        operand switch
        {
            null => "",
            string or char => $"'{operand}'",
            Callee callee => callee.TypeArguments.IsEmpty ? Symbol(callee) : $"{Symbol(callee)}[{callee.TypeArguments}]",
            Conversion conversion => $"{conversion.From} to {conversion.To}",
            FieldReference field => $"{field.Owner}.{field.Name}",
            GroupShape shape => $"{{ {shape.Names} }}",
            ClrMember member => $"{member.Kind} {member.Owner}.{member.Name}({member.Parameters})",
            _ => Invariant(operand),
        };

    private string Symbol(Callee callee) =>
        callee switch
        {
            LocalCallee local => NameAt(functions, local.Function) ?? "?",
            ApiCallee api => $"${api.Api}${api.Key}{(api.View < 0 ? "" : $" in view {api.View}")}{(api.Exact ? " exactly" : "")}",
            OpenCallee open => $"open ${open.Api}${open.Key}",
            MethodCallee method => $"$${method.Owner}${method.Key}{(method.Exact ? " exactly" : "")}",
            ClassCallee method => $"{method.Class}${method.Key}",
            _ => callee.ToString(),
        };
}
