using GLang.Compiler.Classes;
using GLang.Compiler.Mixins;

namespace GLang.Compiler.Apis;

internal sealed record BoundExport(string Api, string Key, Routine Entry, Routine Exact);

/// <summary>Checks that a component has all that its APIs declare, and makes the function behind each of their keys.</summary>
internal sealed class ExportBinder(Component component, ClassBinder classes)
{
    private const string RunHint = "Define run(): () or run(): Int, with no parameter or with (args: Array[String]).";

    private readonly List<(ApiInterface Api, TextSpan Span)> apis = [];

    public IEnumerable<ApiInterface> Apis => apis.Select(each => each.Api);

    public List<BoundExport> Exports { get; } = [];

    public Routine? Entry { get; private set; }

    private Context Root => component.Root;

    /// <summary>Reads the exported interfaces and marks the sets that they declare open; gives those sets' names.</summary>
    public List<string> MarkOpenSets()
    {
        List<string> names = [];
        foreach (var (span, name) in component.ExportedApis.Where(api => api.Text != BuiltIn.ExecutableApi))
        {
            if (component.Apis.Whole(name) is not { } api)
            {
                Root.Report.Error(
                    Code.UnknownName,
                    span,
                    $"There is no API '{name}'",
                    Spelling.Suggest(name, component.Apis.ApiNames.Append(BuiltIn.ExecutableApi))
                );
                continue;
            }

            apis.Add((api, span));
            foreach (
                var same in api
                    .Declarations.OfType<FunctionDeclaration>()
                    .GroupBy(function => function.Name)
                    .Where(same => same.Any(each => each.Openness == Openness.Open))
            )
            {
                if (component.Names.Form(same.Key) is FunctionSet set && ListsAll(api, [.. same], set, span))
                {
                    set.Ordinary.OpenIn = name;
                    names.Add(same.Key);
                }
            }
        }

        return names;
    }

    public void Bind()
    {
        foreach (var (api, span) in apis)
        {
            foreach (var declaration in api.Declarations)
            {
                if (Export(api.Name, declaration) is { } fault && !IsExcused(declaration.Name))
                {
                    Root.Report.Error(
                        Code.ExportMismatch,
                        fault.Span ?? component.Names.DefinedAt(declaration.Name) ?? span,
                        $"{component.Syntax.Name.Text} does not match its API {api.Name}: {fault.Message}",
                        fault.Hint
                    );
                }
            }
        }

        if (!Root.Report.HasErrors)
        {
            apis.ForEach(each => CheckOfferedSets(each.Api, each.Span));
        }

        var written = component.ExportedApis.FirstOrDefault(api => api.Text == BuiltIn.ExecutableApi);
        if (written is not null || (component.Syntax.IsImplicit && component.Names.DefinedAt(Mangling.Run) is not null))
        {
            BindEntry(written?.Span ?? component.Syntax.Name.Span);
        }
    }

    /// <summary>Whether an error that has been reported may be why a definition does not match.</summary>
    private bool IsExcused(string name) =>
        Root.Report.HasErrors && (component.TypeScope.Unknown.Count > 0 || component.TypeScope.Imports.Excuses(name));

    /// <summary>Clients choose among the declared overloads alone, so those must be unambiguous without the hidden ones.</summary>
    private void CheckOfferedSets(ApiInterface api, TextSpan span)
    {
        foreach (var name in api.Declarations.OfType<FunctionDeclaration>().Select(function => function.Name).Distinct())
        {
            var declared = api.Find(name);
            var all = ((FunctionSet)component.Names.FindHere(name)!).Ordinary.Overloads;
            var keys = declared.OfType<FunctionDeclaration>().Select(function => function.Key).ToHashSet();
            var offered =
                all.Count < 3
                    ? all
                    : all.Where(overload =>
                            overload is MethodOverload { Method: var method }
                                ? method.IsPublic && method.Owner.Header.Identity.Owner == api.Name
                                : overload is ConstructorOverload || keys.Contains(Mangling.Function(name, overload.Header))
                        )
                        .ToSeq();
            if (offered.Count < all.Count)
            {
                new OverloadChecker(Root, Root.Types, span) { Api = api.Name }.CheckAmbiguity(offered);
            }
        }
    }

    private bool ListsAll(ApiInterface api, List<FunctionDeclaration> declared, FunctionSet set, TextSpan span)
    {
        var keys = declared.Where(function => function.Openness == Openness.Open).Select(function => function.Key).ToHashSet();
        var hidden = set.Ordinary.Overloads.FirstOrDefault(overload => !keys.Contains(Mangling.Function(set.Name, overload.Header)));
        if ((hidden is not null && !IsExcused(set.Name)) || set.Ordinary.OpenIn is not null)
        {
            Root.Report.Error(
                Code.OpenWithHiddenOverload,
                hidden is null || hidden.Span == default ? span : hidden.Span,
                hidden is null
                    ? $"'{set.Name}' is open in both {set.Ordinary.OpenIn} and {api.Name}"
                    : $"'{set.Name}' is open in {api.Name}, which must then list every overload of it as open, and does not list {hidden.Describe()}",
                hidden is null
                    ? "Declare it in one of them, and let the other import it."
                    : "A client's overloads are checked against the listed ones alone. Mark this one 'public open', or declare it 'open' in the API."
            );
            return false;
        }

        return true;
    }

