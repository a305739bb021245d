using GLang.Compiler.Classes;
using GLang.Compiler.Groups;
using GLang.Compiler.Lowering;
using GLang.Compiler.Mixins;
using GLang.Interfaces.Dependencies;

namespace GLang.Compiler;

/// <summary>The second phase: takes one component from its syntax to its object module, seeing others through interfaces alone.</summary>
internal sealed class ComponentCompiler
{
    private readonly Component component;
    private readonly ClassBinder classes;
    private readonly ExportBinder exports;

    private ComponentCompiler(Component component)
    {
        this.component = component;
        classes = new ClassBinder(component);
        exports = new ExportBinder(component, classes);
    }

    private Context Root => component.Root;

    private Seq<ItemSyntax> Items => component.Syntax.Items;

    public static ComponentResult Compile(SourceUnit unit, ApiReader apis, CompilerOptions options)
    {
        var compiler = new ComponentCompiler(new Component(unit, apis, options));
        var report = compiler.Root.Report;
        compiler.Check();
        var module = report.HasErrors ? null : new ModuleBuilder(compiler.component).Build(compiler.classes, compiler.exports);
        foreach (var cycle in module is null ? [] : ModuleCycles.Check(module))
        {
            report.Add(cycle);
        }

        return new ComponentResult(report.HasErrors ? null : module, report.Diagnostics);
    }

    private void Check()
    {
        foreach (var import in component.TypeScope.Imports.Statements)
        {
            component.Apis.Mention(import.Api, import.ApiSpan);
        }

        var declared = DeclareTypes();
        if (LacksSupertrait() || !HierarchyChecker.CheckShape(Root, component.OwnTypes))
        {
            return;
        }

        DeclareDefinitions(declared);
        var sets = FormOverloadSets();
        foreach (var work in component.Scheduled)
        {
            work();
            component.Trials.Clear();
        }

        foreach (
            var set in sets.Where(set => set.Ordinary.Overloads.Count > 1 || set.Ordinary.Overloads.Any(overload => !overload.HasBody))
        )
        {
            var lastImport = component.TypeScope.Imports.Statements.LastOrDefault(import =>
                set.Ordinary.Overloads.Any(overload => overload.Api == import.Api)
            );
            new OverloadChecker(Root, Root.Types, lastImport?.ApiSpan ?? component.Syntax.Name.Span).CheckFunctions(set.Ordinary.Overloads);
        }

        classes.Check();
        exports.Bind();
        CheckTypeApplications();
        CheckPublicGroups(HeaderCatalog.Offered(component.Syntax));
        WarnOfUnusedImports();
    }

    /// <summary>A type that has lost a supertrait would be blamed wherever it is used.</summary>
    private bool LacksSupertrait() =>
        Root.Report.HasErrors
        && component.OwnTypes.Exists(type => type.Syntax!.Extends.Any(above => component.TypeScope.Unknown.Contains(above.Name.Span)));

    /// <summary>Every type and class comes first, since any header may mention any of them.</summary>
    private Dictionary<ItemSyntax, object> DeclareTypes()
    {
        Dictionary<ItemSyntax, object> declared = new(ReferenceEqualityComparer.Instance);
        foreach (
            var definition in Items
                .OfType<DefinitionSyntax>()
                .Where(each => each is TypeDefinitionSyntax or ClassSyntax)
                .DistinctBy(each => each.Name.Text)
        )
        {
            if (definition is TypeDefinitionSyntax type)
            {
                var symbol = new TypeSymbol(component.Headers.Type(type), type);
                component.Add(symbol);
                declared[type] = symbol;
            }
            else
            {
                var declaration = component.Headers.Class((ClassSyntax)definition);
                component.Add(declaration);
                declared[definition] = declaration;
            }
        }

        return declared;
    }

    private void DeclareDefinitions(Dictionary<ItemSyntax, object> declared)
    {
        List<TypeBinder> types = [];
        List<Member> members = [];
        foreach (var item in Items)
        {
            switch (item, declared.GetValueOrDefault(item))
            {
                case (FunctionSyntax function, _):
                    DeclareFunction(function);
                    break;
                case (ValueSyntax value, _):
                    component.Names.Add(Definitions.Declare(Root, value, value.Name.Text, null, members), value.Name);
                    component.Schedule(members[^1].Complete);
                    Attribute(members[^1].Function?.Routine ?? members[^1].Value!.Initialiser!, value);
                    if (!value.Attributes.IsEmpty && members[^1].Function is { } named)
                    {
                        component.Functions.Add(named.Routine);
                    }

                    break;
                case (MixinSyntax syntax, _):
                    var mixin = new NamedMixin(Root, syntax);
                    component.Names.Add(mixin, syntax.Name);
                    component.Schedule(mixin.Complete);
                    break;
                case (_, TypeSymbol type):
                    types.Add(new TypeBinder(component, type));
                    types[^1].DeclareMembers();
                    break;
                case (ClassSyntax syntax, ClassDeclaration typeClass):
                    classes.Declare(syntax, typeClass);
                    break;
                case (InstanceSyntax instance, _):
                    classes.Declare(instance);
                    break;
                case (SpecializeSyntax request, _):
                    component.Schedule(() => classes.Specialise(request));
                    break;
                case (UseSyntax use, _) when !component.TypeScope.Imports.Statements.Any(import => ReferenceEquals(import.Syntax, use)):
                    component.Schedule(component.Names.Used.Declare(Root, use).Complete);
                    break;
            }
        }

        component.Names.Used.CheckDistinct(Root.Report, component.Names.DefinedAt);
        types.ForEach(type => component.Schedule(type.Check));
        types.ForEach(type => type.DeclareAccessors());
        types.ForEach(type => component.Prepare(type.DeclareForwarders));
    }

