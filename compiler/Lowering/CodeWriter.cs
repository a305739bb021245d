namespace GLang.Compiler.Lowering;

/// <summary>
/// Collects one function's instructions, numbers its variables and labels, and reaches captured <c>var</c>s through their cells.
/// </summary>
internal sealed class CodeWriter
{
    private const string CellType = "System.Runtime.CompilerServices.StrongBox`1";

    private readonly FunctionTable functions;
    private readonly List<Instruction> code = [];
    private readonly List<Parameter> variables = [];
    private readonly Dictionary<Local, int> slots = [];
    private readonly int parameterCount;
    private int labels;
    private int markedLine;

    public CodeWriter(FunctionTable functions, Seq<Local> parameters)
    {
        this.functions = functions;
        parameterCount = parameters.Count;
        foreach (var parameter in parameters)
        {
            Slot(parameter);
        }
    }

    public Seq<Parameter> Parameters => [.. variables[..parameterCount]];

    public Seq<Parameter> Locals => [.. variables[parameterCount..]];

    public Seq<Instruction> Code => [.. code];

    public void Emit(Instruction instruction) => code.Add(instruction);

    public void Emit(Op op, int number = 0, object? operand = null) => code.Add(new Instruction(op, number, operand));

    public int NewLabel() => labels++;

    public void Place(int label)
    {
        Emit(Op.Label, label);
        markedLine = 0;
    }

    /// <summary>
    /// One mark a line serves debuggers and stack traces; a check's message wants its <paramref name="exact"/> column too.
    /// </summary>
    public void Mark(TextSpan span, bool exact = false)
    {
        if (span == default || functions.Source.Position(span.Start) is var (line, column) && line == markedLine && !exact)
        {
            return;
        }

        if (code is [.., { Op: Op.Mark }])
        {
            code.RemoveAt(code.Count - 1);
        }

        Emit(Marks.At(line, column));
        markedLine = line;
    }

    public int NewTemporary(GType type)
    {
        variables.Add(new Parameter("", type));
        return variables.Count - 1;
    }

    /// <summary>The type of the variable that holds a local: its own, or its cell's.</summary>
    public GType StorageType(Local local) => functions.Captures.IsCell(local) ? BuiltIn.CoreReference(CellType, local.Type) : local.Type;

    /// <summary>Pushes what a routine that captures the local is given.</summary>
    public void LoadStorage(Local local) => Emit(Op.Load, Slot(local));

    public void Load(Local local)
    {
        if (local.Shelf is var (array, index))
        {
            Load(array);
            Emit(Op.Int, index);
            Emit(Op.LoadElement, 0, BuiltIn.Any);
            Emit(Op.Convert, 0, new Conversion(BuiltIn.Any, local.Type));
            return;
        }

        LoadStorage(local);
        if (functions.Captures.IsCell(local))
        {
            Emit(Op.Clr, 0, CellValue(local, ClrMemberKind.FieldRead));
        }
    }

    public void Address(Local local)
    {
        if (local.Shelf is not null)
        {
            var copy = NewTemporary(local.Type);
            Load(local);
            Emit(Op.Store, copy);
            Emit(Op.Address, copy);
        }
        else if (functions.Captures.IsCell(local))
        {
            LoadStorage(local);
            Emit(Op.Clr, 0, CellValue(local, ClrMemberKind.FieldAddress));
        }
        else
        {
            Emit(Op.Address, Slot(local));
        }
    }

    /// <summary>Stores the value on the stack.</summary>
    public void Store(Local local, bool declares)
    {
        if (!functions.Captures.IsCell(local))
        {
            Emit(Op.Store, Slot(local));
        }
        else if (declares)
        {
            Emit(
                Op.Clr,
                0,
                new ClrMember(
                    ClrMemberKind.Constructor,
                    (NamedType)StorageType(local),
                    ".ctor",
                    IsStatic: false,
                    [new TypeVariable(0, "T")],
                    null
                )
            );
            Emit(Op.Store, Slot(local));
        }
        else
        {
            var value = NewTemporary(local.Type);
            Emit(Op.Store, value);
            LoadStorage(local);
            Emit(Op.Load, value);
            Emit(Op.Clr, 0, CellValue(local, ClrMemberKind.FieldWrite));
        }
    }

    private ClrMember CellValue(Local local, ClrMemberKind kind) =>
        new(kind, (NamedType)StorageType(local), "Value", IsStatic: false, [], new TypeVariable(0, "T"));

    private int Slot(Local local)
    {
        if (!slots.TryGetValue(local, out var slot))
        {
            slots[local] = slot = variables.Count;
            variables.Add(new Parameter(local.Name, StorageType(local)));
        }

        return slot;
    }
}
