using GLang.Linker.Inheritance;
using GLang.Linker.Resolution;
using GLang.Linker.Verification;

namespace GLang.Linker.Specialisation;

/// <summary>
/// Decides what each late-bound call comes to. Debug and Release differ only here: one passes dictionaries and tables to a
/// function's single method, and the other copies the function for the types and the view, and so passes nothing.
/// </summary>
internal sealed class Binder(LinkedProgram program, MethodTables tables, Representation representation, Verifier verifier, bool optimize)
{
    private const int MaxForwarders = 32;

    private readonly CopyPolicy policy = new(program);
    private readonly Shortcuts shortcuts = new(program, representation);
    private readonly LibraryExits exits = new(program, tables);
    private readonly AsIfDispatchers asIf = new(program, tables);
    private int forwarders;

    public ViewDependence Views { get; } = new();

    public Target Bind(Callee callee, Scope scope) =>
        callee switch
        {
            LocalCallee local => Call(
                scope.Module.Function(local.Function),
                local.TypeArguments,
                local.OwnView ? ViewValue.Own : scope.View,
                scope
            ),
            LinkedCallee linked => Call(linked.Function, default, ViewValue.Own, scope),
            ApiCallee api => Export(api, Views.Enter(scope.Module, api.View, scope.View), scope),
            OpenCallee open => Open(open, scope),
            MethodCallee method => Method(method, scope),
            _ => ClassMethod((ClassCallee)callee, scope),
        };

    /// <summary>The method that a closure calls, which is never a shortcut.</summary>
    public VariantTarget BindClosure(Callee callee, Scope scope)
    {
        var function = program.Resolve(scope.Module, callee)!;
        return Choose(
            function,
            callee.TypeArguments,
            callee is LocalCallee { OwnView: false } ? scope.View : ViewValue.Own,
            scope,
            policy.IsRequested(function, callee.TypeArguments)
        );
    }

    /// <summary>
    /// A call of an API's function in any view, where an <see cref="ApiCallee"/> can name only the views of its own module.
    /// </summary>
    public Target Export(ApiCallee callee, ViewValue view, Scope scope)
    {
        var (api, key, arguments) = (callee.Api, callee.Key, callee.TypeArguments);
        if (AsIf.Marks(callee) && asIf.Of(callee, scope.Relations) is { } dispatcher)
        {
            return Call(dispatcher, arguments, view, scope);
        }

        var function = program.Export(api, key, callee.Exact);
        var declared = function.Module.FindApi(api)!;
        var isRecorded =
            !arguments.IsEmpty
            && declared.Declarations.Any(each =>
                each is SpecialisationDeclaration special && special.Target == key && special.TypeArguments == arguments
            );
        if (function.Module.IsOwn)
        {
            return Call(function, arguments, view, scope, isRequested: isRecorded);
        }

        var entry = EntryPoint.Export(function, api, key, callee.Exact && EntryPoint.CanBeExact(function.Signature, program.Hierarchy));
        view = view != ViewValue.Own && ViewDependence.IsOpen(declared) ? view : ViewValue.Own;
        return isRecorded && !callee.Exact && view == ViewValue.Own
            ? Enter(entry.At(arguments), default, view, function)
            : Call(function, arguments, view, scope, entry);
    }

    /// <summary>What fills a slot in a trait or object of this assembly, at its own parameters.</summary>
    public Target Hook(TypeSymbol type, MethodShape slot, Scope scope) =>
        Call(tables.Of(type).Implementation(slot.Method), [.. type.Self.Arguments, .. slot.Variables], ViewValue.Own, scope);

    /// <summary>
    /// The position in the scope of a dictionary that serves <paramref name="constraint"/>, itself or as a subclass's; or -1.
    /// </summary>
    public int FindDictionary(NamedType constraint, Scope scope) =>
        scope.Constraints.IsEmpty
            ? -1
            : scope.Constraints.FindIndex(given => given == constraint || program.WithSuperclasses(given).Contains(constraint));

    public InstanceMatch Instance(NamedType constraint, Scope scope) =>
        program.Instances.Find(constraint)
        ?? throw new LinkException(
            new Diagnostic(
                Code.NoInstance,
                scope.Module.Object.Location,
                $"the program has no instance {constraint}, which {scope.Module.Description} needs"
            )
        );

