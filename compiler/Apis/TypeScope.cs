namespace GLang.Compiler.Apis;

/// <summary>A generic type as written, whose arguments can be held against their bounds once the hierarchy is known.</summary>
internal sealed record TypeApplication(NamedType Type, Seq<TypeParameter> Variables, TextSpan Span);

/// <summary>The type names that a unit can see, and the translation of written types.</summary>
internal sealed class TypeScope
{
    private const string ArrayName = "Array";

    private static readonly Dictionary<string, GType> Keywords = new(
        BuiltIn.Primitives.Select(entry => KeyValuePair.Create(entry.Key, (GType)entry.Value))
    )
    {
        ["Any"] = BuiltIn.Any,
        ["Dynamic"] = BuiltIn.Dynamic,
        ["Group"] = BuiltIn.Group,
        ["Never"] = BuiltIn.Never,
    };

    private readonly ApiCatalog catalog;
    private readonly Reporter report;
    private readonly Dictionary<string, TypeHead> own = [];
    private readonly Dictionary<string, TypeHead?> imported = [];

    public TypeScope(UnitSyntax unit, ApiCatalog catalog, Reporter report)
    {
        this.catalog = catalog;
        this.report = report;
        Imports = new Imports(unit, catalog, report);
        Namespaces = unit
            .Items.OfType<UsingSyntax>()
            .Select(each => each.Namespace)
            .Where(IsNamespace)
            .Select(name => name.Text)
            .Distinct()
            .ToSeq();
        DeclareOwnTypes(unit);
    }

    public Imports Imports { get; }

    /// <summary>The .NET namespaces that <c>using</c> opens.</summary>
    public Seq<string> Namespaces { get; }

    public List<TypeApplication> Applications { get; } = [];

    /// <summary>Where a name stands that is no type. What a declaration lacks because of one is no further mistake.</summary>
    public HashSet<TextSpan> Unknown { get; } = [];

    public bool HasUnknownClass { get; private set; }

    public TypeHead? Own(string name) => own.GetValueOrDefault(name);

