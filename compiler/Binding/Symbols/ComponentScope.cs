using GLang.Compiler.Groups;
using GLang.Compiler.Mixins;

namespace GLang.Compiler.Binding.Symbols;

/// <summary>A component's top-level names: its own definitions, joined with what it imports under the same names.</summary>
internal sealed class ComponentScope(Component component, PreludeScope prelude) : Scope(prelude)
{
    private readonly Dictionary<string, Own> own = [];
    private readonly Dictionary<string, Symbol?> resolved = [];
    private readonly Dictionary<(string Api, string Name), Symbol?> qualified = [];
    private readonly HashSet<string> formedOnly = [];

    public ImportResolver Imports { get; } = new(component);

    /// <summary>The component's <c>use</c>s of groups.</summary>
    public UsedNames Used { get; } = new();

    public IEnumerable<string> DefinedNames => own.Keys;

    protected override IEnumerable<string> OwnNames =>
        own
            .Keys.Concat(component.TypeScope.Imports.Named.Select(same => same.Key))
            .Concat(component.TypeScope.Imports.Wildcards.SelectMany(import => component.Apis.NamesIn(import.Api)));

    private Reporter Report => component.Root.Report;

    public TextSpan? DefinedAt(string name) => own.GetValueOrDefault(name)?.Span;

    /// <summary>Adds a name that cannot be overloaded.</summary>
    public void Add(Symbol symbol, Identifier name)
    {
        if (!own.TryAdd(name.Text, new Own(name.Span) { Single = symbol }))
        {
            Report.DefinedTwice(name, own[name.Text].Span);
        }
    }

    public void AddOverload(Overload overload, Identifier name) => Overloadable(name)?.Overloads.Add(overload);

    public void AddClassMethod(Overload method, Identifier name) => Overloadable(name)?.ClassMethods.Add(method);

    public override Symbol? FindHere(string name)
    {
        var symbol = Form(name) ?? Used.Find(name);
        if (formedOnly.Remove(name))
        {
            MarkUsed(Imports.Provide(name));
        }

        return symbol;
    }

    /// <summary>The symbol of a name, without counting that as a use of the imports behind it.</summary>
    public Symbol? Form(string name)
    {
        if (!resolved.TryGetValue(name, out var symbol))
        {
            var provisions = Imports.Provide(name).ToList();
            resolved[name] = symbol = Join(name, own.GetValueOrDefault(name), provisions);
            if (provisions.Count > 0)
            {
                formedOnly.Add(name);
            }
        }

        return symbol;
    }

    /// <summary><c>Api.name</c>: exactly what the API has, in its own view.</summary>
    public Symbol? FindIn(string api, string name) =>
        qualified.TryGetValue((api, name), out var known)
            ? known
            : qualified[(api, name)] = Join(name, null, [.. Imports.From(api, name, null)]);

    public Symbol? Join(string name, IEnumerable<Provision> provisions, bool isPrelude) => Join(name, null, [.. provisions], isPrelude);

    private static void MarkUsed(IEnumerable<Provision> provisions)
    {
        foreach (var statement in provisions.Select(each => each.Statement).OfType<ImportStatement>())
        {
            statement.IsUsed = true;
        }
    }

    private Own? Overloadable(Identifier name)
    {
        if (own.TryAdd(name.Text, new Own(name.Span)) || own[name.Text].Single is null)
        {
            return own[name.Text];
        }

        Report.DefinedTwice(name, own[name.Text].Span);
        return null;
    }

    private Symbol? Join(string name, Own? mine, List<Provision> provisions, bool isPrelude = false) =>
        (mine, provisions) switch
        {
            (null, []) => null,
            (_, []) => mine.Single
                ?? new FunctionSet(name, component, new OverloadSet([.. mine.Overloads], component.Root.Types), [.. mine.ClassMethods]),
            _ => JoinImported(name, mine, provisions, isPrelude),
        };

    private Symbol? JoinImported(string name, Own? mine, List<Provision> provisions, bool isPrelude)
    {
        // A type of the component's own hides an imported one, and its constructor with it.
        provisions.RemoveAll(each =>
            each.Declaration is TypeDeclaration type
            && type.Name == each.Name
            && mine is not null
            && component.TypeScope.Own(name) is not null
        );
        var values = provisions
            .Select(each => (Provision: each, Symbol: Value(name, each)))
            .Where(each => each.Symbol is not null)
            .ToList();
        var (overloads, classMethods) = (
            provisions.SelectMany(each => Overloads(name, each)).ToList(),
            provisions.SelectMany(each => ClassMethods(name, each)).ToList()
        );
        if (
            mine is not null
            && provisions.Find(each =>
                each.IsExplicit
                && (mine.Single is not null ? Value(name, each) is not null || Overloads(name, each).Any() : Value(name, each) is not null)
            )
                is { } clash
        )
        {
            Report.DefinedTwice(
                new Identifier(mine.Span, name),
                clash.Statement!.Selection.Span,
                "Import it under another name, with 'as'."
            );
        }

        if (mine?.Single is { } single)
        {
            return single;
        }

        if (mine is null && values.Count > 0)
        {
            var meant = provisions.Exists(each => each.IsExplicit) ? provisions.FindAll(each => each.IsExplicit) : provisions;
            if (values.Find(each => meant.Contains(each.Provision)) is { Symbol: { } symbol } chosen)
            {
                return
                    meant.Find(other => other != chosen.Provision && (Value(name, other) is not null || Overloads(name, other).Any()))
                        is { } rival
                    ? new ComputedSymbol(name, (context, span) =>
                        context.Fail(
                            Code.DefinedTwice,
                            span,
                            $"Both {chosen.Provision.Api} and {rival.Api} have '{name}'",
                            $"Write {chosen.Provision.Api}.{name} or {rival.Api}.{name}."
                        )
                    )
                    : symbol;
            }
        }

        if (mine is { Overloads.Count: > 0 })
        {
            CheckJoinable(name, mine, provisions);
        }
        else if (provisions.Count > 1)
        {
            CheckSealedStandsAlone(name, provisions);
        }

        var types = component.Root.Types;
        return mine is null && overloads.Count == 0 && classMethods.Count == 0
            ? null
            : new FunctionSet(
                name,
                component,
                new OverloadSet([.. overloads.Where(each => !IsAlsoOwn(each, mine)), .. mine?.Overloads ?? []], types),
                [.. classMethods.Concat(mine?.ClassMethods ?? []).DistinctBy(each => ((ClassMethodOverload)each).Identity)]
            )
            {
                IsPrelude = isPrelude,
            };
    }

