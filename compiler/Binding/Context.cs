namespace GLang.Compiler.Binding;

/// <summary>Where an expression stands: what its names mean, which routine runs it, and where its diagnostics go.</summary>
internal sealed record Context(Component Component, Scope Names, Routine Routine, Reporter Report)
{
    public TypeRelations Types => Routine.Types;

    public GType Resolve(TypeSyntax syntax) => Component.TypeScope.Resolve(syntax, Routine.TypeParameters);

    public Local Temporary(GType type, bool isMutable = false) => new("", type, Routine, isMutable);

    /// <summary>Evaluates <paramref name="value"/> once, for code that reads it several times.</summary>
    public Bound Share(Bound value, Func<Bound, Bound> use)
    {
        if (value is BoundLocal { Local.IsMutable: false })
        {
            return use(value);
        }

        var local = Temporary(value.Type);
        return Make.Block([Make.Let(local, value)], use(local.Read()));
    }

    /// <summary>The place as a string, for the message of a check at run time.</summary>
    public Bound Position(TextSpan span) => Make.Text(Report.Locate(span).ToString());

    public Bound Fail(Code code, TextSpan span, string message, string? hint = null)
    {
        Report.Error(code, span, message, hint);
        return Make.Error;
    }

    /// <summary>Dynamic, where the program did not write it.</summary>
    public GType ImplicitDynamic(TextSpan span, string subject, string hint)
    {
        if (Component.Options.Strict)
        {
            Report.Error(Code.ImplicitDynamic, span, $"{subject} is Dynamic, which strict mode allows only where it is written", hint);
        }

        return BuiltIn.Dynamic;
    }

    /// <summary>The context of a routine's body, with its parameters in scope.</summary>
    public Context Enter(Routine routine)
    {
        var names = new BlockScope(Names);
        foreach (var parameter in routine.Parameters)
        {
            names.Add(new LocalSymbol(parameter), default);
        }

        return this with
        {
            Names = names,
            Routine = routine,
        };
    }
}