    private void DeclareFunction(FunctionSyntax syntax)
    {
        var definition = FunctionDefinition.From(Root, syntax, syntax.Name.Text)!;
        component.Names.AddOverload(new DefinedOverload(syntax.Name.Text, definition, 0), syntax.Name);
        component.Schedule(definition.Complete);
        Attribute(definition.Routine, syntax);
        if (definition.HasBody)
        {
            component.Functions.Add(definition.Routine);
        }
    }

    private void Attribute(Routine routine, DefinitionSyntax syntax)
    {
        if (!syntax.Attributes.IsEmpty)
        {
            component.Schedule(() => routine.Attributes = DotNet.ClrAttributes.Bind(Root, syntax.Attributes));
        }
    }

    /// <summary>Forms every set that may join overloads from several places, and makes the views that this gives the imports.</summary>
    private List<FunctionSet> FormOverloadSets()
    {
        var reopened = exports.MarkOpenSets();
        var sets = component
            .Names.DefinedNames.Concat(component.Names.Imports.JoinedNames)
            .Concat(reopened)
            .Distinct()
            .Select(component.Names.Form)
            .OfType<FunctionSet>()
            .ToList();
        foreach (var set in sets)
        {
            foreach (
                var open in set
                    .Ordinary.Overloads.OfType<ImportedOverload>()
                    .Where(overload => overload is { Declaration.Openness: Openness.Open, Statement: not null })
            )
            {
                if (
                    set.Ordinary.OpenIn is not null
                    || set.Ordinary.Below(open)
                        .Any(rival => (rival as ImportedOverload)?.Statement != open.Statement || rival.Api != open.Api)
                )
                {
                    var binding = new Routine(Root.Routine, set.Name, FunctionKind.Helper, open.Header, open.Statement!.ApiSpan)
                    {
                        Role = "$view",
                    };
                    component.Views.Bind(open.Statement, open, binding);
                    component.Schedule(() =>
                        binding.Body = Dispatch.InView(
                            Root with
                            {
                                Routine = binding,
                            },
                            set.Ordinary,
                            open,
                            binding.Callee.TypeArguments,
                            binding.ReadParameters()
                        )
                    );
                }
            }
        }

        return sets;
    }

    private void CheckTypeApplications()
    {
        foreach (var (type, variables, span) in component.TypeScope.Applications)
        {
            if (type.Name.IsClr)
            {
                DotNet.ClrBinder.CheckType(Root with { Routine = new Routine(Root.Routine, variables) }, type, span);
            }
            else if (
                component.FindType(type.Name)?.Header.TypeParameters is { } parameters
                && parameters.Any(parameter => parameter.Bound is not AnyType)
            )
            {
                CallErrors.Bounds(
                    Root.Report,
                    Root.Types.With(variables),
                    span,
                    type.Arguments,
                    parameters.Map(each => each with { Bound = each.Bound.Substitute(type.Arguments) })
                );
            }
        }
    }

    /// <summary>Clients see as Dynamic whatever a public group literal leaves untyped, even where this component infers more.</summary>
    private void CheckPublicGroups(IEnumerable<DefinitionSyntax> definitions)
    {
        foreach (
            var group in definitions
                .OfType<ValueSyntax>()
                .Where(value => value.Type is null)
                .Select(value => value.Value)
                .OfType<GroupExpression>()
        )
        {
            var members = group.Items.OfType<DefinitionSyntax>().ToList();
            foreach (
                var member in members.Where(each =>
                    each is FunctionSyntax { Result: null } or ValueSyntax { Type: null, Value: not GroupExpression }
                )
            )
            {
                Root.ImplicitDynamic(member.Name.Span, $"To other components, '{member.Name.Text}'", "Write its type.");
            }

            CheckPublicGroups(members);
        }
    }

    /// <summary>An import may be there for its instances alone, and after an error its uses may not have been seen.</summary>
    private void WarnOfUnusedImports()
    {
        foreach (
            var import in component.TypeScope.Imports.Statements.Where(import =>
                !Root.Report.HasErrors && !import.IsUsed && !component.Instances.AreOfferedBy(import.Api)
            )
        )
        {
            Root.Report.Warning(
                Code.UnusedImport,
                import.Syntax.Span,
                $"Nothing that this imports from {import.Api} is used",
                "Remove it."
            );
        }
    }
}
