using GLang.Linker.Resolution;

namespace GLang.Linker.Specialisation;

/// <summary>
/// A public static method by which later links call into a library. Its name and signature follow from declarations alone, so
/// that no edit to a body, and no addition to an API, moves it.
/// </summary>
internal sealed record EntryPoint(ModuleSymbol Module, string Class, string Name, Signature Signature, bool TakesView = false)
{
    private const string InstancesClass = "$$Instances";

    public static string ApiClass(string api) => "$" + api.Replace('.', '$');

    /// <summary>A call can be more exact than its parameter types only if something can lie below one of them.</summary>
    public static bool CanBeExact(Signature signature, TypeHierarchy hierarchy) =>
        signature.Parameters.Any(parameter =>
            parameter.Type is not NamedType named || !(named.Name.IsClr ? IsBuiltIn(named) : hierarchy.Find(named.Name) is { IsLeaf: true })
        );

    public static EntryPoint Export(FunctionSymbol function, string api, string key, bool exact) =>
        new(function.Module, ApiClass(api), exact ? key + "$exact" : key, function.Signature);

    /// <summary>Objects of later assemblies inherit a trait's bodies, the hidden ones too.</summary>
    public static EntryPoint? Body(MethodSymbol method) =>
        method.Owner.Name.Origin == TypeOrigin.Api
        && (method.Definition.IsPublic || !method.Owner.Declaration.IsLeaf)
        && method.Body is { } body
            ? new(body.Module, ApiClass(method.Owner.Name.Owner), $"{method.Owner.Name.Name}${method.Key}", body.Signature)
            : null;

    public static EntryPoint? Hook(TypeSymbol receiver, MethodSymbol slot, FunctionSymbol implementation) =>
        receiver.Name.Origin == TypeOrigin.Api && slot.Definition.IsPublic
            ? new(
                receiver.Module,
                ApiClass(receiver.Name.Owner),
                $"{receiver.Name.Name}${slot.Owner.Name.Owner}${slot.Owner.Name.Name}${slot.Key}",
                implementation.Signature
            )
            : null;

    public static EntryPoint Method(InstanceSymbol instance, string key, Signature signature) =>
        new(instance.Module, InstancesClass, $"{instance.Key}${key}", signature);

    /// <summary>A method that an instance leaves to the default. It is the same entry point once the instance has a body for it.</summary>
    public static EntryPoint Inherited(InstanceSymbol instance, MethodDeclaration method)
    {
        var (variables, head, context) = (instance.Declaration.TypeParameters, instance.Declaration.Head, instance.Declaration.Context);
        var own = method.Signature.Substitute([
            .. head.Arguments,
            .. Signature.Variables(method.Signature.TypeParameters, variables.Count),
        ]);
        return Method(
            instance,
            method.Key,
            own with
            {
                TypeParameters = [.. variables, .. own.TypeParameters],
                Constraints = [.. context, .. own.Constraints],
            }
        );
    }

    public static EntryPoint Default(ClassSymbol typeClass, string key, FunctionSymbol function) =>
        new(
            typeClass.Module,
            InstancesClass,
            $"{TypeText.Canonical(new NamedType(typeClass.Declaration.Identity))}${key}",
            function.Signature
        );

    /// <summary>Takes the dictionaries of the instance's context, and gives its own.</summary>
    public static EntryPoint Dictionary(InstanceSymbol instance) =>
        Method(
            instance,
            "dictionary",
            new Signature(instance.Declaration.TypeParameters, default, instance.Declaration.Head, instance.Declaration.Context)
        );

    public EntryPoint InView() => this with { Name = Name + "$view", TakesView = true };

    public EntryPoint At(Seq<GType> arguments) =>
        this with
        {
            Name = $"{Name}${Mangling.Hash(arguments.Map(TypeText.Canonical).ToString())}",
            Signature = Variant.Specialise(Signature, arguments),
        };

    private static bool IsBuiltIn(NamedType type) => type.Name.Origin == TypeOrigin.ClrValue || type == BuiltIn.String;
}
