using GLang.Linker.Metadata;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>
/// Defines every <see cref="EntryPoint"/> of a library's module. They are the same in Debug and in Release, so the two mix.
/// </summary>
internal sealed class EntryPointEmitter(Linkage linkage, ModuleSymbol module)
{
    private readonly HashSet<(string Class, string Name)> defined = [];

    public static void Emit(Linkage linkage, ModuleSymbol module) => new EntryPointEmitter(linkage, module).Run();

    private void Run()
    {
        foreach (var api in module.Object.ExportedApis)
        {
            Api(api);
        }

        foreach (var type in module.Types)
        {
            Methods(type);
        }

        foreach (var typeClass in module.Classes)
        {
            foreach (var (key, function) in typeClass.Definition.Defaults)
            {
                Forward(EntryPoint.Default(typeClass, key, module.Function(function)), function);
            }
        }

        foreach (var instance in module.Instances)
        {
            Instance(instance);
        }

        foreach (var constraint in module.Object.SpecialisedInstances)
        {
            SpecialisedInstance(constraint);
        }
    }

    private void Api(ApiInterface api)
    {
        var isOpen = ViewDependence.IsOpen(api);
        if (isOpen)
        {
            linkage.Views.BaseClass(api.Name);
        }

        foreach (var export in module.Object.Exports.Where(export => export.Api == api.Name))
        {
            Export(export.Key, export.Entry, exact: false);
            if (EntryPoint.CanBeExact(module.Function(export.Entry).Signature, linkage.Program.Hierarchy))
            {
                Export(export.Key, export.Exact, exact: true);
            }
        }

        foreach (var special in api.Declarations.OfType<SpecialisationDeclaration>())
        {
            if (module.FindExport(api.Name, special.Target) is { } export)
            {
                var entry = EntryPoint.Export(module.Function(export.Entry), api.Name, export.Key, exact: false).At(special.TypeArguments);
                Forward(entry, new ApiCallee(api.Name, export.Key, special.TypeArguments));
            }
        }

        void Export(string key, int function, bool exact)
        {
            var entry = EntryPoint.Export(module.Function(function), api.Name, key, exact);
            Forward(entry, function);
            if (isOpen)
            {
                Forward(entry.InView(), function);
            }
        }
    }

    private void Methods(TypeSymbol type)
    {
        foreach (var method in type.Methods)
        {
            if (EntryPoint.Body(method) is { } entry)
            {
                Forward(entry, method.Definition.Function);
            }
        }

        if (type is { Declaration.IsLeaf: true, Name.Origin: TypeOrigin.Api })
        {
            var table = linkage.Tables.Of(type);
            foreach (var slot in table.Slots)
            {
                if (EntryPoint.Hook(type, slot.Method, table.Implementation(slot.Method)) is { } entry)
                {
                    Forward(entry, new MethodCallee(slot.Owner, slot.Method.Key, slot.Variables, type.Self));
                }
            }
        }
    }

    private void Instance(InstanceSymbol instance)
    {
        foreach (var (key, function) in instance.Definition.Methods)
        {
            Forward(EntryPoint.Method(instance, key, module.Function(function).Signature), function);
        }

        var (head, variables) = (instance.Declaration.Head, instance.Declaration.TypeParameters);
        foreach (var method in linkage.Program.Class(head.Name).Declaration.Methods.Where(method => instance.Method(method.Key) is null))
        {
            var own = Signature.Variables(method.Signature.TypeParameters, variables.Count);
            Forward(EntryPoint.Inherited(instance, method), new ClassCallee(head, method.Key, own));
        }

        var entry = EntryPoint.Dictionary(instance);
        var builder = linkage.Dictionaries.Builder(instance).At(Signature.Variables(entry.Signature.TypeParameters));
        Linkage.Write(Define(entry), il => il.Arguments(0, builder.Inputs).Call(builder).Return());
    }

    private void SpecialisedInstance(NamedType constraint)
    {
        if (linkage.Program.Instances.Find(constraint) is { Instance: var instance } && instance.Module == module)
        {
            foreach (
                var method in linkage
                    .Program.Class(constraint.Name)
                    .Declaration.Methods.Where(method => method.Signature.TypeParameters.IsEmpty)
            )
            {
                var callee = new ClassCallee(constraint, method.Key, default);
                Forward(linkage.Binder.SpecialisedEntry(instance, callee), callee);
            }
        }
    }

    private void Forward(EntryPoint entry, int function) =>
        Forward(entry, new LocalCallee(function, Signature.Variables(entry.Signature.TypeParameters)));

    private void Forward(EntryPoint entry, Callee callee)
    {
        if (defined.Add((entry.Class, entry.Name)))
        {
            linkage.Generate(linkage.TailCalls.Escapes(Define(entry)), module, frame =>
            {
                frame.Receive(entry.Signature.Constraints, entry.TakesView);
                CallEmitter.Forward(frame, frame.Bind(callee));
            });
        }
    }

    private MethodDef Define(EntryPoint entry) =>
        linkage
            .Classes.Hidden(entry.Class)
            .AddMethod(
                entry.Name,
                ClassCatalog.PublicStatic,
                Frame.AllParameters(entry.Signature, entry.TakesView),
                entry.Signature.Result,
                entry.Signature.TypeParameters
            );
}