    private Fault? Export(string api, Declaration declaration) =>
        declaration switch
        {
            FunctionDeclaration function => ExportFunction(api, function),
            ValueDeclaration value => ExportValue(api, value),
            MixinDeclaration mixin => ExportMixin(api, mixin),
            TypeDeclaration type => ExportType(api, type),
            ClassDeclaration typeClass => Conformance.OfClass(
                typeClass,
                classes.Classes.Find(each => each.Declaration.Identity == typeClass.Identity)
            ),
            InstanceDeclaration instance => Conformance.OfInstance(component, instance),
            _ => null,
        };

    private Fault? ExportFunction(string api, FunctionDeclaration function)
    {
        var (name, signature) = (function.Name, function.Signature);
        var set = (component.Names.FindHere(name) as FunctionSet)?.Ordinary;
        var overload = set?.Find(name, function.Key);
        if (overload is null)
        {
            return new Fault(
                $"it has no {signature.Describe(name)}",
                null,
                set is { Overloads: [var other, ..] }
                    ? $"It has {other.Describe()}; the parameter types must be the same."
                    : "Define it, or import it."
            );
        }

        var entry = Helper(name, signature, overload.Span, "$entry");
        var (context, own) = (Root with { Routine = entry }, entry.Callee.TypeArguments);
        if (
            !entry.Types.IsSubtype(overload.ResultAt(own), signature.Result)
            || overload.At(own).Constraints.Any(each => component.Instances.Missing(entry, each) is not null)
        )
        {
            return new Fault(
                $"the API has {signature.Describe(name)}, but this is {overload.Describe()}",
                overload.Span == default ? null : overload.Span
            );
        }

        entry.Body = Make.Widen(Dispatch.Among(context, set!, overload, own, entry.ReadParameters()), entry.Result);
        var exact = entry;
        if (overload.HasBody && (overload is not RoutineOverload || !set!.Below(overload).IsEmpty))
        {
            exact = Helper(name, signature, overload.Span, "$exact");
            exact.Body = Make.Widen(overload.Call(Root with { Routine = exact }, own, exact.ReadParameters(), exact: true), exact.Result);
        }

        Exports.Add(new BoundExport(api, function.Key, Shortcut(entry), Shortcut(exact)));
        return null;
    }

    /// <summary>The function that a helper merely forwards to, if it has the same signature; otherwise the helper.</summary>
    private static Routine Shortcut(Routine helper) =>
        helper.Body is BoundCall { Callee: SymbolCallee { OwnView: false, Routine: var target } callee } call
        && callee.TypeArguments == helper.Callee.TypeArguments
        && target.Constraints == helper.Constraints
        && target.Result == helper.Result
        && call.Arguments.Pairwise(helper.Parameters, (argument, parameter) => (argument as BoundLocal)?.Local == parameter)
        && target.Parameters.Pairwise(helper.Parameters, (theirs, mine) => theirs.Type == mine.Type)
            ? target
            : helper;

    private Fault? ExportValue(string api, ValueDeclaration value)
    {
        if (component.Names.FindHere(value.Name) is not { } symbol)
        {
            return new Fault($"it has no value '{value.Name}'", null, $"Define {value.Name}: {value.Type} = ..., or import it.");
        }

        var span = component.Names.DefinedAt(value.Name) ?? component.Syntax.Name.Span;
        if (!value.IsMutable)
        {
            return symbol.IsMutable
                ? new Fault($"'{value.Name}' is a 'var' here but not there")
                : ExportPath(api, value.Name, Behind(symbol, value.Type), value.Type, span);
        }

        var setter = Helper(value.Name, new Signature([], [new Parameter("value", value.Type)], BuiltIn.Unit), span, "$set");
        setter.Body = symbol switch
        {
            ValueDefinition { IsMutable: true } own when own.Type == value.Type => own.Store(setter.Parameters[0].Read()),
            ImportedValue { IsMutable: true } imported when imported.Type == value.Type => imported.Store(setter.Parameters[0].Read()),
            _ => null,
        };
        Exports.Add(new BoundExport(api, Mangling.Setter(value.Name), setter, setter));
        return setter.Body is null
            ? new Fault($"the API has 'var {value.Name}: {value.Type}'")
            : Add(api, Mangling.Getter(value.Name), value.Name, new Signature([], [], value.Type), span, Read(symbol, span));
    }

    /// <summary>Seeing through a path gains only for a group or a function. Any other value stays a step in the report of a cycle.</summary>
    private static Symbol Behind(Symbol symbol, GType type) =>
        symbol is ValueDefinition { Original: ImportedValue { Type: not (GroupType or FunctionType) } }
        && type is not (GroupType or FunctionType)
            ? symbol
            : symbol.Original;