    /// <summary>A class's method as <paramref name="match"/> has it, whatever dictionaries are at hand.</summary>
    public Target InstanceMethod(InstanceMatch match, ClassCallee callee, Scope scope)
    {
        var (instance, typeClass) = (match.Instance, program.Class(callee.Class.Name));
        var isRequested = policy.IsRequested(callee.Class) && callee.TypeArguments.All(static type => !type.HasVariables);
        var own = instance.Method(callee.Key);
        var function = own
            ?? typeClass.Default(callee.Key)
            ?? throw LinkException.Missing(instance.Definition.Location, $"the method '{callee.Key.Split('$')[0]}' of {callee.Class}");
        Seq<GType> arguments = [.. own is null ? callee.Class.Arguments : match.Arguments, .. callee.TypeArguments];
        if (
            !instance.Module.IsOwn
            && !optimize
            && callee.TypeArguments.IsEmpty
            && instance.Module.Object.SpecialisedInstances.Contains(callee.Class)
        )
        {
            return Enter(SpecialisedEntry(instance, callee), default, ViewValue.Own, function);
        }

        if (own is null && !instance.Module.IsOwn && !isRequested && !policy.CopiesTypes(function, arguments, scope))
        {
            var inherited = EntryPoint.Inherited(instance, program.ClassMethod(callee));
            return Enter(inherited, [.. match.Arguments, .. callee.TypeArguments], ViewValue.Own, function);
        }

        var entry =
            function.Module.IsOwn ? null
            : own is null ? EntryPoint.Default(typeClass, callee.Key, function)
            : EntryPoint.Method(instance, callee.Key, function.Signature);
        return (optimize ? Shortcut(function, arguments, ViewValue.Own, scope, isRequested) : null)
            ?? Call(function, arguments, ViewValue.Own, scope, entry, isRequested);
    }

    /// <summary>The dictionary-free entry point that <c>specialize</c> gives a method of an instance.</summary>
    public EntryPoint SpecialisedEntry(InstanceSymbol instance, ClassCallee callee) =>
        EntryPoint.Method(instance, callee.Key, program.ClassMethod(callee).Signature).At(callee.Class.Arguments);

    private Target ClassMethod(ClassCallee callee, Scope scope)
    {
        if (FindDictionary(callee.Class, scope) < 0)
        {
            return InstanceMethod(Instance(callee.Class, scope), callee, scope);
        }

        var method = program.ClassMethod(callee);
        return new DictionaryTarget(
            method.Signature.Substitute([.. callee.Class.Arguments, .. callee.TypeArguments]),
            callee.Class,
            method,
            callee.TypeArguments
        );
    }

    private Target Open(OpenCallee callee, Scope scope)
    {
        var view = scope.View;
        if (view == ViewValue.Passed)
        {
            return new OpenTarget(program.Export(callee.Api, callee.Key).Signature.Substitute(callee.TypeArguments), callee)
            {
                Table = view,
            };
        }

        return
            view is ImportView import
            && import.Definition.Api == callee.Api
            && import.Importer.Function(import.Definition.Bindings, callee.Key) is { } bound
            ? Call(bound, callee.TypeArguments, import.Outer, scope)
            : Export(new ApiCallee(callee.Api, callee.Key, callee.TypeArguments), view, scope);
    }

    private Target Method(MethodCallee callee, Scope scope)
    {
        var method = program.Method(callee);
        if (AsIf.Marks(callee))
        {
            return asIf.Of(callee, scope.Relations) is { } dispatcher
                ? Call(dispatcher, [.. callee.Owner.Arguments, .. callee.TypeArguments], ViewValue.Own, scope)
                : Method(callee with { Exact = !AsIf.FreesReceiver(callee), ArgumentTypes = default }, scope);
        }

        if (callee.Exact || (optimize && !program.Type(callee.Receiver.Name).Declaration.IsLeaf && StaysFinal(method)))
        {
            var body = method.Body ?? throw LinkException.Missing(method.Definition.Location, $"a body for {method}");
            return Call(
                body,
                [.. callee.Owner.Arguments, .. callee.TypeArguments],
                ViewValue.Own,
                scope,
                body.Module.IsOwn ? null : EntryPoint.Body(method)
            );
        }

        if (tables.Direct(callee) is { } hook)
        {
            var entry = hook.Module.IsOwn ? null : EntryPoint.Hook(program.Type(callee.Receiver.Name), method, hook);
            return Call(hook, [.. callee.Receiver.Arguments, .. callee.TypeArguments], ViewValue.Own, scope, entry);
        }

        var signature = method.Declaration.Signature.Substitute([.. callee.Owner.Arguments, .. callee.TypeArguments]);
        return new SlotTarget(
            signature with
            {
                Parameters = [new Parameter("self", callee.Owner), .. signature.Parameters],
            },
            method,
            callee.Owner,
            callee.TypeArguments
        );
    }

    /// <summary>A later version of a library may override the method, which only a body that is copied anyway can ignore.</summary>
    private bool StaysFinal(MethodSymbol method) =>
        (method.Owner.Module.IsOwn || method.Owner.Name.Owner == BuiltIn.PreludeApi || !method.Declaration.Signature.Constraints.IsEmpty)
        && tables.IsFinal(method);

