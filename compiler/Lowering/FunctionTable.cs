namespace GLang.Compiler.Lowering;

/// <summary>Numbers routines as they are first named, and lowers each in that order. What nothing names is never lowered.</summary>
internal sealed class FunctionTable(SourceText source)
{
    private readonly Dictionary<Routine, int> indices = [];
    private readonly List<(Routine Routine, string Name)> routines = [];
    private readonly Dictionary<string, int> nameUses = [];

    public Captures Captures { get; } = new();

    public SourceText Source => source;

    public Seq<Routine> Routines => routines.Select(each => each.Routine).ToSeq();

    public int IndexOf(Routine routine)
    {
        if (!indices.TryGetValue(routine, out var index))
        {
            var name = NameOf(routine);
            indices[routine] = index = routines.Count;
            routines.Add((routine, name));
        }

        return index;
    }

    public Callee Resolve(Callee callee) =>
        callee is SymbolCallee symbol ? new LocalCallee(IndexOf(symbol.Routine), symbol.TypeArguments, symbol.OwnView) : callee;

    public Seq<Function> LowerAll()
    {
        List<Function> functions = [];
        for (var i = 0; i < routines.Count; i++)
        {
            var (routine, name) = routines[i];
            if (routine.Outer is null)
            {
                Captures.Analyse(routine);
            }

            functions.Add(Lower(routine, name));
        }

        return [.. functions];
    }

    private static Routine Outermost(Routine routine)
    {
        while (routine.Outer is { } outer)
        {
            routine = outer;
        }

        return routine;
    }

    /// <summary>A top-level name depends on the definition's header alone, and a nested one on its place within that definition.</summary>
    private string NameOf(Routine routine)
    {
        var name = routine.Outer is not null
            ? $"{routines[IndexOf(Outermost(routine))].Name}${routine.DisplayName}"
            : Mangling.Function(
                routine.DisplayName,
                new Signature(routine.TypeParameters, routine.Parameters.Map(each => new Parameter("", each.Type)), BuiltIn.Unit)
            ) + routine.Role;
        var uses = nameUses[name] = nameUses.GetValueOrDefault(name) + 1;
        return uses == 1 ? name : $"{name}${uses}";
    }

    private Function Lower(Routine routine, string name)
    {
        var captured = Captures.Of(routine);
        var writer = new CodeWriter(this, [.. captured, .. routine.Parameters]);
        if (routine.Body is not null)
        {
            new BodyLowerer(writer, this, routine).Lower();
        }

        var displayName =
            routine.Outer is null || routine.Kind == FunctionKind.Helper
                ? routine.DisplayName
                : $"{Outermost(routine).DisplayName}.{routine.DisplayName}";
        return new Function(
            name,
            displayName,
            routine.Kind,
            new Signature(routine.TypeParameters, writer.Parameters, routine.Result, routine.Constraints),
            source.Locate(routine.Span)
        )
        {
            Locals = writer.Locals,
            Code = writer.Code,
            Cases = routine.Cases.Map(each =>
                each with
                {
                    Tests = [.. captured.Map(_ => BuiltIn.Any), .. each.Tests],
                    Target = Resolve(each.Target),
                }
            ),
            Group = routine.Group,
            Attributes = routine.Attributes,
        };
    }
}
