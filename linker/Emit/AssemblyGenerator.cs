using System.Reflection.Metadata;
using GLang.Linker.Faces;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;

namespace GLang.Linker.Emit;

/// <summary>Fills the model with a program's types, its roots, and all that those need.</summary>
internal static class AssemblyGenerator
{
    public static void Generate(Linkage linkage)
    {
        var own = linkage.Program.Own;
        var types = own.SelectMany(module => module.Types).ToSeq();
        var faces = new FaceEmitter(linkage);
        faces.DefineClasses();
        foreach (var type in types)
        {
            linkage.Objects.Define(type);
        }

        foreach (var type in types.Where(type => type.Declaration is { IsLeaf: true, Extends.IsEmpty: false }))
        {
            linkage.Slots.Add(type);
        }

        foreach (var typeClass in own.SelectMany(module => module.Classes))
        {
            linkage.Dictionaries.DefineClass(typeClass);
        }

        faces.DefineMembers();
        foreach (var module in own)
        {
            Specialisations(linkage, module);
            if (linkage.IsExposed)
            {
                EntryPointEmitter.Emit(linkage, module);
            }
        }

        var initialiser = linkage.Globals.Initialiser;
        linkage.Model.Entry = linkage.Program.Entry is { } run ? Main(linkage, run, initialiser) : null;
        linkage.Drain();
        RelayEmitter.Emit(linkage);
        linkage.Constants.Close();
        linkage.TailCalls.Decide();
    }

    /// <summary>What <c>specialize</c> asks for exists whether or not anything calls it.</summary>
    private static void Specialisations(Linkage linkage, ModuleSymbol module)
    {
        var code = module.Object;
        if (code.SpecialisedFunctions.IsEmpty && code.SpecialisedInstances.IsEmpty)
        {
            return;
        }

        var methods = code.SpecialisedInstances.SelectMany(constraint =>
            linkage
                .Program.Class(constraint.Name)
                .Declaration.Methods.Where(method => method.Signature.TypeParameters.IsEmpty)
                .Select(method => new ClassCallee(constraint, method.Key, default))
        );
        foreach (var callee in code.SpecialisedFunctions.Concat(methods))
        {
            if (linkage.Binder.Bind(callee, linkage.ScopeOf(module)) is Specialisation.VariantTarget target)
            {
                linkage.Functions.Of(target);
            }
        }
    }

    private static MethodDef Main(Linkage linkage, FunctionSymbol run, MethodDef initialiser)
    {
        var main = linkage
            .Classes.Hidden(ClassCatalog.ModuleClass)
            .AddMethod("Main", ClassCatalog.PublicStatic, [new Parameter("args", Known.Texts)], BuiltIn.Int);
        return linkage.Generate(main, run.Module, frame =>
        {
            var il = frame.Il;
            var (start, handler, end, exitCode) = (il.NewLabel(), il.NewLabel(), il.NewLabel(), il.Temporary(BuiltIn.Int));
            il.Label(start).Call(initialiser.At()).Arguments(0, run.Signature.Parameters.Count);
            CallEmitter.Call(frame, frame.Bind(new LocalCallee(run.Index, default)));
            (run.Signature.Result == BuiltIn.Int ? il.Store(exitCode) : il.Op(ILOpCode.Pop)).Jump(end, ILOpCode.Leave);
            il.Label(handler, entered: 1).Call(Known.Report).Store(exitCode).Jump(end, ILOpCode.Leave);
            il.Label(end).Load(exitCode).Return();
            il.Protect(new ProtectedRegion(start, handler, handler, end, BuiltIn.Exception));
        });
    }
}
