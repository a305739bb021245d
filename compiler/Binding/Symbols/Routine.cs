namespace GLang.Compiler.Binding.Symbols;

/// <summary>A parameter, local variable or temporary of a routine. Routines nested in its owner may capture it.</summary>
internal sealed class Local(string name, GType type, Routine owner, bool isMutable = false)
{
    public string Name => name;

    public GType Type => type;

    public Routine Owner => owner;

    public bool IsMutable => isMutable;

    /// <summary>Where it is kept if that is not a variable of its own: in an array of Any, which routines capture in its place.</summary>
    public (Local Array, int Index)? Shelf { get; set; }

    public Bound Read() => new BoundLocal(this);
}

/// <summary>Code that will become one <see cref="Function"/>, if anything reaches it: a definition, a lambda, a dispatcher.</summary>
internal sealed class Routine
{
    /// <summary>The surroundings of top-level definitions, which run no code.</summary>
    public Routine(TypeHierarchy hierarchy) => Types = new TypeRelations(hierarchy);

    /// <summary>The surroundings of the members of a type, a class, an instance or a top-level group.</summary>
    public Routine(Routine outer, Seq<TypeParameter> variables, Seq<NamedType> constraints = default)
    {
        Types = outer.Types.With(variables);
        Constraints = constraints;
    }

    /// <summary>The signature's type parameters and constraints follow those of <paramref name="outer"/>.</summary>
    public Routine(Routine outer, string displayName, FunctionKind kind, Signature signature, TextSpan span)
    {
        Outer = outer.RunsCode ? outer : null;
        RunsCode = true;
        DisplayName = displayName;
        Kind = kind;
        Span = span;
        Types = outer.Types.With(signature.TypeParameters);
        Constraints = signature.Constraints.IsEmpty ? outer.Constraints : [.. outer.Constraints, .. signature.Constraints];
        Parameters = signature.Parameters.Map(parameter => new Local(parameter.Name, parameter.Type, this));
        Result = signature.Result;
        Group = outer.Group;
    }

    public bool RunsCode { get; }

    /// <summary>The routine whose locals it may capture.</summary>
    public Routine? Outer { get; }

    public string DisplayName { get; } = "";

    /// <summary>What tells its mangled name from those of other top-level routines with the same display name and parameters.</summary>
    public string Role { get; init; } = "";

    public FunctionKind Kind { get; }

    public TextSpan Span { get; }

    public TypeRelations Types { get; }

    public Seq<TypeParameter> TypeParameters => Types.Variables;

    public Seq<NamedType> Constraints { get; }

    public Seq<Local> Parameters { get; }

    public GType Result { get; set; } = BuiltIn.Unit;

    /// <summary>Whether its result was inferred, though every parameter has a type.</summary>
    public bool NeedsResultIfRecursive { get; set; }

    public Bound? Body { get; set; }

    public Seq<DispatchCase> Cases { get; init; }

    /// <summary>The global of the top-level group literal around it, or -1.</summary>
    public int Group { get; init; } = -1;

    /// <summary>
    /// The next overload of a local function, in a ring. They all capture the same locals, so that one dispatcher serves them.
    /// </summary>
    public Routine? NextOverload { get; set; }

    public Seq<AttributeUse> Attributes { get; set; }

    /// <summary>A call from inside the routine's own type scope.</summary>
    public SymbolCallee Callee => new(this, Signature.Variables(TypeParameters));

    /// <summary>This routine and those around it, innermost first.</summary>
    public IEnumerable<Routine> Enclosing()
    {
        for (var each = this; each is not null; each = each.Outer)
        {
            yield return each;
        }
    }

    public Seq<Bound> ReadParameters() => Parameters.Map(parameter => parameter.Read());
}
