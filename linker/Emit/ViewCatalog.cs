using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>
/// Views as tables. An API with open functions has a base class, whose virtual methods call the library's own overloads; each import
/// has a subclass, which overrides what it binds and remembers the view that its importer was in.
/// </summary>
internal sealed class ViewCatalog(Linkage linkage)
{
    private const MethodAttributes Virtual = MethodAttributes.Public | MethodAttributes.Virtual;

    private readonly Dictionary<(ModuleSymbol Importer, int Index), (MethodDef Constructor, ClrMember Outermost)> imports = [];
    private readonly Dictionary<(string Api, string Key), MethodDef> routers = [];

    public void Load(Frame frame, ViewValue view)
    {
        if (view is not ImportView import)
        {
            if (view == ViewValue.Passed)
            {
                frame.LoadGivenTable();
            }
            else
            {
                frame.Il.Op(ILOpCode.Ldnull);
            }

            return;
        }

        var (constructor, outermost) = imports.Memoise((import.Importer, import.Index), _ => DefineImport(import));
        if (import.Outer == ViewValue.Own)
        {
            frame.Il.Field(outermost);
            return;
        }

        Load(frame, import.Outer);
        frame.Il.New(constructor.At());
    }

    /// <summary>The base class of an API's tables, which this assembly defines if it holds the exporter.</summary>
    public NamedType BaseClass(string api)
    {
        var exporter = linkage.Program.FindExporter(api) ?? throw LinkException.Missing(Location.None, $"the API '{api}'");
        var name = linkage.Types.Class(EntryPoint.ApiClass(api) + "$$view", exporter);
        if (exporter.IsOwn && linkage.Model.Find(name) is null)
        {
            var type = linkage.Classes.Hide(linkage.Model.Define(name, TypeAttributes.Abstract, Known.Object));
            ClassCatalog.AddFields(type, default);
            foreach (
                var open in exporter.FindApi(api)!.Declarations.OfType<FunctionDeclaration>().Where(each => each.Openness == Openness.Open)
            )
            {
                AddEntry(type, Virtual | MethodAttributes.NewSlot, api, open.Key, exporter, (frame, variables) =>
                {
                    frame.ProvideTable(new Place(0));
                    return linkage.Binder.Export(new ApiCallee(api, open.Key, variables), ViewValue.Passed, frame.Scope);
                });
            }
        }

        return new NamedType(name);
    }

    /// <summary>The method that sends a call of an open function to the table, or to the library if there is none for that API.</summary>
    public MethodDef Router(string api, string key) => routers.Memoise((api, key), _ =>
        {
            var function = linkage.Program.Export(api, key);
            var (signature, variables) = (function.Signature, Signature.Variables(function.Signature.TypeParameters));
            var parameters = Frame.AllParameters(signature);
            var router = linkage
                .Classes.Hidden(function.Module)
                .AddMethod(
                    key + "$open",
                    MethodAttributes.PrivateScope | MethodAttributes.Static,
                    Frame.AllParameters(signature, takesView: true),
                    signature.Result,
                    signature.TypeParameters
                );
            return linkage.Generate(router, function.Module, frame =>
            {
                var (il, tables, own) = (frame.Il, BaseClass(api), frame.Il.NewLabel());
                frame.Receive(signature.Constraints, takesView: true);
                il.Argument(parameters.Count).Op(ILOpCode.Isinst, tables).Op(ILOpCode.Dup).JumpUnless(own).Arguments(0, parameters.Count);
                var entry = Known.Instance(tables, key, signature.Result, parameters.Map(each => each.Type)) with
                {
                    TypeArguments = variables,
                };
                CallEmitter.Finish(frame, entry, isVirtual: true, TailCalls.Unknown, signature.Result, signature.Result);
                il.Label(own).Op(ILOpCode.Pop);
                CallEmitter.Forward(frame, linkage.Binder.Export(new ApiCallee(api, key, variables), ViewValue.Passed, frame.Scope));
            });
        });

    private (MethodDef, ClrMember) DefineImport(ImportView import)
    {
        var api = import.Definition.Api;
        var type = linkage.Classes.Generated("view", default, BaseClass(api));
        var (constructor, outer) = ClassCatalog.AddFields(type, [BuiltIn.Any]);
        foreach (var binding in import.Definition.Bindings)
        {
            AddEntry(type, Virtual | MethodAttributes.Final, api, binding.Key, import.Importer, (frame, variables) =>
            {
                frame.ProvideTable(new Place(0, outer[0]));
                return frame.Bind(new LocalCallee(binding.Function, variables));
            });
        }

        var outermost = type.AddField("outermost", type.Self, FieldAttributes.Assembly | FieldAttributes.Static | FieldAttributes.InitOnly);
        Linkage.Write(ClassCatalog.AddTypeInitialiser(type), il =>
            il.Op(ILOpCode.Ldnull).New(constructor.At()).StoreField(outermost).Return(hasValue: false)
        );
        return (constructor, outermost);
    }

    private void AddEntry(
        TypeDef table,
        MethodAttributes flags,
        string api,
        string key,
        ModuleSymbol module,
        Func<Frame, Seq<GType>, Target> bind
    )
    {
        var signature = linkage.Program.Export(api, key).Signature;
        var method = table.AddMethod(key, flags, Frame.AllParameters(signature), signature.Result, signature.TypeParameters);
        linkage.Generate(linkage.TailCalls.Escapes(method), module, frame =>
        {
            frame.Receive(signature.Constraints);
            CallEmitter.Forward(frame, bind(frame, Signature.Variables(signature.TypeParameters)));
        });
    }
}
