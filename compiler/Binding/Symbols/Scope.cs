namespace GLang.Compiler.Binding.Symbols;

/// <summary>One level of value names.</summary>
internal abstract class Scope(Scope? parent)
{
    public Scope? Parent => parent;

    /// <summary>For suggestions.</summary>
    public IEnumerable<string> VisibleNames => OwnNames.Concat(parent?.VisibleNames ?? []);

    protected abstract IEnumerable<string> OwnNames { get; }

    /// <summary>Looks outwards from here, stopping short of <paramref name="limit"/>.</summary>
    public Symbol? Find(string name, Scope? limit = null)
    {
        for (var scope = this; scope is not null && scope != limit; scope = scope.Parent)
        {
            if (scope.FindHere(name) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    public abstract Symbol? FindHere(string name);
}

/// <summary>Names that are added one by one: parameters, the definitions of a block, the variables of a pattern.</summary>
internal sealed class BlockScope(Scope parent) : Scope(parent)
{
    private Dictionary<string, Entry>? entries;

    protected override IEnumerable<string> OwnNames => entries?.Keys ?? Enumerable.Empty<string>();

    public override Symbol? FindHere(string name) => entries?.GetValueOrDefault(name)?.Symbol;

    public void Add(Symbol symbol, TextSpan span)
    {
        if (symbol.Name != "_")
        {
            (entries ??= [])[symbol.Name] = new Entry(symbol, span);
        }
    }

    /// <summary>Adds a name that the program defines, which must be new at this level.</summary>
    public void Declare(Symbol symbol, Identifier name, Reporter report)
    {
        if (entries?.GetValueOrDefault(name.Text) is { } earlier)
        {
            var hint =
                earlier.Symbol is FunctionSet ? "The overloads of a local function must stand next to each other."
                : earlier.Symbol.IsMutable ? $"To assign to it, write '{name.Text} := ...'."
                : $"To change it, declare it with 'var' and write '{name.Text} := ...'.";
            report.DefinedTwice(name, earlier.Span, hint);
        }

        Add(symbol, name.Span);
    }

    private sealed record Entry(Symbol Symbol, TextSpan Span);
}
