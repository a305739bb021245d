using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>
/// The static fields of globals, and the code that computes them. No class that holds one has a type initialiser, so a read is one load;
/// only code that .NET can enter during initialisation first compares the global's turn with the number computed so far.
/// </summary>
internal sealed class GlobalCatalog(Linkage linkage)
{
    private const string InitialiseName = "$initialise";

    private readonly Dictionary<ModuleSymbol, Seq<ClrMember>> fields = [];

    private TypeDef ModuleClass => linkage.Classes.Hidden(ClassCatalog.ModuleClass);

    private ClrMember Progress =>
        field ??= ModuleClass.AddField("$progress", BuiltIn.Int, FieldAttributes.Assembly | FieldAttributes.Static);

    private Dictionary<(ModuleSymbol, int), int> Turns =>
        field ??= linkage.Plan.Order.Index().ToDictionary(each => each.Item, each => each.Index);

    /// <summary>
    /// Computes the libraries' globals and then this assembly's. Where others can call it, it runs once, whoever calls and from however
    /// many threads.
    /// </summary>
    public MethodDef Initialiser => field ??= linkage.IsExposed ? Once(Compute("$compute")) : Compute(InitialiseName);

    public void Access(IlBuilder il, ModuleSymbol module, int global, Op access, bool isChecked)
    {
        var field = fields.Memoise(module, Fields)[global];
        if (isChecked && module.IsOwn)
        {
            var ready = il.NewLabel();
            il.Field(Progress).Int(Turns[(module, global)]).Jump(ready, ILOpCode.Bgt);
            il.Text(module.Object.Globals[global].Name).Call(Known.Uninitialised).Op(ILOpCode.Throw).Label(ready);
        }

        _ =
            access == Op.StoreGlobal ? il.StoreField(field)
            : access == Op.LoadGlobal ? il.Field(field)
            : il.Op(ILOpCode.Ldsflda, field);
    }

    private Seq<ClrMember> Fields(ModuleSymbol module)
    {
        Dictionary<string, int> taken = [];
        var owner = new NamedType(linkage.Types.Class(Representation.HiddenName(module), module));
        return module.Object.Globals.Map(global =>
        {
            var earlier = taken[global.Name] = taken.GetValueOrDefault(global.Name, -1) + 1;
            var name = earlier == 0 ? global.Name : $"{global.Name}${earlier}";
            return module.IsOwn
                ? linkage.Classes.Hidden(module).AddField(name, global.Type, FieldAttributes.Public | FieldAttributes.Static)
                : Known.Field(owner, name, global.Type, isStatic: true);
        });
    }

    /// <summary>A program starts every library, in the order of their components' names, and a library only those that it uses.</summary>
    private IEnumerable<Library> LibrariesToInitialise()
    {
        var program = linkage.Program;
        var all = program.Modules.Select(module => module.Library).OfType<Library>().Distinct();
        return program.Entry is not null
            ? all
            : all.Intersect(
                program
                    .Own.SelectMany(module =>
                        module
                            .Object.Uses.Select(use => use.Api)
                            .Concat(module.Object.Lookups.Where(InterfaceCheck.Binds).Select(lookup => lookup.Api))
                    )
                    .Select(api => program.FindExporter(api)?.Library)
                    .OfType<Library>()
            );
    }

    private MethodDef Compute(string name)
    {
        var method = ModuleClass.AddMethod(name, MethodAttributes.Assembly | MethodAttributes.Static, default, null);
        return linkage.Generate(method, linkage.AnyScope, frame =>
        {
            foreach (var library in LibrariesToInitialise())
            {
                frame.Il.Call(
                    Known.Static(
                        new NamedType(new TypeName(TypeOrigin.ClrReference, library.Name, ClassCatalog.ModuleClass)),
                        InitialiseName,
                        null
                    )
                );
            }

            foreach (var (turn, (module, index)) in linkage.Plan.Order.Index())
            {
                var global = module.Object.Globals[index];
                var target = linkage.Binder.Bind(new LocalCallee(global.Initialiser, default), linkage.ScopeOf(module));
                CallEmitter.Call(frame, target);
                ConversionEmitter.Convert(frame, target.Signature.Result, global.Type);
                Access(frame.Il, module, index, Op.StoreGlobal, isChecked: false);
                frame.Il.Int(turn + 1).StoreField(Progress);
            }

            frame.Il.Return(hasValue: false);
        });
    }

    private MethodDef Once(MethodDef compute)
    {
        var holder = linkage.Classes.Generated("initialiser");
        var guard = holder.AddField(
            "guard",
            Known.Initialiser,
            FieldAttributes.Assembly | FieldAttributes.Static | FieldAttributes.InitOnly
        );
        Linkage.Write(ClassCatalog.AddTypeInitialiser(holder), il =>
            il.Op(ILOpCode.Ldnull)
                .Op(ILOpCode.Ldftn, compute)
                .New(Known.NewDelegate(Known.Action))
                .New(Known.NewInitialiser)
                .StoreField(guard)
                .Return(hasValue: false)
        );
        return Linkage.Write(ModuleClass.AddMethod(InitialiseName, ClassCatalog.PublicStatic, default, null), il =>
            il.Field(guard).Call(Known.EnsureInitialised).Return(hasValue: false)
        );
    }
}
