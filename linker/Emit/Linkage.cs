using GLang.Linker.Inheritance;
using GLang.Linker.Initialisation;
using GLang.Linker.Metadata;
using GLang.Linker.Mixins;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;
using GLang.Linker.Verification;

namespace GLang.Linker.Emit;

/// <summary>
/// The state of one assembly's generation. Each catalogue defines a member when code first mentions it and leaves its body to
/// <see cref="Drain"/>, so the assembly holds what its roots need and nothing else.
/// </summary>
internal sealed class Linkage
{
    private readonly Queue<(MethodDef Method, Scope Scope, Action<Frame> Write)> pending = new();

    public Linkage(
        LinkRequest request,
        LinkedProgram program,
        MethodTables tables,
        InitialisationPlan plan,
        AssemblyModel model,
        Representation types,
        Verifier verifier
    )
    {
        (Request, Program, Tables, Plan, Model, Types) = (request, program, tables, plan, model, types);
        Binder = new Binder(program, tables, types, verifier, request.Optimize);
        Classes = new ClassCatalog(model, types, IsExposed);
        Functions = new FunctionCatalog(this);
        Objects = new TypeCatalog(this);
        Slots = new SlotCatalog(this);
        Closures = new ClosureCatalog(this);
        Dictionaries = new DictionaryCatalog(this);
        Views = new ViewCatalog(this);
        Globals = new GlobalCatalog(this);
        Constants = new ConstantCatalog(this);
        Closes = new KnownCloses(this, verifier);
    }

    public LinkRequest Request { get; }

    public LinkedProgram Program { get; }

    public MethodTables Tables { get; }

    public InitialisationPlan Plan { get; }

    public AssemblyModel Model { get; }

    public Representation Types { get; }

    public Binder Binder { get; }

    public ClassCatalog Classes { get; }

    public FunctionCatalog Functions { get; }

    public TypeCatalog Objects { get; }

    public SlotCatalog Slots { get; }

    public ClosureCatalog Closures { get; }

    public DictionaryCatalog Dictionaries { get; }

    public ViewCatalog Views { get; }

    public GlobalCatalog Globals { get; }

    public ConstantCatalog Constants { get; }

    public KnownCloses Closes { get; }

    public TailCalls TailCalls { get; } = new();

    public bool Optimize => Request.Optimize;

    /// <summary>Whether other assemblies can call this one.</summary>
    public bool IsExposed => Request.Kind != OutputKind.Program;

    /// <summary>The scope of code that belongs to no component.</summary>
    public Scope AnyScope => ScopeOf(new ModuleSymbol(new ObjectModule(Request.AssemblyName, Location.None)));

    /// <summary>The scope of a method of the linker's own making, with <paramref name="variables"/> as its type variables.</summary>
    public Scope ScopeOf(ModuleSymbol module, Seq<TypeParameter> variables = default) =>
        new(module, Program.Relations.With(variables)) { Specialises = Optimize };

    public MethodDef Generate(MethodDef method, ModuleSymbol module, Action<Frame> write) =>
        Generate(method, ScopeOf(module, method.AllTypeParameters), write);

    public MethodDef Generate(MethodDef method, Scope scope, Action<Frame> write)
    {
        pending.Enqueue((method, scope, write));
        return method;
    }

    /// <summary>Gives a method that calls no GLang code its body at once.</summary>
    public static MethodDef Write(MethodDef method, Action<IlBuilder> write)
    {
        var il = new IlBuilder(Location.None);
        write(il);
        method.Body = il.Finish();
        return method;
    }

    public void Drain()
    {
        while (pending.TryDequeue(out var job))
        {
            var frame = new Frame(this, job.Method, job.Scope);
            job.Write(frame);
            job.Method.Body = frame.Il.Finish(frame.Source);
        }
    }
}