    public GType Resolve(TypeSyntax syntax, Seq<TypeParameter> variables)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue((scope: this, syntax, variables), static job => job.scope.Resolve(job.syntax, job.variables));
        }

        return syntax switch
        {
            NamedTypeSyntax named => ResolveNamed(named, variables),
            TupleTypeSyntax tuple => new TupleType(Resolve(tuple.Items, variables)),
            FunctionTypeSyntax function => new FunctionType(Resolve(function.Parameters, variables), Resolve(function.Result, variables)),
            IntersectionTypeSyntax both => IntersectionType.Of(Resolve(both.Members, variables)),
            GroupTypeSyntax group => ResolveGroup(group, variables),
            _ => BuiltIn.Error,
        };
    }

    public Seq<GType> Resolve(Seq<TypeSyntax> types, Seq<TypeParameter> variables) => types.Map(type => Resolve(type, variables));

    /// <summary>A type class applied to types; null after an error.</summary>
    public NamedType? ResolveConstraint(NamedTypeSyntax syntax, Seq<TypeParameter> variables)
    {
        var head = Find(syntax.Name);

        // A program's own object Num does not stand in the way of the prelude's class.
        if ((head is { IsClass: false } ? catalog.DeclaredType(BuiltIn.PreludeApi, syntax.Name.Text) : head) is { IsClass: true } typeClass)
        {
            return Apply(typeClass, syntax, variables) as NamedType;
        }

        HasUnknownClass = true;
        if (head is not null)
        {
            report.Error(
                Code.TypeMismatch,
                syntax.Name.Span,
                $"'{syntax.Name.Text}' is a type, not a type class",
                $"A bound is written [T extends {syntax.Name.Text}]."
            );
        }
        else
        {
            ReportUnknown(syntax.Name, "type class", variables);
        }

        return null;
    }

    /// <summary>A GLang type or class by its plain or qualified name.</summary>
    public TypeHead? Find(Identifier name)
    {
        if (own.TryGetValue(name.Text, out var head) || imported.TryGetValue(name.Text, out head))
        {
            return head;
        }

        var dot = name.Text.LastIndexOf('.');
        return imported[name.Text] =
            dot >= 0
                ? catalog.FindType(name.Text[..dot], name.Text[(dot + 1)..])
                : FindImported(name) ?? (Keywords.ContainsKey(name.Text) ? null : catalog.DeclaredType(BuiltIn.PreludeApi, name.Text));
    }

    /// <summary>The .NET types, of every arity, that a plain or full name stands for.</summary>
    public Seq<TypeName> FindClr(string name) =>
        Namespaces.Select(space => $"{space}.{name}").Append(name).SelectMany(full => catalog.FindClrTypes(full)).Distinct().ToSeq();

    /// <summary>Of the .NET types that a name stands for, the one that takes the written arguments.</summary>
    public GType ApplyClr(NamedTypeSyntax syntax, Seq<TypeName> found, Seq<TypeParameter> variables)
    {
        var heads = found.Map(name => new TypeHead(name, DotNet.ClrForms.Arity(name), IsClass: false));
        var fitting = heads.Where(head => head.Arity == syntax.Arguments.Count).DistinctBy(head => head.Name.Name).ToList();
        if (fitting is [var one, var other, ..])
        {
            report.Error(
                Code.DefinedTwice,
                syntax.Name.Span,
                $"'{syntax.Name.Text}' could be {one.Name} or {other.Name}",
                "Write the full name."
            );
            return BuiltIn.Error;
        }

        return Apply(fitting.FirstOrDefault() ?? heads[0], syntax, variables);
    }

    private bool IsNamespace(Identifier name)
    {
        var exists = catalog.Clr.HasNamespace(name.Text);
        if (!exists)
        {
            var hint = catalog.Exists(name.Text)
                ? $"{name.Text} is an API: write 'import {name.Text}.{{ ... }}'."
                : Spelling.Suggest(name.Text, catalog.Clr.Namespaces);
            report.Error(Code.UnknownName, name.Span, $"No referenced assembly has a namespace '{name.Text}'", hint);
        }

        return exists;
    }

    private void DeclareOwnTypes(UnitSyntax unit)
    {
        Dictionary<string, TextSpan> places = [];
        var exported = unit
            .Items.OfType<ExportSyntax>()
            .SelectMany(export => export.Apis)
            .Where(api => api.Text != BuiltIn.ExecutableApi)
            .ToList();
        foreach (var definition in unit.Items.OfType<DefinitionSyntax>())
        {
            var isOffered = unit.Kind == UnitKind.Api || definition.Has(Modifiers.Public);
            if (TypeHead.Of(definition, isOffered ? TypeOrigin.Api : TypeOrigin.Component, unit.Name.Text) is not { } head)
            {
                continue;
            }

            var name = definition.Name;
            if (!places.TryAdd(name.Text, name.Span))
            {
                report.DefinedTwice(name, places[name.Text]);
                continue;
            }

            if (
                Imports.Named[name.Text].FirstOrDefault(each => catalog.FindType(each.Statement.Api, each.Selected.Name.Text) is not null)
                    is { } clash
                && !exported.Exists(api => api.Text == clash.Statement.Api)
            )
            {
                report.DefinedTwice(name, clash.Selected.Span, "Import it under another name, with 'as'.");
            }

            var declared = exported.Select(api => catalog.DeclaredType(api.Text, name.Text)).FirstOrDefault(each => each is not null);
            own[name.Text] = declared is null ? head : head with { Name = declared.Name };
        }
    }

    private TypeHead? FindImported(Identifier name)
    {
        var found = Imports
            .Named[name.Text]
            .Select(each => (each.Statement, Head: catalog.FindType(each.Statement.Api, each.Selected.Name.Text)))
            .Where(each => each.Head is not null)
            .ToList();
        if (found.Count == 0)
        {
            found.AddRange(
                Imports
                    .Wildcards.Select(import => (import, Head: catalog.DeclaredType(import.Api, name.Text)))
                    .Where(each => each.Head is not null)
            );
        }

        found.ForEach(each => each.Statement.IsUsed = true);
        if (found.Find(each => each.Head != found[0].Head).Statement is { } other)
        {
            var first = found[0].Statement.Api;
            report.Error(
                Code.DefinedTwice,
                name.Span,
                $"Both {first} and {other.Api} have a type '{name.Text}'",
                $"Write {first}.{name.Text} or {other.Api}.{name.Text}."
            );
        }

        return found.FirstOrDefault().Head;
    }

    private GType ResolveNamed(NamedTypeSyntax syntax, Seq<TypeParameter> variables)
    {
        var name = syntax.Name.Text;
        for (var i = variables.Count - 1; i >= 0; i--)
        {
            if (variables[i].Name == name)
            {
                return HasArity(syntax, 0) ? new TypeVariable(i, name) : BuiltIn.Error;
            }
        }

        switch (Find(syntax.Name))
        {
            case { IsClass: true }:
                report.Error(
                    Code.TypeMismatch,
                    syntax.Name.Span,
                    $"'{name}' is a type class, not a type",
                    $"Take a type parameter T, and add 'where {name}[T]'."
                );
                return BuiltIn.Error;
            case { } head:
                return Apply(head, syntax, variables);
        }

        if (Keywords.TryGetValue(name, out var keyword))
        {
            return HasArity(syntax, 0) ? keyword : BuiltIn.Error;
        }

        if (name == ArrayName)
        {
            return HasArity(syntax, 1) ? new ArrayType(Resolve(syntax.Arguments[0], variables)) : BuiltIn.Error;
        }

        return ResolveClr(syntax, variables);
    }

    private GType ResolveClr(NamedTypeSyntax syntax, Seq<TypeParameter> variables)
    {
        var found = FindClr(syntax.Name.Text);
        if (found.IsEmpty)
        {
            ReportUnknown(syntax.Name, "type", variables);
            return BuiltIn.Error;
        }

        var type = ApplyClr(syntax, found, variables);
        return type is NamedType named ? DotNet.ClrForms.Normalise(named) : type;
    }

    private GType Apply(TypeHead head, NamedTypeSyntax syntax, Seq<TypeParameter> variables)
    {
        if (!HasArity(syntax, head.Arity))
        {
            return BuiltIn.Error;
        }

        var type = new NamedType(head.Name, Resolve(syntax.Arguments, variables));
        if (!head.IsClass && (head.Arity > 0 || head.Name.IsClr))
        {
            Applications.Add(new TypeApplication(type, variables, syntax.Span));
        }

        return type;
    }

    private bool HasArity(NamedTypeSyntax syntax, int arity)
    {
        if (syntax.Arguments.Count != arity)
        {
            var hint = arity == 0 ? null : $"Write {syntax.Name.Text}[{string.Join(", ", Enumerable.Repeat("Int", arity))}], say.";
            report.Error(
                Code.TypeMismatch,
                syntax.Span,
                $"'{syntax.Name.Text}' takes {Phrases.Count(arity, "type argument")}, not {syntax.Arguments.Count}",
                hint
            );
        }

        return syntax.Arguments.Count == arity;
    }

    private GroupType ResolveGroup(GroupTypeSyntax syntax, Seq<TypeParameter> variables)
    {
        Dictionary<string, GroupMemberSyntax> members = [];
        foreach (var member in syntax.Members)
        {
            if (!members.TryAdd(member.Name.Text, member))
            {
                report.DefinedTwice(member.Name, members[member.Name.Text].Name.Span);
            }
        }

        return GroupType.Of(members.Select(entry => new GroupMember(entry.Key, Resolve(entry.Value.Type, variables))));
    }

    private void ReportUnknown(Identifier name, string what, Seq<TypeParameter> variables)
    {
        Unknown.Add(name.Span);
        if (Imports.Excuses(name.Text))
        {
            return;
        }

        var inScope = own
            .Keys.Concat(Keywords.Keys)
            .Concat(variables.Select(variable => variable.Name))
            .Append(ArrayName)
            .Concat(Imports.Named.Select(group => group.Key))
            .Concat(
                Imports
                    .Wildcards.Select(import => import.Api)
                    .Append(BuiltIn.PreludeApi)
                    .SelectMany(catalog.NamesIn)
                    .Where(each => char.IsUpper(each[0]))
            );
        report.Error(
            Code.UnknownName,
            name.Span,
            $"There is no {what} '{name.Text}'",
            ForeignHabits.ForType(name.Text)
                ?? catalog.SuggestImport(name.Text)
                ?? DotNet.ClrBinder.SuggestUsing(catalog.Clr, name.Text)
                ?? Spelling.Suggest(name.Text, inScope)
        );
    }
}