    /// <summary>Exports a value, a way to call it if it is a function, and each of its members if it is a group.</summary>
    private Fault? ExportPath(string api, string path, Symbol symbol, GType type, TextSpan span)
    {
        if (Add(api, Mangling.Getter(path), path, new Signature([], [], type), span, Read(symbol, span)) is { } fault)
        {
            return fault;
        }

        if (type is FunctionType function)
        {
            var signature = new Signature([], function.Parameters.Map(parameter => new Parameter("", parameter)), function.Result);
            return Add(api, Mangling.Caller(path), path, signature, span, context =>
                symbol.Call(context, CallSite.Of(span, context.Routine.ReadParameters()))
            );
        }

        return ((type as GroupType)?.Members ?? [])
            .Select(member =>
            {
                var name = new Identifier(span, member.Name);
                var part = symbol.AsGroup?.FindMember(member.Name)?.Original
                    ?? new ComputedSymbol(member.Name, (context, _) => Members.Select(symbol.Read(context, span, type), name, member.Type));
                return ExportPath(api, $"{path}.{member.Name}", part, member.Type, span);
            })
            .FirstOrDefault(found => found is not null);
    }

    private static Func<Context, Bound> Read(Symbol symbol, TextSpan span) => context => symbol.Read(context, span, context.Routine.Result);

    private Fault? ExportType(string api, TypeDeclaration declared)
    {
        var type = component.OwnTypes.Find(each => each.Header.Identity == declared.Identity);
        if (Conformance.OfType(Root, declared, type) is { } fault)
        {
            return fault;
        }

        var span = type!.Syntax!.Name.Span;
        return declared.HasConstructor ? ExportFunction(api, new FunctionDeclaration(declared.Name, declared.Constructor, Openness.Plain))
            : declared.Kind == TypeKind.Singleton
                ? Add(api, Mangling.Getter(declared.Name), declared.Name, declared.Constructor, span, _ =>
                    component.Singleton(declared.Identity).Instance(declared.Self.Arguments, span)
                )
            : null;
    }

    private Fault? ExportMixin(string api, MixinDeclaration declared)
    {
        if (component.Names.FindHere(declared.Name) is not MixinSymbol mixin)
        {
            return new Fault($"it has no mixin {declared.Name}", null, "Define it, or import it.");
        }

        var span = component.Names.DefinedAt(declared.Name) ?? default;
        return mixin.SignatureAt(Location.None) is { } actual && MixinConformance.Explain(actual, declared.Type) is { } mismatch
            ? new Fault($"in the mixin {declared.Name}, {mismatch}")
            : Add(api, Mangling.Getter(declared.Name), declared.Name, new Signature([], [], MixinCode.MixinType), span, context =>
                MixinCode.Restrict(context, mixin.Load(context, span), declared.Type)
            );
    }

    private Fault? Add(string api, string key, string name, Signature signature, TextSpan span, Func<Context, Bound> body)
    {
        var routine = Helper(name, signature, span, key[key.LastIndexOf('$')..]);
        var context = Root with { Routine = routine, Report = new Reporter(Root.Report.Source) };
        var value = body(context);
        routine.Body = context.Report.HasErrors ? null : Conversions.Try(context, value, signature.Result);
        Exports.Add(new BoundExport(api, key, routine, routine));
        return routine.Body is not null
            ? null
            : new Fault($"the API has '{name}: {signature.Result}'" + (value.IsError ? "" : $", but this is {value.Type}"));
    }

    private void BindEntry(TextSpan span)
    {
        var candidates = (component.Names.FindHere(Mangling.Run) as FunctionSet)
            ?.Ordinary.Overloads.Where(overload =>
                !overload.IsGeneric
                && overload.HasBody
                && (overload.Arity == 0 || overload.FixedParameters == [new ArrayType(BuiltIn.String)])
            )
            .ToList()
            ?? [];
        var result = candidates is [var only] ? only.ResultAt([]) : null;
        if (result is null && IsExcused(Mangling.Run))
        {
            return;
        }

        if (result is not (NeverType or ErrorType or DynamicType) && result != BuiltIn.Unit && result != BuiltIn.Int)
        {
            var problem =
                candidates.Count > 1 ? "it has two forms of 'run'"
                : result is null ? "it has no suitable function 'run'"
                : $"'run' returns {result}";
            Root.Report.Error(
                Code.ExportMismatch,
                component.Names.DefinedAt(Mangling.Run) ?? span,
                $"{component.Syntax.Name.Text} does not match the API Executable: {problem}",
                RunHint
            );
            return;
        }

        var run = candidates[0];
        var entry = Helper(Mangling.Run, run.Header with { Result = result == BuiltIn.Int ? result : BuiltIn.Unit }, run.Span, "$main");
        var call = run.Call(Root with { Routine = entry }, [], entry.ReadParameters(), exact: false);
        entry.Body = result == BuiltIn.Int ? call : Control.Drop(call);
        Entry = Shortcut(entry);
    }

    private Routine Helper(string name, Signature signature, TextSpan span, string role) =>
        new(Root.Routine, name, FunctionKind.Helper, signature, span == default ? component.Syntax.Name.Span : span) { Role = role };
}