    /// <summary>A component that imports an API that it exports meets its own definitions again.</summary>
    private bool IsAlsoOwn(Overload imported, Own? mine) =>
        mine is not null
        && imported switch
        {
            MethodOverload method => mine.Overloads.Exists(each => (each as MethodOverload)?.Method == method.Method),
            _ => imported.Api is { } api && component.Exports(api),
        };

    /// <summary>Another library's function would be one more overload, if both are asked for by name.</summary>
    private void CheckSealedStandsAlone(string name, List<Provision> provisions)
    {
        var named = provisions.FindAll(each => each is { IsExplicit: true, Declaration: FunctionDeclaration });
        if (
            !Phrases.IsOperator(name)
            && named.Find(each => each.Declaration is FunctionDeclaration { Openness: Openness.Sealed }) is { } closed
            && named.Find(each => each.Api != closed.Api) is { } other
        )
        {
            Report.Error(
                Code.OverloadOfSealed,
                other.Statement!.Selection.Span,
                $"'{name}' is sealed in {closed.Api}, so the overloads of {other.Api} cannot join it",
                "Import one of them under another name, with 'as'."
            );
        }
    }

    private void CheckJoinable(string name, Own mine, List<Provision> provisions)
    {
        MarkUsed(provisions);
        if (
            provisions.Find(each =>
                each.Declaration is FunctionDeclaration function && (function.Openness == Openness.Sealed || each.Statement!.IsUse)
            ) is
            { } closed
        )
        {
            var isSealed = !closed.Statement!.IsUse;
            Report.Error(
                Code.OverloadOfSealed,
                mine.Span,
                isSealed
                    ? $"'{name}' is sealed in {closed.Api}, so no overload can be added to it"
                    : $"'{name}' comes from 'use {closed.Statement.Api}', so no overload can be added to it",
                isSealed
                    ? $"Give this function another name, or call the sealed one as {closed.Api}.{closed.Name} without importing it."
                    : "To add overloads, write 'import' instead of 'use'."
            );
        }
    }

    private Symbol? Value(string name, Provision provision) =>
        provision.Declaration switch
        {
            ValueDeclaration value => new ImportedValue(name, provision.Api, value.Name, value.Type, value.IsMutable),
            MixinDeclaration mixin => new ImportedMixin(name, provision.Api, mixin, provision.Statement),
            TypeDeclaration { Kind: TypeKind.Singleton } type when type.Name == provision.Name => component.Singleton(type.Identity),
            _ => null,
        };

    private IEnumerable<Overload> Overloads(string name, Provision provision)
    {
        var statement = provision.Statement is { IsUse: false } ? provision.Statement : null;
        if (provision.Declaration is FunctionDeclaration function)
        {
            yield return new ImportedOverload(name, provision.Api, function, statement, component.Views);
        }
        else if (provision.Declaration is TypeDeclaration declared && component.FindType(declared.Identity) is { } type)
        {
            if (declared.HasConstructor && declared.Name == provision.Name)
            {
                yield return new ImportedOverload(
                    name,
                    provision.Api,
                    new FunctionDeclaration(declared.Name, declared.Constructor, Openness.Plain),
                    statement,
                    component.Views
                );
            }

            foreach (
                var method in type.Methods.Where(each => each.Header.Kind == MethodKind.Functional && each.Header.Name == provision.Name)
            )
            {
                yield return MethodOverload.Free(name, method);
            }
        }
    }

    private static IEnumerable<Overload> ClassMethods(string name, Provision provision) =>
        provision.Declaration is ClassDeclaration owner
            ? owner.Methods.Where(method => method.Name == provision.Name).Select(method => new ClassMethodOverload(name, owner, method))
            : [];

    private sealed record Own(TextSpan Span)
    {
        public Symbol? Single { get; init; }

        public List<Overload> Overloads { get; } = [];

        public List<Overload> ClassMethods { get; } = [];
    }
}

/// <summary>The outermost scope. In the prelude itself it is empty.</summary>
internal sealed class PreludeScope(Component component) : Scope(null)
{
    private readonly Dictionary<string, Symbol?> resolved = [];

    protected override IEnumerable<string> OwnNames => component.Apis.NamesIn(BuiltIn.PreludeApi);

    public override Symbol? FindHere(string name) =>
        component.Exports(BuiltIn.PreludeApi) ? null
        : resolved.TryGetValue(name, out var known) ? known
        : resolved[name] = component.Names.Join(name, component.Names.Imports.Declared(BuiltIn.PreludeApi, name, null), isPrelude: true);
}