    /// <summary>
    /// A library's function is called through <paramref name="entry"/> unless a copy gains; one that has none is always copied.
    /// </summary>
    private Target Call(
        FunctionSymbol function,
        Seq<GType> arguments,
        ViewValue view,
        Scope scope,
        EntryPoint? entry = null,
        bool isRequested = false
    )
    {
        isRequested |= policy.IsRequested(function, arguments);
        if (entry is not null)
        {
            view = optimize && view != ViewValue.Own && !Views.Holds(function) ? ViewValue.Own : view;
            var copiesView = optimize && view != ViewValue.Own && CopyPolicy.CopiesView(view);
            if (!isRequested && !copiesView && !policy.CopiesTypes(function, arguments, scope))
            {
                return Enter(entry, arguments, view, function);
            }
        }

        var isBoilerplate = function.Function.Kind == FunctionKind.Helper || IsConstructor(function);
        return (isBoilerplate ? Shortcut(function, arguments, view, scope, isRequested) : null)
            ?? Choose(function, arguments, view, scope, isRequested);
    }

    private EntryTarget Enter(EntryPoint entry, Seq<GType> arguments, ViewValue view, FunctionSymbol function)
    {
        var takesView = view != ViewValue.Own;
        var returns = optimize && !exits.HasExit(function);
        return new EntryTarget(entry.Signature.Substitute(arguments), takesView ? entry.InView() : entry, arguments, returns)
        {
            Table = takesView ? view : null,
        };
    }

    private VariantTarget Choose(FunctionSymbol function, Seq<GType> arguments, ViewValue view, Scope scope, bool isRequested)
    {
        verifier.Verify(function);
        var dependsOnView = Views.Holds(function);
        var general = new Variant(function, default, dependsOnView ? ViewValue.Passed : ViewValue.Own);
        var types = (isRequested && CopyPolicy.AreKnown(arguments)) || policy.CopiesTypes(function, arguments, scope) ? arguments : default;
        var known = dependsOnView && optimize && CopyPolicy.CopiesView(view) ? view : general.View;
        var variant =
            (!types.IsEmpty || known != general.View) && new Variant(function, types, known) is var copy && policy.Admit(copy)
                ? copy
                : general;
        var table = variant.View == ViewValue.Passed ? view : null;
        return variant.Arguments.IsEmpty
            ? new VariantTarget(function.Signature.Substitute(arguments), variant, arguments, default) { Table = table }
            : new VariantTarget(variant.Signature, variant, default, scope.Lineage.Then(arguments)) { Table = table };
    }

    private bool IsConstructor(FunctionSymbol function) =>
        function.Signature.Result is NamedType { Name.IsClr: false } made
        && program.FindType(made.Name) is { } type
        && type.Module == function.Module
        && type.Definition.Constructor == function.Index;

    private Target? Shortcut(FunctionSymbol function, Seq<GType> arguments, ViewValue view, Scope scope, bool isRequested)
    {
        var (relations, signature) = (scope.Relations, function.Signature.Substitute(arguments));
        Callee? next = null;
        verifier.Verify(function);
        if (!function.Body.IsDispatcher)
        {
            switch (shortcuts.Of(function))
            {
                case [{ Op: Op.TailCall, Operand: Callee callee }] when function.Body.Kind == FunctionKind.Helper:
                    next = callee.Substitute(arguments);
                    break;
                case { } code and not [{ Op: Op.TailCall }]:
                    return new InlineTarget(
                        signature,
                        function,
                        arguments.IsEmpty ? code : code.Map(each => Simplifier.Substitute(each, arguments))
                    );
            }
        }
        else if (
            (function.Body.Cases.Count == 1 || (scope.Specialises && !arguments.IsEmpty))
            && CaseSettler.Run(function.Body, arguments, relations) is [var only]
            && CaseSettler.AlwaysApplies(only)
            && CaseSettler.ArgumentAt(only, 0) == 0
        )
        {
            next = only.Target;
        }

        if (next is null || forwarders == MaxForwarders)
        {
            return null;
        }

        forwarders++;
        var target = Bind(next, scope with { Module = function.Module, View = view, Specialises = scope.Specialises || isRequested });
        forwarders--;
        var fits =
            signature.Parameters.Pairwise(target.Signature.Parameters, (given, taken) => Widens(given.Type, taken.Type))
            && Widens(target.Signature.Result, signature.Result);
        return fits ? target : null;

        bool Widens(GType from, GType to) => from == to || (representation.IsFree(from, to, relations) && relations.IsSubtype(from, to));
    }
}
