namespace GLang.Linker.Resolution;

/// <summary>
/// A function of the program; there is one symbol for each, so they compare by reference. The linker's own dispatchers
/// and stubs have the index -1, and name functions and globals as code of <paramref name="module"/> does.
/// </summary>
internal sealed class FunctionSymbol(ModuleSymbol module, int index, Function function)
{
    public ModuleSymbol Module => module;

    public int Index => index;

    public Signature Signature => function.Signature;

    /// <summary>The function, for an analysis of what it mentions. A link that asks depends on that: see <see cref="ReadDepth"/>.</summary>
    public Function Function
    {
        get
        {
            module.Note(index >= 0 ? ReadDepth.Mentions : ReadDepth.None);
            return function;
        }
    }

    /// <summary>The function, for code that is to be generated from it. A link that asks depends on all of it.</summary>
    public Function Body
    {
        get
        {
            IsCopied = true;
            return Function;
        }
    }

    public bool IsCopied { get; private set; }

    /// <summary>The function of the program that the linker made this one from, if it did.</summary>
    public FunctionSymbol? Original { get; init; }

    /// <summary>Gives its code to a function of the linker's own, which needed a symbol first because it may call itself.</summary>
    public void Replace(Seq<Instruction> code) => function = function with { Code = code };

    public override string ToString() => $"{module.Name}${function.Name}";
}

/// <summary>A call in code that the linker wrote, which may name a function of any module.</summary>
internal sealed record LinkedCallee(FunctionSymbol Function) : Callee(default(Seq<GType>));

internal sealed class TypeSymbol(ModuleSymbol module, TypeDefinition definition)
{
    public ModuleSymbol Module => module;

    public TypeDefinition Definition => definition;

    public TypeDeclaration Declaration => definition.Declaration;

    public TypeName Name => Declaration.Identity;

    public NamedType Self { get; } = definition.Declaration.Self;

    public Seq<MethodSymbol> Methods =>
        field.IsEmpty ? field = Declaration.Methods.Select((_, i) => new MethodSymbol(this, i)).ToSeq() : field;

    public MethodSymbol? Find(string key)
    {
        foreach (var method in Methods)
        {
            if (method.Key == key)
            {
                return method;
            }
        }

        return null;
    }
}

/// <summary>A method as one type declares it: a slot that objects at or below that type fill, and perhaps a body.</summary>
internal sealed class MethodSymbol(TypeSymbol owner, int index)
{
    public TypeSymbol Owner => owner;

    public MethodDeclaration Declaration { get; } = owner.Declaration.Methods[index];

    public MethodDefinition Definition { get; } = owner.Definition.Methods[index];

    public string Key => Declaration.Key;

    public FunctionSymbol? Body => Definition.Function < 0 ? null : owner.Module.Function(Definition.Function);

    public override string ToString() => $"{owner.Name}.{Declaration.Signature.Describe(Declaration.Name)}";
}

internal sealed record ClassSymbol(ModuleSymbol Module, ClassDefinition Definition)
{
    public ClassDeclaration Declaration => Definition.Declaration;

    public MethodDeclaration? Find(string key) => Declaration.Methods.FirstOrDefault(method => method.Key == key);

    public FunctionSymbol? Default(string key) => Module.Function(Definition.Defaults, key);
}

internal sealed class InstanceSymbol(ModuleSymbol module, InstanceDefinition definition)
{
    public ModuleSymbol Module => module;

    public InstanceDefinition Definition => definition;

    public InstanceDeclaration Declaration => definition.Declaration;

    /// <summary>Unique in a program, since instances do not overlap.</summary>
    public string Key => field ??= $"{Declaration.Head.Name.Name}${Mangling.Hash(TypeText.Canonical(Declaration.Head))}";

    /// <summary>Null where the instance takes the class's default.</summary>
    public FunctionSymbol? Method(string key) => module.Function(definition.Methods, key);
}
