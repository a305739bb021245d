using GLang.Compiler.Classes;

namespace GLang.Compiler.Lowering;

/// <summary>Turns a checked component into its object module.</summary>
internal sealed class ModuleBuilder(Component component)
{
    private readonly FunctionTable functions = new(component.Root.Report.Source);

    public ObjectModule Build(ClassBinder classes, ExportBinder exports)
    {
        var name = component.Syntax.Name;
        component.Functions.ForEach(routine => functions.IndexOf(routine));
        var module = new ObjectModule(name.Text, Locate(name.Span))
        {
            SourceChecksum = functions.Source.Checksum,
            ExportedApis = exports.Apis.ToSeq(),
            Types = component.OwnTypes.Select(Define).ToSeq(),
            Globals = component.Globals.Select(Define).ToSeq(),
            Classes = classes
                .Classes.Select(each => new ClassDefinition(each.Declaration, Keyed(each.Defaults), Locate(each.Span)))
                .ToSeq(),
            Instances = classes
                .Instances.Select(each => new InstanceDefinition(each.Declaration, Keyed(each.Methods), Locate(each.Span)))
                .ToSeq(),
            Exports = exports
                .Exports.Select(each => new Export(each.Api, each.Key, functions.IndexOf(each.Entry), functions.IndexOf(each.Exact)))
                .ToSeq(),
            Entry = IndexOf(exports.Entry),
            Views = component.Views.Views.Select(view => new View(view.Api, Keyed(view.Bindings))).ToSeq(),
            SpecialisedFunctions = classes.SpecialisedFunctions.Select(functions.Resolve).ToSeq(),
            SpecialisedInstances = [.. classes.SpecialisedInstances],
        };
        var lowered = functions.LowerAll();
        foreach (var routine in Recursion.WithoutResult(functions.Routines, lowered))
        {
            component.Root.Report.Add(InferenceStack.MissingResult(routine.DisplayName, Locate(routine.Span)));
        }

        return module with
        {
            Functions = lowered,
            ClrTypes = component.ClrTypes.Values.OrderBy(type => type.Name, StringComparer.Ordinal).ToSeq(),
            Uses = component.Apis.Uses(functions.Source, name.Span),
            Lookups = component.Apis.Lookups,
        };
    }

    private TypeDefinition Define(TypeSymbol type)
    {
        var declaration = type.Header with
        {
            Fields = type.Fields.Select(each => each.Header with { Type = each.Type }).ToSeq(),
            Methods = type
                .Methods.Select(method => method.Header with { Signature = method.Header.Signature with { Result = method.Result } })
                .ToSeq(),
        };
        return new TypeDefinition(
            declaration,
            type.Methods.Select(method => new MethodDefinition(IndexOf(method.Routine), method.IsPublic, Locate(method.Span))).ToSeq(),
            Locate(type.Syntax!.Name.Span)
        )
        {
            Constructor = IndexOf(type.Constructor),
            Overrides = type.ClrOverrides.Select(each => new ClrOverride(each.Member, functions.IndexOf(each.Routine))).ToSeq(),
            Attributes = type.Attributes,
        };
    }

    private Global Define(ValueDefinition value) =>
        new(value.Path, value.Type, value.IsMutable, IndexOf(value.Initialiser), Locate(value.Span))
        {
            IsGroup = value.Literal is not null,
            Group = value.Initialiser!.Group,
        };

    private Seq<KeyedFunction> Keyed(List<(string Key, Routine Routine)> routines) =>
        routines.Select(each => new KeyedFunction(each.Key, functions.IndexOf(each.Routine))).ToSeq();

    private int IndexOf(Routine? routine) => routine is null ? -1 : functions.IndexOf(routine);

    private Location Locate(TextSpan span) => functions.Source.Locate(span);
}
